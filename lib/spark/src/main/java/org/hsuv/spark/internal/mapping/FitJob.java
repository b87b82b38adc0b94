package org.hsuv.spark.internal.mapping;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.mapping.equation.MappingDefinition;
import org.hsuv.core.internal.mapping.fit.CrossProducts;
import org.hsuv.core.internal.mapping.fit.FitResults;
import org.hsuv.core.internal.mapping.fit.FitRow;
import org.hsuv.core.internal.mapping.fit.FitScores;
import org.hsuv.core.internal.mapping.fit.FitSpec;
import org.hsuv.core.internal.mapping.fit.FittedModel;
import org.hsuv.core.internal.mapping.fit.FittedModels;
import org.hsuv.core.internal.mapping.fit.Inference;
import org.hsuv.core.internal.mapping.fit.PredictionErrors;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.design.SurveyDesign;
import org.hsuv.core.internal.shared.design.Variances;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.regression.TestResult;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.publish.Outcome;
import org.hsuv.report.internal.findings.FitFindings;
import org.hsuv.report.internal.findings.SearchFindings;
import org.hsuv.spark.internal.job.InOrder;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.Portable;
import org.hsuv.spark.internal.job.VarianceScan;
import org.hsuv.study.internal.fit.FitStudy;
import org.hsuv.study.internal.input.InputTable;
import org.hsuv.study.internal.input.StudyInputs;
import org.hsuv.study.internal.rows.Tally;
import org.hsuv.study.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Fits mapping models. One scan gives the cross-products, from which least squares models are
 * chosen and solved, and the other families search their pooled rows for a maximum likelihood.
 * Another scan gives every model's errors, and one more the variances where there is a design.
 */
public final class FitJob implements Job {
  private final FitStudy study;

  /** Checks a study and its files' headers. A DataFrame may stand for its input. */
  public FitJob(Storage storage, StudyFile file, @Nullable InputTable frame) throws IOException {
    study = new FitStudy(storage, file, frame);
  }

  /**
   * Fits a study's {@code models.model} alone, with no validation, and logs any warnings. Nothing
   * is published, so nothing is withheld.
   *
   * @param keys more of that model's keys, as a block
   */
  public static MappingDefinition one(
      SparkSession spark, String study, String keys, InputTable rows) throws IOException {
    Storage storage = new Storage(spark.sessionState().newHadoopConf());
    StudyFile file =
        storage.studyFromText(
            study, List.of("validation.folds = 0", "disclosure = basic", "models.model " + keys));
    FitJob job = new FitJob(storage, file, rows);
    if (job.study.spec.models().size() > 1) {
      throw new BadInputException(
          "A stage fits one model, but its study gives several. Remove the study's other models.");
    }
    try (Observations read = new Observations(spark, job.study)) {
      List<Note> notes = new ArrayList<>();
      FitResults found = job.fit(spark, read, Progress.SILENT, notes);
      Note.log(FitFindings.of(found, new Results(found.tables(Set.of()), notes)).notes());
      return found.definition(found.fits().models().get(0));
    }
  }

  @Override
  public Provenance provenance() {
    return study.provenance;
  }

  @Override
  public Optional<StudyInputs> inputs() {
    return Optional.of(study.inputs);
  }

  @Override
  public boolean usesMllib() {
    return true;
  }

  @Override
  public Outcome run(Supplier<SparkSession> session, Progress progress) throws IOException {
    SparkSession spark = session.get();
    progress.stage("Reading respondents");
    try (Observations rows = new Observations(spark, study)) {
      List<Note> notes = new ArrayList<>();
      FitResults found = fit(spark, rows, progress, notes);
      progress.stage("Making the pipelines");
      Pipelines pipelines = new Pipelines(spark, found, rows);

      Map<String, Outcome.Attachment> saved = new LinkedHashMap<>();
      for (FittedModel model : found.fits().models()) {
        pipelines.saved(model).ifPresent(files -> saved.put(model.spec().pipeline(), files));
      }
      List<Table> tables = new ArrayList<>(found.tables(saved.keySet()));
      tables.add(study.flow(rows.tally()));
      Results results = new Results(tables, notes);
      study.describe(results.table("mapping_predictors"));
      return new Outcome(FitFindings.of(found, results), List.of(), saved);
    }
  }

  /** Runs the scans, and adds to the notes what they showed of the rows and the design. */
  private FitResults fit(
      SparkSession spark, Observations rows, Progress progress, List<Note> notes) {
    FitSpec spec = study.scanned();
    CrossProducts products =
        InOrder.total(
            rows.all(), new CrossProducts(spec), CrossProducts::add, CrossProducts::merge);
    Tally tally = rows.tally();
    notes.addAll(study.settle(tally));
    progress.stage("Fitting the models and measuring their errors");
    SurveyDesign survey = study.rules.design().survey(tally.findings());
    FittedModels fits =
        FittedModels.solve(
            spec,
            products,
            pooling -> new ExecutorRows(spark, rows.fitted(), pooling),
            survey.replicates(),
            Tally.reasons(tally.of(tally.waves())));
    SearchFindings.requireAFit(fits);
    PredictionErrors errors =
        InOrder.total(
            rows.all(),
            new PredictionErrors(fits),
            (sum, row) -> sum.add(fits, row),
            PredictionErrors::merge);
    Variances design = null;
    if (spec.designed()) {
      design = VarianceScan.ofModels(rows.all(), new FitScores(fits, errors), survey, spec.study());
      notes.addAll(design.notes());
    }
    return new FitResults(
        fits, products, errors, Inference.of(fits, errors, design, shapiroWilk(rows, fits)));
  }

  /** The test needs all the residuals in order, so one executor gathers them. */
  private static List<TestResult> shapiroWilk(Observations rows, FittedModels fits) {
    if (!fits.suitsShapiroWilk()) {
      return List.of();
    }
    return Portable.collect(
        rows.fitted()
            .coalesce(1)
            .mapPartitions(
                fitted -> {
                  List<FitRow> all = new ArrayList<>();
                  fitted.forEachRemaining(all::add);
                  return fits.shapiroWilk(all).iterator();
                }));
  }
}
