package org.hsuv.report.internal.findings;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.norms.CatalogueLevel;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.core.internal.surveys.catalogue.CatalogueSpec;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView.Levels;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView.Model;

/** Puts a catalogue into words. It reads only the tables, so what they withhold stays withheld. */
public final class CatalogueFindings {
  private static final int LISTED = 5;
  private static final double NEARLY_ALL = 0.75;

  /** The share left out from which the rest may not stand for everyone. */
  private static final double MANY = 0.2;

  private CatalogueFindings() {}

  /** The overall mean, each breakdown's widest gap, and the largest decrements. */
  public static List<Note> of(CatalogueView catalogue, int reliableN) {
    List<Note> findings = new ArrayList<>();
    catalogue
        .mean(EVERYONE)
        .filter(row -> row.has("mean"))
        .ifPresent(
            row ->
                findings.add(
                    Note.finding(
                        About.table("means"), "Mean utility is " + figure(row, "mean", "") + ".")));
    catalogue
        .breakdowns()
        .forEach(
            levels -> findings.add(Note.finding(About.table("breakdown_gaps"), widestGap(levels))));
    List<String> largest =
        largest(catalogue, reliableN).stream()
            .limit(LISTED)
            .map(
                row ->
                    "%s: %s, n = %s%s"
                        .formatted(
                            catalogue.label(row.text("condition")),
                            figure(row, "decrement", "decrement_"),
                            Numbers.grouped((long) row.number("n")),
                            small(row, reliableN) ? ", a small sample" : ""))
            .toList();
    if (!largest.isEmpty()) {
      String text =
          "Largest decrements, against people of the same age and sex without the condition:";
      findings.add(Note.finding(About.table("baselines"), text).with(largest));
    }
    return findings;
  }

  /** What a row of {@code age_trends} implies for a model, if it has an interval. */
  public static Optional<String> trend(Row row) {
    if (!row.has("ci_low")) {
      return Optional.empty();
    }
    String meaning =
        row.number("ci_low") > 0
            ? "it grows with age, so a constant decrement understates the loss in old age, as does a constant multiplier on a falling baseline"
            : row.number("ci_high") < 0
                ? "it shrinks with age, so a constant decrement overstates the loss in old age, and a constant multiplier on a falling baseline at least moves the right way"
                : "that could be chance, so these data do not rule out a constant decrement";
    return Optional.of(
        "The decrement changes by %s for each decade of age%s: %s."
            .formatted(
                figure(row, "per_decade", ""),
                row.text("status").equals(Status.SMALL.id()) ? ", in a small sample" : "",
                meaning));
  }

  /** Whom a model describes. */
  public static String people(CatalogueView catalogue, Model model) {
    if (model.people().isEmpty()) {
      return "Everyone, with a term for each condition"
          + (model.adjusted() ? " and covariate" : "");
    }
    String condition = catalogue.label(model.people().get().condition());
    return switch (model.people().get().subgroup()) {
      case GENERAL -> "Everyone";
      case NO_CONDITION -> "People with none of the conditions";
      case WITH -> "With: " + condition;
      case WITHOUT -> "Without: " + condition;
      case ONLY -> throw new IllegalArgumentException("No model is named " + model.id());
    };
  }

  /**
   * The standardised rows of {@code baselines} that are worth leading with, largest decrement
   * first. A group or combination is left out where one of its members is nearly the same people.
   */
  public static List<Row> largest(CatalogueView catalogue, int reliableN) {
    List<Row> all =
        catalogue.leading(EVERYONE).stream()
            .filter(row -> row.has("decrement"))
            .sorted(Comparator.comparingDouble(row -> -row.number("decrement")))
            .toList();
    // The largest of many small samples is mostly chance, so those come in only if there is no
    // other.
    List<Row> reliable = all.stream().filter(row -> !small(row, reliableN)).toList();
    List<Row> listed = reliable.isEmpty() ? all : reliable;
    Map<String, Double> sizes = new HashMap<>();
    listed.forEach(row -> sizes.put(row.text("condition"), row.number("n")));
    return listed.stream()
        .filter(
            row ->
                within(row.text("condition"), catalogue)
                    .map(member -> sizes.getOrDefault(member, 0.0) / row.number("n"))
                    .noneMatch(ratio -> ratio >= NEARLY_ALL && ratio <= 1 / NEARLY_ALL))
        .toList();
  }

  /** A subject's members, theirs, and so on. */
  private static Stream<String> within(String id, CatalogueView catalogue) {
    return catalogue.members(id).stream()
        .flatMap(member -> Stream.concat(Stream.of(member), within(member, catalogue)));
  }

  /** Whether a row rests on few people, by their number or by what their weights are worth. */
  public static boolean small(Row row, int reliableN) {
    return row.text("status").equals(Status.SMALL.id()) || row.number("effective_n") < reliableN;
  }

  private static String widestGap(Levels levels) {
    CatalogueLevel reference = levels.all().get(0);
    return levels.gaps().stream()
        .filter(row -> row.has("gap"))
        .max(Comparator.comparingDouble(row -> Math.abs(row.number("gap"))))
        .map(
            row ->
                "By %s, the widest gap in utility at the same age and sex is %s, for %s against %s."
                    .formatted(
                        reference.breakdownLabel(),
                        figure(row, "gap", "gap_"),
                        levels.of(row).spoken(),
                        reference.spoken()))
        .orElse("By " + reference.breakdownLabel() + ", no gap between levels can be given.");
  }

  /** What was withheld and, where nothing protects it, how to. Empty where nothing was. */
  public static List<Note> withheld(Results results, int minN) {
    Optional<Table> account = results.find("withheld");
    if (account.isEmpty()) {
      long rows =
          results.tables().stream()
              .flatMap(table -> table.rows().stream())
              .filter(CatalogueFindings::withheld)
              .count();
      return rows == 0
          ? List.of()
          : List.of(
              Note.finding(
                  About.key("disclosure"),
                  "Figures from fewer than %s people are withheld in %s, but can often be found by subtraction. That suits only data that are already public."
                      .formatted(minN, Numbers.counted(rows, "row"))));
    }
    long small = 0;
    long others = 0;
    for (Row row : account.get().rows()) {
      small += row.text("reason").equals("small") ? (long) row.number("n_rows") : 0;
      others += row.text("reason").equals("small") ? 0 : (long) row.number("n_rows");
    }
    return small + others == 0
        ? List.of()
        : List.of(
            Note.finding(
                About.table("withheld"),
                "Figures from fewer than %s people are withheld in %s. So that they cannot be worked out, figures are withheld in %s more. The table 'withheld' counts them."
                    .formatted(minN, Numbers.counted(small, "row"), Numbers.grouped(others))));
  }

  /** Two tables withhold some of a row's counts and keep its status. */
  private static boolean withheld(Row row) {
    return (row.schema().has("status") && row.text("status").equals(Status.SUPPRESSED.id()))
        || Stream.of("n_unknown", "n_a", "n_b")
            .anyMatch(count -> row.schema().has(count) && !row.has(count));
  }

  /**
   * Where the catalogue holds less than its user may expect.
   *
   * @param fitted the models with a term for each condition, before any was withheld
   */
  public static List<Note> cautions(
      CatalogueView catalogue, CatalogueSpec spec, List<String> fitted) {
    List<Note> cautions = new ArrayList<>();
    BiConsumer<String, String> add =
        (table, text) -> cautions.add(Note.caution(About.table(table), text));
    double analysed = catalogue.mean(EVERYONE).orElseThrow().number("n");
    if (Double.isNaN(analysed)) {
      add.accept(
          "means",
          "Every figure is withheld: fewer than " + spec.minN() + " people were analysed.");
    } else if (!spec.enoughToFit((long) analysed)) {
      cautions.add(
          Note.remark(
              About.table("models"),
              "No model was fitted: fewer people were analysed than reliable-n, which is "
                  + spec.reliableN()
                  + "."));
    } else if (catalogue.models().isEmpty()) {
      cautions.add(
          Note.remark(
              About.table("models"),
              "Every model is withheld, as it would give a small group away."));
    }
    for (String id : fitted) {
      if (catalogue.models().stream().noneMatch(model -> model.id().equals(id))) {
        add.accept(
            "coefficients",
            "The model '"
                + id
                + "' is withheld, as it would give a small group away. To have it, leave out or merge its rarest conditions or categories.");
      }
    }
    for (Levels levels : catalogue.breakdowns()) {
      double none = levels.none().number("n") / analysed;
      if (none >= MANY) {
        add.accept(
            "breakdown_gaps",
            "%s%% of those analysed have no level of %s, so its tables may not stand for everyone. Check its levels and missing codes."
                .formatted(Math.round(100 * none), levels.all().get(0).breakdown()));
      }
    }
    Optional<Model> adjusted = catalogue.models().stream().filter(Model::adjusted).findAny();
    double leftOut =
        adjusted.map(model -> (analysed - model.fit().number("n")) / analysed).orElse(0.0);
    if (spec.adjusted().given() && !fitted.contains(CatalogueView.ADJUSTED)) {
      add.accept(
          "coefficients",
          "The adjusted model is not given, as too few people are known on every condition and covariate. 'hsuv check' shows which are often missing.");
    } else if (leftOut >= MANY) {
      add.accept(
          "coefficients",
          "%s%% of those analysed are left out of the adjusted model, as a condition or covariate is not known. 'hsuv check' shows which are often missing."
              .formatted(Math.round(100 * leftOut)));
    }
    return cautions;
  }

  private static String figure(Row row, String column, String prefix) {
    return figure(
        row.number(column), row.number(prefix + "ci_low"), row.number(prefix + "ci_high"));
  }

  static String figure(double value, double low, double high) {
    String limits = " (95% CI " + Numbers.fixed(low, 3) + " to " + Numbers.fixed(high, 3) + ")";
    return Numbers.fixed(value, 3) + (Double.isNaN(low) ? "" : limits);
  }
}
