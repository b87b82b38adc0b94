package org.hsuv.report.internal.page;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.core.internal.surveys.lookup.ReleaseCatalogue;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.findings.CatalogueFindings;

/** What a catalogue's report shows. */
public final class CatalogueChapters {
  private static final int LEADING = 8;

  private CatalogueChapters() {}

  /** The picture is the first breakdown's gradient, or else the largest decrements. */
  public static List<Chapter> of(Provenance provenance, Results results, Chapter picture) {
    CatalogueIndex catalogue =
        new CatalogueIndex(results, ReleaseCatalogue.reliableN(provenance.facts()));
    Chapter finder = new Chapter("find", "Find a baseline");
    BaselineFinder.addTo(finder, provenance, catalogue);
    double mid = Double.parseDouble(provenance.facts().getOrDefault("mid", "NaN"));
    CatalogueEquations equations = new CatalogueEquations(catalogue, provenance);
    List<Chapter> levels = BreakdownChapters.of(catalogue, equations, picture);
    if (picture.isEmpty()) {
      List<Forest.Entry> largest =
          CatalogueFindings.largest(catalogue.view, catalogue.reliableN).stream()
              .limit(LEADING)
              .map(row -> entry(catalogue, row))
              .toList();
      plot(picture, "The largest decrements", new ArrayList<>(largest), List.of(), mid);
    }
    List<Chapter> chapters = new ArrayList<>(List.of(finder));
    chapters.addAll(levels);
    chapters.addAll(
        List.of(
            decrements(catalogue, mid),
            HealthChapter.of(catalogue),
            AdjustedChapter.of(catalogue.view),
            AgeCharts.chapter(catalogue),
            CatalogueTables.chapter(catalogue),
            equations.chapter(),
            PairsChapter.of(catalogue, mid)));
    return chapters;
  }

  private static Chapter decrements(CatalogueIndex catalogue, double mid) {
    Chapter chapter =
        new Chapter("decrements", "Decrements")
            .text(
                "How much lower utility is among people with each condition than among people of"
                    + " the same sex and age without it.");
    List<Forest.Entry> conditions = new ArrayList<>();
    List<Forest.Entry> groups = new ArrayList<>();
    for (Row condition : catalogue.conditions()) {
      List<Forest.Entry> list = condition.text("kind").equals("condition") ? conditions : groups;
      catalogue
          .view
          .leading(EVERYONE, condition.text("condition"))
          .ifPresent(row -> list.add(entry(catalogue, row)));
    }
    if (conditions.isEmpty() && groups.isEmpty()) {
      return new Chapter("decrements", "Decrements").text("Nobody analysed has a condition.");
    }
    plot(chapter, "Conditions, by the size of the decrement", conditions, groups, mid);
    plot(chapter, "Groups and combinations of conditions", groups, conditions, mid);
    return chapter;
  }

  private static Forest.Entry entry(CatalogueIndex catalogue, Row row) {
    Cell decrement = Cell.estimate(row, "decrement", "decrement_", 3).marked(catalogue.mark(row));
    return new Forest.Entry(
        catalogue.name(row),
        catalogue.anchor(row.text("condition")),
        decrement.text().isEmpty() ? Cell.words(catalogue.remark(row)) : decrement,
        decrement.mark() == Mark.SMALL);
  }

  private static void plot(
      Chapter chapter,
      String title,
      List<Forest.Entry> entries,
      List<Forest.Entry> others,
      double mid) {
    // NaN sorts last, so withheld figures keep the order of their labels and give nothing away.
    entries.sort(Comparator.comparingDouble(entry -> -entry.at(0)));
    new Forest(title, Axis.of("Decrement (95% CI)"))
        .reference("Minimal important difference, " + Numbers.plain(mid), mid)
        .covering(others)
        .addTo(chapter, entries, "Lines are 95% intervals that allow for skew.");
  }
}
