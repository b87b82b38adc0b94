package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Rows of a result table as a table on the page, which a reader can sort, search and copy. */
public final class PageTable {
  /** The most rows shown; the page says where the rest are. */
  public static final int MOST_ROWS = 1500;

  private static final int SEARCH_FROM_ROWS = 13;

  /**
   * One column on the page.
   *
   * @param column the table's column that it shows, if it shows just one
   */
  private record Field(
      String heading, @Nullable Column column, boolean numeric, Function<Row, Cell> cell) {
    /** Whether it helps to say which row this is. */
    boolean names() {
      return !numeric || (column != null && column.key());
    }
  }

  private final String caption;

  private final List<Row> rows;
  private final List<Field> fields = new ArrayList<>();
  private Function<Row, Mark> marks = Mark::of;
  private String note = "";
  private boolean sortable = true;
  private int intervals;

  /** Some of a table's rows, in the order to show, with no columns yet. */
  PageTable(String caption, List<Row> rows) {
    this.caption = caption;
    this.rows = rows;
  }

  public PageTable(String caption, Table table) {
    this(caption, table.rows());
  }

  /**
   * Adds each row's covariance with every other, unrounded, from cells that name the two under a
   * key and under other_KEY. The rows then keep their places, as they must match the columns.
   */
  PageTable covariances(List<Row> cells, String key) {
    Map<List<String>, Double> given = new HashMap<>();
    cells.forEach(
        cell ->
            given.put(
                List.of(cell.text(key), cell.text("other_" + key)), cell.number("covariance")));
    for (Row other : cells.isEmpty() ? List.<Row>of() : rows) {
      String name = other.text(key);
      figure(name, row -> Cell.exact(given.getOrDefault(List.of(row.text(key), name), Double.NaN)));
    }
    sortable = false;
    return this;
  }

  /** Adds these columns under their own names. */
  public PageTable columns(String... names) {
    for (String name : names) {
      column(Figures.words(name), name);
    }
    return this;
  }

  /** Adds a column, shown as suits its type. Each figure has its own significant figures. */
  PageTable column(String heading, String name) {
    Column column = find(name);
    return switch (column == null ? ColumnType.STRING : column.type()) {
      case LONG -> number(heading, name, 0);
      case DOUBLE ->
          add(
              heading,
              name,
              name.equals("covariance")
                  ? Cell::exact
                  : name.equals("estimate") && rows.get(0).schema().has("term")
                      ? Cell::coefficient
                      : Cell::significant);
      case BOOLEAN ->
          words(heading, column, row -> !row.has(name) ? "" : row.flag(name) ? "yes" : "no");
      case STRING, TIMESTAMP ->
          words(heading, column, row -> row.has(name) ? String.valueOf(row.get(name)) : "");
    };
  }

  PageTable number(String heading, String name, int places) {
    return add(heading, name, value -> Cell.fixed(value, places));
  }

  /** Adds a share, as a percentage. */
  PageTable percent(String heading, String name, int places) {
    return add(heading, name, share -> Cell.percent(share, places));
  }

  /** Adds a figure with its interval in brackets, from the columns PREFIXci_low and so on. */
  PageTable estimate(String heading, String name, String prefix, int places) {
    intervals++;
    return marked(heading, name, row -> Cell.estimate(row, name, prefix, places));
  }

  /** Adds a column of text. */
  PageTable text(String heading, Function<Row, String> text) {
    return words(heading, null, text);
  }

  /**
   * Adds a column that is set to the right and sorted by value. Its cells bring their own marks.
   */
  PageTable figure(String heading, Function<Row, Cell> cell) {
    fields.add(new Field(heading, null, true, cell));
    return this;
  }

  /** Says how the figures from the table's own columns are marked, where the status does not. */
  PageTable marks(Function<Row, Mark> rule) {
    marks = rule;
    return this;
  }

  /** Adds the {@code status} column in words, unless every row is fine. */
  PageTable status() {
    return rows.stream().anyMatch(row -> !remark(row).isEmpty())
        ? text("Note", PageTable::remark)
        : this;
  }

  /** Sets the note under the table. */
  PageTable note(String text) {
    note = text;
    return this;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  static String remark(Row row) {
    String status = Mark.status(row);
    return switch (status) {
      case "ok", "" -> "";
      case "small" -> "small sample";
      case "incomplete_replicates" -> "approximate interval";
      case "suppressed" -> "withheld";
      case "merged_bands" -> "age bands merged";
      case "no_variance" -> "no interval";
      default -> status.replace('_', ' ');
    };
  }

  public String html() {
    List<List<Cell>> cells =
        rows.stream()
            .limit(MOST_ROWS)
            .map(row -> fields.stream().map(field -> field.cell.apply(row)).toList())
            .toList();
    List<Map<String, ?>> head = new ArrayList<>();
    for (Field field : fields) {
      int place = head.size();
      head.add(heading(field, cells.stream().map(row -> row.get(place))));
    }
    String cut =
        rows.size() <= MOST_ROWS
            ? ""
            : "Only the first %s of %s rows are shown, searched and copied; csv/%s.csv has them all. "
                .formatted(
                    Numbers.grouped(MOST_ROWS),
                    Numbers.grouped(rows.size()),
                    rows.get(0).schema().name());
    Map<String, Object> values = Mark.slots(cells.stream().flatMap(List::stream));
    values.put("caption", caption);
    values.put(
        "table",
        rows.stream().map(row -> row.schema().name()).distinct().collect(Collectors.joining(" ")));
    values.put("names", fields.stream().takeWhile(Field::names).count());
    values.put("head", head);
    values.put("rows", cells.stream().map(row -> Map.of("cells", shown(row))).toList());
    values.put("sortable", sortable);
    values.put("long", sortable && rows.size() >= SEARCH_FROM_ROWS);
    values.put("stacked", intervals > 3);
    values.put("note", (cut + note).strip());
    return Templates.fill("grid", values);
  }

  private static Map<String, ?> heading(Field field, Stream<Cell> cells) {
    Column column = field.column;
    return Map.of(
        "text",
        field.heading,
        "meaning",
        column == null ? "" : column.meaning(),
        "column",
        column == null ? "" : column.name(),
        "parts",
        Cell.parts(cells),
        "numeric",
        field.numeric);
  }

  private List<Map<String, String>> shown(List<Cell> row) {
    List<Map<String, String>> shown = new ArrayList<>(row.size());
    for (Cell cell : row) {
      boolean numeric = fields.get(shown.size()).numeric;
      String text = numeric && cell.text().isEmpty() ? "–" : cell.text();
      String kind = numeric ? cell.attributes() : text.length() > 60 ? " class=p" : " class=t";
      int bracket = numeric ? text.indexOf(" (") : -1;
      int end = bracket < 0 ? text.length() : bracket;
      shown.add(
          Map.of("text", text.substring(0, end), "aside", text.substring(end), "attributes", kind));
    }
    return shown;
  }

  private PageTable words(String heading, @Nullable Column column, Function<Row, String> text) {
    fields.add(new Field(heading, column, false, row -> Cell.words(text.apply(row))));
    return this;
  }

  private PageTable add(String heading, String name, DoubleFunction<Cell> cell) {
    return marked(heading, name, row -> cell.apply(row.number(name)));
  }

  private PageTable marked(String heading, String name, Function<Row, Cell> cell) {
    Column column = find(name);
    boolean whole = column != null && column.type() == ColumnType.LONG;
    // Keys and counts are exact, however few the people.
    boolean exact = whole || (column != null && column.key());
    boolean counts = whole && name.matches("n(_.+)?");
    fields.add(
        new Field(
            heading,
            column,
            true,
            row -> {
              Mark mark = counts && fine(row) ? Mark.WITHHELD : marks.apply(row);
              return cell.apply(row).marked(exact && mark == Mark.SMALL ? Mark.NONE : mark);
            }));
    return this;
  }

  /** In such a row, a count of people is left out only to protect a few. */
  private static boolean fine(Row row) {
    return Set.of("", "ok", "small").contains(Mark.status(row));
  }

  /** Null where there are no rows, and so nothing to show. */
  private @Nullable Column find(String name) {
    return rows.isEmpty() ? null : rows.get(0).schema().column(rows.get(0).schema().position(name));
  }
}
