package org.hsuv.report.internal.page;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.findings.CatalogueFindings;

/**
 * The health profile: where each loss comes from, its trend with age, the levels and the spread.
 */
record HealthChapter(CatalogueIndex catalogue) {
  private static final String WITHHELD = "Withheld";

  /** Neighbours differ in lightness too, for grey print and readers who are colour-blind. */
  private static final List<String> PARTS =
      List.of("blue", "sky", "green", "amber", "plum", "pink", "grey");

  /** It is empty for a release that has no profile. */
  static Chapter of(CatalogueIndex catalogue) {
    Chapter chapter = new Chapter("profile", "The health profile");
    HealthChapter profile = new HealthChapter(catalogue);
    catalogue
        .results
        .find("dimension_decrements")
        .ifPresent(table -> profile.parts(chapter, table));
    catalogue.results.find("age_trends").ifPresent(table -> chapter.table(profile.trends(table)));
    catalogue
        .results
        .find("distributions")
        .ifPresent(table -> chapter.table(profile.spread(table)));
    catalogue.results.find("dimensions").ifPresent(table -> profile.levels(chapter, table));
    return chapter;
  }

  private void parts(Chapter chapter, Table table) {
    Forest plot =
        new Forest("Where each decrement comes from", Axis.of("Decrement; its largest part"));
    List<String> dimensions =
        table.rows().stream().map(HealthChapter::dimension).distinct().toList();
    dimensions.forEach(name -> plot.key(name, PARTS.get(dimensions.indexOf(name) % PARTS.size())));
    plot.addTo(
        chapter,
        Plots.by(table.rows(), "condition").values().stream()
            .filter(rows -> rows.get(0).has("decrement"))
            .map(this::parts)
            .sorted(Comparator.comparingDouble(entry -> -entry.figure().values().get(0)))
            .toList(),
        "The parts add up to the decrement against people of the same sex and age without the condition.");
  }

  private Forest.Entry parts(List<Row> rows) {
    double sum = Arrays.stream(Figures.column(rows, "decrement")).sum();
    Map<String, Double> values = new LinkedHashMap<>(Map.of("Decrement", sum));
    rows.forEach(row -> values.put(dimension(row), row.number("decrement")));
    Row most = Collections.max(rows, Comparator.comparingDouble(row -> row.number("decrement")));
    String largest =
        "; " + most.text("dimension") + " " + Figures.fixed(most.number("decrement"), 3);
    String remark = PageTable.remark(most);
    return stacked(
        catalogue.name(most) + (remark.isEmpty() ? "" : " (" + remark + ")"),
        Cell.several(Figures.fixed(sum, 3) + (most.number("decrement") > 0 ? largest : ""), values),
        Double.NaN);
  }

  /**
   * A bar for each of a figure's parts, with those below 0 to the left. What they lack of a known
   * whole is drawn as withheld, and has no value to copy.
   */
  private static Forest.Entry stacked(String label, Cell figure, double whole) {
    List<Forest.Bar> bars = new ArrayList<>();
    double[] ends = new double[2];
    for (int part = 1; part < figure.parts().size(); part++) {
      double size = figure.values().get(part);
      int side = size < 0 ? 0 : 1;
      if (!Double.isNaN(size)) {
        bars.add(new Forest.Bar(figure.parts().get(part), ends[side], ends[side] + size));
        ends[side] += size;
      }
    }
    if (whole - ends[1] > 1e-9) {
      bars.add(new Forest.Bar(WITHHELD, ends[1], whole));
    }
    return new Forest.Entry(label, "", figure, false, bars);
  }

  private PageTable trends(Table table) {
    return new PageTable(
            "Whether each decrement changes with age",
            inOrder(table).stream().filter(row -> row.has("per_decade")).toList())
        .text("Condition", catalogue::name)
        .number("Per decade", "per_decade", 3)
        .text("What it implies", row -> CatalogueFindings.trend(row).orElse(PageTable.remark(row)));
  }

  private PageTable spread(Table table) {
    PageTable spread =
        new PageTable("How utility is spread", inOrder(table))
            .marks(catalogue::mark)
            .text("People", this::people)
            .number("n", "n", 0);
    Predicate<String> given = column -> table.rows().stream().anyMatch(row -> row.has(column));
    if (given.test("sd")) {
      spread
          .number("SD", "sd", 3)
          .number("Lower quartile", "p25", 3)
          .number("Median", "median", 3)
          .number("Upper quartile", "p75", 3);
    }
    if (given.test("full_health")) {
      spread.percent("In full health", "full_health", 1);
    }
    return (given.test("vas") ? spread.number("EQ VAS", "vas", 1) : spread).status();
  }

  private void levels(Chapter chapter, Table table) {
    Map<String, List<Row>> byCondition = Plots.by(inOrder(table), "condition");
    levels(chapter, "Everyone's answers", byCondition.getOrDefault(ALL, List.of()));
    chapter.text(
        byCondition.size() > 1
            ? "Open a condition for the answers of those with and without it."
            : "");
    byCondition.forEach(
        (id, rows) -> {
          if (!catalogue.anchor(id).isEmpty()) {
            String title = catalogue.view.label(id) + ": answers with and without it";
            Chapter own = new Chapter(catalogue.anchor(id) + "-answers", catalogue.view.label(id));
            levels(own, title, rows);
            if (!own.isEmpty()) {
              chapter.fold(own, "");
            }
          }
        });
  }

  private static void levels(Chapter chapter, String title, List<Row> all) {
    Forest plot = new Forest(title, Axis.of("Any problem").percent());
    int worst = (int) Arrays.stream(Figures.column(all, "level")).max().orElse(0);
    IntStream.rangeClosed(1, worst).forEach(level -> plot.key("Level " + level, "level" + level));
    plot.key(WITHHELD, "blank")
        .addTo(
            chapter,
            Plots.by(all, "dimension").values().stream()
                .flatMap(dimension -> Plots.by(dimension, "subgroup").values().stream())
                .filter(rows -> rows.stream().anyMatch(row -> row.has("share")))
                .map(rows -> levels(rows, worst))
                .toList(),
            "Level 1 is no problems. The shares are not adjusted for age or sex.");
  }

  private static Forest.Entry levels(List<Row> rows, int worst) {
    Row first = rows.get(0);
    Map<String, Double> values = new LinkedHashMap<>(Map.of("", 1 - first.number("share")));
    IntStream.rangeClosed(1, worst).forEach(level -> values.put("Level " + level, Double.NaN));
    rows.forEach(row -> values.put("Level " + row.get("level"), row.number("share")));
    Cell shares = Cell.several(Figures.percent(1 - first.number("share"), 1), values);
    return stacked(
        dimension(first)
            + (PeopleGroup.of(first).equals(EVERYONE) ? "" : ", " + first.text("subgroup")),
        first.has("share") ? shares : shares.worded("withheld"),
        1);
  }

  /** Everyone first, and then by label. */
  private List<Row> inOrder(Table table) {
    return table.rows().stream()
        .sorted(
            Comparator.comparing(
                row -> row.text("condition").equals(ALL) ? "" : catalogue.name(row),
                String.CASE_INSENSITIVE_ORDER))
        .toList();
  }

  private String people(Row row) {
    return row.text("condition").equals(ALL)
        ? "Everyone"
        : catalogue.name(row) + ", " + row.text("subgroup");
  }

  private static String dimension(Row row) {
    return Labels.capitalised(row.text("dimension").replaceAll("(?<!self)-", " "));
  }
}
