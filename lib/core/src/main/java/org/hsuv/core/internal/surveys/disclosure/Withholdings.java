package org.hsuv.core.internal.surveys.disclosure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.core.internal.shared.table.Protection;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;

/** Takes figures out of a catalogue's tables, and keeps count of what went and why. */
final class Withholdings {
  private static final String SUPPRESSED = Status.SUPPRESSED.id();

  private final List<Table> tables;

  /** By table, the rows that have gone whole. */
  private final Map<Schema, List<Row>> whole = new HashMap<>();

  private final Set<Row> partly = new HashSet<>();
  private final Set<List<Object>> models = new HashSet<>();

  Withholdings(List<Table> tables) {
    this.tables = List.copyOf(tables);
  }

  /** The rows of the tables that are protected in one way, but for those of withheld models. */
  List<Row> rows(Protection protection) {
    return of(protection)
        .flatMap(table -> table.rows().stream())
        .filter(row -> models.isEmpty() || !inWithheldModel(row))
        .toList();
  }

  Row first(Protection protection) {
    return of(protection).findFirst().orElseThrow().rows().get(0);
  }

  /** The row is then just like one that rests on too few people, so its size has no known limit. */
  void withhold(Row row) {
    if (!suppressed(row)) {
      whole(row.schema()).add(blank(row));
    }
  }

  /** Makes it a row that rests on too few people. */
  static Row blank(Row row) {
    for (Column column : row.schema().columns()) {
      if (!column.key()
          && column.type() != ColumnType.STRING
          && !column.name().equals("reference")) {
        row.set(column.name(), null);
      }
    }
    return row.set("status", SUPPRESSED);
  }

  void withhold(Row row, String... columns) {
    for (String column : columns) {
      if (row.schema().has(column) && row.has(column)) {
        partly.add(row.set(column, null));
      }
    }
  }

  /** Takes one of a pair's groups. The whole row goes with those who have both. */
  void withholdOfPair(Row row, String suffix) {
    if (suffix.equals("ab")) {
      withhold(row);
    }
    withhold(row, "n_" + suffix, "mean_" + suffix, "baseline_" + suffix);
    withhold(row, "interaction", "interaction_se", "interaction_df", "interaction_p");
  }

  /** Takes a row of {@code models}. Like a small subgroup's, the model then has no rows at all. */
  void withholdModel(Row row) {
    models.add(List.of(PeopleGroup.levelOf(row), row.text("model")));
  }

  /** Removes rows with no trace, as a count of them would say what their absence hides. */
  void leaveOut(Protection protection, Predicate<Row> unwanted) {
    of(protection).forEach(table -> remove(table, unwanted));
  }

  /** The same from every table that has levels. */
  void leaveOut(Predicate<Row> unwanted) {
    tables.stream()
        .filter(table -> table.schema().has("level"))
        .forEach(table -> remove(table, unwanted));
  }

  /** Removes the withheld models, and gives the table {@code withheld}. */
  Table account() {
    Table account = Table.of("catalogue", "withheld");
    for (Table table : tables) {
      int before = table.rows().size();
      if (!models.isEmpty()) {
        remove(table, this::inWithheldModel);
      }
      List<Row> rows = table.rows();
      int complementary = whole(table.schema()).size();
      add(
          account,
          table,
          "small",
          rows.stream().filter(Withholdings::suppressed).count() - complementary);
      add(account, table, "complementary", complementary);
      add(
          account,
          table,
          "complementary_part",
          rows.stream().filter(row -> !suppressed(row) && partly.contains(row)).count());
      add(account, table, "model", before - rows.size());
    }
    return account;
  }

  private void remove(Table table, Predicate<Row> unwanted) {
    table.removeIf(unwanted);
    whole(table.schema()).removeIf(unwanted);
  }

  private List<Row> whole(Schema table) {
    return whole.computeIfAbsent(table, unused -> new ArrayList<>());
  }

  static boolean suppressed(Row row) {
    return row.schema().has("status") && row.text("status").equals(SUPPRESSED);
  }

  private Stream<Table> of(Protection protection) {
    return tables.stream().filter(table -> table.schema().protection() == protection);
  }

  private boolean inWithheldModel(Row row) {
    if (row.schema().protection() == Protection.MODEL_PAIRS) {
      return models.contains(List.of(PeopleGroup.levelOf(row), PeopleGroup.EVERYONE.model()));
    }
    return row.schema().has("model")
        && models.contains(List.of(PeopleGroup.levelOf(row), row.text("model")));
  }

  private static void add(Table account, Table table, String reason, long rows) {
    if (rows > 0) {
      account.add().set("table_name", table.name()).set("reason", reason).set("n_rows", rows);
    }
  }
}
