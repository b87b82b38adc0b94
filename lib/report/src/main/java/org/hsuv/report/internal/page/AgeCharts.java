package org.hsuv.report.internal.page;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;
import static org.hsuv.report.internal.page.Figures.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;
import org.hsuv.report.internal.chart.Style.Dash;

/** Utility by age for each condition, against its baselines. */
final class AgeCharts {
  private static final Style WITH = Style.ORANGE.with(Dash.SOLID).sized(3);
  private static final Style WITHOUT = Style.BLUE.with(Dash.DASHED).sized(2.5);
  private static final Style GENERAL = Style.GREY.with(Dash.DASH_DOT).sized(3);
  private static final Style NONE = Style.GREEN.sized(3);

  /** A quadratic looks smooth with this many points. */
  private static final int CURVE_POINTS = 22;

  /** With fewer age bands than this for either sex, both sexes together get a chart too. */
  private static final int FEWEST_BANDS = 4;

  /** One group of people on a chart. */
  private record Series(
      String label, Style style, List<Row> means, List<Row> curve, boolean banded) {
    /** Only its line, as a background to others. */
    Series line() {
      return new Series(label, style, List.of(), curve, false);
    }
  }

  private AgeCharts() {}

  static Chapter chapter(CatalogueIndex catalogue) {
    Chapter chapter =
        new Chapter("by-age", "Utility by age")
            .text(
                "Points are the means of age bands, with 95% intervals that allow for skew. Curves are the fitted"
                    + " equations, with 95% bands. A mean that is withheld is not drawn. For both sexes, those without a condition are given the mix of sexes of those with it.");
    List<List<Series>> everyone = new ArrayList<>();
    for (String sex : PeopleGroup.SEXES) {
      everyone.add(
          List.of(
              series(catalogue, Subgroup.GENERAL, ALL, sex),
              series(catalogue, Subgroup.NO_CONDITION, ALL, sex)));
    }
    chapter.charts(charts(catalogue, "Baselines", everyone));
    List<Map<String, ?>> folds = new ArrayList<>();
    for (Row condition : catalogue.conditions()) {
      if (!catalogue.anchor(condition.text("condition")).isEmpty()) {
        String aside = "n = " + Figures.fixed(condition.number("n_with"), 0);
        folds.add(
            Map.of(
                "part",
                chapter.showing(of(catalogue, condition)),
                "aside",
                aside,
                "open",
                folds.isEmpty()));
      }
    }
    if (!folds.isEmpty()) {
      chapter.part("conditions", Map.of("folds", folds));
    }
    return chapter.text(catalogue.omitted());
  }

  private static Chapter of(CatalogueIndex catalogue, Row condition) {
    String id = condition.text("condition");
    String label = catalogue.view.label(id);
    List<List<Series>> panels = new ArrayList<>();
    boolean sparse = false;
    for (String sex : PeopleGroup.SEXES) {
      List<Series> panel =
          List.of(
              series(catalogue, Subgroup.WITH, id, sex),
              series(catalogue, Subgroup.WITHOUT, id, sex),
              series(catalogue, Subgroup.GENERAL, id, sex).line(),
              series(catalogue, Subgroup.NO_CONDITION, id, sex).line());
      sparse |= panel.get(0).means.size() < FEWEST_BANDS;
      panels.add(panel);
    }
    if (sparse) {
      panels.add(
          List.of(
              series(catalogue, Subgroup.WITH, id, ALL),
              series(catalogue, Subgroup.WITHOUT, id, ALL)));
    }
    Chapter chapter = new Chapter(catalogue.anchor(id), label);
    catalogue.view.leading(EVERYONE, id).ifPresent(row -> chapter.text(summary(row)));
    List<Chart> charts = charts(catalogue, label, panels);
    return charts.isEmpty()
        ? chapter.text("No age band has enough people to be shown.")
        : chapter.charts(charts);
  }

  private static String summary(Row row) {
    if (!row.has("decrement")) {
      return "";
    }
    return "At a mean age of %s, utility is %s with it, and %s among people of the same sex and age without it."
        .formatted(
            Figures.fixed(row.number("mean_age"), 0),
            Cell.estimate(row, "mean", "", 3).text(),
            Cell.estimate(row, "baseline", "baseline_", 3).text());
  }

  private static Series series(
      CatalogueIndex catalogue, Subgroup subgroup, String condition, String sex) {
    PeopleGroup people = EVERYONE.who(condition, subgroup).in(sex, ALL);
    List<Row> means =
        catalogue.view.bands(people).stream()
            .flatMap(
                row ->
                    sex.equals(ALL) && subgroup == Subgroup.WITHOUT
                        ? catalogue
                            .view
                            .sexMix()
                            .baseline(PeopleGroup.of(row).who(Subgroup.WITH), subgroup)
                            .stream()
                        : Stream.of(row))
            .filter(row -> row.has("mean"))
            .toList();
    List<Row> curve =
        sex.equals(ALL)
            ? List.of()
            : catalogue.view.model(people).map(model -> model.curve(sex)).orElse(List.of());
    return switch (subgroup) {
      case WITH, ONLY -> new Series("With it", WITH, means, curve, true);
      case WITHOUT -> new Series("Without it", WITHOUT, means, curve, true);
      case GENERAL -> new Series("Everyone", GENERAL, means, curve, true);
      case NO_CONDITION -> new Series("No condition", NONE, means, curve, true);
    };
  }

  /** Men, women and perhaps both, on the same axes; none where the first series has nothing. */
  private static List<Chart> charts(
      CatalogueIndex catalogue, String name, List<List<Series>> panels) {
    List<Chart> charts = new ArrayList<>();
    List<Series> all = panels.stream().flatMap(List::stream).toList();
    for (int i = 0; i < panels.size(); i++) {
      Series first = panels.get(i).get(0);
      if (!first.means.isEmpty() || !first.curve.isEmpty()) {
        String title = name + ": " + List.of("men", "women", "both sexes").get(i);
        Chart chart = new Chart(title, "", ages(all), utilities(all));
        panels.get(i).forEach(series -> draw(catalogue, chart, series));
        charts.add(chart);
      }
    }
    return charts;
  }

  private static Axis ages(List<Series> all) {
    Axis axis = Axis.of("Age");
    all.forEach(
        one -> axis.including(column(one.means, "mean_age")).including(column(one.curve, "age")));
    return axis;
  }

  /**
   * It ends at full health, unless a curve passes 1, and starts two standard errors under the
   * lowest figure. So the long tail of a tiny band's interval does not stretch it.
   */
  private static Axis utilities(List<Series> all) {
    double top =
        all.stream()
            .flatMapToDouble(one -> Arrays.stream(column(one.curve, "utility")))
            .reduce(1, Math::max);
    double bottom =
        all.stream().flatMap(AgeCharts::lowest).filter(Double::isFinite).reduce(0.95, Math::min);
    return Axis.of("Utility").range(Math.floor(20 * bottom) / 20, top);
  }

  private static Stream<Double> lowest(Series series) {
    return Stream.concat(
        series.means.stream().map(row -> lowest(row, "mean")),
        series.curve.stream()
            .map(row -> series.banded ? lowest(row, "utility") : row.number("utility")));
  }

  private static double lowest(Row row, String column) {
    return row.number(column) - (row.has("se") ? 2 * row.number("se") : 0);
  }

  /** Draws a model's predictions, and perhaps their interval. */
  static Chart curve(Chart chart, String label, Style style, List<Row> profile, boolean banded) {
    List<Row> curve = Plots.thinned(profile, CURVE_POINTS);
    double[] ages = column(curve, "age");
    if (banded) {
      chart.band(label, style, ages, Figures.limits(curve, ""));
    }
    return chart.line(label, style, ages, column(curve, "utility"));
  }

  private static void draw(CatalogueIndex catalogue, Chart chart, Series series) {
    double[] centres = column(series.means, "mean_age");
    curve(chart, series.label, series.style, series.curve, series.banded)
        .intervals(series.label, series.style, centres, Figures.limits(series.means, ""))
        .points(
            series.label,
            series.style,
            centres,
            column(series.means, "mean"),
            i -> catalogue.small(series.means.get(i)));
  }
}
