package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hsuv.core.internal.shared.table.Csv;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.release.internal.stored.Change;
import org.hsuv.release.internal.stored.Change.Kind;
import org.jspecify.annotations.Nullable;

/** The differences between two releases, laid out to be read or to be parsed. */
final class DiffView {
  private static final String ABSENT = "(none)";

  private DiffView() {}

  /** A row for each change, unrounded. */
  static Table rows(List<Change> changes) {
    Table table = Table.of("diff", "changes");
    for (Change change : changes) {
      table
          .add()
          .set("kind", change.kind().name().toLowerCase(Locale.ROOT))
          .set("table", change.table())
          .set("row", change.row())
          .set("item", change.item())
          .set("before", exact(change.before()))
          .set("after", exact(change.after()))
          .set("change", change.difference())
          .set("se", change.se())
          .set("change_in_se", change.inSes());
    }
    return table;
  }

  static void print(List<Change> causes, List<Change> figures, int limit, Output output)
      throws IOException {
    Voice out = new Voice(output.command);
    section(out, "Version and method", Kind.RELEASE, causes);
    section(out, "Study", Kind.STUDY, causes);
    section(out, "Inputs", Kind.INPUT, causes);
    section(out, "Tables and columns", Kind.TABLE, causes);
    List<Change> gone = causes.stream().filter(change -> change.kind() == Kind.GONE).toList();
    if (!gone.isEmpty()) {
      out.show("Gone");
      gone.forEach(change -> out.show("  " + change.item()));
    }
    out.show(figures.isEmpty() ? "Figures: no change" : "Figures");
    figures.stream()
        .collect(Collectors.groupingBy(Change::table, TreeMap::new, Collectors.toList()))
        .forEach((table, changes) -> out.show("  " + table + ": " + tally(changes)));
    List<Change> largest =
        figures.stream().filter(change -> change.kind() == Kind.FIGURE).limit(limit).toList();
    if (!largest.isEmpty()) {
      out.show("\nLargest changes, those for all ages first (--format csv lists them all)");
      output.print(brief(largest));
    }
  }

  private static void section(Voice out, String title, Kind kind, List<Change> all) {
    List<Change> changes = all.stream().filter(change -> change.kind() == kind).toList();
    out.show(changes.isEmpty() ? title + ": no change" : title);
    for (Change change : changes) {
      out.show(
          "  %s: %s -> %s"
              .formatted(change.item(), rounded(change.before()), rounded(change.after())));
    }
  }

  private static String tally(List<Change> changes) {
    return changes.stream()
        .collect(Collectors.groupingBy(DiffView::outcome, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(count -> count.getKey() + " " + Numbers.grouped(count.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String outcome(Change change) {
    if (change.kind() == Kind.ROW) {
      return change.before() == null ? "rows added" : "rows removed";
    }
    return change.after() == null ? "values no longer given" : "values changed";
  }

  private static Table brief(List<Change> changes) {
    List<String> columns = List.of("change_in_se", "before", "after", "figure", "row");
    Table table = new Table(Schema.ofText("changes", columns));
    for (Change change : changes) {
      table
          .add()
          .set("change_in_se", Double.isNaN(change.inSes()) ? "" : Numbers.fixed(change.inSes(), 2))
          .set("before", rounded(change.before()))
          .set("after", rounded(change.after()))
          .set("figure", change.table() + "." + change.item())
          .set("row", change.row());
    }
    return table;
  }

  private static @Nullable String exact(@Nullable Object value) {
    return value == null ? null : Csv.text(Csv.field(value));
  }

  /** Five significant figures, since a coefficient may be tiny and a cost huge. */
  private static String rounded(@Nullable Object value) {
    if (value instanceof Double number && number != 0) {
      return Numbers.fixed(number, Math.max(0, 4 - (int) Math.floor(Math.log10(Math.abs(number)))));
    }
    return value == null ? ABSENT : value.toString();
  }
}
