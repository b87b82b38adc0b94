package org.hsuv.release.internal.stored;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.stored.Change.Kind;
import org.jspecify.annotations.Nullable;

/** Compares two releases' copies of a table, joining their rows by key. */
final class TableDiff {
  /** Sums in another order differ by about this much, which is no change. */
  private static final double RELATIVE_NOISE = 1e-9;

  private static final double ABSOLUTE_NOISE = 1e-12;

  private static final String PRESENT = "present";

  private final Schema schema;
  private final Only only;
  private final Map<String, Row> earlier;
  private final Map<String, Row> later;

  /** The columns compared, each with that of its standard error. */
  private final Map<String, Optional<String>> columns = new LinkedHashMap<>();

  /**
   * Joins the copies.
   *
   * @param stored whether both releases were stored with a column
   */
  TableDiff(Table before, Table after, Predicate<String> stored, Only only) {
    this.schema = before.schema();
    this.only = only;
    this.earlier = byKey(before);
    this.later = byKey(after);
    for (Column column : schema.columns()) {
      String name = column.name();
      if (!column.key() && stored.test(name) && only.wants(schema.name(), name)) {
        columns.put(name, standardError(schema, name).filter(after.schema()::has));
      }
    }
  }

  /** The changes in those of the wanted rows and columns that both copies have. */
  List<Change> changes() {
    List<Change> changes = new ArrayList<>();
    earlier.forEach(
        (key, a) -> {
          Row b = later.get(key);
          if (only.wants(a)) {
            changes.addAll(b == null ? List.of(row(key, a, PRESENT, null)) : figures(key, a, b));
          }
        });
    later.forEach(
        (key, b) -> {
          if (!earlier.containsKey(key) && only.wants(b)) {
            changes.add(row(key, b, null, PRESENT));
          }
        });
    return changes;
  }

  /**
   * The figures that were to be relied on, and are now withheld or have no row. They are those for
   * all ages and both sexes, or for the ones picked. Small ones count only among picked rows.
   */
  List<Change> lost() {
    List<Change> lost = new ArrayList<>();
    earlier.forEach(
        (key, a) -> {
          boolean small = schema.has("status") && a.text("status").equals("small");
          if (only.wants(a) && only.isOverallOrPicked(a) && (!small || only.picksFrom(schema))) {
            figures(key, a, later.get(key)).stream()
                .filter(change -> change.after() == null)
                .forEach(lost::add);
          }
        });
    return lost;
  }

  private List<Change> figures(String key, Row a, @Nullable Row b) {
    List<Change> changes = new ArrayList<>();
    columns.forEach(
        (name, seColumn) -> {
          Object after = b == null ? null : b.get(name);
          if (differ(a.get(name), after)) {
            double se = seColumn.map(column -> se(a, b, column)).orElse(Double.NaN);
            changes.add(
                new Change(
                    Kind.FIGURE,
                    schema.name(),
                    key,
                    name,
                    a.get(name),
                    after,
                    se,
                    Only.isOverall(a)));
          }
        });
    return changes;
  }

  private Change row(String key, Row row, @Nullable String before, @Nullable String after) {
    return new Change(
        Kind.ROW, schema.name(), key, "", before, after, Double.NaN, Only.isOverall(row));
  }

  /** Some of a row's values, as {@code column=value} pairs. */
  static String key(Row row, List<String> columns) {
    return columns.stream()
        .map(name -> name + "=" + Only.text(row, name))
        .collect(Collectors.joining(" "));
  }

  /**
   * The column that holds a figure's standard error: {@code baseline_se} for {@code baseline},
   * {@code cost_se} for {@code incremental_cost}, {@code se_ab} for {@code mean_ab}, and a plain
   * {@code se} for the column before it, or for both ends of a range before it.
   */
  static Optional<String> standardError(Schema schema, String column) {
    int next = schema.position(schema.has(column + "_high") ? column + "_high" : column) + 1;
    if (next < schema.size() && schema.column(next).name().equals("se")) {
      return Optional.of("se");
    }
    return Stream.of(
            column + "_se",
            column.replaceFirst("^incremental_", "") + "_se",
            column.replaceFirst("^mean_", "se_"))
        .filter(name -> !name.equals(column) && schema.has(name))
        .findFirst();
  }

  private static double se(Row before, @Nullable Row after, String column) {
    return before.number(column) > 0 || after == null || !after.has(column)
        ? before.number(column)
        : after.number(column);
  }

  private static boolean differ(@Nullable Object before, @Nullable Object after) {
    if (before instanceof Double a && after instanceof Double b) {
      return Math.abs(a - b) > Math.max(ABSOLUTE_NOISE, RELATIVE_NOISE * Math.abs(a));
    }
    return !Objects.equals(before, after);
  }

  /** Rows that share a key, as they all do in a table that has none, are joined in order. */
  private static Map<String, Row> byKey(Table table) {
    List<String> keys = table.schema().keys();
    Map<String, Integer> seen = new HashMap<>();
    Map<String, Row> rows = new LinkedHashMap<>();
    for (Row row : table.rows()) {
      String key = key(row, keys);
      int count = seen.merge(key, 1, Integer::sum);
      rows.put(count == 1 && !keys.isEmpty() ? key : (key + " #" + count).strip(), row);
    }
    return rows;
  }
}
