package org.hsuv.spark.internal.declared;

import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.report.internal.page.CatalogueChapters;
import org.hsuv.report.internal.page.CohortsChapters;
import org.hsuv.report.internal.page.FitChapters;
import org.hsuv.report.internal.page.MarkovChapters;
import org.hsuv.report.internal.page.Report;
import org.hsuv.report.internal.page.StatesChapters;
import org.hsuv.report.internal.page.TrialChapters;
import org.hsuv.report.internal.workbook.CalculatorSheet;
import org.hsuv.report.internal.workbook.MappingSheet;
import org.hsuv.report.internal.workbook.Spreadsheet;
import org.hsuv.report.internal.workbook.StatesSheet;
import org.hsuv.spark.internal.catalogue.CatalogueJob;
import org.hsuv.spark.internal.ingest.IngestJob;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.spark.internal.job.ModelJob;
import org.hsuv.spark.internal.mapping.FitJob;
import org.hsuv.spark.internal.states.StatesJob;
import org.hsuv.spark.internal.trial.TrialJob;
import org.hsuv.study.internal.model.ModelStudy;
import org.hsuv.study.internal.survey.Survey;

/**
 * Every job of hsuv. To add one, declare it here, list it in {@link #ALL}, and put its keys in
 * keys.csv.
 */
public final class Jobs {
  public static final JobKind CATALOGUE =
      new JobKind(
          "catalogue",
          "Publish utilities and age-adjusted baselines by condition, from a survey.",
          words(
              """
              age_trends baselines breakdown_baselines breakdown_coefficients
              breakdown_covariances breakdown_gap_covariances breakdown_gaps breakdown_means
              breakdown_models breakdowns coefficients conditions covariances
              dimension_decrements dimensions distributions flow mapped_means means models
              pair_accuracy pair_coefficients pair_estimates pairs profiles withheld
              """),
          (storage, study, frame) -> CatalogueJob.of(Survey.of(storage, study, frame)),
          new Report("Catalogue of health state utility values", CatalogueChapters::of),
          new Spreadsheet(CalculatorSheet::addAll));

  public static final JobKind INGEST =
      new JobKind(
          "ingest",
          "Publish harmonised respondents, which a later study can name as its input.",
          words("flow respondents"),
          (storage, study, frame) -> new IngestJob(Survey.of(storage, study, frame)),
          new Report("Harmonised survey respondents", (source, results, picture) -> List.of()),
          new Spreadsheet(
              (book, about, source, results) ->
                  about.line(
                      "Respondents",
                      "Their rows are in the release's own files, and never in this workbook.")));

  public static final JobKind FIT =
      new JobKind(
          "fit",
          "Fit models that map other measures to a utility, and publish them.",
          words(
              """
              coefficients covariances flow mapping_accuracy mapping_calibration
              mapping_differences mapping_distribution mapping_predictors mapping_selection
              mapping_severity mapping_starts mapping_states mapping_subgroup_accuracy
              mapping_subgroups models
              """),
          FitJob::new,
          new Report("Mapping models", FitChapters::of),
          new Spreadsheet(MappingSheet::addAll));

  public static final JobKind TRIAL =
      new JobKind(
          "trial",
          "Work out the cost per QALY alongside a trial, by every method, with its interval.",
          words(
              """
              acceptability estimates flow trial_advice trial_alternatives trial_arms
              trial_balance trial_checklist trial_decisions trial_imputations trial_intervals
              trial_missing_worse trial_net_benefit trial_replicates trial_sensitivity
              trial_tipping_points trial_visits
              """),
          TrialJob::new,
          new Report("Cost per QALY alongside a trial", TrialChapters::of),
          new Spreadsheet());

  public static final JobKind STATES =
      new JobKind(
          "states",
          "Publish the utility of each health state, from patients' visits.",
          words("flow state_covariances state_effects state_means state_norm state_visits"),
          StatesJob::new,
          new Report("Utility by health state", StatesChapters::of),
          new Spreadsheet(StatesSheet::addAll));

  public static final JobKind MARKOV =
      new JobKind(
          "markov",
          "Run a Markov cohort model, and publish its cost per QALY.",
          words(
              """
              markov_acceptability markov_cycles markov_draws markov_grid markov_inputs
              markov_one_way markov_results markov_runs markov_scenarios markov_severity
              markov_severity_weights markov_trace markov_uncertainty utility_sources
              """),
          (storage, study, frame) -> ModelJob.of(frame, () -> ModelStudy.markov(storage, study)),
          new Report("Markov cohort model", MarkovChapters::of),
          new Spreadsheet());

  public static final JobKind COHORTS =
      new JobKind(
          "cohorts",
          "Publish the cost per QALY of prevalent and future incident cohorts.",
          words(
              """
              cohorts_acceptability cohorts_draws cohorts_one_way cohorts_results cohorts_runs
              cohorts_scenarios cohorts_states cohorts_summary cohorts_uncertainty cohorts_years
              utility_sources
              """),
          (storage, study, frame) -> ModelJob.of(frame, () -> ModelStudy.cohorts(storage, study)),
          new Report("Prevalent and incident cohorts", CohortsChapters::of),
          new Spreadsheet());

  /** In the order of the help. */
  public static final List<JobKind> ALL =
      List.of(CATALOGUE, INGEST, FIT, TRIAL, STATES, MARKOV, COHORTS);

  private Jobs() {}

  public static List<String> names() {
    return ALL.stream().map(JobKind::name).toList();
  }

  public static JobKind named(String name) {
    if (!names().contains(name)) {
      throw new BadInputException(
          "There is no job '%s'. Use one of: %s.".formatted(name, String.join(", ", names())));
    }
    return ALL.get(names().indexOf(name));
  }

  /** The job that takes the most of a study's keys; the first of any that take as many. */
  public static JobKind of(StudyFile study) {
    Comparator<JobKind> taken =
        Comparator.comparingLong(job -> job.keys().stream().filter(study::gives).count());
    return ALL.stream().reduce(BinaryOperator.maxBy(taken)).orElseThrow();
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }
}
