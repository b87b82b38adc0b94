package org.hsuv.release.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Checksum;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.Json;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublisherTest {
  @TempDir Path temp;

  private Path out() {
    return temp.resolve("an out [folder] 100%");
  }

  @Test
  void laysAReleaseOut() throws IOException {
    String id = Sample.named("HSE 2003").publish(out()).manifest().id();
    assertThat(id).matches("hse-2003-\\d{8}-\\d{6}-[0-9a-f]{8}");
    assertThat(ReleaseFiles.local(out()).list(""))
        .containsExactlyInAnyOrder("LATEST", "current", "delta", "history.json", "releases");
    assertThat(out().resolve("LATEST")).hasContent(id);
    assertThat(Files.readSymbolicLink(out().resolve("current"))).isEqualTo(Path.of("releases", id));
    assertThat(Sample.contents(out().resolve("releases/" + id)))
        .containsOnlyKeys(
            "csv",
            "csv/flow.csv",
            "csv/means.csv",
            "flow.parquet",
            "manifest.json",
            "means.parquet");
    assertThat(out().resolve("current/csv/means.csv"))
        .hasContent("condition,mean\nasthma,0.75\nstroke,\n");
  }

  @Test
  void aTableThatDoesNotSayHowItIsProtectedIsRefused() throws IOException {
    Table silent =
        new Table(
            new Schema("ages", "Made up.", Sample.table("ages", "age:long").schema().columns()));
    assertThatThrownBy(() -> Sample.of("s", silent).publish(out()))
        .hasMessageContaining("ages cannot be published");
    assertThat(StoredRelease.ids(ReleaseFiles.local(out()))).isEmpty();
  }

  @Test
  void theSameStudyAndInputsAddNothingButMoveLatest() throws IOException {
    Path input = Files.writeString(temp.resolve("wave.csv"), "one");
    Sample sample = Sample.named("s").reading(input);
    String first = sample.publish(out()).manifest().id();
    Files.writeString(input, "two");
    assertThat(sample.publish(out()).reused()).isFalse();
    Files.writeString(input, "one");
    Map<String, String> before = Sample.contents(out().resolve("delta/means"));

    assertThat(sample.publish(out()).reused()).isTrue();
    assertThat(StoredRelease.open(out()).id()).isEqualTo(first);
    assertThat(StoredRelease.open(out().resolve("current")).id()).isEqualTo(first);
    assertThat(Sample.contents(out().resolve("delta/means"))).isEqualTo(before);
    Sample.assertCurrent(out(), first);
    Map<String, String> all = Sample.contents(out());
    assertThat(sample.publish(out()).reused()).isTrue();
    assertThat(Sample.contents(out())).isEqualTo(all);
  }

  @Test
  void forcePublishesAgainEvenWithinOneSecond() throws IOException {
    ReleaseStore store = new ReleaseStore(Sample.hadoop(out()), Sample.HADOOP);
    for (int i = 0; i < 3; i++) {
      Sample.named("s").publish(store, Publisher.Repeat.FORCE);
    }
    assertThat(StoredRelease.all(store.files())).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"means.parquet", "manifest.json"})
  void aDamagedReleaseIsNotReused(String file) throws IOException {
    Sample.named("s").publish(out());
    Files.writeString(out().resolve("current").resolve(file), "{");
    assertThat(Sample.named("s").publish(out()).reused()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dataframe:", "table:db.survey"})
  void aSourceThatIsNotAFileIsNeverTakenAsUnchanged(String source) throws IOException {
    Sample sample = new Sample("s", List.of(source), Sample.named("s").outcome());
    sample.publish(out());
    assertThat(sample.publish(out()).reused()).isFalse();
  }

  @Test
  void aFolderCountsByEveryFileInIt() throws IOException {
    Path folder = Files.createDirectories(temp.resolve("survey/year=2003"));
    Files.writeString(folder.resolve("part-0"), "abc");
    Manifest manifest = Sample.named("s").reading(folder.getParent()).publish(out()).manifest();
    // FIPS 180-2, appendix B.1.
    assertThat(manifest.inputs())
        .extracting(input -> new Checksum(input.bytes(), input.sha256()))
        .containsExactly(
            new Checksum(3, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"));
  }

  @Test
  void anInputThatChangesDuringTheRunStopsIt() throws IOException {
    Path input = Files.writeString(temp.resolve("wave.csv"), "one");
    Outcome.Attachment meddler =
        (fileSystem, path) -> {
          fileSystem.create(path).close();
          Files.writeString(input, "longer");
        };
    Outcome outcome =
        new Outcome(Sample.named("s").outcome().results(), List.of(), Map.of("x", meddler));
    assertThatThrownBy(() -> new Sample("s", List.of(), outcome).reading(input).publish(out()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("wave.csv: this input changed during the run");
    assertThat(Sample.contents(out())).isEmpty();
  }

  @Test
  void attachmentsAreChecksummedAndStayInsideTheRelease() throws IOException {
    Outcome.Attachment folder =
        (unused, path) ->
            path.getFileSystem(Sample.HADOOP)
                .create(new org.apache.hadoop.fs.Path(path, "a"))
                .close();
    Results results = Sample.named("s").outcome().results();
    Published published =
        new Sample("s", List.of(), new Outcome(results, List.of(), Map.of("models/m", folder)))
            .publish(out());
    assertThat(published.manifest().file("models/m/a")).isPresent();
    assertThat(Sample.contents(out().resolve("current/models/m"))).containsOnlyKeys("a");
    Outcome escaping = new Outcome(results, List.of(), Map.of("../x", folder));
    assertThatThrownBy(() -> new Sample("t", List.of(), escaping).publish(out()))
        .hasMessageContaining("cannot take a file named ../x");
  }

  @Test
  void aColumnOfAnotherTypeIsRefusedBeforeAnyCommit() throws IOException {
    Sample.named("s").publish(out());
    Map<String, String> before = Sample.contents(out());
    Sample clash =
        Sample.of("t", Sample.table("means", "mean:double"), Sample.table("flow", "n:string"));
    assertThatThrownBy(() -> clash.publish(out()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("column 'n' is long in this Delta table, but string");
    assertThat(Sample.contents(out())).isEqualTo(before);
  }

  @Test
  void aNewerFormatIsNeitherReadNorAddedTo() throws IOException {
    Sample.named("s").publish(out());
    Path manifest = out().resolve("current/manifest.json");
    Files.writeString(manifest, "{\"format_version\": 2}");
    assertThatThrownBy(() -> StoredRelease.open(out())).hasMessageContaining("format version 2");
    assertThatThrownBy(() -> Sample.named("t").publish(out()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("format version 2", "Upgrade hsuv");
  }

  @Test
  void theManifestKeepsNotesAndTheirLines() throws IOException {
    List<Note> notes =
        List.of(
            Note.finding(About.table("means"), "Lowest:").with(List.of("stroke")),
            Note.remark(About.file("a.csv"), "Row 3 is the header."),
            Note.caution(About.key("design"), "Few people."));
    new Sample("s", List.of("dataframe:"), Outcome.of(new Results(List.of(), notes)))
        .publish(out());
    assertThat(StoredRelease.open(out()).manifest().notes()).isEqualTo(notes);
    JsonNode json = Json.parse(Files.readString(out().resolve("current/manifest.json")));
    assertThat(json.fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder(
            "format_version",
            "product_version",
            "release",
            "job",
            "name",
            "created_at",
            "synthetic",
            "fingerprint",
            "gate_failures",
            "facts",
            "findings",
            "warnings",
            "notes",
            "citations",
            "inputs",
            "study",
            "files",
            "tables");
    assertThat(json.get("findings").toString()).isEqualTo("[\"Lowest:\",\"  stroke\"]");
    assertThat(json.get("warnings").toString()).isEqualTo("[\"Few people.\"]");
    assertThat(json.at("/notes/1/kind").asText()).isEqualTo("remark");
    assertThat(json.at("/inputs/0").toString())
        .isEqualTo("{\"uri\":\"dataframe:\",\"bytes\":null,\"sha256\":null}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "job"            | "task"            | 'job' is missing
      "job": "sample"  | "job": null       | 'job' is missing
      "rows": 2        | "rows": "two"     | 'tables' is missing, or of the wrong kind
      csv/means.csv    | ../means.csv      | ../means.csv lies outside the release
      "created_at": "  | "created_at": "x  | could not be parsed
      "release":       | "release"         | line 4 is not JSON
      (?s).+           | []                | line 1 is not JSON
      (?s).+           | null              | is missing
      """,
      quoteCharacter = '`')
  void aDamagedManifestIsRefusedWithItsFault(String sound, String damaged, String fault)
      throws IOException {
    Sample.named("s").publish(out());
    Path manifest = out().resolve("current/manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replaceFirst(sound, damaged));
    assertThatThrownBy(() -> StoredRelease.open(out()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("manifest.json", fault, "Restore it");
  }

  @Test
  void aPlaceThatCannotTakeAReleaseIsRefused() throws IOException {
    Path file = Files.createFile(temp.resolve("file"));
    assertThatThrownBy(() -> Sample.named("s").publish(file.resolve("below")))
        .hasMessage(
            file + ": this is a file, where a folder is needed. Give --out another folder.");
    Sample.named("s").publish(out());
    assertThatThrownBy(() -> Sample.named("t").publish(out().resolve("current")))
        .hasMessageContaining("this is a release, which never changes");
  }

  @Test
  void aRealFolderNamedCurrentStopsTheRunAndIsKept() throws IOException {
    Path own = Files.createFile(Files.createDirectories(out().resolve("current")).resolve("own"));
    assertThatThrownBy(() -> Sample.named("s").publish(out()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is not a link");
    assertThat(own).exists();
    assertThat(out().resolve("LATEST")).doesNotExist();
  }
}
