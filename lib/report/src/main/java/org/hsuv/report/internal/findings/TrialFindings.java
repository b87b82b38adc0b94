package org.hsuv.report.internal.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsuv.core.internal.decisions.trial.Balance;
import org.hsuv.core.internal.decisions.trial.Exclusion;
import org.hsuv.core.internal.decisions.trial.MissingMethod;
import org.hsuv.core.internal.decisions.trial.TrialOptions;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.decisions.trial.TrialScenarios;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;

/** A trial's main results, in sentences. */
public final class TrialFindings {
  private TrialFindings() {}

  /** Adds the advice, the checklist, the findings and the cautions to a trial's figures. */
  public static Results of(Results figures, TrialOptions options, UtilityScale scale) {
    for (LeadingAnalysis lead : LeadingAnalysis.of(figures)) {
      lead.armRows("trial_advice").get(0).set("advice", TrialAdvice.of(lead));
    }
    Table checklist = TrialChecklist.of(figures, options);
    List<Table> tables = new ArrayList<>(figures.tables());
    tables.add(tables.indexOf(figures.table("trial_replicates")), checklist);
    return new Results(tables, findings(figures, checklist))
        .with(figures.notes())
        .with(TrialWarnings.of(figures, options, scale));
  }

  private static List<Note> findings(Results results, Table checklist) {
    List<Note> findings = new ArrayList<>();
    List<LeadingAnalysis> leads = LeadingAnalysis.of(results);
    leads.forEach(lead -> findings.add(result(lead)));
    for (LeadingAnalysis lead : leads) {

      if (!lead.estimate().turn().isEmpty()) {
        String text = "By threshold, the decision on %s is: %s.";
        findings.add(finding("trial_decisions", text.formatted(lead.arm(), lead.decisions())));
      }
    }
    findings.add(finding("flow", exclusions(results.table("flow"))));
    String clusters = leads.get(0).clustered() ? " The bootstrap resamples whole clusters." : "";
    findings.add(finding("estimates", leads.get(0).method() + clusters));
    for (LeadingAnalysis lead : leads) {
      findings.add(sideBySide(lead));
      findings.add(finding("trial_advice", lead.armRows("trial_advice").get(0).text("advice")));
      if (lead.imputesUtilities()) {
        findings.add(tippingPoints(lead));
      }
    }
    List<String> unstated = TrialChecklist.unstated(checklist.rows());
    if (!unstated.isEmpty()) {
      String text = "For the reporting checklist, the study has yet to state %s.";
      findings.add(finding("trial_checklist", text.formatted(TrialPhrases.list(unstated))));
    }
    return findings;
  }

  private static Note finding(String table, String text) {
    return Note.finding(About.table(table), text);
  }

  /** An arm's result with its own probabilities, and then any result that must be read with it. */
  private static Note result(LeadingAnalysis lead) {
    List<String> details = new ArrayList<>();
    if (lead.resampled()) {
      details.add(probabilities(lead));
    }
    otherCosts(lead).ifPresent(details::add);
    return finding("estimates", lead.headline()).with(details);
  }

  /** Sentences for arms whose baseline costs differ by a tenth of an SD or more. */
  private static Optional<String> otherCosts(LeadingAnalysis lead) {
    Optional<TrialEstimate> adjusted = lead.alternative(TrialScenarios.COST_ADJUSTED);
    Optional<TrialEstimate> other =
        adjusted.or(() -> lead.alternative(TrialScenarios.COST_UNADJUSTED));
    Optional<Row> balance =
        lead.balance(Balance.Measure.COST)
            .filter(row -> Math.abs(row.number("standardised_difference")) >= Balance.NEGLIGIBLE);
    if (other.isEmpty() || balance.isEmpty()) {
      return Optional.empty();
    }
    double gap = balance.get().number("difference");
    Row own = other.get().row();
    return Optional.of(
        "Its patients already cost %s %s at baseline (%s). %s for that, the result is %s (%s)%s."
            .formatted(
                TrialPhrases.money(Math.abs(gap)),
                gap < 0 ? "less" : "more",
                TrialPhrases.pValue(balance.get().number("p_value")),
                adjusted.isPresent() ? "Adjusted" : "Without adjusting",
                other.get().ratio(),
                other.get().levelAndInterval(),
                own.has("probability")
                    ? ", and the probability is " + probability(own) + " per QALY"
                    : ""));
  }

  /** For each threshold, the least fall in the imputed utilities that turns the decision. */
  private static Note tippingPoints(LeadingAnalysis lead) {
    List<String> lines = new ArrayList<>();
    for (Row stated : lead.rows("trial_net_benefit")) {
      double threshold = stated.number("threshold");
      String turn =
          lead.armRows("trial_tipping_points", "threshold", threshold).stream()
              .filter(row -> row.number("worse_by") <= 1)
              .min(Comparator.comparingDouble(row -> row.number("worse_by")))
              .map(
                  row ->
                      "%s %s cost-effective if they are %s lower in %s"
                          .formatted(
                              lead.arm(),
                              row.number("net_benefit") > 0 ? "stops being" : "becomes",
                              Numbers.fixed(row.number("worse_by"), 3),
                              LeadingAnalysis.affected(row)))
              .orElse("no fall of up to 1, in either arm or both, turns the decision");
      lines.add("at " + TrialPhrases.money(threshold) + " per QALY, " + turn);
    }
    return finding("trial_tipping_points", "If missing utilities are lower than those imputed:")
        .with(lines);
  }

  static String exclusions(Table flow) {
    List<Row> analysed = flow.where(Map.of("reason", Exclusion.ANALYSED.id()));
    if (!counted(analysed, "n")) {
      return "An arm has very few patients, so the arms' own counts and means are withheld to protect them.";
    }
    String kept = Numbers.grouped(total(analysed, "n"));
    if (!counted(flow.rows(), "n")) {
      return "Analysed %s patients. The table 'flow' has those left out, some of whom are too few to be counted."
          .formatted(kept);
    }
    Map<String, Long> left = new LinkedHashMap<>();
    for (Row row : flow.rows()) {
      String why =
          Stream.of(Exclusion.values())
              .filter(one -> one.id().equals(row.text("reason")))
              .map(Exclusion::label)
              .findAny()
              .orElse("for other reasons");
      left.merge(why, (long) row.number("n"), Long::sum);
    }
    left.remove(Exclusion.ANALYSED.label());
    List<String> parts =
        left.entrySet().stream()
            .map(one -> Numbers.grouped(one.getValue()) + " " + one.getKey())
            .toList();
    return "Analysed %s of %s%s."
        .formatted(
            kept,
            Numbers.counted(total(flow.rows(), "n"), "patient"),
            parts.isEmpty() ? "" : ", leaving out " + TrialPhrases.list(parts));
  }

  /** Whether no row's count is withheld. */
  static boolean counted(List<Row> rows, String column) {
    return rows.stream().allMatch(row -> row.has(column));
  }

  static long total(List<Row> rows, String column) {
    return rows.stream().mapToLong(row -> (long) row.number(column)).sum();
  }

  private static String probabilities(LeadingAnalysis lead) {
    List<String> parts =
        lead.rows("trial_net_benefit").stream().map(TrialFindings::probability).toList();
    return "The probability that %s is cost-effective is %s per QALY."
        .formatted(lead.arm(), TrialPhrases.list(parts));
  }

  private static String probability(Row row) {
    return TrialPhrases.share(row.number("probability"))
        + " at "
        + TrialPhrases.money(row.number("threshold"));
  }

  /** A detail for each treatment of missing values. */
  private static Note sideBySide(LeadingAnalysis lead) {
    List<String> lines = new ArrayList<>();
    for (MissingMethod missing : MissingMethod.PUBLISHED) {
      List<String> ratios = lead.methods(missing).stream().map(TrialEstimate::ratio).toList();
      lines.add(missing.label() + ": " + String.join("; ", ratios));
    }
    String text =
        "For %s, by area under the curve, change from baseline and regression, in that order:";
    return finding("estimates", text.formatted(lead.arm())).with(lines);
  }
}
