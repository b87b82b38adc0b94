package org.hsuv.spark.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.decisions.trial.Bootstrap;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.scan.SparkTable;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.Test;

/** The real trial, against R's answers from 20,000 replicates. */
class TrialJobTest {
  private static final String FEW = "bootstrap.replicates = 200";

  private static TrialJob pbs(String... overrides) throws IOException {
    Storage storage = new Storage(new Configuration());
    String study = Folders.shared("studies/pbs.conf").toString();
    List<String> keys = Stream.concat(Stream.of("cluster = none"), Stream.of(overrides)).toList();
    return new TrialJob(storage, storage.study(study, keys), null);
  }

  private static List<String> rows(Results results, String table) {
    return results.table(table).rows().stream().map(Row::toString).toList();
  }

  @Test
  void agreesWithR() throws IOException {
    Results results = pbs().run(SharedSpark::session, Progress.SILENT).results();
    assertThat(results.table("estimates").rows()).hasSize(12);
    String text = Files.readString(Folders.shared("expected/pbs/estimates.csv"));
    List<NamedCsvRecord> expected = CsvReader.builder().ofNamedCsvRecord(text).stream().toList();
    assertThat(expected).hasSize(6);
    for (NamedCsvRecord r : expected) {
      Map<String, Object> key =
          new HashMap<>(Map.of("missing", r.getField("missing"), "method", r.getField("method")));
      Row ours = results.table("estimates").where(key).get(0);
      assertThat(ours.get("n")).isEqualTo(Long.valueOf(r.getField("n")));
      for (String column : List.of("incremental_cost", "incremental_qalys", "icer")) {
        assertThat(ours.number(column)).isCloseTo(number(r, column), withinPercentage(1e-5));
      }
      for (String column : List.of("cost_se", "qalys_se")) {
        assertThat(ours.number(column)).isCloseTo(number(r, column), withinPercentage(5));
      }
      for (int threshold : List.of(20_000, 30_000)) {
        key.put("threshold", (double) threshold);
        assertThat(results.table("acceptability").where(key).get(0).number("probability"))
            .isCloseTo(number(r, "probability_at_" + threshold), within(0.03));
      }
    }
  }

  @Test
  void itsSitesMayNotBeOverlooked() {
    String study = Folders.shared("studies/pbs.conf").toString();
    assertThatThrownBy(() -> Jobs.TRIAL.prepare(new Storage(new Configuration()), study))
        .hasMessageContaining("cluster.column = \"site\"");
  }

  @Test
  void theTasksDoNotChangeTheReplicates() throws IOException {
    TrialJob job = pbs(FEW);
    assertThat(rows(job.results(TrialJob.onSpark(SharedSpark.session(), 7)), "trial_replicates"))
        .hasSize(12 * 200)
        .isEqualTo(rows(job.results(Bootstrap.Runner.IN_THREADS), "trial_replicates"));
  }

  @Test
  void aDataFrameInAnyOrderGivesTheFilesAnswer() throws IOException {
    SparkSession spark = SharedSpark.session();
    Storage storage = new Storage(new Configuration());
    String study =
        Files.readString(Folders.shared("studies/pbs.conf")).replaceFirst("input .*", "");
    Dataset<org.apache.spark.sql.Row> frame =
        spark
            .read()
            .option("header", true)
            .csv(Folders.shared("data/trial/pbs.csv").toString())
            .repartition(3);
    Job unnamed =
        new TrialJob(storage, storage.studyFromText(study, List.of(FEW)), SparkTable.of(frame));
    assertThatThrownBy(() -> unnamed.run(() -> spark, Progress.SILENT))
        .hasMessageContaining("cluster = none");
    Job job =
        new TrialJob(
            storage,
            storage.studyFromText(study, List.of(FEW, "cluster = none")),
            SparkTable.of(frame));
    assertThat(rows(job.run(() -> spark, Progress.SILENT).results(), "estimates"))
        .isEqualTo(rows(pbs(FEW).results(Bootstrap.Runner.IN_THREADS), "estimates"));
  }

  private static double number(NamedCsvRecord record, String column) {
    return Double.parseDouble(record.getField(column));
  }
}
