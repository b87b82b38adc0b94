package org.hsuv.report.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.Worksheet;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView.Levels;

/** Each breakdown's standardised means and gaps, with a chart of them underneath. */
final class GradientSheet {
  static final String NAME = "Gradient";

  private static final List<String> FIGURES =
      List.of(
          "n",
          "standardised",
          "standardised_ci_low",
          "standardised_ci_high",
          "gap",
          "gap_ci_low",
          "gap_ci_high");

  /** The two columns after those hold the length of each error bar, below and above. */
  private static final int LAST = FIGURES.size() + 2;

  private GradientSheet() {}

  static double below(Row row) {
    return row.number("standardised") - row.number("standardised_ci_low");
  }

  static double above(Row row) {
    return row.number("standardised_ci_high") - row.number("standardised");
  }

  /** Fills the sheet, and gives the charts that belong on it. */
  static List<SheetCharts.Chart> write(Worksheet sheet, Results results, boolean synthetic)
      throws IOException {
    SheetCells.title(sheet, "Mean utility by level, at the same age and sex", synthetic);
    sheet.width(0, 30);
    for (int c = 1; c <= LAST; c++) {
      sheet.width(c, 13);
    }
    sheet.setFitToPage(true);
    sheet.fitToHeight((short) 0);
    List<SheetCharts.Chart> charts = new ArrayList<>();
    int r = 2;
    for (Levels levels : CatalogueView.breakdowns(results)) {
      String name = levels.label();
      SheetCells.header(
          sheet,
          r,
          name,
          "n",
          "Utility",
          "95% low",
          "95% high",
          "Gap",
          "95% low",
          "95% high",
          "Bar below",
          "Bar above");
      sheet.range(r, 1, r, LAST).style().horizontalAlignment("right").set();
      List<Row> rows = levels.gaps();
      int first = r + 1;
      for (Row row : rows) {
        SheetCells.text(sheet, ++r, 0, levels.of(row).label());
        for (int c = 1; c <= LAST; c++) {
          double value =
              c == LAST ? above(row) : c == LAST - 1 ? below(row) : row.number(FIGURES.get(c - 1));
          if (!Double.isNaN(value)) {
            sheet.value(r, c, value);
            sheet.style(r, c).format(c == 1 ? "#,##0" : "0.000").set();
          }
        }
      }
      if (rows.stream().anyMatch(row -> row.has("standardised"))) {
        List<String> labels = rows.stream().map(row -> levels.of(row).label()).toList();
        charts.add(new SheetCharts.Chart(name, first, labels, rows));
        r += SheetCharts.HEIGHT + 1;
      }
      r += 2;
    }
    sheet.finish();
    return charts;
  }
}
