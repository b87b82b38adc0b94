package org.hsuv.jobs.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.jobs.Run;
import org.hsuv.jobs.Started;
import org.hsuv.jobs.StatesCommandTest;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shaded jar on a standalone cluster gives the embedded run's figures. */
class StandaloneClusterIT {
  private static final String SPARK = Standalone.JARS + "/*";
  private static final String DELTA =
      " --conf spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension"
          + " --conf spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog";

  @TempDir static Path temp;
  private static Standalone cluster;
  private static Path study;
  private static Path out;
  private static String embedded;

  @BeforeAll
  static void start() throws Exception {
    assertThat(
            Run.hsuv("synth", "--respondents", 6000, "--seed", 1, "--out", temp.resolve("survey"))
                .exit())
        .isZero();
    study = temp.resolve("survey/study.conf");
    out = temp.resolve("out");
    cluster = new Standalone(temp.resolve("spark"));
    Started run = cluster.hsuv("catalogue", study, "--out", out);
    cluster.start();
    run.awaitExit(0);
    assertThat(run.printed()).doesNotContain("INFO", "WARN", "SLF4J");
    embedded = StoredRelease.open(out).id();
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void masterOptionGivesTheSameFiguresThoughExecutorsAreKilledPartWay() throws Exception {
    String before = StoredRelease.open(out).id();
    Started run =
        cluster.hsuv(
            "catalogue", study, "--out", out, "--master", cluster.url(), "--force", "--verbose");
    run.awaitText("Finished task");
    assertThat(cluster.killExecutors()).isPositive();
    run.awaitExit(0);
    assertThat(run.printed()).contains("Lost executor");
    assertNewReleaseMatchesEmbedded(before);
  }

  @Test
  void sparkSubmitInClusterModeGivesTheSameFigures() throws Exception {
    String before = StoredRelease.open(out).id();
    String options =
        "--master "
            + cluster.url()
            + " --deploy-mode cluster --total-executor-cores 1"
            + " --conf spark.master.rest.enabled=false --conf spark.standalone.submit.waitAppCompletion=true"
            + " --driver-java-options "
            + driverOption();
    cluster
        .submit(SPARK, options + DELTA, "catalogue", study, "--out", out, "--force")
        .awaitExit(0);
    assertNewReleaseMatchesEmbedded(before);
  }

  @Test
  void sparkSubmitInClientModeWritesFromExecutorsAndNamesMissingSettings() throws Exception {
    Path people = temp.resolve("people");
    Started run =
        cluster.submit(
            SPARK, "--master " + cluster.url(), "ingest", study, "--out", people, "--verbose");
    run.awaitExit(0);
    assertThat(run.printed()).contains("Starting Spark");
    StoredRelease release = StoredRelease.open(people);
    assertThat(release.damage(Long.MAX_VALUE)).isEmpty();
    Row everyone =
        StoredRelease.open(ReleaseFiles.local(out), embedded)
            .table("means")
            .where(Map.of("subgroup", "general", "sex", "all", "age_band", "all"))
            .get(0);
    assertThat(release.table("respondents").rows())
        .filteredOn(row -> row.has("utility"))
        .hasSize((int) everyone.number("n"));
  }

  /** Between them these have both kinds of join, fixed width, derive, domain, id and replicates. */
  @ParameterizedTest
  @ValueSource(strings = {"ense", "meps-long", "nhanes2"})
  void surveysAsTheyAreShippedGiveTheSameFigures(String name) throws Exception {
    Path shipped = Folders.shared("studies/" + name + ".conf");
    Path folder = temp.resolve(name);
    SharedSpark.session();
    assertThat(Run.hsuv("catalogue", shipped, "--out", folder).exit()).isZero();
    String here = StoredRelease.open(folder).id();
    cluster
        .hsuv("catalogue", shipped, "--out", folder, "--master", cluster.url(), "--force")
        .awaitExit(0);
    String there = StoredRelease.open(folder).id();
    assertThat(there).isNotEqualTo(here);
    assertThat(Run.hsuv("diff", folder, here, there, "--format", "csv").rows()).isEmpty();
  }

  @Test
  void theShinglesStatesAreRsOnTheCluster() throws Exception {
    Path folder = temp.resolve("shingles");
    cluster
        .hsuv(
            "states",
            Folders.shared("studies/shingles.conf"),
            "--out",
            folder,
            "--master",
            cluster.url())
        .awaitExit(0);
    StatesCommandTest.assertShingles(StoredRelease.open(folder));
  }

  @Test
  void aSparkWithoutDeltaIsRefusedBeforeAnyWork() throws Exception {
    String withoutDelta;
    try (Stream<Path> jars = Files.list(Standalone.JARS)) {
      withoutDelta =
          jars.filter(jar -> !jar.getFileName().toString().startsWith("delta-"))
              .map(Path::toString)
              .collect(Collectors.joining(File.pathSeparator));
    }
    Path nothing = temp.resolve("nothing");
    Started run =
        cluster.submit(
            withoutDelta,
            "--master " + cluster.url(),
            "catalogue",
            study,
            "--out",
            nothing,
            "--verbose");
    run.awaitExit(2);
    assertThat(run.printed())
        .contains(
            "spark.jars.packages", "spark.sql.extensions=", "spark.sql.catalog.spark_catalog=")
        .doesNotContain("Starting Spark");
    assertThat(nothing).doesNotExist();
  }

  /** A Spark 3.5 worker does not open the JDK's modules to a driver, as docs/install.md says. */
  private static String driverOption() throws IOException {
    if (!Standalone.JAR.endsWith("-spark3.5.jar")) {
      return "-XX:TieredStopAtLevel=1";
    }
    Path options = Folders.project("lib/runtime/bin/spark.options");
    return "@" + Files.copy(options, temp.resolve("spark.options"));
  }

  private static void assertNewReleaseMatchesEmbedded(String before) {
    StoredRelease latest = StoredRelease.open(out);
    assertThat(latest.id()).isNotEqualTo(before);
    assertThat(latest.table("baselines").rows()).hasSizeGreaterThan(100);
    assertThat(Run.hsuv("diff", out, embedded, latest.id(), "--format", "csv").rows()).isEmpty();
  }
}
