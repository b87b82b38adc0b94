package org.hsuv.release.internal.stored;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.stored.Manifest.StoredTable;

/**
 * What a reader may count on finding in a release: its conditions, levels and the like, and its
 * columns. Small cells come and go with the data, so single rows are no part of it.
 */
final class Inventory {
  /** The keys that name what a study is about. */
  private static final List<List<String>> SUBJECTS =
      List.of(
          List.of("condition"),
          List.of("breakdown", "level"),
          List.of("state"),
          List.of("strategy"),
          List.of("option"),
          List.of("arm"));

  /** Only a fit's models are named by its study. A catalogue's come and go with its cells. */
  private final List<List<String>> keys = new ArrayList<>(SUBJECTS);

  private final Set<String> subjects = new LinkedHashSet<>();

  /** A condition is still listed when nobody has it or all its figures are withheld. */
  private final Set<String> withUtility = new LinkedHashSet<>();

  private final Map<String, Set<String>> columns = new LinkedHashMap<>();

  /**
   * Takes stock.
   *
   * @param tables the release's tables of results
   */
  Inventory(Manifest manifest, Collection<Table> tables) {
    if (manifest.job().equals("fit")) {
      keys.add(List.of("model"));
    }
    manifest.tables().stream()
        .filter(StoredTable::distributed)
        .forEach(table -> table.schema().names().forEach(column -> add(table.name(), column)));
    tables.forEach(this::add);
  }

  /** What this has and a later release lacks, with a whole table named once. */
  List<String> lostIn(Inventory later) {
    List<String> lost = new ArrayList<>();
    for (String subject : subjects) {
      if (!later.subjects.contains(subject)) {
        lost.add(subject);
      } else if (withUtility.contains(subject) && !later.withUtility.contains(subject)) {
        lost.add("every utility of " + subject);
      }
    }
    columns.forEach(
        (table, names) -> {
          Set<String> kept = later.columns.get(table);
          if (kept == null) {
            lost.add("table " + table);
          } else {
            names.stream()
                .filter(name -> !kept.contains(name))
                .forEach(name -> lost.add("column " + table + "." + name));
          }
        });
    return lost;
  }

  private void add(Table table) {
    Schema schema = table.schema();
    // A job's columns are fixed, so one goes by having no figure left in it.
    schema.columns().stream()
        .filter(column -> column.type() == ColumnType.DOUBLE)
        .map(Column::name)
        .filter(column -> table.rows().stream().anyMatch(row -> row.has(column)))
        .forEach(column -> add(schema.name(), column));
    for (List<String> key : keys) {
      if (schema.keys().containsAll(key)) {
        for (Row row : table.rows()) {
          String subject = TableDiff.key(row, key);
          subjects.add(subject);
          if (hasOwnUtility(row)) {
            withUtility.add(subject);
          }
        }
      }
    }
  }

  private void add(String table, String column) {
    columns.computeIfAbsent(table, name -> new LinkedHashSet<>()).add(column);
  }

  private static boolean hasOwnUtility(Row row) {
    return row.schema().has("mean")
        && row.has("mean")
        && !(row.schema().has("subgroup") && row.text("subgroup").equals("without"));
  }
}
