package org.hsuv.report.internal.page;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.surveys.lookup.ReleaseCatalogue;

/** What a table or a chart says of a figure where it stands, with the rule just below. */
enum Mark {
  NONE,
  /** It rests on few people. */
  SMALL,
  WITHHELD;

  /** By the row's status, if it has one. */
  static Mark of(Row row) {
    String status = status(row);
    return status.equals(Status.SUPPRESSED.id())
        ? WITHHELD
        : status.equals(Status.SMALL.id()) ? SMALL : NONE;
  }

  static String status(Row row) {
    return row.schema().has("status") ? row.text("status") : "";
  }

  /**
   * What stands for the rule in a part's markup until {@link #explain} is given the whole, so that
   * no table or chart need know the study. A user's text is escaped, and cannot be taken for it.
   */
  String slot() {
    return "<!--" + name() + "-->";
  }

  /**
   * The slot of each mark that some cells have, by its name, as the start of a template's values.
   */
  static Map<String, Object> slots(Stream<Cell> cells) {
    Map<String, Object> slots = new HashMap<>();
    cells.map(Cell::mark).distinct().forEach(mark -> slots.put(mark.name(), mark.slot()));
    return slots;
  }

  /** Puts the study's own limits wherever a rule is to stand. */
  static String explain(String html, Provenance provenance) {
    Map<String, String> facts = provenance.facts();
    String small =
        "an unreliable figure, from fewer than "
            + ReleaseCatalogue.reliableN(facts)
            + (provenance.job().equals("catalogue")
                ? " people, or from uneven weights that are worth fewer (the effective n)."
                : " people.");
    int fewest = Integer.parseInt(facts.getOrDefault("min_n", "0"));
    String withheld =
        (fewest > 1 ? "rests on fewer than " + fewest + " people" : "rests on too few people")
            + ("strict".equals(facts.get("disclosure"))
                ? ", or would let such a figure be worked out."
                : ".");
    return html.replace(SMALL.slot(), small).replace(WITHHELD.slot(), withheld);
  }
}
