package org.hsuv.core.internal.surveys.disclosure;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.SEXES;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hsuv.core.internal.shared.draws.Streams;
import org.hsuv.core.internal.shared.norms.CatalogueLevel;
import org.hsuv.core.internal.shared.result.Meter;
import org.hsuv.core.internal.shared.table.Protection;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.surveys.catalogue.CatalogueSpec;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.PersonSample;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;
import org.hsuv.core.internal.surveys.catalogue.Subject;

/**
 * Complementary cell suppression (Cox LH. Suppression methodology and statistical disclosure
 * control. Journal of the American Statistical Association 1980;75(370):377-385), by Gaussian
 * elimination. Each table's schema says what its rows are.
 *
 * <p>A row's count, weight, weighted age and weighted utility are all totals over its people, so
 * one test serves for all four. Figures are offered in order of use, and each is published unless a
 * small group could then be solved. One that is refused cannot be solved either, since it would
 * give the small group away.
 */
public final class StrictDisclosure {
  /** Up to this many means by level, all the levels are solved as one. */
  private static final int MOST_AS_ONE = 3000;

  /** In order of use. */
  private static final List<Subgroup> SUBGROUPS =
      List.of(
          Subgroup.GENERAL, Subgroup.WITH, Subgroup.NO_CONDITION, Subgroup.WITHOUT, Subgroup.ONLY);

  /** The order in which figures are offered. */
  private enum Turn {
    /** With the reference levels, as every gap needs them. */
    EVERYONE,
    OTHER_LEVEL,
    ALL_AGES,
    GENERAL_POPULATION,
    STANDARDISED,
    /** From here on, small groups that have no row are secrets too. */
    UNLISTED,
    ONE_SEX,
    MODEL,
    ONE_BAND,
    ONE_SEX_AND_BAND,
    SAME_AGE,
    PAIR,
    COUNT
  }

  /** In each turn the whole survey comes before its levels, then by subgroup, the largest first. */
  private record Offer(int rank, double n, Consumer<KnownTotals> decide) {
    Offer(Turn turn, PeopleGroup about, double n, Consumer<KnownTotals> decide) {
      this(
          (2 * turn.ordinal() + (about.breakdown().isEmpty() ? 0 : 1)) * SUBGROUPS.size()
              + SUBGROUPS.indexOf(about.subgroup()),
          n,
          decide);
    }
  }

  private final Withholdings tables;
  private final Census census;
  private final SmallGroups small;
  private final Map<String, PeopleGroup> modelled;
  private final Set<PeopleGroup> published = new HashSet<>();
  private final Set<PeopleGroup> needed = new HashSet<>(Set.of(EVERYONE));
  private final List<Offer> offers = new ArrayList<>();
  private int meansByLevel;

  private StrictDisclosure(Withholdings tables, Census census, CatalogueSpec spec) {
    this.tables = tables;
    this.census = census;
    small = new SmallGroups(census);
    tables.rows(Protection.LEVELS).stream()
        .filter(row -> row.flag("reference"))
        .forEach(row -> needed.add(PeopleGroup.levelOf(row)));
    modelled = CatalogueView.modelled(spec.subjects().stream().map(Subject::id));
  }

  /** Whether {@link #apply} has anything to do for a study. */
  public static boolean needed(CatalogueSpec spec) {
    return spec.disclosure().strict() || spec.mostRows() > 1;
  }

  /**
   * Withholds figures from a catalogue's tables, in place. Under {@code basic} they are only those
   * that rest on many rows but few people. Otherwise it adds the table {@code withheld}.
   */
  public static void apply(List<Table> catalogue, PersonSample sample, CatalogueSpec spec) {
    apply(catalogue, sample, spec, MOST_AS_ONE);
  }

  /** The same, with another limit on what is solved as one. */
  public static void apply(
      List<Table> catalogue, PersonSample sample, CatalogueSpec spec, int mostAsOne) {
    Withholdings tables = new Withholdings(catalogue);
    Set<PeopleGroup> ages = new HashSet<>();
    for (Row row : tables.rows(Protection.COMPARISONS)) {
      if (row.has("baseline_age")) {
        ages.add(PeopleGroup.levelOf(row).aged(row.number("baseline_age")));
      }
    }
    Census census = new Census(sample, ages, spec);
    if (spec.mostRows() > 1) {
      new FewPeople(tables, census, spec).withhold();
    }
    if (spec.disclosure().strict()) {
      StrictDisclosure strict = new StrictDisclosure(tables, census, spec);
      catalogue.forEach(table -> table.rows().forEach(strict.offerer(table)));
      strict.decide(mostAsOne);
      new DependentFigures(tables, census, spec, strict.published).withhold();
      new ProfileFigures(tables, census, spec, strict.published)
          .withhold(new RareLevels(sample.answers(), spec));
      catalogue.add(tables.account());
    }
  }

  private Consumer<Row> offerer(Table table) {
    return switch (table.schema().protection()) {
      case MEANS -> this::offerMean;
      case COMPARISONS -> this::offerBaseline;
      case LEVELS -> this::offerLevel;
      case GAPS -> this::offerGap;
      case MODELS -> this::offerModel;
      case PAIRS -> this::offerPair;
      // These follow from what is decided for the others.
      case PREVALENCES, MODEL_TERMS, MODEL_DETAILS, MODEL_PAIRS, SHARES, SPREADS, PARTS, TRENDS ->
          row -> {};
      case NONE, RESPONDENTS, FLOW, SUMMARY, DERIVED ->
          throw new IllegalArgumentException(table.name() + " is not protected as an estimate");
    };
  }

  private void decide(int mostAsOne) {
    KnownTotals totals = new KnownTotals(census, small.secrets, meansByLevel > mostAsOne);
    offers.add(new Offer(Turn.UNLISTED, EVERYONE, 0, known -> small.unlisted.forEach(known::keep)));
    offers.sort(
        (one, other) ->
            one.rank() == other.rank()
                ? Double.compare(-one.n(), -other.n())
                : Integer.compare(one.rank(), other.rank()));
    Meter meter = Meter.of(offers.size(), "figures");
    for (Offer offer : offers) {
      offer.decide().accept(totals);
      meter.step();
    }
  }

  private void offerMean(Row row) {
    if (!row.has("n")) {
      return;
    }
    PeopleGroup group = PeopleGroup.of(row);
    meansByLevel += group.breakdown().isEmpty() ? 0 : 1;
    Turn turn;
    if (group.subgroup() == Subgroup.GENERAL) {
      turn =
          !group.whole()
              ? Turn.GENERAL_POPULATION
              : needed.contains(group) ? Turn.EVERYONE : Turn.OTHER_LEVEL;
    } else if (group.ages().equals(ALL)) {
      turn = group.whole() ? Turn.ALL_AGES : Turn.ONE_SEX;
    } else {
      turn = group.sex().equals(ALL) ? Turn.ONE_BAND : Turn.ONE_SEX_AND_BAND;
    }
    offer(
        turn,
        group,
        row,
        known -> {
          if (mayFollow(group)
              && known.publish(group, total(census.grid(group), census.places.of(group)))) {
            published.add(group);
          } else {
            tables.withhold(row);
          }
        });
  }

  /**
   * If only the rows that hold a hidden few were withheld, the gaps would show their sex, age and
   * conditions. So a level or a subgroup whose total is withheld goes whole, and {@code without}
   * goes with {@code with} whether that has a few people or none.
   */
  private boolean mayFollow(PeopleGroup group) {
    PeopleGroup level = group.who(Subgroup.GENERAL).in(ALL, ALL);
    if (group.equals(level)) {
      return true;
    }
    if (group.subgroup() != Subgroup.WITHOUT) {
      return published.contains(level) && (group.whole() || published.contains(group.in(ALL, ALL)));
    }
    PeopleGroup cases = group.who(Subgroup.WITH);
    return published.contains(group.who(Subgroup.GENERAL))
        && (published.contains(cases) || plainlyEmpty(cases));
  }

  /** Whether the survey's totals show that nobody, or nobody of that sex, is in a subgroup. */
  private boolean plainlyEmpty(PeopleGroup group) {
    PeopleGroup all = group.at("", "").in(ALL, ALL);
    return census.n(all) == 0
        || (census.n(all.in(group.sex(), ALL)) == 0
            && SEXES.stream().anyMatch(sex -> published.contains(all.in(sex, ALL))));
  }

  /** Those with no level stand beside any level that is too small to be named, and hide it. */
  private void offerLevel(Row row) {
    PeopleGroup level = PeopleGroup.levelOf(row);
    if (row.number("n") > 0 && !level.level().equals(CatalogueLevel.NO_LEVEL)) {
      offer(
          Turn.COUNT,
          level,
          row,
          known -> {
            if (!published.contains(level)) {
              tables.withhold(row);
            }
          });
    } else if (row.has("n")) {
      offer(
          Turn.ALL_AGES,
          level,
          row,
          known -> {
            if (!known.publish(level, census.of(level))) {
              tables.withhold(row);
            }
          });
    }
  }

  private void offerBaseline(Row row) {
    PeopleGroup cases = PeopleGroup.of(row);
    if (census.small(census.n(cases))) {
      return;
    }
    boolean sameAge = CatalogueView.sameAge(row);
    SubgroupGrid others = census.grid(PeopleGroup.comparatorsOf(row));
    int[] compared = census.comparators(row);
    if (!row.has("n")) {
      small.keep(others.few(compared), census.grid(cases));
      return;
    }
    offer(
        sameAge ? Turn.SAME_AGE : Turn.STANDARDISED,
        cases,
        row,
        known -> {
          if (!published.contains(cases)
              || (row.has("baseline")
                  && !known.publish(
                      cases,
                      sameAge
                          ? total(others, compared)
                          : standardised(census.grid(cases), others, compared)))) {
            tables.withhold(row);
          }
        });
    offer(
        Turn.COUNT,
        cases,
        row,
        known -> {
          if (row.has("baseline_n") && !known.publish(cases, total(others, compared))) {
            tables.withhold(row, "baseline_n");
          }
        });
  }

  private void offerGap(Row row) {
    PeopleGroup level = PeopleGroup.levelOf(row);
    // The mix is that of everyone, less those with no level.
    PeopleGroup none = level.at(level.breakdown(), CatalogueLevel.NO_LEVEL);
    offer(
        Turn.STANDARDISED,
        level,
        row,
        known -> {
          if (row.has("standardised")
              && !known.publish(level, blend(level.level().hashCode(), EVERYONE, level, none))) {
            tables.withhold(row);
          } else if (!published.contains(level)) {
            tables.withhold(row, "n", "df");
          }
        });
  }

  /**
   * A model passes through its people's mean for each sex, so it goes with those rows. Where each
   * band has one recorded age, its two age terms give two more equations in the bands' totals.
   */
  private void offerModel(Row row) {
    PeopleGroup level = PeopleGroup.levelOf(row);
    PeopleGroup people =
        modelled.getOrDefault(row.text("model"), EVERYONE).at(level.breakdown(), level.level());
    offer(
        Turn.MODEL,
        people,
        row,
        known -> {
          boolean safe =
              SEXES.stream()
                  .map(sex -> people.in(sex, ALL))
                  .allMatch(sex -> published.contains(sex) || census.n(sex) == 0);
          for (int term = 0; safe && census.places.banded && term < 2; term++) {
            safe = known.publish(people, blend(term, people));
          }
          if (!safe) {
            tables.withholdModel(row);
          }
        });
    if (!modelled.containsKey(row.text("model"))) {
      offer(
          Turn.COUNT,
          people,
          row,
          known -> {
            if (!known.publish(people, census.incomplete())) {
              tables.withhold(row, "n", "df");
            }
          });
    }
  }

  private void offerPair(Row row) {
    Map<String, Map<People, Long>> groups = census.pair(row);
    groups.forEach(
        (suffix, people) -> {
          if (!row.has("n_" + suffix)) {
            small.keep(census.counted(people), census.grid(EVERYONE));
          }
        });
    offers.add(
        new Offer(
            Turn.PAIR,
            EVERYONE,
            row.number("n_ab"),
            known ->
                groups.forEach(
                    (suffix, people) -> {
                      if (row.has("n_" + suffix) && !known.publish(EVERYONE, people)) {
                        tables.withholdOfPair(row, suffix);
                      }
                    })));
  }

  private void offer(Turn turn, PeopleGroup about, Row row, Consumer<KnownTotals> decide) {
    offers.add(new Offer(turn, about, row.number("n"), decide));
  }

  private static Map<People, Long> total(SubgroupGrid grid, int... places) {
    Map<People, Long> total = new HashMap<>();
    BitSet added = new BitSet();
    for (int place : places) {
      if (place != Places.NOWHERE && !added.get(place)) {
        added.set(place);
        grid.add(total, place, 1);
      }
    }
    return total;
  }

  /**
   * A standardised baseline weighs each cell of cases by the comparators' mean there, and each cell
   * of comparators by the cases' share. So it is one more equation in them, and the same one for
   * the same people.
   */
  private static Map<People, Long> standardised(
      SubgroupGrid cases, SubgroupGrid others, int[] compared) {
    Map<People, Long> equation = new HashMap<>();
    int[] cells = cases.cells();
    for (int i = 0; i < cells.length; i++) {
      blend(equation, others.n(compared[i]), cases, cells[i]);
      blend(equation, -cases.n(cells[i]), others, compared[i]);
    }
    return equation;
  }

  /** A blend of all the cells of some subgroups. */
  private Map<People, Long> blend(long seed, PeopleGroup... wholes) {
    Map<People, Long> sum = new HashMap<>();
    for (PeopleGroup whole : wholes) {
      for (int cell : census.grid(whole).cells()) {
        blend(sum, seed, census.grid(whole), cell);
      }
    }
    return sum;
  }

  /** Adds a cell, times a number that is unrelated to other cells' but fixed by the seed. */
  private static void blend(Map<People, Long> sum, long seed, SubgroupGrid grid, int cell) {
    long hash = Streams.mix(Streams.mix(Streams.mix(seed) + cell) + grid.general.whole.hashCode());
    grid.add(sum, cell, hash >>> 33);
  }
}
