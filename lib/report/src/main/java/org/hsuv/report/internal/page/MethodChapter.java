package org.hsuv.report.internal.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.report.internal.findings.InputLabels;

/** How a report's results were reached: the method, the utilities, the choices and the sources. */
final class MethodChapter {
  private static final int MOST_INPUTS = 12;

  /** The facts that the table of utilities gives. */
  private static final List<String> OF_SCALE =
      List.of("instrument", "value_set", "crosswalk", "mapped_by", "utility_column");

  private MethodChapter() {}

  static Chapter of(String releaseId, Provenance provenance, Results results) {
    Chapter chapter = new Chapter("method", "Method and sources");
    Resources.text("report/methods/" + provenance.job() + ".txt").lines().forEach(chapter::text);
    results.find("flow").ifPresent(flow -> chapter.table(flow(flow)));
    Map<String, String> choices = new LinkedHashMap<>();
    utilities(chapter, provenance.facts(), results);
    provenance
        .facts()
        .forEach(
            (key, value) -> {
              if (!OF_SCALE.contains(key)) {
                choices.put(Labels.fact(provenance.job(), key), Labels.choice(key, value, results));
              }
            });
    if (!choices.isEmpty()) {
      chapter.heading("Choices").facts(choices);
    }
    List<String> remarks = Note.lines(Note.Kind.REMARK, results.notes());
    if (!remarks.isEmpty()) {
      chapter.heading("Notes").list(remarks);
    }
    if (!provenance.citations().isEmpty()) {
      chapter.heading("Citations").part("citations", Map.of("items", provenance.citations()));
    }
    Map<String, String> release = new LinkedHashMap<>();
    release.put("Release id", releaseId);
    if (!provenance.inputs().isEmpty()) {
      release.put("Inputs", inputs(provenance.inputs()));
    }
    release.put("Record", "manifest.json holds the whole study and each input's checksum.");
    return chapter.heading("Release").facts(release);
  }

  /** The source and scale of every utility behind the results. */
  private static void utilities(Chapter chapter, Map<String, String> facts, Results results) {
    Optional<Table> sources = results.find("utility_sources");
    if (sources.isPresent()) {
      InputLabels labels = new InputLabels(results);
      chapter.table(
          new PageTable("Utilities", sources.get())
              .text("Used as", row -> Labels.capitalised(labels.use(row.text("use"))))
              .figure(
                  "Value",
                  row ->
                      row.has("utility_high")
                          ? Cell.range(row.number("utility"), row.number("utility_high"), 3)
                          : Cell.fixed(row.number("utility"), 3))
              .number("SE", "se", 3)
              .number("At age", "age", 1)
              .note(
                  "Values are those of the base case. A condition's is its mean as observed, before it is carried to other ages. A state's is after any decrement. A range is over the ages, sexes and strategies in which it applies. Events count by their probability, and the effect on carers is in QALYs a year.")
              .text("Source", row -> Baselines.label(row.text("source")))
              .text("Scale", row -> row.text("scale")));
    } else if (facts.containsKey("instrument")) {
      Map<String, String> about = new LinkedHashMap<>();
      about.put(
          "Source",
          facts.containsKey("mapped_by")
              ? "Predicted by the mapping " + facts.get("mapped_by")
              : facts.containsKey("utility_column")
                  ? "Read from the column " + facts.get("utility_column")
                  : "Scored from each person's answers");
      about.put("Scale", Labels.capitalised(UtilityScale.of(facts).label()));
      // Each of a study's models may predict a utility of its own.
      UtilityScale own =
          UtilityScale.of(facts.get("instrument"), facts.getOrDefault("value_set", ""), "");
      for (FitView model :
          results.find("mapping_accuracy").isPresent()
              ? FitView.fitted(results)
              : List.<FitView>of()) {
        if (model.scale().differsFrom(own)) {
          about.put("Scale of the model " + model.id(), model.scale().label());
        }
      }
      chapter.heading("Utilities").facts(about);
    }
  }

  /** A row for each reason, and a column for each wave or arm where there are only a few. */
  private static PageTable flow(Table flow) {
    boolean arms = flow.schema().keys().contains("arm");
    Map<String, List<Row>> parts = Plots.by(flow.rows(), arms ? "arm" : "wave");
    List<Row> reasons =
        Plots.by(flow.rows(), "reason").values().stream().map(rows -> rows.get(0)).toList();
    PageTable grid =
        new PageTable("Flow of " + (arms ? "patients" : "rows"), reasons)
            .text(
                "Outcome",
                row ->
                    Figures.words(row.text("reason").replaceFirst("_(min|max)$", "_the_$1imum")));
    if (parts.size() > 1 && parts.size() <= 12) {
      parts.forEach((part, own) -> grid.figure(part, row -> count(like(own, row))));
    }
    double all = total(flow.rows());
    return grid.figure("All", row -> count(like(flow.rows(), row)))
        .figure("Share", row -> Cell.percent(like(flow.rows(), row) / all, 1))
        .note(
            "Each %sis counted under one outcome."
                .formatted(Double.isNaN(all) ? "" : "of the " + Figures.fixed(all, 0) + " read "));
  }

  private static Cell count(double n) {
    return Cell.fixed(n, 0).marked(Mark.WITHHELD);
  }

  private static double like(List<Row> rows, Row row) {
    return total(Plots.by(rows, "reason").getOrDefault(row.text("reason"), List.of()));
  }

  /** NaN if any count is withheld, so that a total never gives one away. */
  private static double total(List<Row> rows) {
    return rows.stream().mapToDouble(row -> row.number("n")).sum();
  }

  /** File names only: a report is passed around, and a URI can hold a user name or a key. */
  private static String inputs(List<String> uris) {
    List<String> names =
        uris.stream()
            .limit(MOST_INPUTS)
            .map(uri -> uri.replaceFirst("[?#].*", "").replaceFirst("/+$", ""))
            .map(path -> path.replaceFirst("//[^/]*@", "//"))
            .map(path -> path.substring(path.lastIndexOf('/') + 1).replace("%20", " "))
            .toList();
    int more = uris.size() - names.size();
    return String.join(", ", names) + (more > 0 ? " and " + more + " more" : "");
  }
}
