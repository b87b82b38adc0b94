package org.hsuv.files.internal.excel;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.hsuv.core.internal.shared.text.FileOutput;
import org.hsuv.files.internal.ByteSource;
import org.hsuv.files.internal.packed.Zip;
import org.hsuv.files.internal.text.Calendar;
import org.hsuv.files.internal.text.Decimals;

/** An .xlsx workbook, whose rows fastexcel streams. */
final class XlsxWorkbook implements Workbook {
  /** Excel writes a character that XML cannot hold as _x000D_. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final XlsxParts parts;
  private final ReadableWorkbook book;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();

  private XlsxWorkbook(XlsxParts parts) throws IOException {
    this.parts = parts;
    parts.checkShared();
    // The library streams only from a local file. It keeps this one open once it is deleted.
    Path copy = Files.createTempFile("hsuv", ".xlsx");
    try {
      try (OutputStream out = new FileOutput(copy)) {
        parts.copy(out);
      }
      book = open(copy);
    } finally {
      Files.delete(copy);
    }
  }

  /** The workbook in a zip, if the main part that its package names is one. */
  static Optional<Workbook> in(Zip zip) throws IOException {
    XlsxParts parts = new XlsxParts(zip);
    return parts.main().isEmpty() ? Optional.empty() : Optional.of(new XlsxWorkbook(parts));
  }

  private ReadableWorkbook open(Path copy) {
    try {
      return new ReadableWorkbook(copy.toFile(), new ReadingOptions(parts.hasStyles(), false));
    } catch (IOException | RuntimeException e) {
      throw parts.unreadable();
    }
  }

  @Override
  public ByteSource source() {
    return parts.source();
  }

  @Override
  public List<Sheet> sheets() {
    return book.getSheets()
        .map(
            s -> new Sheet(s.getName(), s.getIndex(), s.getVisibility() != SheetVisibility.VISIBLE))
        .toList();
  }

  private String part(Sheet sheet) throws IOException {
    return parts.related(book.getSheet(sheet.index()).orElseThrow().getId());
  }

  @Override
  public SheetRows rows(Sheet sheet) throws IOException {
    boolean textResults = parts.signs(part(sheet)).contains(XlsxParts.Sign.TEXT_RESULT);
    try {
      Stream<Row> rows = book.getSheet(sheet.index()).orElseThrow().openStream();
      return new SheetRows(rows.map(row -> row(row, textResults)).iterator(), parts::unreadable);
    } catch (IOException | RuntimeException e) {
      throw parts.unreadable();
    }
  }

  private SheetRows.Stored row(Row row, boolean textResults) {
    List<SheetCell> cells = new ArrayList<>();
    for (Cell cell : row) {
      if (cell != null) {
        SheetRows.put(cells, cell.getColumnIndex(), value(cell, textResults));
      }
    }
    return new SheetRows.Stored(row.getRowNum(), row.isHidden(), cells);
  }

  private SheetCell value(Cell cell, boolean textResults) {
    String raw = cell.getRawValue();
    boolean formula = cell.getFormula() != null;
    if (raw == null || raw.isEmpty()) {
      // Only a formula that gives text can have an empty result, and it is saved all the same.
      return formula && !(raw != null && textResults) ? SheetCell.UNCALCULATED : SheetCell.BLANK;
    }
    if (cell.getValue() instanceof BigDecimal) {
      return new SheetCell(raw, Decimals.parse(raw, '.'), calendar(cell), formula);
    }
    SheetCell text =
        cell.getValue() instanceof Boolean truth
            ? SheetCell.of(truth ? "TRUE" : "FALSE")
            : SheetCell.typed(ESCAPE.matcher(raw).replaceAll(XlsxWorkbook::unescaped));
    return formula ? text.asResult() : text;
  }

  private static String unescaped(MatchResult escape) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
  }

  private Calendar calendar(Cell cell) {
    Integer format = cell.getDataFormatId();
    return format != null
            && dateFormats.computeIfAbsent(
                format, f -> SheetCell.isDate(f, cell.getDataFormatString()))
        ? Calendar.excel(book.isDate1904())
        : Calendar.NONE;
  }

  @Override
  public List<Merge> merges(Sheet sheet) throws IOException {
    String part = part(sheet);
    return parts.signs(part).contains(XlsxParts.Sign.MERGE)
        ? parts.elements(part, "mergeCell", at -> merge(at.apply("ref")))
        : List.of();
  }

  private static Merge merge(String reference) {
    CellRangeAddress block = CellRangeAddress.valueOf(reference);
    return new Merge(
        block.getFirstRow() + 1L,
        block.getLastRow() + 1L,
        block.getFirstColumn(),
        block.getLastColumn());
  }

  @Override
  public boolean awaitsCalculation() throws IOException {
    return parts.elements(parts.main(), "calcPr", at -> at.apply("fullCalcOnLoad")).stream()
        .anyMatch(asked -> asked.matches("1|true"));
  }

  @Override
  public boolean mayHaveQuirks(Sheet sheet) throws IOException {
    return !parts.signs(part(sheet)).isEmpty();
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
