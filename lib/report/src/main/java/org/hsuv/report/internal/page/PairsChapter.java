package org.hsuv.report.internal.page;

import static org.hsuv.report.internal.page.Figures.column;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;

/** The comorbidity methods' estimates against the actual values. */
final class PairsChapter {
  private static final int MOST_POINTS = 1500;
  private static final int MOST_LISTED = 300;

  private PairsChapter() {}

  static Chapter of(CatalogueIndex catalogue, double mid) {
    Chapter chapter = new Chapter("pairs", "Two conditions together");
    Table pairs = catalogue.results.table("pairs");
    if (pairs.rows().isEmpty()) {
      return chapter.text("No pair of conditions is held by enough people to be published.");
    }
    List<Row> all =
        catalogue.results.find("pair_estimates").map(Table::rows).orElse(List.of()).stream()
            .filter(row -> row.has("estimate"))
            .toList();
    Map<String, List<Row>> byBaseline = Plots.by(all, "baseline");
    String baseline =
        byBaseline.containsKey("adjusted") || all.isEmpty()
            ? "adjusted"
            : all.get(0).text("baseline");
    List<Row> estimates = byBaseline.getOrDefault(baseline, List.of());
    Set<List<String>> small =
        pairs.rows().stream()
            .filter(row -> Mark.of(row) == Mark.SMALL)
            .map(PairsChapter::pair)
            .collect(Collectors.toSet());
    chapter
        .text(
            "Each point is a pair of conditions: the mean utility of people who have both, and a"
                + " method's estimate of it from those who have one or the other. A point above the"
                + " dashed line is estimated too high. Baseline: "
                + baseline(baseline)
                + "."
                + (pairs.rows().size() > MOST_POINTS
                    ? " An even sample of " + Numbers.grouped(MOST_POINTS) + " pairs is drawn."
                    : ""))
        .charts(charts(estimates, small, mid));
    catalogue.results.find("pair_accuracy").ifPresent(table -> chapter.table(accuracy(table)));
    return chapter.table(listed(catalogue, pairs, estimates));
  }

  private static String baseline(String id) {
    return switch (id) {
      case "adjusted" -> "adjusted for age and sex";
      case "neither" -> "people with neither";
      default -> id.replace('_', ' ');
    };
  }

  private static String method(String id) {
    return switch (id) {
      case "ade" -> "Adjusted decrement";
      case "linear_leave_one_out" -> "Linear, leaving the pair out";
      default -> Figures.words(id);
    };
  }

  private static List<Chart> charts(List<Row> estimates, Set<List<String>> small, double mid) {
    double[] actual = column(estimates, "actual");
    double[] estimated = column(estimates, "estimate");
    List<Chart> charts = new ArrayList<>();
    Plots.by(estimates, "method")
        .forEach(
            (method, rows) -> {
              Axis x = Axis.of("Actual utility").including(actual).including(estimated);
              Axis y = Axis.of("Estimate").including(actual).including(estimated);
              List<Row> shown = Plots.thinned(rows, MOST_POINTS);
              Style style = Style.BLUE.sized(shown.size() > 300 ? 1.5 : 2.5);
              Chart chart = new Chart(method(method), "", x, y);
              Plots.equality(chart, mid)
                  .points(
                      "",
                      style,
                      column(shown, "actual"),
                      column(shown, "estimate"),
                      i -> small.contains(pair(shown.get(i))));
              charts.add(chart);
            });
    return charts;
  }

  private static PageTable accuracy(Table accuracy) {
    return new PageTable("How well each method does", accuracy.where(Map.of("quartile", "all")))
        .text("Method", row -> method(row.text("method")))
        .text("Baseline", row -> baseline(row.text("baseline")))
        .number("Pairs", "n", 0)
        .number("Mean error", "mean_error", 4)
        .number("MAE", "mae", 4)
        .number("RMSE", "rmse", 4)
        .percent("Within MID", "share_within_mid", 0)
        .number("Concordance", "concordance", 3)
        .note(
            "Error is estimate minus actual, so it is above 0 where a method runs high. The linear model is fitted on these same pairs, so"
                + " judge it by its error when each pair is left out.");
  }

  private static PageTable listed(CatalogueIndex catalogue, Table pairs, List<Row> estimates) {
    List<Row> commonest =
        pairs.rows().stream()
            .sorted(Comparator.comparingDouble(row -> -row.number("n_ab")))
            .limit(MOST_LISTED)
            .toList();
    PageTable grid =
        new PageTable("Each pair, actual and estimated", commonest)
            .text(
                "Pair",
                row ->
                    catalogue.view.label(row.text("condition_a"))
                        + " + "
                        + catalogue.view.label(row.text("condition_b")))
            .number("n", "n_ab", 0)
            .number("Actual", "mean_ab", 3)
            .number("SE", "se_ab", 3);
    Plots.by(estimates, "method")
        .forEach(
            (method, rows) -> {
              Map<List<String>, List<Row>> byPair = Plots.by(rows, PairsChapter::pair);
              if (!method.equals("linear_leave_one_out")) {
                grid.figure(
                    method(method), row -> estimate(byPair.getOrDefault(pair(row), List.of())));
              }
            });
    return grid.status()
        .note(
            commonest.size() == pairs.rows().size()
                ? ""
                : "The %d commonest of %s pairs; csv/pair_estimates.csv has them all."
                    .formatted(MOST_LISTED, Numbers.grouped(pairs.rows().size())));
  }

  private static List<String> pair(Row row) {
    return List.of(row.text("condition_a"), row.text("condition_b"));
  }

  private static Cell estimate(List<Row> rows) {
    return rows.isEmpty()
        ? Cell.NONE
        : Cell.fixed(rows.get(0).number("estimate"), 3).marked(Mark.of(rows.get(0)));
  }
}
