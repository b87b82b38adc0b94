package org.hsuv.core.internal.surveys.disclosure;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.norms.CatalogueLevel;
import org.hsuv.core.internal.shared.table.Protection;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.CatalogueSpec;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;

/** Withholds what other figures, and the rows' very presence, would say of a withheld group. */
record DependentFigures(
    Withholdings tables, Census census, CatalogueSpec spec, Set<PeopleGroup> published) {
  void withhold() {
    for (Row row : tables.rows(Protection.PREVALENCES)) {
      if (!published.contains(EVERYONE.who(row.text("condition"), Subgroup.WITH))) {
        tables.withhold(row);
      }
      counts(tables, row, group -> published.contains(group) || census.n(group) == 0);
    }
    gaps(tables);
    models();
    boolean fitted =
        tables.rows(Protection.MODELS).stream()
            .anyMatch(
                row ->
                    row.text("model").equals(EVERYONE.who(Subgroup.NO_CONDITION).model())
                        && PeopleGroup.levelOf(row).equals(EVERYONE));
    if (!fitted) {
      tables
          .rows(Protection.PAIRS)
          .forEach(row -> tables.withhold(row, "baseline_ab", "baseline_a", "baseline_b"));
    }
    rows();
    levels();
  }

  /** Withholds the counts and shares of a row of {@code conditions} that rest on a hidden group. */
  static void counts(Withholdings tables, Row row, Predicate<PeopleGroup> shown) {
    if (!shown.test(EVERYONE.who(row.text("condition"), Subgroup.WITHOUT))) {
      tables.withhold(row, "n_without", "n_unknown", "prevalence", "prevalence_se");
    }
    if (!shown.test(EVERYONE.who(row.text("condition"), Subgroup.ONLY))) {
      tables.withhold(row, "n_only", "share_with_another", "share_with_another_se");
    }
  }

  /**
   * A gap and its level's figure would give the reference level's, which is a breakdown's first.
   */
  static void gaps(Withholdings tables) {
    Map<String, Row> references = new HashMap<>();
    for (Row row : tables.rows(Protection.GAPS)) {
      if (!references.computeIfAbsent(row.text("breakdown"), id -> row).has("standardised")) {
        tables.withhold(row, "gap", "gap_se", "gap_ci_low", "gap_ci_high");
      }
    }
  }

  /**
   * Residuals sum to 0, so the other terms of a model give away its withheld ones, if there is only
   * one or they describe few people in all. The count of people fitted can give away the few for
   * whom a condition is unknown.
   */
  private void models() {
    // A term's mean is the weighted share of the people who hold it.
    boolean levels = tables.rows(Protection.LEVELS).stream().allMatch(row -> row.has("n"));
    Map<String, Boolean> shares =
        tables.rows(Protection.PREVALENCES).stream()
            .collect(Collectors.toMap(row -> row.text("condition"), row -> row.has("prevalence")));
    Map<String, List<String>> withheld = new HashMap<>();
    for (Row row : tables.rows(Protection.MODEL_TERMS)) {
      String term = row.text("term");
      if (!shares.getOrDefault(term, levels || !term.contains("="))) {
        tables.withhold(row, "term_mean");
      }
      if (Withholdings.suppressed(row)) {
        withheld.computeIfAbsent(row.text("model"), unused -> new ArrayList<>()).add(term);
      }
    }
    double fitted = tables.first(Protection.MEANS).number("n");
    Map<String, PeopleGroup> modelled = CatalogueView.modelled(shares.keySet().stream());
    for (Row row : tables.rows(Protection.MODELS)) {
      if (!modelled.containsKey(row.text("model"))) {
        double leftOut = fitted - row.number("n");
        fitted = row.number("n");
        List<String> terms = withheld.getOrDefault(row.text("model"), List.of());
        if (terms.size() == 1
            || terms.contains("intercept")
            || (shares.keySet().containsAll(terms)
                && census.small(
                    census.union(
                            terms.stream()
                                .map(id -> census.of(EVERYONE.who(id, Subgroup.WITH)))
                                .toList())
                        .n))) {
          tables.withholdModel(row);
        } else if (leftOut > 0 && !spec.surelyEnough(leftOut)) {
          tables.withhold(row, "n", "df");
        }
      }
    }
  }

  /**
   * Which rows there are must follow from the figures published. So a withheld cell has a row
   * whether or not it holds anyone, and rows that could say nothing else are left out alike.
   */
  private void rows() {
    Set<PeopleGroup> described =
        published.stream().map(group -> group.in(ALL, ALL)).collect(Collectors.toSet());
    boolean allShown =
        IntStream.range(0, census.places.slices)
                .filter(place -> census.grid(EVERYONE).n(place) > 0)
                .count()
            == published.stream().filter(group -> group.in(ALL, ALL).equals(EVERYONE)).count();
    SubgroupGrid everyone = census.grid(EVERYONE);
    tables.leaveOut(
        Protection.MEANS,
        row -> {
          PeopleGroup group = PeopleGroup.of(row);
          return (allShown && everyone.n(census.places.of(group)) == 0)
              || !(group.whole()
                  || group.breakdown().isEmpty()
                  || described.contains(group.in(ALL, ALL)));
        });
    tables.leaveOut(
        Protection.COMPARISONS,
        row -> {
          PeopleGroup cases = PeopleGroup.of(row);
          return !published.contains(cases)
              && !cases.equals(EVERYONE.who(cases.condition(), Subgroup.WITH));
        });
  }

  /**
   * A level that few people have is in no table, unless the study lists it, and then only by its
   * code.
   */
  private void levels() {
    Set<PeopleGroup> rare = new HashSet<>();
    for (Row row : tables.rows(Protection.LEVELS)) {
      PeopleGroup level = PeopleGroup.levelOf(row);
      if (!level.level().equals(CatalogueLevel.NO_LEVEL)
          && census.n(level) < spec.minN()
          && spec.disclosure().hides(1)) {
        rare.add(level);
        Withholdings.blank(row.set("level_label", level.level()));
      }
    }
    if (rare.isEmpty()) {
      return;
    }
    tables.leaveOut(
        row -> {
          PeopleGroup level = PeopleGroup.levelOf(row);
          return rare.contains(level)
              && !(row.schema().protection() == Protection.LEVELS && listed(level));
        });
  }

  private boolean listed(PeopleGroup level) {
    return spec.breakdowns().stream()
        .anyMatch(
            one -> one.id().equals(level.breakdown()) && one.levels().contains(level.level()));
  }
}
