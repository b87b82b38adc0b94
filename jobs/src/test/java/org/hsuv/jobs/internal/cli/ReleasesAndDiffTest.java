package org.hsuv.jobs.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.hsuv.jobs.CommandResult;
import org.hsuv.jobs.HsuvCommand;
import org.hsuv.jobs.Run;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleasesAndDiffTest {
  @TempDir Path temp;
  private Path out;
  private String first;
  private String second;

  /** Here a moves by 2 SEs, and b by less in utility but by 4 SEs; c goes, d comes, e is noise. */
  @BeforeEach
  void publishTwo() throws IOException {
    out = temp.resolve("out");
    first = publish("means { a = [0.75, 0.125], b = [0.5, 0.015625], c = [1, 1], e = [0.3, 1] }");
    second =
        publish(
            "means { a = [0.5, 0.125], b = [0.5625, 0.5], d = [1, 1], e = [0.30000000000001, 1] }");
  }

  private String publish(String study) throws IOException {
    assertThat(new MadeUpCommand().publish(out, study).exit()).isZero();
    return StoredRelease.open(out).id();
  }

  @Test
  void releasesListsThemOldestFirst() {
    assertThat(Run.hsuv("releases", out, "--verify", "--format", "csv").rows())
        .extracting(
            r -> r.getField("release"), r -> r.getField("latest"), r -> r.getField("status"))
        .containsExactly(tuple(first, "false", "verified"), tuple(second, "true", "verified"));
    Run nothing = Run.hsuv("releases", temp);
    assertThat(nothing.exit()).isEqualTo(2);
    assertThat(nothing.err()).contains("there is no release here");
  }

  @Test
  void verifyNamesEachChangedOrMissingFile() throws IOException {
    Path folder = out.resolve("releases").resolve(first);
    Path csv = folder.resolve("csv/means.csv");
    Files.writeString(csv, Files.readString(csv).replace("0.75", "0.85"));
    Files.delete(folder.resolve("means.parquet"));
    Files.writeString(out.resolve("current/manifest.json"), "{");
    Run run = Run.hsuv("releases", out, "--verify");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err())
        .contains(
            "means.csv: does not match",
            "means.parquet: is missing",
            "manifest.json: is missing or damaged");
    assertThatThrownBy(() -> StoredRelease.open(folder).table("means"))
        .hasMessageContaining("has changed since it was published");
  }

  @Test
  void diffGivesTheStudyTheInputsAndThenTheFiguresLargestFirstInSes() {
    var rows = Run.hsuv("diff", out, first, second, "--format", "csv").rows();
    assertThat(rows)
        .extracting(
            r -> r.getField("kind"), r -> r.getField("item"), r -> r.getField("change_in_se"))
        .startsWith(tuple("study", "means.a", ""))
        .endsWith(
            tuple("input", "study.conf", ""),
            tuple("gone", "condition=c", ""),
            tuple("figure", "mean", "4"),
            tuple("figure", "mean", "-2"),
            tuple("figure", "se", ""),
            tuple("row", "", ""),
            tuple("row", "", ""));
    assertThat(Run.hsuv("diff", out).out())
        .contains("From " + first + " to " + second, "means.a: [0.75,0.125] -> [0.5,0.125]")
        .contains("means: rows added 1, rows removed 1, values changed 3");
    assertThat(Run.hsuv("diff", out, second, "latest").out()).contains("Figures: no change");
  }

  @ParameterizedTest
  @CsvSource({
    "--fail-above 3.9, 1",
    "--fail-above 4, 0",
    "--fail-above 3.9 --limit 0, 1",
    "--fail-above-change 0.24, 1",
    "--fail-above-change 0.25, 0",
    "--fail-above-change 0.25 --only means.se, 1",
    "--fail-above 1 --only means.se, 2",
    "--fail-above 3 --only condition=a, 0",
    "--only means.maen, 2",
    "--fail-above NaN, 2"
  })
  void diffFailsPastALimitAndRefusesOneThatCouldNotFail(String options, int exit)
      throws IOException {
    String third =
        publish("means { a = [0.5, 0.125], b = [0.5625, 0.5], c = [1, 1], e = [0.3, 1] }");
    Run run =
        Run.hsuv(
            Stream.concat(Stream.of("diff", out, first, third), Stream.of(options.split(" ")))
                .toArray());
    assertThat(run.exit()).as(run.err()).isEqualTo(exit);
  }

  @Test
  void aConditionThatHasGoneFailsAnyLimit() {
    Run run = Run.hsuv("diff", out, "--fail-above", 99, "--only", "condition=a");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("error: Gone: condition=c.");
    assertThat(Run.hsuv("diff", out).exit()).isZero();
    CommandResult called = HsuvCommand.of("diff", out.toString()).option("fail-above", 99).run();
    assertThat(called.passed()).isFalse();
    assertThat(called.warnings()).contains("Gone: condition=c.");
  }

  @ParameterizedTest
  @CsvSource({"means.maen, 'means.mean'", "conditon=a, 'condition'", "means.se, covers none"})
  void aGateThatNamesNothingIsRefusedBeforeAnyWork(String only, String fault) throws IOException {
    MadeUpCommand job = new MadeUpCommand();
    Run run = job.publish(out, "means.a = [0.5, 0.125]", "--fail-above", "2", "--only", only);
    assertThat(run.err()).contains(fault);
    assertThat(job.runs()).isZero();
  }

  @Test
  void aJobExitsOneWhileItsReleaseIsHeldOrWithdrawn() throws IOException {
    MadeUpCommand job = new MadeUpCommand();
    String study = "means.a = [0.5, 0.125]";
    Run failed = job.publish(out, study, "--fail-above", "99");
    String held = StoredRelease.all(ReleaseFiles.local(out)).get(2).id();
    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.err())
        .contains("Gone: condition=b", "hsuv diff %s %s %s".formatted(out, second, held));
    assertThat(Run.hsuv("diff", out, "previous", held).out()).startsWith("From " + second);
    Run again = job.publish(out, study);
    assertThat(again.exit()).isEqualTo(1);
    assertThat(again.err()).contains(held + " was held at");
    assertThat(again.out()).doesNotContain("LATEST points at it");

    assertThat(Run.hsuv("releases", out, "--promote", out + "/releases/" + held + "/").exit())
        .isZero();
    assertThat(job.publish(out, study, "--fail-above", "0").exit()).isZero();
    assertThat(
            Run.hsuv(
                    "releases",
                    out,
                    "--withdraw",
                    held,
                    "--reason",
                    "=1+1\u001b[2J",
                    "--format",
                    "csv")
                .rows())
        .extracting(r -> r.getField("state"), r -> r.getField("reason"))
        .containsExactly(
            tuple("superseded", ""), tuple("current", ""), tuple("withdrawn", "'=1+1\u001b[2J"));
    assertThat(Run.hsuv("releases", out).out())
        .containsPattern(held + " was withdrawn at \\S+Z: =1\\+1 \\[2J");
    assertThat(job.publish(out, study).exit()).isEqualTo(1);
    assertThat(job.runs()).isEqualTo(1);

    publish("means.a = [0.25, 0.125]");
    assertThat(Run.hsuv("diff", out).out()).startsWith("From " + second);
  }

  @ParameterizedTest
  @CsvSource({
    "--promote a --withdraw b, only one",
    "--promote a --verify, only one",
    "--reason why, goes with",
    "--withdraw ../x, no complete release '../x'"
  })
  void aDecisionThatIsUnclearIsRefused(String options, String fault) {
    Run run =
        Run.hsuv(
            Stream.concat(Stream.of("releases", out), Stream.of(options.split(" "))).toArray());
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(fault);
  }

  @Tag("slow")
  @Test
  void theManualsJoinGivesTheRowsOfTheCurrentRelease() throws IOException {
    String page = Files.readString(Folders.project("docs/releases.md"));
    String query =
        page.replaceFirst("(?s).*?```sql\n([^`]*delta\\..*?);\n```.*", "$1")
            .replace("/data/out", out.toString());
    Supplier<List<Double>> means =
        () ->
            SharedSpark.session().sql(query).collectAsList().stream()
                .map(row -> row.<Double>getAs("mean"))
                .toList();
    new MadeUpCommand().publish(out, "means.a = [0.1, 0.1]", "--fail-above", "2");
    assertThat(means.get()).containsExactlyInAnyOrder(0.5, 0.5625, 1.0, 0.30000000000001);
    Run.hsuv("releases", out, "--withdraw", second);
    assertThat(means.get()).containsExactlyInAnyOrder(0.75, 0.5, 1.0, 0.3);
  }

  @Test
  void aFirstReleasePassesAndAnUnknownOneIsRefused() {
    Run run = Run.hsuv("diff", out, "previous", first, "--fail-above", 0);
    assertThat(run.exit()).isZero();
    assertThat(run.err()).contains("nothing to compare");
    Run unknown = Run.hsuv("diff", out, "../x", second);
    assertThat(unknown.exit()).isEqualTo(2);
    assertThat(unknown.err()).contains("no complete release '../x'");
  }

  @Test
  void aDamagedManifestFailsTheListingWithoutVerify() throws IOException {
    Files.writeString(out.resolve("current/manifest.json"), "{");
    assertThat(Run.hsuv("releases", out).exit()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0.1.0", "0.2.0"})
  void releasesShowsHowEarlierOnesWereProtected(String version) throws IOException {
    Path stored = Folders.project("lib/release/src/test/resources/stored/" + version + ".zip");
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(stored))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = temp.resolve(version).resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
    assertThat(Run.hsuv("releases", temp.resolve(version), "--format", "csv").rows())
        .extracting(r -> r.getField("job") + " " + r.getField("disclosure"))
        .containsExactly(
            "ingest none", "fit none", "trial none", "markov ", "cohorts ", "catalogue basic");
  }
}
