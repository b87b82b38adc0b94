package org.hsuv.report.internal.page;

import static org.hsuv.report.internal.page.Figures.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;
import org.hsuv.report.internal.findings.ModelTables;

/** What the report of prevalent and incident cohorts shows. */
public final class CohortsChapters {
  private CohortsChapters() {}

  public static List<Chapter> of(Provenance provenance, Results results, Chapter picture) {
    DecisionExhibits economics = new DecisionExhibits(provenance, results);
    return List.of(
        sideBySide(economics, picture),
        economics.uncertainty(row -> "Acceptability: " + cohort(row), CohortsChapters::means),
        economics.sensitivity(),
        weights(results));
  }

  private static PageTable means(Table means) {
    return new PageTable("Means and 95% intervals, per patient", means)
        .text("Cohort", CohortsChapters::cohort);
  }

  private static String cohort(Row row) {
    return Figures.words(row.text("cohort")).replace(" shortcut", ", by the shortcut");
  }

  /** The alternative with the highest net benefit over all cohorts has the report's picture. */
  private static Chapter sideBySide(DecisionExhibits economics, Chapter picture) {
    Chapter chapter = new Chapter("cohorts", "The cohorts side by side");
    ModelTables tables = economics.tables();
    List<Row> rows = ModelTables.alternatives(tables.table("results").rows());
    String against = " against " + tables.name(tables.comparator());
    String leading =
        tables.id(ModelTables.ranked(ModelTables.alternatives(tables.options())).get(0));
    for (Map.Entry<String, List<Row>> own : Plots.by(rows, tables::id).entrySet()) {
      economics
          .ratios(tables.label(own.getKey()) + against + ", by cohort")
          .covering(entries(rows))
          .addTo(own.getKey().equals(leading) ? picture : chapter, entries(own.getValue()), "");
    }
    PageTable grid =
        new PageTable("Per patient," + against, rows)
            .text("Cohort", CohortsChapters::cohort)
            .text("Option", tables::name)
            .column("Patients", "patients")
            .note("The rank is by net benefit within the cohort, and counts the comparator.");
    return chapter.table(economics.increments(grid));
  }

  private static List<Forest.Entry> entries(List<Row> rows) {
    return rows.stream().map(row -> DecisionExhibits.entry(cohort(row), row)).toList();
  }

  private static Chapter weights(Results results) {
    List<Row> years = results.table("cohorts_years").rows();
    double[] at = column(years, "year");
    List<Chart> charts = new ArrayList<>();
    charts.add(
        new Chart(
                "Weight of each future cohort",
                "Its size times its uptake, discounted to today.",
                Axis.of("Years from today").whole(),
                Axis.of("Weight").including(0))
            .line("For costs", Style.BLUE, at, column(years, "cost_weight"))
            .line("For QALYs", Style.ORANGE, at, column(years, "qaly_weight")));
    charts.add(
        new Chart(
                "Size and uptake",
                "Each cohort's size is relative to this year's.",
                Axis.of("Years from today").whole(),
                Axis.of("Share").including(0).percent())
            .line("Size", Style.BLUE, at, column(years, "size"))
            .line("Uptake", Style.ORANGE, at, column(years, "uptake"))
            .line("Still eligible today", Style.GREEN, at, column(years, "survival")));
    Chapter chapter = new Chapter("weights", "How the cohorts are weighted").charts(charts);
    results
        .find("cohorts_states")
        .ifPresent(
            states ->
                chapter.table(
                    new PageTable("Mix of health states", states)
                        .column("State", "label")
                        .percent("Incident cohort at entry", "incident_share", 1)
                        .percent("Prevalent cohort today", "prevalent_share", 1)));
    return chapter;
  }
}
