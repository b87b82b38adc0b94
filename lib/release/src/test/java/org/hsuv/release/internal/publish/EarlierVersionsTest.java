package org.hsuv.release.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.stored.Json;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.ManifestJson;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every build must open and add to what earlier versions stored. Each fixture is the folder that
 * its version published with every job, from small synthetic studies. Never make one again.
 */
class EarlierVersionsTest {
  @TempDir Path out;

  private List<StoredRelease> unpack(String version) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(getClass().getResourceAsStream("/stored/" + version + ".zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = out.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
    List<StoredRelease> releases = StoredRelease.all(ReleaseFiles.local(out));
    assertThat(releases)
        .extracting(release -> release.manifest().job())
        .containsExactly("ingest", "fit", "trial", "markov", "cohorts", "catalogue");
    return releases;
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void everyTableOpensWholeWithTodaysColumns(String version) throws IOException {
    for (StoredRelease release : unpack(version)) {
      Manifest manifest = release.manifest();
      assertThat(manifest.productVersion()).isEqualTo(version);
      assertThat(release.damage(Long.MAX_VALUE)).isEmpty();
      for (Manifest.StoredTable stored : manifest.tables()) {
        Table table = release.table(stored.name());
        List<Map<String, Object>> parquet =
            DuckDb.rows(Path.of(release.locate(Manifest.parquet(stored.name()))));
        assertThat(table.rows()).hasSameSizeAs(parquet);
        for (int i = 0; i < parquet.size(); i++) {
          Row row = table.rows().get(i);
          if (manifest.job().equals("catalogue")
              && stored.name().matches(".*(means|baselines|profiles)")) {
            parquet
                .get(i)
                .keySet()
                .removeIf(
                    column ->
                        column.matches("(?!.*skew).*ci_(low|high)|significant|intervals_overlap"));
          }
          parquet.get(i).forEach((column, value) -> assertEquals(value, row.get(column), column));
        }
        if (!stored.distributed()) {
          assertThat(Table.of(manifest.job(), stored.name()).schema().columns())
              .allMatch(column -> table.schema().has(column.name()));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void theManifestsLinesBecomeNotesAndNoKeyIsLost(String version) throws IOException {
    List<StoredRelease> releases = unpack(version);
    for (StoredRelease release : releases) {
      String stored = Files.readString(Path.of(release.locate(Manifest.FILE)));
      JsonNode again =
          Json.parse(ManifestJson.write(release.manifest()))
              .without(List.of("notes", "gate_failures"));
      assertThat(again).isEqualTo(Json.parse(stored));
    }
    assertThat(releases)
        .flatExtracting(release -> release.manifest().notes())
        .noneMatch(note -> note.text().startsWith(" "))
        .anyMatch(note -> !note.details().isEmpty());
  }

  @Test
  void theLimitsOfAStoredMeanAreThoseThatCover() throws IOException {
    StoredRelease release = unpack("0.2.0").get(5);
    for (String name : List.of("means", "baselines")) {
      assertThat(release.table(name).rows())
          .filteredOn(row -> row.has("skew_ci_low"))
          .isNotEmpty()
          .allSatisfy(
              row -> {
                assertEquals(row.number("skew_ci_low"), row.number("ci_low"), 1e-12);
                assertEquals(row.number("skew_ci_high"), row.number("ci_high"), 1e-12);
              });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void everyStoredUtilityHasItsLongerLimitBelow(String version) throws IOException {
    StoredRelease release = unpack(version).get(5);
    Map.of("means", "mean", "baselines", "mean", "profiles", "utility")
        .forEach(
            (name, figure) ->
                assertThat(release.table(name).rows())
                    .filteredOn(row -> row.number("se") > 0 && row.number(figure) < 1)
                    .isNotEmpty()
                    .allMatch(
                        row ->
                            row.number(figure) - row.number("ci_low")
                                > row.number("ci_high") - row.number(figure)));
  }

  @Test
  void aModelOfTheFirstVersionIsLeastSquaresAndHasAFit() throws IOException {
    assertThat(unpack("0.1.0").get(1).table("models").rows())
        .extracting(row -> row.text("family") + " " + row.text("status"))
        .containsExactly("ols ok");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void theFolderTakesANewReleaseOfEveryJobWithTodaysSchemas(String version) throws IOException {
    List<StoredRelease> releases = unpack(version);
    Map<String, String> before = Sample.contents(out);
    before.remove(StoredRelease.LATEST);
    for (StoredRelease old : releases) {
      Manifest manifest = old.manifest();
      Table[] tables =
          manifest.tables().stream()
              .map(t -> Table.of(manifest.job(), t.name()))
              .toArray(Table[]::new);
      Stream.of(tables).forEach(Table::add);

      String id = Sample.of("new " + manifest.job(), tables).publish(out).manifest().id();

      Manifest.StoredTable first = manifest.tables().get(0);
      assertThat(KernelReader.counts(out, first.name()))
          .containsEntry(old.id(), first.rows())
          .containsEntry(id, 1L);
    }
    assertThat(Sample.contents(out)).containsAllEntriesOf(before);
    assertThat(KernelReader.counts(out, "releases")).hasSize(2 * releases.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void theFolderGainsItsCurrentTableAtTheNextRun(String version) throws IOException {
    List<StoredRelease> releases = unpack(version);
    String id = Sample.of("new").publish(out).manifest().id();
    assertThat(KernelReader.rows(out, "current"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(releases.stream(), Stream.of(StoredRelease.open(out)))
                .map(StoredRelease::manifest)
                .map(
                    m ->
                        Map.<String, Object>of("name", m.name(), "job", m.job(), "release", m.id()))
                .toList());
    Sample.curator(Sample.store(out)).withdraw(id, "");
    assertThat(StoredRelease.open(out).id()).isEqualTo(releases.get(5).id());
  }

  @Test
  void deltaHoldsTheRowsOfTheParquetFiles() throws IOException {
    StoredRelease release = unpack("0.1.0").get(5);
    for (Manifest.StoredTable table : release.manifest().tables()) {
      List<Map<String, Object>> rows =
          DuckDb.rows(Path.of(release.locate(Manifest.parquet(table.name()))));
      rows.forEach(row -> row.put("release", release.id()));
      assertThat(KernelReader.rows(out, table.name()))
          .filteredOn(row -> row.get("release").equals(release.id()))
          .isEqualTo(rows);
    }
  }
}
