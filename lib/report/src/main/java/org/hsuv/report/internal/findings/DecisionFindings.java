package org.hsuv.report.internal.findings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hsuv.core.internal.decisions.economics.NiceRules;
import org.hsuv.core.internal.decisions.economics.Shortfall;
import org.hsuv.core.internal.decisions.economics.Standing;
import org.hsuv.core.internal.decisions.economics.WeightStatus;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.text.HasId;
import org.hsuv.core.internal.shared.text.Numbers;

/** Puts the tables of a Markov model, or of prevalent and incident cohorts, into words. */
public final class DecisionFindings {
  private static final int LISTED = 4;

  private final ModelTables tables;
  private final Map<String, String> facts;
  private final List<Note> findings = new ArrayList<>();

  private DecisionFindings(Provenance provenance, Results results) {
    this.tables = ModelTables.of(results).orElseThrow();
    this.facts = provenance.facts();
  }

  public static List<Note> of(Provenance provenance, Results results) {
    DecisionFindings words = new DecisionFindings(provenance, results);
    return switch (words.tables.kind()) {
      case MARKOV -> words.markov();
      case COHORTS -> words.cohorts();
    };
  }

  private List<Note> markov() {
    List<Row> rows = tables.options();
    String comparator = tables.name(tables.comparator());
    // Among several, the choice is the result. Between two, it is the cost per QALY.
    if (rows.size() > 2) {
      best("");
    }
    for (Row row : alternatives(rows)) {
      add("results", "Against " + comparator + ", " + change(row) + spread(row));
    }
    if (rows.size() == 2) {
      best("");
    }
    tables.shortfall().ifPresent(this::severity);
    return findings;
  }

  private List<Note> cohorts() {
    best(" over all cohorts");
    cohort("combined", "all cohorts combined");
    cohort("prevalent", "the prevalent cohort");
    cohort("first_incident", "the first incident cohort");
    cohort("all_incident", "all incident cohorts");
    return findings;
  }

  private void cohort(String id, String who) {
    for (Row row : alternatives(tables.table("results").where(Map.of("cohort", id)))) {
      add("results", "For " + who + ", " + change(row));
    }
  }

  private void severity(Row shortfall) {
    if (!shortfall.has("weight")) {
      WeightStatus status = HasId.of(WeightStatus.class, shortfall.text("status"));
      add("severity", status.reason());
      findings.add(
          Note.remark(About.table("markov_severity"), "For a severity weight: " + status.remedy()));
      return;
    }
    double weight = shortfall.number("weight");
    double probability =
        tables
            .find("severity_weights")
            .map(table -> table.where(Map.of("weight", weight)).get(0).number("probability"))
            .orElse(1.0);
    String text =
        "The shortfall on %s is %s QALYs, or %s of the general population's: severity weight %s."
            .formatted(
                tables.name(shortfall),
                Numbers.fixed(shortfall.number("absolute_shortfall"), 2),
                Numbers.fixed(shortfall.number("proportional_shortfall"), 2),
                Numbers.plain(weight));
    if (probability <= 0.99) {
      text += " That weight has a probability of " + Shortfall.chance(probability) + ".";
    }
    List<String> weighted = new ArrayList<>();
    for (Row row : alternatives(tables.options())) {
      if (weight > 1 && row.has("weighted_icer") && row.number("incremental_cost") > 0) {
        String ratio = money(row.number("weighted_icer"));
        weighted.add("With that weight, " + tables.name(row) + " costs " + ratio + " per QALY.");
      }
    }
    findings.add(Note.finding(About.table("markov_severity"), text).with(weighted));
  }

  /** How often the best option is so, and whether any one input or any scenario changes it. */
  private List<String> sureness() {
    List<String> lines = new ArrayList<>();
    lines.add(
        tables
            .find("uncertainty")
            .map(tables::deciding)
            .map(this::runs)
            .orElse(
                "No probabilistic analysis was run, so nothing here has an interval or a probability."));
    String best = tables.id(tables.best());
    List<Row> swings = tables.rows("one_way");
    if (!swings.isEmpty()) {
      InputLabels labels = new InputLabels(tables.results());
      lines.add(
          turning(
              swings.stream()
                  .map(row -> row.text("input"))
                  .distinct()
                  .filter(input -> turns(input, best))
                  .map(labels::of),
              "No one uncertain input changes the best choice within its 95% interval.",
              "The best choice changes within the 95% interval of: "));
    }
    if (tables.find("scenarios").isPresent()) {
      lines.add(
          turning(
              tables.table("scenarios").rows().stream()
                  .filter(row -> tables.id(row).equals(best) && row.number("rank") > 1)
                  .map(row -> row.text("description")),
              "No scenario changes the best choice.",
              "Another choice is best in these scenarios: "));
    }
    return lines;
  }

  /**
   * Whether another option is better at either end. The comparator has no row, and a benefit of 0.
   */
  private boolean turns(String input, String best) {
    List<Row> rows = tables.table("one_way").where(Map.of("input", input));
    for (String end : List.of("incremental_net_benefit_low", "incremental_net_benefit_high")) {
      double own =
          rows.stream()
              .filter(row -> tables.id(row).equals(best))
              .mapToDouble(row -> row.number(end))
              .sum();
      if (own < 0 || rows.stream().anyMatch(row -> row.number(end) > own)) {
        return true;
      }
    }
    return false;
  }

  private static String turning(Stream<String> found, String none, String some) {
    List<String> names = found.toList();
    String listed =
        String.join("; ", names.subList(0, Math.min(LISTED, names.size())))
            + (names.size() > LISTED ? "; and " + (names.size() - LISTED) + " more." : ".");
    return names.isEmpty() ? none : some + listed;
  }

  /** The choice, with how sure it is. */
  private void best(String among) {
    Row best = tables.best();
    String text =
        "At %s per QALY, %s has the highest net benefit%s%s."
            .formatted(
                money(tables.threshold()),
                tables.name(best),
                among,
                tables.weighted() ? ", before any weight for severity" : "");
    Optional<NiceRules> named = Optional.ofNullable(facts.get("rules")).map(NiceRules::of);
    double upper =
        NiceRules.followed(named, tables.threshold())
            .map(NiceRules::upper)
            .orElse(tables.threshold());
    if (upper != tables.threshold()) {
      Row then =
          highest(
              tables.options(),
              row -> upper * row.number("incremental_qalys") - row.number("incremental_cost"));
      text +=
          " At "
              + money(upper)
              + ", "
              + (then.equals(best) ? "it still" : tables.name(then))
              + " has.";
    }
    findings.add(
        Note.finding(About.table(tables.kind().tableName("results")), text).with(sureness()));
  }

  /** Which option is best on average, and how often. */
  private String runs(List<Row> means) {
    Row best = highest(means, row -> row.number("incremental_net_benefit"));
    return "Over %s probabilistic runs at %s per QALY, %s has the highest mean net benefit, and is the best in %s of them."
        .formatted(
            Numbers.grouped((long) best.number("runs")),
            money(tables.threshold()),
            tables.name(best),
            TrialPhrases.share(best.number("probability")));
  }

  /** How far the baseline and method move a strategy's cost per QALY, as a sentence or nothing. */
  private String spread(Row strategy) {
    double age = tables.table("cycles").rows().get(0).number("age");
    DoubleSummaryStatistics ratios =
        tables
            .table("grid")
            .where(Map.of("strategy", tables.id(strategy), "start_age", age))
            .stream()
            .filter(row -> Standing.of(row) == Standing.DEARER_BETTER)
            .filter(row -> row.text("status").equals(Status.OK.id()))
            .mapToDouble(row -> row.number("icer"))
            .summaryStatistics();
    return ratios.getMax() - ratios.getMin() >= 1
        ? " Other baselines and methods give from %s to %s per QALY gained."
            .formatted(money(ratios.getMin()), money(ratios.getMax()))
        : "";
  }

  /** An option's name and its difference from the comparator, to end a sentence. */
  private String change(Row row) {
    double cost = row.number("incremental_cost");
    double qalys = row.number("incremental_qalys");
    String change =
        tables.name(row)
            + (cost < 0 ? " saves " + money(-cost) : " costs " + money(cost) + " more")
            + (qalys < 0 ? " and loses " : " and gains ")
            + Numbers.fixed(Math.abs(qalys), 4)
            + " QALYs a person";
    return switch (Standing.of(row)) {
      case DEARER_BETTER -> change + ": " + money(row.number("icer")) + " per QALY.";
      case CHEAPER_WORSE -> change + ": " + money(row.number("icer")) + " saved per QALY lost.";
      case SAME, COMPARATOR -> tables.name(row) + " makes no difference.";
      case DOMINANT, DOMINATED -> change + ", so it is " + Standing.of(row).id() + ".";
      case NOT_APPLICABLE -> tables.name(row) + " has no result.";
    };
  }

  private String money(double amount) {
    return (facts.getOrDefault("currency", "") + " " + Numbers.grouped(Math.round(amount))).strip();
  }

  private void add(String part, String text) {
    findings.add(Note.finding(About.table(tables.kind().tableName(part)), text));
  }

  private static Row highest(List<Row> rows, ToDoubleFunction<Row> figure) {
    return Collections.max(rows, Comparator.comparingDouble(figure));
  }

  private static List<Row> alternatives(List<Row> rows) {
    return ModelTables.ranked(ModelTables.alternatives(rows));
  }
}
