package org.hsuv.report.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hsuv.core.internal.decisions.trial.Bootstrap;
import org.hsuv.core.internal.decisions.trial.Patient;
import org.hsuv.core.internal.decisions.trial.Quadrant;
import org.hsuv.core.internal.decisions.trial.TrialAnalysis;
import org.hsuv.core.internal.decisions.trial.TrialDesign;
import org.hsuv.core.internal.decisions.trial.TrialOptions;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.report.internal.page.TrafficLight;
import org.hsuv.report.internal.page.TrialPictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialFindingsTest {
  private static final double NA = Double.NaN;
  private static final TrialDesign DESIGN =
      new TrialDesign(
          List.of("a", "b"),
          List.of(
              new TrialDesign.Visit("v0", 0),
              new TrialDesign.Visit("v1", 0.5),
              new TrialDesign.Visit("v2", 1)),
          List.of(new TrialDesign.CostKind("care", false)));

  private int patients;

  /** A patient who has the same cost at every visit. */
  private Patient.Draft patient(int arm, double cost, double... utilities) {
    Patient.Draft draft = new Patient.Draft(DESIGN, "p" + patients++);
    draft.arm = arm;
    Arrays.setAll(draft.utilities, visit -> utilities[visit]);
    Arrays.fill(draft.costs[0], cost);
    return draft;
  }

  /** Patients whose replicates fall in every quadrant. */
  private List<Patient.Draft> scattered(int count) {
    Random random = new Random(2);
    List<Patient.Draft> drafts = new ArrayList<>();
    for (int p = 0; p < count; p++) {
      double[] utilities = random.doubles(3, 0.3, 0.7 + 0.04 * (p % 2)).toArray();
      drafts.add(patient(p % 2, random.nextInt(1000) + 40 * (p % 2), utilities));
    }
    return drafts;
  }

  private static Results run(String study, List<Patient.Draft> drafts) {
    StudyFile file =
        StudyFile.parse(
            "s.conf", study.contains("replicates") ? study : "bootstrap.replicates = 40\n" + study);
    TrialOptions options = TrialOptions.read(file.root(), DESIGN);
    Results figures =
        new TrialAnalysis("t.csv", options, drafts, List.of()).run(Bootstrap.Runner.IN_THREADS);
    return TrialFindings.of(figures, options, UtilityScale.UK_3L);
  }

  @Test
  void warnsOfReplicatesThatFailAndAnalysesThatHaveNoEstimate() {
    List<Patient.Draft> drafts =
        List.of(
            patient(0, 10, 0.5, 0.5, 0.5),
            patient(0, 20, 0.7, 0.6, NA),
            patient(1, 50, 0.5, 0.7, 0.7),
            patient(1, 70, 0.9, 0.8, 0.9));
    assertThat(run("", drafts).warnings()).anyMatch(text -> text.contains("could not be fitted"));
    drafts.get(0).utilities[2] = NA;
    assertThat(Note.lines(Note.Kind.REMARK, run("lead.missing = locf", drafts).notes()))
        .anyMatch(
            text ->
                text.contains(
                    "under regression imputation, the arm's mean at that visit and complete"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ok             | ok            | rises         | 6.50 to 95
      ok             | ok            | falls         | 6.50 to 95; the curve falls
      ok             | unbounded     | rises         | from 6.50, with no upper limit
      unsure_at_zero | ok            | rises         | up to 95, with no lower limit
      unsure_at_zero | unbounded     | crosses_again | no lower or upper limit; the curve turns back
      always_accept  | always_accept | no_crossing   | no limits: accepted at every threshold
      always_reject  | always_reject | no_crossing   | no limits: rejected at every threshold
      no_variance    | no_variance   | no_crossing   | cannot be estimated
      """)
  void aLimitThatDoesNotExistIsNamed(String low, String high, String curve, String words) {
    Row row = Table.of("trial", "trial_intervals").add().set("icer_low", 6.5).set("icer_high", 95);
    row.set("low_status", low).set("high_status", high).set("curve", curve);
    assertThat(TrialEstimate.of(row).interval()).isEqualTo(words);
  }

  @Test
  void advisesRegressionWhereOneArmStartsLowerAndTheLowGainMost() {
    List<Patient.Draft> drafts = scattered(60);
    drafts.forEach(draft -> draft.utilities[0] -= 0.2 * draft.arm);
    assertThat(run("", drafts).table("trial_advice").rows().get(0).text("advice"))
        .contains("penalises", "corrects too much", "Use regression.");
  }

  @Test
  void aSmallGapBesideASmallerEffectIsNotCalledAgreement() {
    List<Patient.Draft> drafts = new ArrayList<>();
    for (int p = 0; p < 40; p++) {
      int arm = p % 2;
      double start = 0.2 + 0.03 * (p - arm) / 2 - 0.01 * arm;
      drafts.add(patient(arm, 150 * arm, start, start + 0.02 * arm, start + 0.02 * arm));
    }
    Row advice = run("thresholds = [30000]", drafts).table("trial_advice").rows().get(0);
    assertThat(advice.flag("balanced")).isTrue();
    assertThat(advice.text("advice"))
        .contains(
            "but not beside the effect",
            "penalises",
            "decides whether it is cost-effective at 30,000")
        .doesNotContain("methods' QALYs agree");
    drafts.forEach(draft -> draft.utilities[0] += 0.01 * draft.arm);
    assertThat(run("", drafts).table("trial_advice").rows().get(0).text("advice"))
        .contains("methods' QALYs agree");
  }

  @ParameterizedTest
  @CsvSource({"imputation.without-follow-up, false", "lead.missing, complete_case"})
  void theLivingAreKeptWithTheDeadUnlessTheStudyChoosesOtherwise(String key, String value) {
    // Each arm has 4 deaths in 20, and the second also loses 8 of the living.
    List<Patient.Draft> drafts = new ArrayList<>();
    for (int p = 0; p < 40; p++) {
      double later = p < 8 || (p >= 24 && p % 2 == 1) ? NA : 0.6;
      drafts.add(patient(p % 2, 100, 0.6, later, later));
      drafts.get(p).death = p < 8 ? 0.25 : Double.POSITIVE_INFINITY;
    }
    Results results = run(key + " = " + value, drafts);
    assertThat(LeadingAnalysis.of(results).get(0).estimate().qalys()).isLessThan(-0.05);
    assertThat(results.warnings())
        .anyMatch(
            text ->
                text.contains("overstates the share who died") && text.contains("remove " + key));
    assertThat(
            LeadingAnalysis.of(results)
                .get(0)
                .alternative("all_with_baseline")
                .orElseThrow()
                .qalys())
        .isZero();
    Results kept = run("", drafts);
    assertThat(LeadingAnalysis.of(kept).get(0).estimate().qalys()).isZero();
    assertThat(kept.warnings()).noneMatch(text -> text.contains("who died"));
  }

  @Test
  void theAdjustedCostStandsBesideTheResultOnlyWhereBaselineCostsDiffer() {
    List<Patient.Draft> drafts = scattered(40);
    for (int p = 0; p < 40; p++) {
      drafts.get(p).costs[0][0] = p - p % 2;
    }
    Note balanced = run("", drafts).notes().get(0);
    assertThat(balanced.text()).startsWith("Against a, b");
    assertThat(balanced.lines()).noneMatch(line -> line.contains("baseline"));
    drafts.forEach(draft -> draft.costs[0][0] += 300 * draft.arm);
    drafts.forEach(
        draft -> Arrays.fill(draft.costs[0], 1, 3, draft.costs[0][1] + 3 * draft.costs[0][0]));
    LeadingAnalysis plain = LeadingAnalysis.of(run("", drafts)).get(0);
    LeadingAnalysis adjusted =
        LeadingAnalysis.of(run("cost.adjust-for-baseline = true", drafts)).get(0);
    assertThat(chance(adjusted)).isNotEqualTo(chance(plain));

    Note result = plain.results().notes().get(0);
    assertThat(result.text()).contains(plain.estimate().ratio());
    assertThat(result.details()).hasSize(2);
    assertThat(result.details().get(0)).contains("cost-effective is " + chance(plain));
    assertThat(result.details().get(1))
        .containsSubsequence(
            "already cost 300 more at baseline",
            "Adjusted for that, the result is " + adjusted.estimate().ratio(),
            "the probability is " + chance(adjusted));
  }

  private static String chance(LeadingAnalysis lead) {
    return TrialPhrases.share(lead.rows("trial_net_benefit").get(0).number("probability"))
        + " at "
        + TrialPhrases.money(lead.threshold());
  }

  @Test
  void nicesRulesSetTheThresholdsAndNameTheScale() {
    List<Patient.Draft> drafts = scattered(10);
    assertThat(run("", drafts).warnings()).isEmpty();
    assertThat(run("thresholds = [20000]", drafts).warnings()).isEmpty();
    Results current = run("rules = nice-2026", drafts);
    assertThat(current.findings().get(1)).contains("at 25,000 and", "at 35,000 per QALY");
    assertThat(current.warnings()).singleElement().asString().contains("EQ-5D-5L", "EQ-5D-3L");
  }

  @Test
  void anArmOfOneClusterHasNoIntervalAndSaysWhy() {
    List<Patient.Draft> drafts = scattered(60);
    drafts.forEach(draft -> draft.cluster = "site" + draft.arm);
    Results results = run("", drafts);
    assertThat(results.warnings())
        .singleElement()
        .asString()
        .contains("no interval or probability", "one cluster");
    assertThat(results.findings()).anyMatch(text -> text.contains("resamples whole clusters"));
  }

  @Test
  void theWordsCountNobodyWhomTheTablesWithhold() {
    List<Patient.Draft> drafts = scattered(60);
    drafts.get(0).utilities[0] = NA;
    drafts.get(1).utilities[1] = NA;
    Results results = run("", drafts);
    assertThat(results.findings()).anyMatch(text -> text.startsWith("Analysed 59 patients."));
    assertThat(results.table("trial_checklist").rows().toString())
        .doesNotContain("Imputed:", "of 60");
    assertThat(run("disclosure = basic", drafts).table("trial_checklist").rows().toString())
        .contains(
            "Imputed: 1 of 177 utilities", "59 of 60 patients, leaving out 1 with no baseline");

    Results small = run("", scattered(8));
    assertThat(small.findings())
        .anyMatch(text -> text.contains("very few patients"))
        .noneMatch(text -> text.contains("whole clusters"));
    assertThat(small.table("trial_checklist").rows().toString()).doesNotContain("NaN");
    assertThat(TrialPictures.utility(small).file("")).doesNotContain("NaN");
  }

  @Test
  void equalQalysHaveNoRatio() {
    Results results =
        run("", List.of(patient(0, 10, 0.5, 0.5, 0.5), patient(1, 30, 0.5, 0.5, 0.5)));
    assertThat(results.findings())
        .anyMatch(text -> text.contains("no ratio, as the QALYs are equal"));
  }

  @Test
  void describesEveryScenario() {
    List<Patient.Draft> drafts = scattered(60);
    drafts.get(0).costs[0][1] = 90_000;
    assertThat(
            LeadingAnalysis.of(run("sensitivity.costs.nhs = [care], disclosure = basic", drafts))
                .get(0)
                .scenarios("trial_sensitivity"))
        .extracting(row -> row.text("description"))
        .containsExactly(
            "Base case: regression imputation",
            "Best case: last observation carried forward",
            "Worst case: the missing died",
            "Without 1 patient whose cost or QALYs lie over 3 SD from their arm's mean",
            "Only the costs of care",
            "The effect lasts unchanged for 1 year after the trial",
            "The effect fades to nothing over 1 year after the trial");
  }

  @Test
  void theChecklistSaysWhatWasLeftUnstated() {
    Results results =
        run("checklist { price-year = 2024, method-reason = Imbalance }", scattered(40));
    assertThat(results.table("trial_checklist").where(Map.of("status", "unstated")))
        .extracting(row -> row.text("study_keys"))
        .containsExactly(
            "checklist.effect-duration",
            "checklist.currency, checklist.price-source",
            "checklist.local-infrastructure");
    assertThat(
            results.table("trial_checklist").where(Map.of("item", "prices")).get(0).text("answer"))
        .isEqualTo("Currency: not stated. Price year: 2024. Source: not stated.");
  }

  @Test
  void theHistogramHoldsEveryReplicateAndMarksThePublishedLimits() {
    Results results = run("bootstrap { replicates = 500, levels = [0.5] }", scattered(200));
    LeadingAnalysis lead = LeadingAnalysis.of(results).get(0);
    TrafficLight histogram = new TrafficLight(lead);
    for (Quadrant quadrant : List.of(Quadrant.YELLOW, Quadrant.BLUE)) {
      assertThat(Arrays.stream(histogram.shares(quadrant)).sum())
          .isCloseTo(lead.estimate().share(quadrant), within(1e-12));
    }
    assertThat(histogram.chart().file(""))
        .contains("Upper limit, " + TrialPhrases.money(lead.estimate().high()));
    assertThat(TrialPictures.all(results))
        .containsOnlyKeys("utility.svg", "plane.svg", "histogram.svg", "acceptability.svg")
        .allSatisfy((name, chart) -> assertThat(chart.file("")).doesNotContain("NaN", "Infinity"));
  }

  @Test
  void eachOfSeveralArmsHasItsOwnPictures() {
    TrialDesign design = new TrialDesign(List.of("a", "b", "c"), DESIGN.visits(), DESIGN.kinds());
    List<Patient.Draft> drafts = scattered(60);
    drafts.subList(40, 60).forEach(draft -> draft.arm = 2);
    TrialOptions options =
        TrialOptions.read(StudyFile.parse("s.conf", "bootstrap.replicates = 40").root(), design);
    Results results =
        new TrialAnalysis("t.csv", options, drafts, List.of()).run(Bootstrap.Runner.IN_THREADS);
    assertThat(TrialPictures.all(results)).hasSize(7).containsKey("plane-2.svg");
  }
}
