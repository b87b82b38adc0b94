package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hsuv.core.internal.decisions.trial.Balance;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.HasId;
import org.hsuv.report.internal.findings.LeadingAnalysis;
import org.hsuv.report.internal.findings.TrialChecklist;
import org.hsuv.report.internal.findings.TrialEstimate;

/** What a trial's report shows. */
public final class TrialChapters {
  private TrialChapters() {}

  public static List<Chapter> of(Provenance provenance, Results results, Chapter picture) {
    List<Chapter> chapters = new ArrayList<>();
    List<LeadingAnalysis> leads = LeadingAnalysis.of(results);
    for (int i = 0; i < leads.size(); i++) {
      LeadingAnalysis lead = leads.get(i);
      String id = leads.size() == 1 ? "" : "-" + (i + 1);
      String arm = leads.size() == 1 ? "" : ": " + lead.arm();
      Chapter uncertainty = new Chapter("uncertainty" + id, "Uncertainty" + arm);
      chapters.add(
          new Chapter("estimates" + id, "Cost per QALY" + arm)
              .table(beside(lead))
              .table(estimates(lead)));
      if (lead.resampled()) {
        (i == 0 ? picture : uncertainty).charts(TrialPictures.plane(lead));
      }
      chapters.add(uncertainty(uncertainty, lead));
      chapters.add(new Chapter("sensitivity" + id, "Sensitivity" + arm).table(sensitivity(lead)));
      chapters.add(
          missingWorse(new Chapter("missing" + id, "If the missing were worse off" + arm), lead));
    }
    chapters.add(baseline(results));
    chapters.add(checklist(results.table("trial_checklist")));
    return chapters;
  }

  private static PageTable estimates(LeadingAnalysis lead) {
    return new PageTable("Every analysis of " + lead.versus(), lead.armRows("estimates"))
        .text("Method and missing values", TrialChapters::analysis)
        .figure("Result", TrialChapters::ratio)
        .figure(
            TrialPhrases.percent(lead.estimate().level()) + " interval",
            row -> interval(LeadingAnalysis.estimate(lead.results(), row)))
        .figure("Extra cost (SE)", row -> withError(row, "incremental_cost", "cost_se", 0))
        .figure("Extra QALYs (SE)", row -> withError(row, "incremental_qalys", "qalys_se", 4))
        .column("Patients", "n")
        .note("Dominant is cheaper and better; dominated is dearer and worse.");
  }

  private static String analysis(Row row) {
    return "%s; %s%s"
        .formatted(
            Labels.capitalised(TrialEstimate.of(row).method().label()),
            TrialEstimate.of(row).missing().label(),
            row.flag("leads") ? " (leads)" : "");
  }

  /** A bare negative ratio would mislead, so a dominant or dominated arm has only the word. */
  private static Cell ratio(Row row) {
    TrialEstimate estimate = TrialEstimate.of(row);
    return Cell.fixed(estimate.cost() * estimate.qalys() > 0 ? row.number("icer") : Double.NaN, 0)
        .worded(estimate.ratio());
  }

  private static Cell interval(TrialEstimate estimate) {
    return Cell.range(estimate.low(), estimate.high(), 0).worded(estimate.interval());
  }

  private static Cell withError(Row row, String figure, String error, int places) {
    return Cell.withError(row.number(figure), row.number(error), places).marked(Mark.of(row));
  }

  private static Chapter uncertainty(Chapter chapter, LeadingAnalysis lead) {
    String level = TrialPhrases.percent(lead.estimate().level());
    if (!lead.resampled()) {
      return chapter.text("There are too few patients, clusters or fitted replicates to say.");
    }
    Row estimate = lead.estimate().row();
    return chapter
        .text(
            "At the %s level, the decision by threshold is: %s.".formatted(level, lead.decisions()))
        .text(
            estimate.has("median_icer")
                ? "The median ratio is " + TrialPhrases.money(estimate.number("median_icer")) + "."
                : "There is no median ratio: no threshold splits the replicates in half.")
        .charts(new TrafficLight(lead).chart(), TrialPictures.acceptability(lead))
        .table(
            new PageTable("Net monetary benefit a patient", lead.rows("trial_net_benefit"))
                .number("Threshold", "threshold", 0)
                .estimate("Net benefit (" + level + " interval)", "net_benefit", "", 0)
                .percent("Probability cost-effective", "probability", 1));
  }

  /** The leading analysis, then those that stand beside it; empty if there are none. */
  private static PageTable beside(LeadingAnalysis lead) {
    List<Row> rows = new ArrayList<>(lead.scenarios("trial_alternatives"));
    if (!rows.isEmpty()) {
      rows.add(0, lead.scenarios("trial_sensitivity").get(0));
    }
    return scenarios("The leading analysis, and those to read beside it", lead, rows);
  }

  private static PageTable sensitivity(LeadingAnalysis lead) {
    return scenarios("One change at a time", lead, lead.scenarios("trial_sensitivity"))
        .note(
            "Best and worst describe the health of the patients with missing values, and need not"
                + " give the lowest and highest ratios.");
  }

  private static Chapter missingWorse(Chapter chapter, LeadingAnalysis lead) {
    if (!lead.imputesUtilities()) {
      return chapter;
    }

    double threshold = lead.threshold();
    Function<Row, String> whose = row -> Labels.capitalised(LeadingAnalysis.affected(row));
    return chapter
        .text(
            "Imputation takes patients who missed a visit to be like those who came. These analyses"
                + " take their utilities to be lower, and leave their costs as imputed.")
        .charts(TrialPictures.missingWorse(lead))
        .table(
            new PageTable("Where the decision turns", lead.armRows("trial_tipping_points"))
                .text("Utilities lowered in", whose)
                .number("Threshold", "threshold", 0)
                .text(
                    "As imputed",
                    row -> row.number("net_benefit") > 0 ? "Cost-effective" : "Not cost-effective")
                .figure("Turns at a fall of", TrialChapters::tippingPoint))
        .table(
            new PageTable(
                    "The result at each fall",
                    lead.armRows("trial_missing_worse", "threshold", threshold))
                .text("Utilities lowered in", whose)
                .figure("By", row -> Cell.exact(row.number("worse_by")))
                .figure(
                    "Extra QALYs (SE)", row -> withError(row, "incremental_qalys", "qalys_se", 4))
                .figure("Result", TrialChapters::ratio)
                .percent("Cost-effective at " + TrialPhrases.money(threshold), "probability", 1));
  }

  private static Cell tippingPoint(Row row) {
    if (!row.has("worse_by")) {
      return Cell.words("Never");
    }
    return row.number("worse_by") > 1
        ? Cell.words("Over 1")
        : Cell.fixed(row.number("worse_by"), 3);
  }

  private static PageTable scenarios(String caption, LeadingAnalysis lead, List<Row> rows) {
    return new PageTable(caption + ", by " + lead.estimate().method().label(), rows)
        .column("Scenario", "description")
        .figure("Result", TrialChapters::ratio)
        .figure(
            TrialPhrases.percent(lead.estimate().level()) + " interval",
            row -> interval(TrialEstimate.of(row)))
        .number("Extra cost", "incremental_cost", 0)
        .number("Extra QALYs", "incremental_qalys", 4)
        .column("Patients", "n")
        .percent("Cost-effective at " + TrialPhrases.money(lead.threshold()), "probability", 1);
  }

  private static Chapter baseline(Results results) {
    Chapter chapter = new Chapter("baseline", "Which method?");
    results.table("trial_advice").rows().forEach(row -> chapter.text(row.text("advice")));
    return chapter
        .charts(TrialPictures.utility(results))
        .table(
            new PageTable("Balance at baseline", results.table("trial_balance"))
                .columns("arm")
                .text(
                    "Measure",
                    row ->
                        row.text("measure").equals("male")
                            ? "Share of men"
                            : Figures.words(row.text("measure")))
                .figure("Mean", row -> balanced(row, "mean"))
                .figure("Control's mean", row -> balanced(row, "control_mean"))
                .figure("Difference", row -> balanced(row, "difference"))
                .number("In SDs", "standardised_difference", 2)
                .figure("P", row -> Cell.probability(row.number("p_value"))));
  }

  private static Cell balanced(Row row, String column) {
    int places =
        switch (HasId.of(Balance.Measure.class, row.text("measure"))) {
          case COST -> 0;
          case AGE -> 1;
          case UTILITY, MALE -> 3;
        };
    return Cell.fixed(row.number(column), places).marked(Mark.of(row));
  }

  private static Chapter checklist(Table checklist) {
    Map<String, String> answers = new LinkedHashMap<>();
    for (Row row : checklist.rows()) {
      List<String> unstated = TrialChecklist.unstated(List.of(row));
      answers.put(
          row.text("question"),
          row.text("answer")
              + (unstated.isEmpty()
                  ? ""
                  : " (The study has yet to state " + TrialPhrases.list(unstated) + ".)"));
    }
    return new Chapter("checklist", "Reporting checklist")
        .text("The items that Edwards and others (2004) ask a trial's economic report to cover.")
        .facts(answers);
  }
}
