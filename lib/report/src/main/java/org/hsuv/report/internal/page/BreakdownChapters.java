package org.hsuv.report.internal.page;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;
import static org.hsuv.report.internal.page.Figures.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.shared.norms.CatalogueLevel;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView.Levels;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView.Model;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;
import org.hsuv.report.internal.findings.CatalogueFindings;

/**
 * A chapter for each breakdown: its gradient, its gaps, and each level's decrements and equation.
 */
final class BreakdownChapters {
  /** With more levels than this, a chart by age has only the first and the last. */
  private static final int MOST_LINES = 6;

  private static final int MOST_TRENDS = 4;

  /** The letters that fit along an axis. Longer labels are numbered, and listed under the chart. */
  private static final int AXIS_LETTERS = 48;

  private final CatalogueIndex catalogue;
  private final List<CatalogueLevel> levels;
  private final String name;
  private final Levels breakdown;
  private final List<Row> rows;

  private BreakdownChapters(CatalogueIndex catalogue, Levels breakdown) {
    this.catalogue = catalogue;
    this.breakdown = breakdown;
    levels = breakdown.all();
    name = breakdown.label();
    rows = breakdown.gaps();
  }

  /** The first breakdown's gradient goes in the report's opening picture. */
  static List<Chapter> of(CatalogueIndex catalogue, CatalogueEquations equations, Chapter picture) {
    List<Chapter> chapters = new ArrayList<>();
    for (Levels levels : catalogue.view.breakdowns()) {
      BreakdownChapters one = new BreakdownChapters(catalogue, levels);
      Chapter chapter = new Chapter("breakdown-" + (chapters.size() + 1), "By " + one.name);
      (chapters.isEmpty() ? picture : chapter).charts(one.gradient());
      chapters.add(equations.addTo(one.fill(chapter), one.levels));
    }
    return chapters;
  }

  private Chapter fill(Chapter chapter) {
    Chapter byAge =
        new Chapter(
                chapter.values().get("id") + "-bands",
                "Each condition within each level, by age band")
            .table(conditionBands());
    chapter.table(gapsTable()).charts(curves()).charts(trends()).table(bands()).table(decrements());
    return byAge.isEmpty() ? chapter : chapter.fold(byAge, "");
  }

  private List<Chart> gradient() {
    List<Chart> charts = new ArrayList<>();
    if (rows.stream().anyMatch(row -> row.has("standardised"))) {
      charts.add(standardised());
    }
    Chart byAge =
        new Chart(
            "Mean utility by age and " + name,
            "Points are the means of age bands, for both sexes together. One that is withheld leaves a gap."
                + leftOut(),
            Axis.of("Age"),
            Axis.of("Utility"));
    boolean any = false;
    for (CatalogueLevel level : drawn()) {
      List<Row> bands = catalogue.view.bands(CatalogueView.everyone(level));
      any |= bands.stream().anyMatch(row -> row.has("mean"));
      double[] ages = column(bands, "mean_age");
      byAge
          .line(level.label(), style(level), ages, column(bands, "mean"))
          .points(
              level.label(),
              style(level),
              ages,
              column(bands, "mean"),
              i -> catalogue.small(bands.get(i)));
    }
    if (any) {
      charts.add(byAge);
    }
    return charts;
  }

  private Chart standardised() {
    Style style = Style.INK.with(Style.Shape.CIRCLE).sized(4);
    Chart chart =
        across("Mean utility by " + name + ", at the same age and sex", "Standardised utility");
    if (byWave()) {
      chart.line("", style.with(Style.Dash.SOLID), places(), column(rows, "standardised"));
    }
    return chart
        .intervals("", style, places(), Figures.limits(rows, "standardised_"))
        .points(
            "",
            style,
            places(),
            column(rows, "standardised"),
            i -> mark(rows.get(i)) == Mark.SMALL);
  }

  /** The largest decrements, wave by wave. A wave that did not ask leaves a gap. */
  private List<Chart> trends() {
    List<Row> largest = CatalogueFindings.largest(catalogue.view, catalogue.reliableN);
    if (!byWave() || largest.isEmpty()) {
      return List.of();
    }
    Chart chart = across("The largest decrements, by " + name, "Decrement");
    Row blank = Table.of("catalogue", "breakdown_baselines").add();
    int lines = Math.min(MOST_TRENDS, largest.size());
    for (int i = 0; i < lines; i++) {
      String id = largest.get(i).text("condition");
      List<Row> waves =
          rows.stream()
              .map(gap -> catalogue.view.leading(PeopleGroup.levelOf(gap), id).orElse(blank))
              .toList();
      double aside = 0.04 * (i - (lines - 1) / 2.0);
      double[] places = Arrays.stream(places()).map(place -> place + aside).toArray();
      double[] decrements = column(waves, "decrement");
      String label = catalogue.view.label(id);
      Style style = Style.series(i);
      chart
          .intervals("", style, places, Figures.limits(waves, "decrement_"))
          .line(label, style, places, decrements)
          .points(label, style, places, decrements, wave -> catalogue.small(waves.get(wave)));
    }
    return List.of(chart);
  }

  private boolean byWave() {
    return levels.get(0).breakdown().equals("wave");
  }

  private double[] places() {
    return IntStream.rangeClosed(1, rows.size()).asDoubleStream().toArray();
  }

  /** An empty chart with the levels along it. */
  private Chart across(String title, String figure) {
    List<String> labels = rows.stream().map(this::label).toList();
    boolean named =
        labels.stream().allMatch(label -> (label.length() + 1) * labels.size() <= AXIS_LETTERS);
    Axis across = Axis.of(name).range(0.5, labels.size() + 0.5);
    for (int i = 0; i < labels.size(); i++) {
      across.tick(i + 1, named ? labels.get(i) : String.valueOf(i + 1));
    }
    String key =
        IntStream.range(0, labels.size())
            .mapToObj(i -> (i + 1) + " is " + labels.get(i))
            .collect(Collectors.joining("; ", " ", "."));
    List<String> withheld =
        rows.stream().filter(row -> mark(row) == Mark.WITHHELD).map(this::label).toList();
    return new Chart(
        title,
        "Upright lines are 95% intervals."
            + (named ? "" : key)
            + (withheld.isEmpty() ? "" : " Withheld: " + TrialPhrases.list(withheld) + "."),
        across,
        Axis.of(figure));
  }

  /** Each level's {@code general} model, for men and for women, on one scale. */
  private List<Chart> curves() {
    Map<CatalogueLevel, Model> fitted = new LinkedHashMap<>();
    for (CatalogueLevel level : drawn()) {
      catalogue.view.models(level).stream()
          .filter(model -> model.id().equals(EVERYONE.model()))
          .forEach(model -> fitted.put(level, model));
    }
    List<Row> all = fitted.values().stream().flatMap(model -> model.curve(ALL).stream()).toList();
    List<Chart> charts = new ArrayList<>();
    for (String sex : Plots.by(all, "sex").keySet()) {
      Chart chart =
          new Chart(
              "Each level's baseline: " + (sex.equals("male") ? "men" : "women"),
              "The fitted equations, with 95% bands." + leftOut(),
              Axis.of("Age"),
              Axis.of("Utility")
                  .including(column(all, "ci_low"))
                  .including(column(all, "ci_high")));
      fitted.forEach(
          (level, model) ->
              AgeCharts.curve(chart, level.label(), style(level), model.curve(sex), true));
      charts.add(chart);
    }
    return charts;
  }

  private PageTable gapsTable() {
    double left = breakdown.none().number("n");
    String none =
        left == 0
            ? ""
            : " Of those analysed, %s have no level, and are left out here."
                .formatted(Double.isNaN(left) ? "some" : Figures.fixed(left, 0));

    return new PageTable(
            "Each level's mean utility, and its gap to " + levels.get(0).spoken(), rows)
        .marks(this::mark)
        .text("Level", this::label)
        .number("n", "n", 0)
        .figure(
            "Mean age",
            row -> Cell.fixed(crude(row).number("mean_age"), 1).marked(Mark.of(crude(row))))
        .figure("Crude mean", row -> catalogue.mean(Optional.of(crude(row))))
        .estimate("Standardised", "standardised", "standardised_", 3)
        .estimate("Gap", "gap", "gap_", 3)
        .status()
        .note(
            "Standardised means are at one mix of sex and age, that of everyone who has a level. Brackets hold 95% intervals."
                + none);
  }

  /** A level's standardised mean is small where its crude one is. */
  private Mark mark(Row gap) {
    return Mark.of(gap) == Mark.NONE && catalogue.small(crude(gap)) ? Mark.SMALL : Mark.of(gap);
  }

  private PageTable bands() {
    List<Row> bands =
        levels.stream()
            .flatMap(level -> catalogue.view.bands(CatalogueView.everyone(level)).stream())
            .toList();
    return CatalogueTables.populations(
        catalogue, new PageTable("Each level by age band", bands).text("Level", this::label));
  }

  private PageTable conditionBands() {
    List<Row> with =
        CatalogueTables.with(catalogue, levels.stream().map(CatalogueView::everyone).toList());
    return CatalogueTables.bands(
        catalogue,
        new PageTable("With and without each condition, by " + name + " and age band", with)
            .text("Condition", catalogue::name)
            .text("Level", this::label));
  }

  private Row crude(Row gap) {
    return catalogue.view.mean(PeopleGroup.levelOf(gap)).orElseThrow();
  }

  private PageTable decrements() {

    List<Row> own = new ArrayList<>();
    levels.forEach(level -> own.addAll(catalogue.view.leading(CatalogueView.everyone(level))));
    own.sort(Comparator.comparing(catalogue::name, String.CASE_INSENSITIVE_ORDER));
    return new PageTable("Each condition within each level", own)
        .marks(catalogue::mark)
        .text("Condition", catalogue::name)
        .text("Level", this::label)
        .number("n", "n", 0)
        .estimate("Utility", "mean", "", 3)
        .estimate("Baseline", "baseline", "baseline_", 3)
        .estimate("Decrement", "decrement", "decrement_", 3)
        .text("Note", catalogue::remark)
        .note("The baseline is for people of the same level, sex and age without the condition.");
  }

  private List<CatalogueLevel> drawn() {
    return levels.size() <= MOST_LINES
        ? levels
        : List.of(levels.get(0), levels.get(levels.size() - 1));
  }

  private String leftOut() {
    return levels.size() <= MOST_LINES ? "" : " Only the first and last levels are drawn.";
  }

  private Style style(CatalogueLevel level) {
    return Style.series(drawn().indexOf(level)).sized(3);
  }

  private String label(Row row) {
    return breakdown.of(row).label();
  }
}
