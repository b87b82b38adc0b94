package org.hsuv.release.internal.stored;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;

/**
 * Brings what earlier versions of hsuv stored up to date as it is opened, so that no reader knows
 * of them. The stored files never change.
 */
final class Migration {
  private Migration() {}

  /**
   * Up to 0.2.0 there was no gate, and notes were only lines, with a finding's details indented.
   */
  static JsonNode manifest(ObjectNode stored) {
    stored.putIfAbsent("gate_failures", stored.arrayNode());
    if (stored.has("notes")) {
      return stored;
    }
    List<Note> notes = new ArrayList<>();
    for (JsonNode finding : stored.path("findings")) {
      String line = finding.asText();
      if (line.startsWith("  ") && !notes.isEmpty()) {
        Note last = notes.remove(notes.size() - 1);
        notes.add(
            last.with(
                Stream.concat(last.details().stream(), Stream.of(line.substring(2))).toList()));
      } else {
        notes.add(Note.finding(About.STUDY, line));
      }
    }
    stored.path("warnings").forEach(line -> notes.add(Note.caution(About.STUDY, line.asText())));
    return stored.set("notes", Json.MAPPER.valueToTree(notes));
  }

  /** A table with today's columns and limits. */
  static Table table(StoredRelease release, Table stored) {
    Manifest manifest = release.manifest();
    Table table = columns(manifest.job(), stored);
    if (manifest.job().equals("catalogue")
        && Set.of("0.1.0", "0.2.0").contains(manifest.productVersion())) {
      SymmetricLimits.replace(table, release);
      reverseErrors(table);
    }
    return table;
  }

  /** Up to 0.2.0 a pair's error was actual minus estimate, the reverse of a mapping's. */
  static void reverseErrors(Table table) {
    String column =
        Map.of("pair_estimates", "error", "pair_accuracy", "mean_error").get(table.name());
    if (column != null) {
      table.rows().forEach(row -> row.set(column, -row.number(column)));
    }
  }

  /**
   * A table with today's columns, which are null where it lacks them, and then any others that it
   * was stored with. A table that today's job does not give stays as it is.
   */
  private static Table columns(String job, Table stored) {
    Schema was = stored.schema();
    if (Schema.class.getResource("/org/hsuv/schemas/" + job + "/" + was.name() + ".csv") == null) {
      return stored;
    }
    List<Column> columns = new ArrayList<>(Table.of(job, was.name()).schema().columns());
    if (columns.stream().map(Column::name).allMatch(was::has)) {
      return stored;
    }
    was.columns().stream()
        .filter(old -> columns.stream().noneMatch(now -> now.name().equals(old.name())))
        .toList()
        .forEach(columns::add);
    Table table = new Table(new Schema(was.name(), was.meaning(), columns));
    for (Row old : stored.rows()) {
      Row row = table.add();
      was.columns().forEach(column -> row.set(column.name(), old.get(column.name())));
      if (job.equals("fit") && was.name().equals("models") && !was.has("family")) {
        // Version 0.1.0 had only least squares, which always has a fit.
        row.set("family", "ols").set("status", "ok");
      }
    }
    return table;
  }
}
