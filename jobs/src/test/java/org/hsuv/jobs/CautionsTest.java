package org.hsuv.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.junit.jupiter.api.Test;

/**
 * Lists the cautions that may exist. A caution is true information about a right figure. Where a
 * figure is probably wrong, make it right, withhold it with a status, or stop: do not add it here.
 */
class CautionsTest {
  /** A line for each call of {@code Note.caution}, led by its class. */
  private static final String ALLOWED =
      """
      Baseline: 1% or more of the QALYs lie at ages beyond the baseline's data
      CatalogueFindings: all is withheld, or many people have no level or are not in the adjusted model
      Cautions: a mapping that is not linear is applied to what may be means
      Cautions: a prediction is below 0.35 or above 1, or an input is outside the model's range
      Combiner: a utility is above its baseline, an estimate is out of range, or a model is extrapolated
      FitFindings: a term is left out of a model
      FitFindings: a model is not cross-validated
      FitFindings: the design leaves no degrees of freedom
      FitFindings: a covariance is singular
      FitView: a stored model is synthetic, lacks a term or level, or has a singular covariance
      InspectCommand: a column could not be used by a study, and no figure is made from it
      Layouts: what a layout, or the ingest behind it, says of its data
      Layouts: a layout has not been confirmed on real files, and these have no labels to hold it to
      LevelExpectancies: one life table serves every level, or ages lie beyond the data
      LookupFindings: a figure rests on few people, is extrapolated or capped, or has an erratum
      MappedUtility: the utilities are mapped, not measured
      MeanOptions: a mean lies near the jump in the DSU's bandwidth
      Migration: the warnings of a release that an earlier version stored
      ModelAnalysis: the inputs are illustrative
      ModelAnalysis: a one-way analysis has no result at one end
      ModelledFigures: only the shortcut uses two keys of the prevalent group
      ModelledFigures: the nearest incident cohort misses a share slightly
      NiceRules: the named rules ask for another scale
      ObservedUtility: a condition's utility rests on few people
      PredictorRules: too few rows to tell whether scores are norm-based
      ObservedUtility: a state's utility rests on few patients
      ObservedUtility: a condition's utility is above the baseline
      ProfileCommand: withheld states are left out
      ProfileCommand: a utility has no standard error, so is not drawn
      PublishedMappings: the user chose a paper's coarsely printed terms
      Publisher: a Delta checkpoint was not written, and the release is whole
      ReleasesCommand: a change of the current release is unfinished
      SampleCommand: a condition's utility rests on few people
      SampleCommand: normal draws pass 1
      SampleCommand: withheld terms are left out of the draws
      SearchFindings: a model has no fit, and so no figures
      SearchFindings: one start alone reached the maximum, or nobody had a level
      ShortfallCase: the comparator's QALYs are below 0
      SisterCheck: too few answers to tell an instrument from its sister
      StateVerdicts: patients in a state score above the population norm
      StoredRelease: the folder that was named is of a held or withdrawn release
      TrialAnalysis: the study chooses to leave out the living with missing values
      TrialWarnings: an arm is one cluster, so there is no interval
      UnaskedQuestions: some figures rest on only the waves that asked their questions
      Voice: why a command exited 1, for the program that called it
      """;

  @Test
  void theseAreAllTheCautions() {
    String tests = getClass().getProtectionDomain().getCodeSource().getLocation().getPath();
    JavaMethod caution =
        new ClassFileImporter()
            .withImportOption(location -> !location.contains(tests))
            .importPackages("org.hsuv")
            .get(Note.class)
            .getMethod("caution", About.class, String.class);

    assertThat(
            caution.getAccessesToSelf().stream()
                .map(call -> call.getOriginOwner().getName().replaceAll(".*\\.|\\$.*", "")))
        .containsExactlyInAnyOrderElementsOf(
            ALLOWED.lines().map(line -> line.split(":")[0]).toList());
  }
}
