package org.hsuv.report.internal.page;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.report.internal.findings.CatalogueFindings;

/**
 * The health profile: where each loss comes from, its trend with age, the levels and the spread.
 */
record HealthChapter(CatalogueIndex catalogue) {
  private static final String WITHHELD = "Withheld";

  /** From no problems to the worst, each further from the page's colour than the last. */
  private static final List<String> LEVELS =
      IntStream.rangeClosed(1, 6).mapToObj(level -> "var(--level" + level + ")").toList();

  /** Neighbours differ in lightness too, for grey print and readers who are colour-blind. */
  private static final List<String> PARTS =
      Stream.of("blue", "sky", "green", "amber", "plum", "pink", "grey")
          .map(name -> "var(--" + name + ")")
          .toList();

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
    Map<String, String> colours = new LinkedHashMap<>();
    table
        .rows()
        .forEach(
            row -> colours.putIfAbsent(dimension(row), PARTS.get(colours.size() % PARTS.size())));
    StackedBars bars = new StackedBars(colours);
    ToDoubleFunction<List<Row>> sum =
        rows -> Arrays.stream(Figures.column(rows, "decrement")).sum();
    Plots.by(table.rows(), "condition").values().stream()
        .filter(rows -> rows.get(0).has("decrement"))
        .sorted(Comparator.comparingDouble(sum).reversed())
        .forEachOrdered(
            rows -> {
              Map<String, Double> parts = new LinkedHashMap<>();
              rows.forEach(row -> parts.put(dimension(row), row.number("decrement")));
              Row most =
                  Collections.max(rows, Comparator.comparingDouble(row -> row.number("decrement")));
              String remark = PageTable.remark(most);
              bars.add(
                  catalogue.name(most) + (remark.isEmpty() ? "" : " (" + remark + ")"),
                  parts,
                  Figures.fixed(sum.applyAsDouble(rows), 3)
                      + (most.number("decrement") > 0
                          ? "; "
                              + most.text("dimension")
                              + " "
                              + Figures.fixed(most.number("decrement"), 3)
                          : ""));
            });
    bars.addTo(
        chapter,
        "Where each decrement comes from",
        false,
        "Decrement; its largest part",
        "The parts add up to the decrement against people of the same sex and age without the condition.");
  }

  private PageTable trends(Table table) {
    return new PageTable(
            "Whether each decrement changes with age",
            table,
            inOrder(table).stream().filter(row -> row.has("per_decade")).toList())
        .text("Condition", catalogue::name)
        .number("Per decade", "per_decade", 3)
        .text("What it implies", row -> CatalogueFindings.trend(row).orElse(PageTable.remark(row)));
  }

  private PageTable spread(Table table) {
    PageTable spread =
        new PageTable("How utility is spread", table, inOrder(table))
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
    Map<String, String> colours = new LinkedHashMap<>();
    LEVELS.forEach(colour -> colours.put("Level " + (colours.size() + 1), colour));
    colours.put(WITHHELD, "var(--blank)");
    StackedBars bars = new StackedBars(colours);
    for (List<Row> dimension : Plots.by(all, "dimension").values()) {
      for (List<Row> rows : Plots.by(dimension, "subgroup").values()) {
        Map<String, Double> parts = new LinkedHashMap<>();
        rows.stream()
            .filter(row -> row.has("share"))
            .forEach(row -> parts.put("Level " + row.get("level"), row.number("share")));
        double rest = 1 - parts.values().stream().mapToDouble(Double::doubleValue).sum();
        Row first = rows.get(0);
        if (!parts.isEmpty()) {
          if (rest > 1e-9) {
            parts.put(WITHHELD, rest);
          }
          bars.add(
              dimension(first)
                  + (PeopleGroup.of(first).equals(EVERYONE) ? "" : ", " + first.text("subgroup")),
              parts,
              first.has("share") ? Figures.percent(1 - first.number("share"), 1) : "withheld");
        }
      }
    }
    bars.addTo(
        chapter,
        title,
        true,
        "Any problem",
        "Level 1 is no problems. The shares are not adjusted for age or sex.");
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
