package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;

/**
 * How every report opens: its result, scale and cautions, its one picture, and the other findings.
 */
final class Opening {
  /** The picture must reach the first screen, so only this many findings usually stand above it. */
  private static final int HEADLINES = 2;

  private Opening() {}

  static Chapter of(Provenance provenance, Results results, Chapter picture) {
    List<Map<String, ?>> above = new ArrayList<>();
    List<Map<String, ?>> below = new ArrayList<>();
    for (Note given : Note.only(Note.Kind.FINDING, results.notes())) {
      Note finding = given.reworded(Opening::unbroken);
      // A weight for severity can turn the decision, so the ratios that it gives stand with the
      // result.
      boolean weighted =
          given.about().equals(About.table("markov_severity")) && !given.details().isEmpty();
      (above.size() < HEADLINES || weighted ? above : below)
          .add(
              Map.of(
                  "text",
                  finding.text(),
                  "nested",
                  !finding.details().isEmpty(),
                  "under",
                  finding.details(),
                  "scale",
                  above.isEmpty()
                          && !given.text().contains(UtilityScale.of(provenance.facts()).label())
                      ? scale(provenance)
                      : ""));
    }
    List<String> warnings = results.warnings();

    Chapter chapter =
        new Chapter("findings", "Findings")
            .part(
                "result",
                Map.of(
                    "items",
                    above,
                    "warnings",
                    warnings,
                    "warned",
                    !warnings.isEmpty(),
                    "picture",
                    picture.values()));
    return below.isEmpty() ? chapter : chapter.part("findings", Map.of("items", below));
  }

  /**
   * A sentence on the scale of a study's utilities; empty for a job that reads none from people.
   */
  static String scale(Provenance provenance) {
    Map<String, String> facts = provenance.facts();
    UtilityScale scale = UtilityScale.of(facts);
    if (!scale.known()) {
      return facts.containsKey("instrument") || facts.containsKey("mapped_by")
          ? "The study does not state the instrument or value set of its utilities."
          : "";
    }
    return "Utilities are on "
        + scale.label()
        + (scale.valueSet().isEmpty() ? ", with a value set that the study does not state" : "")
        + (facts.containsKey("mapped_by") ? ", and are predicted by a mapping." : ".");
  }

  /** Keeps "n = 12" and "GBP 500" each on one line. */
  private static String unbroken(String text) {
    return text.replace(" = ", "\u00a0=\u00a0").replaceAll("\\b([A-Z]{3}) (?=\\d)", "$1\u00a0");
  }
}
