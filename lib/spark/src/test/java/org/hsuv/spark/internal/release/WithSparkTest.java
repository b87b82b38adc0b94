package org.hsuv.spark.internal.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.delta.DeltaLog;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.core.internal.shared.table.Protection;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.publish.Curator;
import org.hsuv.release.internal.publish.InputFiles;
import org.hsuv.release.internal.publish.Outcome;
import org.hsuv.release.internal.publish.Published;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables that stay on the executors, and Delta tables that Delta itself has worked on. */
@Tag("slow")
class WithSparkTest {
  private static final Supplier<SparkSession> SPARK = SharedSpark::session;

  @TempDir Path out;

  private static SparkSession noSpark() {
    throw new IllegalStateException("This should need no Spark session.");
  }

  private List<String> paths() throws IOException {
    try (Stream<Path> paths = Files.walk(out)) {
      return paths.map(path -> out.relativize(path).toString()).toList();
    }
  }

  /** By DuckDB, which shares no code with our writer or with Spark. */
  private List<Object> utilities() throws SQLException {
    List<Object> values = new ArrayList<>();
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        PreparedStatement query = duckDb.prepareStatement("SELECT utility FROM read_parquet(?)")) {
      query.setString(1, out.resolve("current/people.parquet").toString());
      for (ResultSet rows = query.executeQuery(); rows.next(); ) {
        values.add(rows.getObject(1));
      }
    }
    return values;
  }

  private String table(String name) {
    return "delta.`" + out.resolve("delta/" + name) + "`";
  }

  private List<String> query(String sql) {
    return SPARK.get().sql(sql).collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }

  private MadeUpRun people(String name, int rows) {
    Outcome.Distributed people =
        new DistributedTable(
            new Schema(
                "people",
                "Made up.",
                Protection.NONE,
                List.of(
                    new Column("id", ColumnType.LONG, true, ""),
                    new Column("label", ColumnType.STRING, false, ""),
                    new Column("utility", ColumnType.DOUBLE, false, ""))),
            SPARK
                .get()
                .range(0, rows, 1, 3)
                .selectExpr(
                    "if(id = 1, double('NaN'), double(id) / 4) AS utility", "id", "'=x' AS label"));
    return new MadeUpRun(name, new Outcome(new Results(List.of()), List.of(people), Map.of()));
  }

  @Test
  void aDistributedTableBecomesOneParquetFileOneCsvAndADeltaPartition() throws Exception {
    String id = people("s", 4).publish(out, SPARK).manifest().id();
    assertThat(out.resolve("current/csv/people.csv"))
        .hasContent("id,label,utility\n0,'=x,0\n1,'=x,\n2,'=x,0.5\n3,'=x,0.75\n");
    assertThat(utilities()).containsExactly(0.0, null, 0.5, 0.75);
    assertThat(StoredRelease.open(out).damage(Long.MAX_VALUE)).isEmpty();

    people("nobody", 0).publish(out, SPARK);
    assertThat(utilities()).isEmpty();
    assertThat(query("SELECT release, count(*) FROM " + table("people") + " GROUP BY 1"))
        .containsExactly(id + " 4");
    assertThat(paths()).noneMatch(path -> path.contains("/."));
  }

  @Test
  void aReleaseThatItsOwnerDeletedFromDeltaIsPublishedAgain() throws IOException {
    String first = MadeUpRun.named("a").publish(out, WithSparkTest::noSpark).manifest().id();
    query("DELETE FROM " + table("releases"));
    String second = MadeUpRun.named("a").publish(out, SPARK).manifest().id();
    assertThat(second).isNotEqualTo(first);
    assertThat(query("SELECT release FROM " + table("releases"))).containsExactly(second);
  }

  @Test
  @SuppressWarnings(
      "deprecation") // The successor of checkpoint() takes other arguments in each Delta.
  void everyTenthCommitIsCheckpointedWithNoSparkAndDeltaReadsIt() throws IOException {
    Path log = out.resolve("delta/releases/_delta_log");
    publishEmpty(0, 11);
    assertThat(paths())
        .filteredOn(path -> path.endsWith(".checkpoint.parquet"))
        .containsExactlyInAnyOrder(
            "delta/releases/_delta_log/00000000000000000010.checkpoint.parquet",
            "delta/current/_delta_log/00000000000000000010.checkpoint.parquet");
    deleteCommitsBefore(out.resolve("delta/current/_delta_log"), 10);
    assertThat(query("SELECT count(*) FROM " + table("current"))).containsExactly("12");
    deleteCommitsBefore(log, 10);
    assertThat(query("SELECT count(*) FROM " + table("releases"))).containsExactly("12");

    // Any program may write a checkpoint, and the next of ours starts from it.
    DeltaLog delta = DeltaLog.forTable(SPARK.get(), MadeUpRun.hadoop(log.getParent()));
    delta.checkpoint();
    Files.delete(log.resolve("00000000000000000010.checkpoint.parquet"));
    deleteCommitsBefore(log, 11);
    publishEmpty(12, 20);
    deleteCommitsBefore(log, 20);
    DeltaLog.clearCache();
    assertThat(query("SELECT count(distinct name) FROM " + table("releases")))
        .containsExactly("21");
  }

  private void publishEmpty(int first, int last) throws IOException {
    for (int run = first; run <= last; run++) {
      Published published =
          new MadeUpRun("s" + run, Outcome.of(new Results(List.of())))
              .publish(out, WithSparkTest::noSpark);
      assertThat(published.notes()).isEmpty();
    }
  }

  private static void deleteCommitsBefore(Path log, int version) throws IOException {
    for (int old = 0; old < version; old++) {
      Files.deleteIfExists(log.resolve("%020d.json".formatted(old)));
    }
  }

  @Test
  void theCurrentTableFollowsDecisionsAfterItsOwnerHasChangedIt() throws IOException {
    String a = MadeUpRun.named("a").publish(out, WithSparkTest::noSpark).manifest().id();
    String b = MadeUpRun.named("b").publish(out, WithSparkTest::noSpark).manifest().id();
    assertThat(SPARK.get().table(table("current")).columns())
        .containsExactly("name", "job", "release");
    query("ALTER TABLE " + table("current") + " ADD COLUMN remark STRING");
    Curator curator =
        new Curator(
            new ReleaseStore(MadeUpRun.hadoop(out), MadeUpRun.HADOOP),
            new JobPublisher(SPARK),
            Progress.SILENT);
    curator.withdraw(b, "");
    assertThat(query("SELECT name, release FROM " + table("current"))).containsExactly("a " + a);
    curator.withdraw(a, "");
    assertThat(query("SELECT name FROM " + table("current"))).isEmpty();
  }

  @Test
  void executorsGiveTheSameChecksumsAsTheDriver() throws IOException {
    Path file = Files.writeString(out.resolve("wave.csv"), "abc");
    InputFiles files = new InputFiles(List.of(MadeUpRun.hadoop(file).toString()), MadeUpRun.HADOOP);
    assertThat(new JobPublisher(SPARK).checksumsOnExecutors(files))
        .hasSize(1)
        .isEqualTo(files.checksumHere());
  }

  @Test
  void deltaSettingsAreAddedToOthersOnce() {
    SparkConf settings = new SparkConf(false).set("spark.sql.extensions", "org.example.Own");
    DeltaSettings.supply(settings);
    DeltaSettings.supply(settings);
    assertThat(settings.get("spark.sql.extensions"))
        .isEqualTo("org.example.Own,io.delta.sql.DeltaSparkSessionExtension");
    assertThat(settings.get("spark.sql.catalog.spark_catalog")).endsWith("DeltaCatalog");
  }
}
