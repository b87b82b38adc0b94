package org.hsuv.report.internal.workbook;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.hsuv.core.internal.shared.norms.CatalogueLevel;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Renderer;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.FileOutput;

/** A release's {@code tables.xlsx}: a sheet that explains it, and a sheet for each table. */
public final class Spreadsheet implements Renderer {
  /** Rows are written in batches, so that memory does not grow with a table. */
  private static final int BATCH = 2000;

  /** Deflate's fastest level: the default takes far longer for a file that is a little smaller. */
  private static final int COMPRESSION = 1;

  private final Sheets own;
  private final int mostRows;

  /** A job's own sheets, which come before its tables. */
  @FunctionalInterface
  public interface Sheets {
    void addAll(Workbook book, AboutSheet about, Provenance provenance, Results results)
        throws IOException;
  }

  /** A workbook of the tables alone. */
  public Spreadsheet() {
    this((book, about, provenance, results) -> {});
  }

  public Spreadsheet(Sheets own) {
    this(own, Worksheet.MAX_ROWS - 1);
  }

  /** A workbook whose sheets hold at most so many rows under their header. */
  public Spreadsheet(Sheets own, int mostRows) {
    this.own = own;
    this.mostRows = mostRows;
  }

  @Override
  public String fileName() {
    return "tables.xlsx";
  }

  @Override
  public void render(String releaseId, Provenance provenance, Results results, OutputStream out)
      throws IOException {
    if (CatalogueLevel.byBreakdown(results).isEmpty()) {
      write(releaseId, provenance, results, out);
      return;
    }
    Path plain = Files.createTempFile("hsuv-", ".xlsx");
    try {
      List<SheetCharts.Chart> charts;
      try (OutputStream file = new BufferedOutputStream(new FileOutput(plain))) {
        charts = write(releaseId, provenance, results, file);
      }
      if (charts.isEmpty()) {
        Files.copy(plain, out);
      } else {
        SheetCharts.copy(plain, charts, COMPRESSION, out);
      }
    } finally {
      Files.delete(plain);
    }
  }

  /** Writes all but the charts, which it gives. */
  private List<SheetCharts.Chart> write(
      String releaseId, Provenance provenance, Results results, OutputStream out)
      throws IOException {
    Workbook book = new Workbook(out, "hsuv", null);
    book.setCompressionLevel(COMPRESSION);
    AboutSheet about = new AboutSheet(book.newWorksheet("About"), releaseId, provenance, results);
    List<SheetCharts.Chart> charts = List.of();
    if (!CatalogueLevel.byBreakdown(results).isEmpty()) {
      Worksheet gradient = book.newWorksheet(GradientSheet.NAME);
      charts = GradientSheet.write(gradient, results, provenance.synthetic());
      about.sheet(gradient, "Each level's standardised mean utility and its gap, with a chart.");
    }
    own.addAll(book, about, provenance, results);
    for (Table table : results.tables()) {
      if (table.rows().size() > mostRows) {
        about.tooLong(table);
      } else {
        Worksheet sheet = book.newWorksheet(table.name());
        write(sheet, table);
        about.sheet(sheet, table.schema().meaning());
      }
    }
    about.end();
    book.finish();
    return charts;
  }

  private static void write(Worksheet sheet, Table table) throws IOException {
    List<Column> columns = table.schema().columns();
    SheetCells.header(sheet, 0, columns.stream().map(Column::name).toArray(String[]::new));
    for (int c = 0; c < columns.size(); c++) {
      sheet.width(c, width(table, c));
    }
    sheet.freezePane(0, 1);
    sheet.repeatRows(0);
    sheet.setAutoFilter(0, 0, table.rows().size(), columns.size() - 1);
    int r = 0;
    for (Row row : table.rows()) {
      r++;
      for (int c = 0; c < columns.size(); c++) {
        Object value = row.get(c);
        if (value instanceof Number number) {
          sheet.value(r, c, number);
        } else if (value instanceof String text) {
          SheetCells.text(sheet, r, c, text);
        } else if (value instanceof Boolean flag) {
          sheet.value(r, c, flag);
        } else if (value instanceof Instant time) {
          sheet.value(r, c, time.atZone(ZoneOffset.UTC));
          sheet.style(r, c).format("yyyy-mm-dd hh:mm:ss").set();
        }
      }
      if (r % BATCH == 0) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  /** Room for the heading and its filter button, and for most texts. */
  private static int width(Table table, int position) {
    Column column = table.schema().column(position);
    int width =
        column.type() == ColumnType.TIMESTAMP ? 20 : column.type() == ColumnType.DOUBLE ? 13 : 9;
    if (column.type() == ColumnType.STRING) {
      for (Row row : table.rows()) {
        if (row.get(position) instanceof String text) {
          width = Math.max(width, Math.min(60, text.length() + 2));
        }
      }
    }
    return Math.max(width, column.name().length() + 5);
  }
}
