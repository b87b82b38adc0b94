package org.hsuv.core.internal.shared.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A table of results, small enough for the driver. It never holds survey respondents. */
public final class Table {
  private static final Map<String, Schema> SCHEMAS = new ConcurrentHashMap<>();

  private final Schema schema;
  private final List<Row> rows = new ArrayList<>();

  public Table(Schema schema) {
    this.schema = schema;
  }

  /** An empty table with the schema that {@link Schema#load} finds. */
  public static Table of(String job, String name) {
    return new Table(SCHEMAS.computeIfAbsent(job + "/" + name, key -> Schema.load(job, name)));
  }

  public Schema schema() {
    return schema;
  }

  public String name() {
    return schema.name();
  }

  /** Adds a row of nulls, to be filled in. */
  public Row add() {
    Row row = new Row(schema);
    rows.add(row);
    return row;
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Adds rows of another table with this schema, which the two then share. */
  public void addAll(List<Row> others) {
    rows.addAll(others);
  }

  public void removeIf(Predicate<Row> unwanted) {
    rows.removeIf(unwanted);
  }

  /** Each row by its columns' names, in their order, for callers outside hsuv. */
  public List<Map<String, @Nullable Object>> asMaps() {
    List<Map<String, @Nullable Object>> maps = new ArrayList<>();
    for (Row row : rows) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      schema.columns().forEach(column -> map.put(column.name(), row.get(column.name())));
      maps.add(Collections.unmodifiableMap(map));
    }
    return Collections.unmodifiableList(maps);
  }

  /** A copy with only these columns, in this order. */
  public Table select(List<String> names) {
    List<Column> columns =
        names.stream().map(name -> schema.column(schema.position(name))).toList();
    Table copy = new Table(schema.with(columns));
    for (Row row : rows) {
      Row narrow = copy.add();
      names.forEach(name -> narrow.set(name, row.get(name)));
    }
    return copy;
  }

  /** The rows that hold all of these values. */
  public List<Row> where(Map<String, ?> values) {
    List<Row> found = rows;
    for (Map.Entry<String, ?> wanted : values.entrySet()) {
      int position = schema.position(wanted.getKey());
      Object value = wanted.getValue();
      found = found.stream().filter(row -> value.equals(row.get(position))).toList();
    }
    return List.copyOf(found);
  }
}
