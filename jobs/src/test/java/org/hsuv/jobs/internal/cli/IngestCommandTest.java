package org.hsuv.jobs.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.jobs.Run;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.study.internal.survey.Survey;
import org.hsuv.testkit.SharedSpark;
import org.hsuv.testkit.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class IngestCommandTest {
  private static final Storage STORAGE = new Storage(new Configuration());
  private static final String STUDY =
      """
      synthetic = true
      inputs = [{ wave = x, path = a.csv }, { wave = y, path = b.csv, weight-scale = 0.5 }]
      missing = [9]
      age { column = band, min = 20, bands = [50], midpoints { 1 = 17, 2 = 34.5, 3 = 54.5, 4 = 80 } }
      sex { column = sex, male = [1], female = [2] }
      design { weight = w, stratum = h, psu = p, invalid-rows = leave-out }
      utility {
        instrument = eq5d-3l, value-set = uk-tto
        items { mobility = a, self-care = b, usual-activities = c, pain = d, anxiety = e }
      }
      conditions {
        "Hay fever" { label = "=1+1 \\"${x}\\"", column = f, yes = [1], no = [2] }
        gout { column = g, yes = [1] }
      }
      vas { column = h, missing = [0] }
      groups.either.members = ["Hay fever", gout]
      min-n = 5, disclosure = basic
      """;

  private static void survey(Path file, long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("band,sex,w,h,p,a,b,c,d,e,f,g\n");
    for (int row = 0; row < 300; row++) {
      text.append(1 + random.nextInt(4)).append(',').append(row % 50 == 0 ? 9 : 1 + row % 2);
      text.append(',').append(random.nextInt(20) - 1).append(',').append(row % 3);
      text.append(',').append(List.of("1", "03", "2").get(random.nextInt(3)));
      for (int item = 0; item < 7; item++) {
        text.append(',').append(random.nextInt(40) == 0 ? 9 : 1 + random.nextInt(2));
      }
      text.append('\n');
    }
    Files.writeString(file, text);
  }

  private static Results results(Job job) throws IOException {
    return job.run(SharedSpark::session, Progress.SILENT).results();
  }

  @Test
  void aLaterStudyThatNamesTheReleaseGivesTheSameCatalogue(@TempDir Path folder)
      throws IOException {
    SharedSpark.session();
    survey(folder.resolve("a.csv"), 1);
    survey(folder.resolve("b.csv"), 2);
    Path first = Studies.write(folder.resolve("first.conf"), STUDY);
    Run run = Run.hsuv("ingest", first, "--out", folder.resolve("my rows"));
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).contains("Read 600 rows");
    StoredRelease release = StoredRelease.open(folder.resolve("my rows"));
    long inDesign =
        release.table("flow").rows().stream()
            .filter(row -> !row.text("reason").equals("weight_negative"))
            .mapToLong(row -> (long) row.number("n"))
            .sum();
    assertThat(release.table("respondents").rows()).hasSize((int) inDesign).hasSizeLessThan(600);

    Path later = Studies.write(folder.resolve("later.conf"), "inputs = [{ path = \"my rows\" }]");
    Job direct = Jobs.CATALOGUE.prepare(STORAGE, first.toString());
    Job harmonised = Jobs.CATALOGUE.prepare(STORAGE, later.toString());
    assertThat(harmonised.provenance().facts()).containsAllEntriesOf(direct.provenance().facts());
    assertThat(harmonised.provenance().citations()).isEqualTo(direct.provenance().citations());
    assertThat(harmonised.provenance().synthetic()).isTrue();
    Results expected = results(direct);
    Results found = results(harmonised);
    for (String table :
        List.of(
            "means",
            "baselines",
            "coefficients",
            "conditions",
            "dimensions",
            "dimension_decrements",
            "distributions",
            "age_trends")) {
      assertSame(
          found.table(table).rows(),
          expected.table(table).rows(),
          expected.table(table).schema().size());
    }

    // The Delta table holds every release, and each person must still count once.
    Studies.write(
        later,
        "inputs = [{ path = \"my rows/delta/respondents\", layout = \"my rows/current/respondents.conf\" }]");
    assertThat(
            Survey.of(STORAGE, STORAGE.study(later.toString()), null)
                .provenance("catalogue")
                .inputs())
        .singleElement()
        .asString()
        .endsWith(release.id() + "/respondents.parquet");

    // Rows that are held or withdrawn are never read, though LATEST names another job.
    Path rows = folder.resolve("my rows");
    Studies.write(first, STUDY.replace("min = 20", "min = 40"));
    assertThat(
            Run.hsuv("ingest", first, "--out", rows, "--fail-above-change", 0, "--only", "flow.n")
                .exit())
        .isEqualTo(1);
    new MadeUpCommand().publish(rows, "means.a = [0.5, 0.1]");
    Studies.write(later, "inputs = [{ path = \"my rows\" }]");
    assertThat(Jobs.CATALOGUE.prepare(STORAGE, later.toString()).provenance().inputs())
        .isNotEmpty()
        .allMatch(input -> input.contains(release.id()));
    Run.hsuv("releases", rows, "--withdraw", release.id());
    assertThatThrownBy(() -> Jobs.CATALOGUE.prepare(STORAGE, later.toString()))
        .hasMessageContaining("no current release here holds respondents");
  }

  @Test
  void replicatesLevelsAndCovariatesAreCarriedThrough(@TempDir Path folder) throws IOException {
    SharedSpark.session();
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("year,age,sex,y,ill,area,pay,w,f1,f2,f3,f4\n");
    for (int row = 0; row < 500; row++) {
      text.append(row % 2)
          .append(',')
          .append(20 + random.nextInt(60))
          .append(',')
          .append(random.nextInt(2));
      text.append(',').append(random.nextDouble()).append(',').append(random.nextInt(2));
      text.append(',').append(List.of("a", "B", "c", "").get(random.nextInt(4)));
      text.append(',').append(random.nextInt(30) - 1).append(',').append(random.nextInt(9));
      random.doubles(4).forEach(draw -> text.append(',').append(draw < 0.5 ? 0.2 : 1.8));
      text.append('\n');
    }
    Files.writeString(folder.resolve("a.csv"), text);
    Path first =
        Studies.write(
            folder.resolve("first.conf"),
            """
            synthetic = true, missing = [-1], wave.column = year, utility.column = y
            inputs = [{ path = a.csv, weight-scale = 0.5 }]
            age { column = age, bands = [50] }, sex { column = sex, male = [1], female = [0] }
            design { weight = w, replicates { method = fay, rho = 0.2, prefix = f, factors = true } }
            conditions.ill { column = ill, yes = [1] }
            breakdowns.area.label = Area
            breakdowns.pay.bands = [10, 20]
            adjusted.covariates { area.categories = [c, a, b], pay {} }
            """);
    Run run = Run.hsuv("ingest", first, "--out", folder.resolve("rows"));
    assertThat(run.exit()).as(run.err()).isZero();
    Path later = Studies.write(folder.resolve("later.conf"), "inputs = [{ path = rows }]");
    Results expected = results(Jobs.CATALOGUE.prepare(STORAGE, first.toString()));
    Results found = results(Jobs.CATALOGUE.prepare(STORAGE, later.toString()));

    assertThat(expected.warnings())
        .anyMatch(warning -> warning.contains("have no level of area"))
        .anyMatch(warning -> warning.contains("left out of the adjusted model"))
        .noneMatch(warning -> warning.contains("no level of pay"));
    assertThat(expected.table("means").rows().get(0).number("df")).isEqualTo(2 * 3);
    for (String table :
        List.of("breakdowns", "breakdown_gaps", "breakdown_means", "coefficients")) {
      assertSame(
          found.table(table).rows(),
          expected.table(table).rows(),
          expected.table(table).schema().size());
    }
  }

  @Test
  void rowsAreTheOwnersAloneAndThoseOutsideTheDomainKeepOnlyTheirDesign(@TempDir Path folder)
      throws IOException {
    SharedSpark.session();
    survey(folder.resolve("a.csv"), 1);
    survey(folder.resolve("b.csv"), 2);
    Path study =
        Files.writeString(folder.resolve("s.conf"), STUDY + "domain = \"h <> 0\", breakdowns.f {}");
    Run run = Run.hsuv("ingest", study, "--out", folder.resolve("out"));
    assertThat(run.exit()).as(run.err()).isZero();
    List<Row> outside =
        StoredRelease.open(folder.resolve("out"))
            .table("respondents")
            .where(Map.of("stratum", "0"));
    assertThat(outside)
        .extracting(row -> row.text("reason"))
        .containsOnly("outside_domain", "weight_zero");
    for (Row row : outside) {
      assertThat(row.schema().names())
          .filteredOn(row::has)
          .containsExactly("wave", "stratum", "psu", "weight", "reason");
    }
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
      assertThat(
              files.filter(file -> file.toString().matches(".*/respondents(/.*)?\\.(csv|parquet)")))
          .hasSizeGreaterThan(2)
          .allSatisfy(
              file ->
                  assertThat(Files.getPosixFilePermissions(file))
                      .containsOnly(
                          PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE));
    }
  }

  private static void assertSame(List<Row> found, List<Row> expected, int columns) {
    assertThat(found).isNotEmpty().hasSameSizeAs(expected);
    for (int r = 0; r < found.size(); r++) {
      for (int c = 0; c < columns; c++) {
        if (expected.get(r).get(c) instanceof Double figure) {
          assertThat((Double) found.get(r).get(c)).isCloseTo(figure, within(1e-9));
        } else {
          assertThat(found.get(r).get(c)).isEqualTo(expected.get(r).get(c));
        }
      }
    }
  }
}
