package org.hsuv.report.internal.page;

import static org.hsuv.report.internal.page.Figures.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.decisions.economics.Shortfall;
import org.hsuv.core.internal.decisions.economics.WeightStatus;
import org.hsuv.core.internal.decisions.markov.ModelUtilities;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.HasId;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;
import org.hsuv.report.internal.findings.InputLabels;
import org.hsuv.report.internal.findings.ModelTables;

/** What a Markov model's report shows. */
public final class MarkovChapters {
  private static final int STATES_IN_A_CHART = 7;
  private static final int MOST_TRACES = 40;
  private static final int MOST_CYCLES = 240;
  private static final int MOST_RUNS = 1000;
  private static final int MOST_RATIOS = 100;

  private static final List<String> PARTS =
      List.of(": the commonest states", ": rarer states", ": rarer still");

  private final DecisionExhibits economics;
  private final ModelTables tables;
  private final InputLabels labels;
  private final String comparator;

  private MarkovChapters(DecisionExhibits economics) {
    this.economics = economics;
    tables = economics.tables();
    labels = new InputLabels(tables.results());
    comparator = tables.name(tables.comparator());
  }

  public static List<Chapter> of(Provenance provenance, Results results, Chapter picture) {
    DecisionExhibits economics = new DecisionExhibits(provenance, results);
    MarkovChapters chapters = new MarkovChapters(economics);
    picture.charts(chapters.plane());
    return List.of(
        chapters.totals(),
        economics.uncertainty(row -> "Acceptability curves", MarkovChapters::means),
        economics.sensitivity(),
        chapters.grid(),
        chapters.trace());
  }

  private static PageTable means(Table means) {
    String runs = Figures.fixed(means.rows().get(0).number("runs"), 0);
    return new PageTable("Means and 95% intervals over " + runs + " runs", means);
  }

  private Chapter totals() {
    Chapter chapter = new Chapter("strategies", "Strategies");
    Table totals = tables.table("results");
    boolean carers = totals.rows().get(0).has("carer_qalys");
    PageTable grid =
        new PageTable("Discounted costs and QALYs per person", totals)
            .text("Strategy", tables::name)
            .number(economics.priced("Cost"), "cost", 0)
            .number("QALYs", "qalys", 3)
            .number("Extra cost", "incremental_cost", 0)
            .number("Extra QALYs", "incremental_qalys", 3)
            .figure("Cost per QALY", DecisionExhibits::ratio)
            .number("Extra net benefit", "incremental_net_benefit", 0)
            .note(
                "Against %s, in the base case. Net benefit values a QALY at %s.%s"
                    .formatted(
                        comparator,
                        Figures.fixed(tables.threshold(), 0),
                        carers ? " QALYs are patients' and carers' together." : ""));
    chapter.table(
        carers ? grid.number("Carers' part of extra QALYs", "incremental_carer_qalys", 3) : grid);
    if (totals.rows().size() > 2) {
      chapter.table(
          new PageTable("Each strategy against the next cheaper one on the frontier", totals)
              .text("Strategy", tables::name)
              .text("Place", row -> Figures.words(row.text("dominance")))
              .text("Against", row -> tables.label(row.text("frontier_against")))
              .number("Cost per QALY", "frontier_icer", 0)
              .number("Rank by net benefit", "rank", 0));
    }
    for (Row row : tables.shortfall().stream().toList()) {
      if (row.has("weight")) {
        chapter.table(severity(row));
      } else {
        chapter.text(HasId.of(WeightStatus.class, row.text("status")).inWords());
      }
    }
    if (tables.weighted()) {
      chapter.table(
          new PageTable(
                  "With patients' QALYs weighted for severity",
                  ModelTables.alternatives(totals.rows()))
              .text("Strategy", tables::name)
              .number(economics.priced("Cost per QALY"), "weighted_icer", 0)
              .number("Extra net benefit", "weighted_incremental_net_benefit", 0));
    }
    return chapter;
  }

  private PageTable severity(Row row) {
    return new PageTable("QALY shortfall and severity weight", List.of(row))
        .text("Current care", tables::name)
        .number("General population's QALYs", "qale", 2)
        .number("Patients' QALYs", "qalys", 2)
        .number("Absolute shortfall", "absolute_shortfall", 2)
        .percent("Proportional shortfall", "proportional_shortfall", 1)
        .number("Weight", "weight", 1)
        .note(
            "QALYs here are patients' alone, counted as in TSD 23 and discounted at 3.5%. "
                + tables.find("severity_weights").map(MarkovChapters::probabilities).orElse(""));
  }

  private static String probabilities(Table weights) {
    Row first = weights.rows().get(0);
    String allowed =
        first.number("runs") == 0
            ? "the norm's sampling error alone"
            : "the probabilistic runs "
                + (first.has("qale_se") ? "and the norm's sampling error" : "alone");
    return Shortfall.inWords(column(weights.rows(), "probability"), allowed);
  }

  private Chapter trace() {
    List<Row> trace = tables.table("trace").rows();

    Map<String, List<Row>> strategies = Plots.by(trace, "strategy");
    List<String> order = new ArrayList<>(Plots.by(trace, "state").keySet());
    // States of like size share a chart, so that rare ones are not flattened by common ones.
    Map<String, Double> peaks = new HashMap<>();
    trace.forEach(row -> peaks.merge(row.text("state"), row.number("share"), Math::max));
    if (order.size() > STATES_IN_A_CHART) {
      order.sort(Comparator.comparing(state -> -peaks.getOrDefault(state, 0.0)));
    }
    int parts = (order.size() + STATES_IN_A_CHART - 1) / STATES_IN_A_CHART;
    List<Chart> charts = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      List<String> shown =
          order.subList(part * order.size() / parts, (part + 1) * order.size() / parts);
      double top =
          shown.stream().mapToDouble(state -> peaks.getOrDefault(state, 0.0)).max().orElse(0);
      String suffix = parts == 1 ? "" : PARTS.get(Math.min(part, PARTS.size() - 1));
      strategies.forEach(
          (strategy, rows) -> charts.add(trace(tables.label(strategy) + suffix, rows, shown, top)));
    }
    return new Chapter("trace", "Trace")
        .text("Where the starting cohort is over time, under each strategy.")
        .charts(charts.subList(0, Math.min(MOST_TRACES, charts.size())))
        .text(
            charts.size() > MOST_TRACES ? "The rest of the trace is in csv/markov_trace.csv." : "")
        .table(utilities(strategies));
  }

  /**
   * Each living state's utility under each strategy, which conditions and the baseline may make.
   */
  private PageTable utilities(Map<String, List<Row>> strategies) {
    List<Row> firsts = new ArrayList<>();
    Map<Row, Row> lasts = new HashMap<>();
    for (List<Row> own : strategies.values()) {
      for (List<Row> state : Plots.by(own, "state").values()) {
        List<Row> held =
            state.stream().filter(row -> row.number("share") > ModelUtilities.FEW_LEFT).toList();
        if (held.stream().anyMatch(row -> row.number("utility") != 0)) {
          firsts.add(held.get(0));
          lasts.put(held.get(0), held.get(held.size() - 1));
        }
      }
    }
    return new PageTable("Each state's utility, when people are first and last in it", firsts)
        .text("Strategy", tables::name)
        .text("State", row -> labels.state(row.text("state")))
        .number("First cycle", "cycle", 0)
        .number("Utility then", "utility", 3)
        .figure("Last cycle", row -> Cell.fixed(lasts.getOrDefault(row, row).number("cycle"), 0))
        .figure(
            "Utility by then", row -> Cell.fixed(lasts.getOrDefault(row, row).number("utility"), 3))
        .note("A state whose utility is 0 throughout, as death's is, has no row.");
  }

  private Chart trace(String title, List<Row> rows, List<String> states, double top) {
    Chart chart =
        new Chart(
            title,
            "",
            Axis.of(rows.get(0).number("age") == 0 ? "Years from the start" : "Age"),
            Axis.of("Share of the cohort").including(0, top).percent());
    Map<String, List<Row>> byState = Plots.by(rows, "state");
    for (int i = 0; i < states.size(); i++) {
      List<Row> line = Plots.thinned(byState.getOrDefault(states.get(i), List.of()), MOST_CYCLES);
      chart.line(
          labels.state(states.get(i)), Style.series(i), column(line, "age"), column(line, "share"));
    }
    return chart;
  }

  private Chapter grid() {
    Chapter chapter = new Chapter("baselines", "By baseline and method");
    Table grid = tables.table("grid");
    String own = tables.id(tables.comparator());
    List<Row> rows = grid.rows().stream().filter(row -> !tables.id(row).equals(own)).toList();
    if (rows.stream().allMatch(row -> row.flag("base_case"))) {
      return chapter;
    }
    chapter.text(
        "The model is run again for each baseline utility, and each method of carrying the states'"
            + " utilities across ages, to show how far those choices move the cost per QALY.");
    Map<String, List<Row>> strategies = Plots.by(rows, "strategy");
    strategies.forEach((strategy, its) -> ratios(chapter, strategy, its));
    return chapter.table(
        new PageTable("Every starting age, baseline and method", rows)
            .text("Strategy", tables::name)
            .column("Starting age", "start_age")
            .text("Baseline", MarkovChapters::baseline)
            .text("Method", row -> Figures.words(row.text("method")))
            .number("Extra cost", "incremental_cost", 0)
            .number("Extra QALYs", "incremental_qalys", 3)
            .figure(economics.priced("Cost per QALY"), DecisionExhibits::ratio));
  }

  private static String baseline(Row row) {
    return Baselines.label(row.text("baseline"))
        + (row.text("status").equals(Status.OK.id())
            ? ""
            : " (" + row.text("status").replace('_', ' ') + ")");
  }

  /** The plot is of the model's own starting age; the table has the others. */
  private void ratios(Chapter chapter, String strategy, List<Row> rows) {
    Row base = rows.stream().filter(row -> row.flag("base_case")).findFirst().orElse(rows.get(0));
    List<Forest.Entry> entries = new ArrayList<>();
    for (Row row : rows) {
      if (row.number("start_age") == base.number("start_age") && entries.size() < MOST_RATIOS) {
        String label = baseline(row) + ", " + row.text("method");
        entries.add(
            DecisionExhibits.entry(label + (row.flag("base_case") ? " (base case)" : ""), row));
      }
    }
    String title =
        "%s against %s, from age %s"
            .formatted(tables.label(strategy), comparator, Numbers.plain(base.number("start_age")));
    economics.ratios(title).addTo(chapter, entries, "");
  }

  /** The base case, over a cloud of any probabilistic runs. */
  private Chart plane() {
    List<Row> totals = tables.options();
    Map<String, List<Row>> runs = Plots.by(tables.rows("runs"), "strategy");
    Chart chart =
        new Chart(
            "Extra cost and QALYs against " + comparator,
            "A strategy below the line has a higher net benefit than the comparator."
                + (runs.isEmpty()
                    ? ""
                    : " Each small point is one probabilistic run, of up to %s shown."
                        .formatted(Numbers.grouped(MOST_RUNS))),
            pastZero(Axis.of("Extra QALYs"), column(totals, "incremental_qalys")),
            pastZero(Axis.of(economics.priced("Extra cost")), column(totals, "incremental_cost")));
    for (Row strategy : ModelTables.alternatives(totals)) {
      List<Row> rows =
          Plots.thinned(runs.getOrDefault(strategy.text("strategy"), List.of(strategy)), MOST_RUNS);
      Style style = Style.series(totals.indexOf(strategy)).sized(runs.isEmpty() ? 5 : 1.3);
      points(chart, tables.name(strategy), style, rows);
    }
    if (!runs.isEmpty()) {
      points(chart, "Base case", Style.INK.sized(7), ModelTables.alternatives(totals));
    }
    Style axis = Style.GREY.with(Style.Dash.SOLID);
    return chart
        .aspect(0.6)
        .vertical("", axis, 0)
        .horizontal("", axis, 0)
        .diagonal(economics.thresholdLabel(), Style.INK, tables.threshold());
  }

  private static void points(Chart chart, String name, Style style, List<Row> rows) {
    chart.points(name, style, column(rows, "incremental_qalys"), column(rows, "incremental_cost"));
  }

  /** With room on the far side of 0, so that the threshold's line shows in any quadrant. */
  private static Axis pastZero(Axis axis, double[] values) {
    return axis.including(Arrays.stream(values).map(value -> -0.05 * value).toArray());
  }
}
