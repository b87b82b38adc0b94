package org.hsuv.core.internal.surveys.disclosure;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.hsuv.core.internal.shared.table.Protection;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.CatalogueSpec;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;

/**
 * Protects the health profile. Its figures are further totals over the people of the means,
 * baselines and models, so they go with those; and then its rare levels go.
 */
record ProfileFigures(
    Withholdings tables, Census census, CatalogueSpec spec, Set<PeopleGroup> published) {
  void withhold(RareLevels rare) {
    for (Row row : tables.rows(Protection.SHARES)) {
      PeopleGroup people = PeopleGroup.of(row);
      int dimension = spec.outcomes().parts().indexOf(row.text("dimension"));
      if (!published.contains(people) || rare.hides(people, dimension, (int) row.number("level"))) {
        tables.withhold(row);
      }
    }
    spreads(rare);
    Set<String> split =
        tables.rows(Protection.COMPARISONS).stream()
            .filter(
                row ->
                    row.has("n")
                        && !CatalogueView.sameAge(row)
                        && PeopleGroup.comparatorsOf(row).equals(without(row)))
            .map(row -> row.text("condition"))
            .collect(Collectors.toSet());
    // With nothing to standardise, each part is one more sum of its dimension's shares.
    boolean crude = census.grid(EVERYONE).cells().length == 1;
    for (Row row : tables.rows(Protection.PARTS)) {
      if (!split.contains(row.text("condition")) || (crude && rare.hidesAny(without(row)))) {
        tables.withhold(row);
      }
    }
    Set<String> models =
        tables.rows(Protection.MODELS).stream()
            .map(row -> row.text("model"))
            .collect(Collectors.toSet());
    for (Row row : tables.rows(Protection.TRENDS)) {
      if (!models.contains(without(row).model())
          || !models.contains(without(row).who(Subgroup.WITH).model())) {
        tables.withhold(row);
      }
    }
  }

  private void spreads(RareLevels rare) {
    Set<PeopleGroup> noVas = new HashSet<>();
    for (Row row : tables.rows(Protection.SPREADS)) {
      PeopleGroup people = PeopleGroup.of(row);
      if (!published.contains(people)) {
        tables.withhold(row);
      }
      if (!spec.surelyEnough(Math.floor(row.number("n") / 4))) {
        tables.withhold(row, "p25", "median", "p75");
      }
      if (rare.hidesFullHealth(people)) {
        tables.withhold(row, "full_health", "full_health_se");
      }
      if (!row.has("vas") && census.n(people) > 0) {
        noVas.add(people.who(Subgroup.WITHOUT));
      }
    }
    tables.rows(Protection.SPREADS).stream()
        .filter(row -> noVas.contains(without(row)))
        .forEach(row -> tables.withhold(row, "vas", "vas_se"));
  }

  private static PeopleGroup without(Row row) {
    return EVERYONE.who(row.text("condition"), Subgroup.WITHOUT);
  }
}
