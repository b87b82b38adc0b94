package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.report.internal.findings.CatalogueFindings;

/** What a catalogue's chapters share: its conditions in order, and which of them have charts. */
final class CatalogueIndex {
  private static final int MOST_CHARTED = 100;

  final Results results;
  final CatalogueView view;
  final int reliableN;

  private final Map<String, String> anchors = new HashMap<>();

  CatalogueIndex(Results results, int reliableN) {
    this.reliableN = reliableN;
    this.results = results;
    view = new CatalogueView(results);
    view.conditions().values().stream()
        .filter(row -> row.number("n_with") > 0)
        .sorted(Comparator.comparingDouble(row -> -row.number("n_with")))
        .limit(MOST_CHARTED)
        .forEach(row -> anchors.put(row.text("condition"), "condition-" + (anchors.size() + 1)));
  }

  /** The rows of {@code conditions}, in the order of their labels. */
  List<Row> conditions() {
    List<Row> rows = new ArrayList<>(view.conditions().values());
    rows.sort(Comparator.comparing(this::name, String.CASE_INSENSITIVE_ORDER));
    return rows;
  }

  /** Why a row needs care, in words; empty if it does not. */
  String remark(Row row) {
    String remark = PageTable.remark(row);
    return remark.isEmpty() && small(row) ? "small sample, by its effective n" : remark;
  }

  boolean small(Row row) {
    return mark(row) == Mark.SMALL;
  }

  /** By the row's status, and by what its weights are worth. */
  Mark mark(Row row) {
    boolean few = row.schema().has("effective_n") && CatalogueFindings.small(row, reliableN);
    return few && Mark.of(row) == Mark.NONE ? Mark.SMALL : Mark.of(row);
  }

  /** A row's mean with its interval and its mark, if there is such a row. */
  Cell mean(Optional<Row> found) {
    return found.map(row -> Cell.estimate(row, "mean", "", 3).marked(mark(row))).orElse(Cell.NONE);
  }

  /** The label of a row's condition. */
  String name(Row row) {
    return view.label(row.text("condition"));
  }

  /** The id of a condition's charts on the page, or "" if it is not among those drawn. */
  String anchor(String condition) {
    return anchors.getOrDefault(condition, "");
  }

  /** Whether there are too many conditions for the page to show each in full. */
  boolean crowded() {
    return anchors.size() == MOST_CHARTED && view.conditions().size() > MOST_CHARTED;
  }

  /** A sentence on the conditions that have no charts; empty if all have. */
  String omitted() {
    int all = view.conditions().size();
    if (crowded()) {
      return "Only the %d commonest of the %d conditions and groups are here."
          .formatted(MOST_CHARTED, all);
    }
    return all == anchors.size() ? "" : "Conditions that too few people have are left out.";
  }
}
