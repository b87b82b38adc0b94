package org.hsuv.core.internal.surveys.disclosure;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.function.Predicate;
import org.hsuv.core.internal.shared.table.Protection;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.CatalogueSpec;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;

/** Where a person is in several waves, withholds what rests on enough rows but too few people. */
record FewPeople(Withholdings tables, Census census, CatalogueSpec spec) {
  void withhold() {
    withhold(Protection.MEANS, row -> few(PeopleGroup.of(row)));
    withhold(
        Protection.COMPARISONS,
        row ->
            few(PeopleGroup.of(row))
                || census.grid(PeopleGroup.comparatorsOf(row)).few(census.comparators(row)).n > 0);
    withhold(Protection.LEVELS, row -> few(PeopleGroup.levelOf(row)));
    withhold(Protection.GAPS, row -> few(PeopleGroup.levelOf(row)));
    withhold(
        Protection.PREVALENCES, row -> few(EVERYONE.who(row.text("condition"), Subgroup.WITH)));
    for (Row row : tables.rows(Protection.PREVALENCES)) {
      PeopleGroup without = EVERYONE.who(row.text("condition"), Subgroup.WITHOUT);
      DependentFigures.counts(tables, row, group -> !few(group));
      if (census.small(census.unknown(without).n)) {
        tables.withhold(row, "n_unknown");
      }
    }
    DependentFigures.gaps(tables);
    for (Row row : tables.rows(Protection.PAIRS)) {
      census
          .pair(row)
          .forEach(
              (suffix, people) -> {
                if (!spec.surelyEnough(row.number("n_" + suffix))
                    && census.small(census.counted(people).n)) {
                  tables.withholdOfPair(row, suffix);
                }
              });
    }
  }

  private void withhold(Protection protection, Predicate<Row> few) {
    tables.rows(protection).stream().filter(few).forEach(Withholdings::blank);
  }

  private boolean few(PeopleGroup group) {
    return census.small(census.n(group));
  }
}
