package org.hsuv.report.internal.workbook;

import java.util.regex.Pattern;
import org.dhatim.fastexcel.Worksheet;

/** The ways that the workbook fills a cell. Rows and columns count from 0. */
final class SheetCells {
  /** Excel refuses a file with a longer text in any cell. */
  private static final int LONGEST = 32_767;

  /** The file format reads _x0041_ as "A", unless its underscore is itself written that way. */
  private static final Pattern CODE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  /** The colour of a cell that the user may change. */
  static final String INPUT = "FFF3C4";

  private SheetCells() {}

  /** Text that stays text: one that looks like a formula is formatted so, in case it is edited. */
  static void text(Worksheet sheet, int row, int column, String text) {
    String cut = text.length() > LONGEST ? text.substring(0, LONGEST - 1) + "…" : text;
    sheet.value(row, column, cut.contains("_x") ? CODE.matcher(cut).replaceAll("_x005F_") : cut);
    if (!cut.isEmpty() && "=+-@".indexOf(cut.charAt(0)) >= 0) {
      sheet.style(row, column).format("@").set();
    }
  }

  /** One of our own formulas, which never hold a user's text. fastexcel does not escape them. */
  static void formula(Worksheet sheet, int row, int column, String formula) {
    sheet.formula(
        row, column, formula.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
  }

  static void header(Worksheet sheet, int row, String... headings) {
    header(sheet, row, 0, headings);
  }

  static void header(Worksheet sheet, int row, int left, String... headings) {
    for (int c = 0; c < headings.length; c++) {
      text(sheet, row, left + c, headings[c]);
    }
    sheet
        .range(row, left, row, left + headings.length - 1)
        .style()
        .bold()
        .fillColor("E4EBF3")
        .set();
  }

  /** Marks a cell as one that the user may change. */
  static void input(Worksheet sheet, int row, int column) {
    sheet
        .style(row, column)
        .fillColor(INPUT)
        .borderStyle("thin")
        .horizontalAlignment("right")
        .set();
  }

  /** Limits a cell to choices with commas between them. */
  static void choice(Worksheet sheet, int row, int column, String choices) {
    sheet
        .range(row, column, row, column)
        .validateWithListByFormula("\"" + choices + "\"")
        .showErrorMessage(true)
        .errorTitle("Choice")
        .error("Choose from the list.");
  }

  /** Synthetic data are marked as such in the next row. */
  static void title(Worksheet sheet, String text, boolean synthetic) {
    text(sheet, 0, 0, text);
    sheet.style(0, 0).bold().fontSize(16).set();
    sheet.rowHeight(0, 24);
    sheet.hideGridLines();
    if (synthetic) {
      warning(
          sheet,
          1,
          "Synthetic data. These figures describe no real people. Do not use them in a decision.");
    }
  }

  static void warning(Worksheet sheet, int row, String text) {
    text(sheet, row, 0, text);
    sheet.style(row, 0).bold().fontColor("A8400A").set();
  }
}
