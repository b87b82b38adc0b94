package org.hsuv.report.internal.page;

import static org.hsuv.report.internal.page.Figures.column;
import static org.hsuv.report.internal.page.Figures.fixed;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;

/** The report of utility by health state. */
public final class StatesChapters {
  private static final int LONGEST_LABEL = 22;
  private static final int MOST_BARS = 40;

  private final Map<String, String> facts;
  private final Results results;
  private final Table means;
  private final List<Row> mixed;
  private final List<Row> covariates;
  private final boolean hasNorm;

  private StatesChapters(Provenance provenance, Results results) {
    facts = provenance.facts();

    this.results = results;
    means = results.table("state_means");
    mixed = means.where(Map.of("method", "mixed"));
    covariates =
        results.table("state_effects").rows().stream()
            .filter(row -> !List.of("between_sd", "within_sd").contains(row.text("term")))
            .toList();
    hasNorm = mixed.stream().anyMatch(row -> row.has("norm"));
  }

  public static List<Chapter> of(Provenance provenance, Results results, Chapter picture) {
    StatesChapters page = new StatesChapters(provenance, results);
    picture.charts(page.besideNorm());
    return List.of(page.submission(), page.answers(), page.model(), page.use());
  }

  /** A line for each state, with the first at the top. */
  private Chart besideNorm() {
    int count = mixed.size();
    double[] lines = IntStream.range(0, count).mapToDouble(i -> -i).toArray();
    Axis states = Axis.of("Health state").range(0.6 - count, 0.6);
    Chart chart =
        new Chart(
                hasNorm ? "Each state beside the general population" : "Utility by health state",
                hasNorm
                    ? "The general population has the ages and sexes of each state's patients."
                    : "",
                Axis.of("Utility").including(1),
                states)
            .aspect(Math.max(0.3, 0.02 + 0.09 * count));
    String label = "Mean, with its 95% interval";
    for (int i = 0; i < count; i++) {
      Row row = mixed.get(i);
      states.tick(-i, shortened(row.text("label")));
      double[] limits = {row.number("ci_low"), row.number("ci_high")};
      chart
          .line(label, Style.BLUE, limits, new double[] {-i, -i})
          .text(
              row.has("mean") ? fixed(row.number("mean"), 3) : "withheld",
              row.has("mean") ? row.number("mean") : 1,
              0.1 - i);
    }
    return chart
        .points(
            label,
            Style.BLUE,
            column(mixed, "mean"),
            lines,
            i -> Mark.of(mixed.get(i)) == Mark.SMALL)
        .points("General population", Style.ORANGE, column(mixed, "norm"), lines);
  }

  private Chapter submission() {
    PageTable table =
        new PageTable("Utility values for the cost-effectiveness analysis", mixed)
            .column("State", "label")
            .column("Patients", "patients")
            .column("Visits", "observations")
            .estimate("Mean (95% CI)", "mean", "", 3)
            .number("SE", "se", 4);
    if (hasNorm) {
      table
          .number("Mean age", "mean_age", 1)
          .number("Norm", "norm", 3)
          .number("Multiplier", "multiplier", 3);
    }
    Chapter chapter = new Chapter("submission", "For a submission");
    String paragraph = paragraph();
    return (paragraph.isEmpty() ? chapter : chapter.cite(paragraph)).table(table.status());
  }

  private String paragraph() {
    List<Row> given = mixed.stream().filter(row -> row.has("mean")).toList();
    if (given.isEmpty()) {
      return "";
    }
    UtilityScale scale = UtilityScale.of(facts);
    String text =
        "Utility%s was estimated for each health state by a linear mixed model, fitted by restricted maximum likelihood with a random intercept for each patient%s. Standard errors are robust to clustering by patient. Visits that were missed or incomplete were not imputed. Mean utility (95%% confidence interval) was %s."
            .formatted(
                scale.known() ? ", on " + scale.label() + "," : "",
                covariates.isEmpty()
                    ? ""
                    : ", and adjusted for "
                        + listed(covariates, row -> row.text("term").replaceFirst("=.*", ""))
                        + " (held at the mean over all visits)",
                listed(
                    given,
                    row ->
                        Cell.estimate(row, "mean", "", 3).text()
                            + " in the state "
                            + row.text("label")));
    if (!hasNorm) {
      return text;
    }
    List<Row> above = given.stream().filter(row -> row.number("multiplier") > 1).toList();
    return text
        + " Against the general population of the same ages and, where known, sexes (%s), the multiplier was %s. %s"
            .formatted(
                Baselines.label(facts.getOrDefault("norm", "")),
                listed(
                    given.stream().filter(row -> row.has("norm")).toList(),
                    row -> fixed(row.number("multiplier"), 3) + " for " + row.text("label")),
                above.isEmpty()
                    ? "No state is above that norm."
                    : "The mean is above that norm in "
                        + listed(above, row -> row.text("label"))
                        + ".");
  }

  private Chapter answers() {
    Chapter chapter = new Chapter("answers", "Who answered");
    List<Row> rows = results.table("state_visits").rows();
    if (rows.stream().noneMatch(row -> row.has("patients"))) {
      return chapter.text(
          "The counts by visit are withheld, as they would give away the size of a small state.");
    }
    String visit = facts.containsKey("visits") ? "Visit" : "Answers given, at least";
    List<Row> shown = Plots.thinned(rows, MOST_BARS);
    Axis across = Axis.of(visit);
    shown.forEach(row -> across.tick(shown.indexOf(row), shortened(row.text("visit"))));
    double[] places = IntStream.range(0, shown.size()).asDoubleStream().toArray();
    return chapter
        .text(
            "Those who stop answering are often the sickest. The mixed model allows for what their earlier answers showed, but not for a fall that nobody recorded, so a state with few answers may look better than it is.")
        .charts(
            new Chart("Patients who answered", "", across, Axis.of("Patients").whole())
                .bars(
                    "",
                    Style.BLUE,
                    places,
                    0.7,
                    new double[places.length],
                    column(shown, "patients")))
        .table(
            new PageTable("Answers by visit", rows)
                .column(visit, "visit")
                .column("Patients", "patients")
                .percent("Share of all patients", "share", 0)
                .status());
  }

  private Chapter model() {
    Table effects = results.table("state_effects");
    return new Chapter("model", "Gaps and covariates")
        .table(
            new PageTable("Each state against the first, by each method", means)
                .text("Method", row -> Figures.words(row.text("method")))
                .column("State", "label")
                .estimate("Mean (95% CI)", "mean", "", 3)
                .estimate("Difference (95% CI)", "difference", "difference_", 3)
                .status()
                .note(
                    "The observed mean counts every visit alike, so it leans towards those who answered most often."))
        .table(
            new PageTable("Covariates, and the spread of utility", effects)
                .text(
                    "Term",
                    row ->
                        covariates.contains(row)
                            ? row.text("term")
                            : row.text("term").equals("between_sd")
                                ? "SD between patients"
                                : "SD within a patient")
                .estimate("Estimate (95% CI)", "estimate", "", 4)
                .number("SE", "se", 4)
                .status());
  }

  private PageTable covariances() {
    return new PageTable(
            "Means and covariances, unrounded",
            mixed.stream().filter(row -> row.has("se")).toList())
        .column("State", "state")
        .figure("Mean", row -> Cell.exact(row.number("mean")).marked(Mark.of(row)))
        .covariances(results.table("state_covariances").where(Map.of("method", "mixed")), "state")
        .note(
            "Each state's mean, by the mixed model, is followed by its row of the covariance matrix.");
  }

  private Chapter use() {
    return new Chapter("use", "Into a model")
        .text(
            "The states' means rest on the same patients, so draw them together. Each of these does, with DIR as the folder of this release.")
        .facts(
            new TreeMap<>(
                Map.of(
                    "Excel",
                        "Copy the sheet Utilities from tables.xlsx. It has each state's utility by cycle as formulas.",
                    "R or another program",
                        "hsuv profile DIR --from 60 --cycle-length 1w --draws 1000 --format csv",
                    "hsuv markov", "Name each state among the conditions, as \"DIR#STATE\".")))
        .table(covariances());
  }

  private static String listed(List<Row> rows, Function<Row, String> words) {
    return TrialPhrases.list(rows.stream().map(words).distinct().toList());
  }

  private static String shortened(String label) {
    return label.codePointCount(0, label.length()) <= LONGEST_LABEL
        ? label
        : label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
  }
}
