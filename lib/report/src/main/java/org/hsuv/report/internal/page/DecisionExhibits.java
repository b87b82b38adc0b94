package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hsuv.core.internal.decisions.economics.Standing;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;
import org.hsuv.report.internal.findings.InputLabels;
import org.hsuv.report.internal.findings.ModelTables;

/** What the Markov and cohorts reports show alike. */
public record DecisionExhibits(ModelTables tables, String currency) {
  DecisionExhibits(Provenance provenance, Results results) {
    this(ModelTables.of(results).orElseThrow(), provenance.facts().getOrDefault("currency", ""));
  }

  /** A heading, with the currency where the model names one. */
  String priced(String heading) {
    return currency.isBlank() ? heading : heading + " (" + currency + ")";
  }

  String thresholdLabel() {
    return "Threshold, " + Figures.fixed(tables.threshold(), 0) + " per QALY";
  }

  /**
   * A ratio, or why there is none. One of savings to QALYs lost ranks in reverse, so it says so.
   */
  public static Cell ratio(Row row) {
    Cell icer = Cell.fixed(row.number("icer"), 0);
    return switch (Standing.of(row)) {
      case DEARER_BETTER -> icer;
      case CHEAPER_WORSE -> icer.worded(icer.text() + " saved per QALY lost");
      case SAME -> Cell.words("no difference");
      case COMPARATOR, DOMINANT, DOMINATED, NOT_APPLICABLE ->
          Cell.words(Standing.of(row).id().replace('_', ' '));
    };
  }

  Forest ratios(String title) {
    return new Forest(title, Axis.of(priced("Cost per QALY")))
        .reference(thresholdLabel(), tables.threshold());
  }

  static Forest.Entry entry(String label, Row row) {
    return new Forest.Entry(label, "", ratio(row), Standing.of(row) == Standing.CHEAPER_WORSE);
  }

  private Chart acceptability(String title, List<Row> rows) {
    String id = tables.kind().option();
    Chart chart =
        new Chart(
            title,
            "The share of probabilistic runs in which each " + id + " has the highest net benefit.",
            Axis.of(priced("Value of a QALY")),
            Axis.of("Probability of being cost-effective").range(0, 1).percent());
    int series = 0;
    for (List<Row> own : Plots.by(rows, id).values()) {
      chart.line(
          tables.name(own.get(0)),
          Style.series(series++),
          Figures.column(own, "threshold"),
          Figures.column(own, "probability"));
    }
    return chart.vertical(thresholdLabel(), Style.INK, tables.threshold());
  }

  /**
   * The acceptability curves, and the means with their percentile intervals.
   *
   * @param title gives the title of the chart that a row of the curves is in
   * @param start makes the page's table of the means, with any columns that lead it
   */
  Chapter uncertainty(Function<Row, String> title, Function<Table, PageTable> start) {
    Chapter chapter = new Chapter("uncertainty", "Uncertainty");
    if (tables.find("uncertainty").isEmpty()) {
      return chapter.text("No probabilistic analysis was run, so these results have no intervals.");
    }
    List<Chart> charts = new ArrayList<>();
    Plots.by(tables.rows("acceptability"), title)
        .forEach((name, rows) -> charts.add(acceptability(name, rows)));
    PageTable means =
        start
            .apply(tables.table("uncertainty"))
            .text(Figures.words(tables.kind().option()), tables::name)
            .figure(priced("Extra cost"), row -> interval(row, "incremental_cost", 0))
            .figure("Extra QALYs", row -> interval(row, "incremental_qalys", 3))
            .figure(priced("Extra net benefit"), row -> interval(row, "incremental_net_benefit", 0))
            .percent("Probability best", "probability", 1);
    return chapter.charts(charts).table(means);
  }

  /** A tornado for each alternative, and the named scenarios. */
  Chapter sensitivity() {
    Chapter chapter = new Chapter("sensitivity", "Sensitivity");
    String id = tables.kind().option();
    if (tables.find("one_way").isPresent()) {
      chapter.text(
          "Each uncertain input is moved to the ends of its 95%% interval, with the others as in the base case. Net benefit is against the comparator, and values a QALY at %s."
              .formatted(Figures.fixed(tables.threshold(), 0)));
      Tornado tornado = new Tornado(this, new InputLabels(tables.results()));
      for (Row option : ModelTables.alternatives(tables.options())) {
        tornado.addTo(
            chapter, option, tables.table("one_way").where(Map.of(id, tables.id(option))));
      }
    }
    if (tables.find("scenarios").isPresent()) {
      Table table = tables.table("scenarios");
      PageTable grid =
          new PageTable("Scenarios", ModelTables.alternatives(table.rows()))
              .column("Scenario", "description")
              .column(Figures.words(id), "label")
              .note("The rank is by net benefit within the scenario, and counts the comparator.");
      chapter.table(increments(grid));
    }
    return chapter;
  }

  /** Adds the columns that set an option against the comparator, and its rank. */
  PageTable increments(PageTable grid) {
    return grid.number(priced("Extra cost"), "incremental_cost", 0)
        .number("Extra QALYs", "incremental_qalys", 3)
        .figure("Cost per QALY", DecisionExhibits::ratio)
        .number("Extra net benefit", "incremental_net_benefit", 0)
        .number("Rank", "rank", 0);
  }

  private static Cell interval(Row row, String name, int places) {
    return Cell.estimate(
        row.number(name), row.number(name + "_low"), row.number(name + "_high"), places);
  }
}
