package org.hsuv.release.internal.stored;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.table.Csv;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.text.Nearest;

/**
 * The figures that a comparison is narrowed to. TABLE and TABLE.COLUMN pick columns, and
 * COLUMN=VALUE picks rows. A row must have one of the values given for each such column.
 */
final class Only {
  private static final Pattern ITEM = Pattern.compile("(?:\"[^\"]*\"|[^,])+");
  private static final String ALL = "all";

  /** The columns that have rows for all as well as for each part. */
  private static final List<String> PARTS = List.of("age_band", "sex");

  /** The keys that have only a row for each part. */
  private static final List<String> STEPS = List.of("age", "year", "cycle", "run", "replicate");

  private final Set<String> figures = new LinkedHashSet<>();
  private final Map<String, Set<String>> rows = new LinkedHashMap<>();

  /** Each text is a list with commas. Double quotes keep a comma within a value. */
  Only(List<String> lists) {
    for (String list : lists) {
      List<String> items = ITEM.matcher(list).results().map(MatchResult::group).toList();
      if (items.isEmpty()) {
        throw new BadInputException("`only` is empty. Name a table, a figure or some rows.");
      }
      for (String item : items) {
        String[] pair = item.split("=", 2);
        if (pair.length == 1) {
          figures.add(item.strip());
        } else {
          rows.computeIfAbsent(pair[0].strip(), column -> new LinkedHashSet<>())
              .add(pair[1].strip().replaceFirst("^\"(.*)\"$", "$1"));
        }
      }
    }
  }

  /** Whether a row is for all ages and both sexes, and for no single cycle or draw. */
  static boolean isOverall(Row row) {
    return partsOf(row).findAny().isEmpty();
  }

  /** The same, but for the age bands, sexes or cycles that are picked. */
  boolean isOverallOrPicked(Row row) {
    return partsOf(row).allMatch(rows::containsKey);
  }

  /** The columns in which a row is for only a part. */
  private static Stream<String> partsOf(Row row) {
    Schema schema = row.schema();
    return Stream.concat(
        STEPS.stream().filter(step -> schema.has(step) && isKey(schema, step)),
        PARTS.stream()
            .filter(part -> schema.has(part) && row.has(part) && !text(row, part).equals(ALL)));
  }

  boolean names(String table, String column) {
    return figures.contains(table + "." + column);
  }

  boolean asksFor(String table, String column) {
    return figures.contains(table) || names(table, column);
  }

  boolean wants(String table, String column) {
    return figures.isEmpty() || asksFor(table, column);
  }

  boolean wants(Schema table) {
    return table.names().stream().anyMatch(column -> wants(table.name(), column));
  }

  boolean wants(Row row) {
    return rows.entrySet().stream().allMatch(pick -> passes(row, pick.getKey(), pick.getValue()));
  }

  /** Whether some of a table's rows are picked by their values. */
  boolean picksFrom(Schema table) {
    return rows.keySet().stream().anyMatch(table::has);
  }

  /** Refuses a name that picks nothing, since it would pass every run. */
  void checkNames(List<Schema> tables) {
    List<String> known = new ArrayList<>();
    for (Schema schema : tables) {
      known.add(schema.name());
      schema.columns().stream()
          .filter(column -> !column.key())
          .forEach(column -> known.add(schema.name() + "." + column.name()));
    }
    figures.forEach(name -> require(name, known, "the releases have no table or figure '%s'."));
    List<String> columns =
        tables.stream().filter(this::wants).flatMap(schema -> schema.names().stream()).toList();
    rows.keySet().forEach(name -> require(name, columns, "no table compared has a column '%s'."));
  }

  /** Refuses a value that picks no row. */
  void checkValues(List<StoredRelease> releases) {
    List<Row> all = new ArrayList<>();
    for (StoredRelease release : releases) {
      release.results().stream()
          .filter(schema -> wants(schema) && picksFrom(schema))
          .forEach(schema -> all.addAll(release.table(schema.name()).rows()));
    }
    requireValues(all, "no row compared has '%s' as its ");
    requireValues(
        all.stream().filter(this::wants).toList(), "no row with the other values has '%s' as its ");
  }

  private void requireValues(List<Row> among, String fault) {
    rows.forEach(
        (column, values) -> {
          Set<String> found =
              among.stream()
                  .filter(row -> row.schema().has(column))
                  .map(row -> text(row, column))
                  .collect(Collectors.toSet());
          values.forEach(value -> require(value, found, fault + column + "."));
        });
  }

  private static void require(String name, Collection<String> known, String fault) {
    if (!known.contains(name)) {
      throw new BadInputException("`only`: " + fault.formatted(name) + Nearest.hint(name, known));
    }
  }

  /** A table without the column is left out, unless it was named, or all that it holds is asked. */
  private boolean passes(Row row, String column, Set<String> values) {
    return row.schema().has(column)
        ? values.contains(text(row, column))
        : !figures.isEmpty() || (PARTS.contains(column) && values.contains(ALL) && isOverall(row));
  }

  private static boolean isKey(Schema schema, String column) {
    return schema.column(schema.position(column)).key();
  }

  static String text(Row row, String column) {
    return Csv.text(Csv.field(row.get(column)));
  }
}
