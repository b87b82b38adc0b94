package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.jobs.Run;
import org.hsuv.release.internal.publish.Outcome;
import org.hsuv.report.internal.page.Report;
import org.hsuv.report.internal.workbook.Spreadsheet;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.testkit.SharedSpark;
import org.hsuv.testkit.Studies;
import picocli.CommandLine;

/** A job whose study file is its whole answer: {@code means.ID = [mean, se]}. */
final class MadeUpCommand {
  private final JobKind kind =
      new JobKind(
          "catalogue",
          "Makes things up.",
          List.of("means"),
          (storage, study, frame) -> prepare(storage, study.location()),
          new Report("Made up", (source, results, picture) -> List.of()),
          new Spreadsheet());
  private int runs;

  /** Writes the study beside the folder of releases, and publishes it. */
  Run publish(Path out, String study, String... options) throws IOException {
    SharedSpark.session();
    Path file = Studies.write(out.resolveSibling("study.conf"), study);
    List<String> args = new ArrayList<>(List.of(file.toString(), "--out", out.toString()));
    args.addAll(List.of(options));
    StringWriter printed = new StringWriter();
    StringWriter errors = new StringWriter();
    int exit =
        new CommandLine(new JobCommand(kind))
            .setOut(new PrintWriter(printed))
            .setErr(new PrintWriter(errors))
            .execute(args.toArray(String[]::new));
    return new Run(exit, printed.toString(), errors.toString());
  }

  int runs() {
    return runs;
  }

  private Job prepare(Storage storage, String study) throws IOException {
    String json = storage.study(study).json();
    List<String> inputs = List.of(storage.locate(study).toString());
    return new Job() {
      @Override
      public Provenance provenance() {
        return new Provenance("made-up", "made up", json, inputs, Map.of(), List.of(), true);
      }

      @Override
      public Outcome run(Supplier<SparkSession> spark, Progress progress) {
        runs++;
        progress.stage("Making things up");
        return Outcome.of(
            new Results(
                List.of(means(json)),
                List.of(
                    Note.finding(About.STUDY, "Found a thing."),
                    Note.caution(About.STUDY, "Check s3a://ann:hunter2@bucket/a.csv"))));
      }
    };
  }

  private static Table means(String json) {
    Table table = Table.of("catalogue", "means");
    com.typesafe.config.Config means =
        com.typesafe.config.ConfigFactory.parseString(json).getConfig("means");
    for (String id : new TreeSet<>(means.root().keySet())) {
      List<Double> figures = means.getDoubleList(id);
      table
          .add()
          .set("condition", id)
          .set("subgroup", "with")
          .set("sex", "all")
          .set("age_band", "all")
          .set("mean", figures.get(0))
          .set("se", figures.get(1));
    }
    return table;
  }
}
