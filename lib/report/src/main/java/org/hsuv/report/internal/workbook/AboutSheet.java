package org.hsuv.report.internal.workbook;

import java.util.List;
import org.dhatim.fastexcel.HyperLink;
import org.dhatim.fastexcel.Worksheet;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.Csv;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.core.internal.shared.text.Resources;

/** The first sheet: what the release is, what each sheet holds and what each column means. */
public final class AboutSheet {
  private static final int NAME_WIDTH = 34;
  private static final int TEXT_WIDTH = 110;

  private final Worksheet sheet;
  private final Provenance provenance;
  private final Results results;
  private int row;

  /** Writes all that comes before the list of sheets. */
  AboutSheet(Worksheet sheet, String releaseId, Provenance provenance, Results results) {
    this.sheet = sheet;
    this.provenance = provenance;
    this.results = results;
    sheet.width(0, NAME_WIDTH);
    sheet.width(1, TEXT_WIDTH);
    sheet.setFitToPage(true);
    sheet.fitToHeight((short) 0);
    SheetCells.title(sheet, provenance.name(), provenance.synthetic());
    row = provenance.synthetic() ? 2 : 1;
    if ("true".equals(provenance.facts().get("illustrative"))) {
      SheetCells.warning(
          sheet,
          row++,
          "Illustrative model. Some of its inputs are made up. Do not use its results in a decision.");
    }
    line("Release", releaseId);
    line("Made by", "hsuv " + provenance.job() + ", version " + Resources.version());
    line(
        "Reading it",
        "Figures are unrounded. An empty cell is a figure that is withheld or cannot be given, and"
            + " is never 0; a status column says why. report.html has the method and the pictures.");
    heading("Sheets", "What each holds");
  }

  void sheet(Worksheet other, String meaning) {
    line(other.getName(), meaning);
    sheet.hyperlink(
        row - 1, 0, HyperLink.internal("'" + other.getName() + "'!A1", other.getName()));
    sheet.style(row - 1, 0).fontColor("1F62A6").underlined().set();
  }

  void tooLong(Table table) {
    line(
        table.name(),
        "Its %s rows are too many for a sheet: see %s in the release. %s"
            .formatted(
                Numbers.grouped(table.rows().size()),
                Csv.path(table.name()),
                table.schema().meaning()));
  }

  /** Writes all that comes after the list of sheets. */
  void end() {
    list("Findings", results.findings());
    list("Check before use", results.warnings());
    if (!provenance.facts().isEmpty()) {
      heading("Choices", "");
      provenance.facts().forEach(this::line);
    }
    list("Notes", Note.lines(Note.Kind.REMARK, results.notes()));
    list("Citations", provenance.citations());
    for (Table table : results.tables()) {
      heading(table.name(), "What its columns mean");
      for (Column column : table.schema().columns()) {
        line(column.name(), column.meaning());
      }
    }
  }

  private void list(String title, List<String> items) {
    if (!items.isEmpty()) {
      heading(title, "");
      items.forEach(item -> line("", item));
    }
  }

  private void heading(String name, String more) {
    SheetCells.header(sheet, row + 1, name, more);
    row += 2;
  }

  public void line(String name, String text) {
    SheetCells.text(sheet, row, 0, name);
    SheetCells.text(sheet, row, 1, text);
    sheet.range(row, 0, row, 1).style().wrapText(true).verticalAlignment("top").set();
    // Not every spreadsheet program makes a row taller for wrapped text when it opens the file.
    int lines = 1 + Math.max(text.length() / TEXT_WIDTH, name.length() / (NAME_WIDTH + 4));
    sheet.rowHeight(row, Math.min(400, 15.0 * lines));
    row++;
  }
}
