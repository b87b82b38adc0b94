package org.hsuv.spark.internal.trial;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.decisions.trial.Bootstrap;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.release.internal.publish.Outcome;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.findings.TrialFindings;
import org.hsuv.report.internal.page.TrialPictures;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.Portable;
import org.hsuv.spark.internal.scan.StudyScan;
import org.hsuv.study.internal.input.InputTable;
import org.hsuv.study.internal.input.StudyInputs;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.study.internal.trial.TrialPatients;
import org.hsuv.study.internal.trial.TrialStudy;
import org.hsuv.study.internal.variable.UtilityRule;
import org.jspecify.annotations.Nullable;

/**
 * Cost per QALY alongside a trial. Every replicate needs every patient, so unlike a survey's rows a
 * trial's are gathered on the driver and sent to each executor. Files are read before Spark starts,
 * so that bad data are refused at once.
 */
public final class TrialJob implements Job {
  private static final String PAPER =
      "Edwards and others (2004). From the torch to the traffic light.";

  /** A bootstrap that draws no more patients than this is over before Spark could start. */
  private static final long MOST_DRAWS_HERE = 10_000_000;

  private final TrialStudy study;
  private final Provenance provenance;

  /** Null where only Spark can read the patients. */
  private final @Nullable TrialPatients loaded;

  /** Checks the study and, unless only Spark can read them, its patients. */
  public TrialJob(Storage storage, StudyFile file, @Nullable InputTable frame) throws IOException {
    study = new TrialStudy(storage, file, frame);
    file.finish();
    StudyInputs inputs = study.inputs;
    UtilityRule utility = study.utility;
    Map<String, String> facts = new LinkedHashMap<>(utility.facts());
    facts.remove("mid");
    facts.putAll(study.options.facts());
    provenance =
        Provenance.of(
            "trial",
            file,
            Stream.concat(inputs.uris().stream(), utility.files().stream()),
            facts,
            Stream.concat(Stream.of(PAPER), utility.citations().stream()).toList());
    loaded = inputs.needsSpark() ? null : TrialPatients.read(study, inputs::scanHere);
  }

  @Override
  public Provenance provenance() {
    return provenance;
  }

  @Override
  public Optional<StudyInputs> inputs() {
    return Optional.of(study.inputs);
  }

  @Override
  public Outcome run(Supplier<SparkSession> spark, Progress progress) throws IOException {
    TrialPatients trial = loaded;
    if (trial == null) {
      SparkSession session = spark.get();
      progress.stage("Reading patients");
      trial =
          TrialPatients.read(
              study, each -> Portable.collect(StudyScan.of(session, study.inputs, each)));
    }

    boolean quick = loaded != null && loaded.analysis().draws() <= MOST_DRAWS_HERE;
    int tasks = quick ? 0 : 2 * spark.get().sparkContext().defaultParallelism();
    progress.stage("Resampling patients");
    Results results =
        results(trial, quick ? Bootstrap.Runner.IN_THREADS : onSpark(spark.get(), tasks));
    Map<String, Outcome.Attachment> pictures = new LinkedHashMap<>();
    TrialPictures.all(results)
        .forEach((name, chart) -> pictures.put("pictures/" + name, svg(chart)));
    return new Outcome(results, List.of(), pictures);
  }

  /** Runs the replicates as so many Spark tasks. */
  static Bootstrap.Runner onSpark(SparkSession spark, int tasks) {
    return (bootstrap, replicates) -> {
      JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
      Broadcast<Portable<Bootstrap>> shared = context.broadcast(new Portable<>(bootstrap));
      try {
        return context
            .parallelize(IntStream.range(0, replicates).boxed().toList(), tasks)
            .map(replicate -> shared.value().value().run(replicate))
            .collect();
      } finally {
        shared.destroy();
      }
    };
  }

  /** The results with the replicates run as given, for a study of files. */
  Results results(Bootstrap.Runner runner) {
    return results(Objects.requireNonNull(loaded), runner);
  }

  private Results results(TrialPatients trial, Bootstrap.Runner runner) {
    UtilityScale scale = UtilityScale.of(provenance.facts());
    return TrialFindings.of(trial.analysis().run(runner), study.options, scale).with(trial.notes());
  }

  /** A file travels without its report, so it says what it shows. */
  private Outcome.Attachment svg(Chart chart) {
    String note = (provenance.synthetic() ? "Synthetic data. " : "") + chart.description();
    return Outcome.Attachment.ofText(chart.file(note));
  }
}
