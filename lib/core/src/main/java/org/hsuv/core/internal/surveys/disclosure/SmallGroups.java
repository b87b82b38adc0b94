package org.hsuv.core.internal.surveys.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.hsuv.core.internal.shared.norms.CatalogueLevel;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;

/** Finds the totals that must stay secret: each withheld group, and small sums and differences. */
final class SmallGroups {
  /** A few people, and a subgroup and place that hold them. */
  record Secret(People people, SubgroupGrid within, int place) {}

  /** Of two people, either could take their own figures from the total and have the other's. */
  static final int MOST_UNLISTED = 2;

  /** Those that a table withholds, and sums of them. */
  final List<Secret> secrets = new ArrayList<>();

  /**
   * The one or two that no table has a row or a column for, such as one band's people who have no
   * level.
   */
  final List<Secret> unlisted = new ArrayList<>();

  private final Census census;

  /** The small groups that have a row, by slice; nobody in the other slices. */
  private final Map<SubgroupGrid, People[]> few = new HashMap<>();

  SmallGroups(Census census) {
    this.census = census;
    census.grids.values().forEach(this::find);
    // Two withheld cells that are known to hold 2 people hold one each.
    for (SubgroupGrid grid : census.grids.values()) {
      sumsOfSlices(grid);
      if (grid.whole.subgroup() == Subgroup.WITHOUT) {
        sums(grid.general, List.of(census.grid(grid.whole.who(Subgroup.WITH)), grid), grid::listed);
      }
      if (grid.whole.breakdown().isEmpty()) {
        census.spec.breakdowns().forEach(breakdown -> sumsOfLevels(grid, breakdown.id()));
      }
    }
  }

  /** Makes a secret of some people of a level, if they are few. */
  void keep(People people, SubgroupGrid within) {
    keep(secrets, people, within, Places.WHOLE);
  }

  private void keep(List<Secret> list, People people, SubgroupGrid within, int place) {
    if (census.small(people.n) && (list == secrets || people.n <= MOST_UNLISTED)) {
      list.add(new Secret(people, within, place));
    }
  }

  private void find(SubgroupGrid grid) {
    Subgroup subgroup = grid.whole.subgroup();
    boolean cases = subgroup == Subgroup.WITH || subgroup == Subgroup.ONLY;
    boolean survey = grid.whole.breakdown().isEmpty();
    boolean noLevel = grid.whole.level().equals(CatalogueLevel.NO_LEVEL);
    SubgroupGrid with = cases ? census.grid(grid.whole.who(Subgroup.WITH)) : grid;
    SubgroupGrid unknown = cases ? census.grid(grid.whole.who(Subgroup.WITHOUT)) : grid;
    People[] own = new People[census.places.slices];
    Arrays.fill(own, census.nobody);
    few.put(grid, own);
    for (int place = 0; place < census.places.count(); place++) {
      People people = grid.listed(place);
      if (cases && place >= own.length) {
        if (people.n > 0) {
          // No table gives them, but they may be part of a withheld band.
          int cell = census.places.of(census.kinds.get(people.kinds[0]).cell());
          int band = cell - cell % Places.BY_SEX;
          keep(survey && census.small(grid.n(band)) ? secrets : unlisted, people, grid, place);
          // With the unknown, they are everyone of that age less those without it.
          if (people.n <= MOST_UNLISTED && unknown.listed(place).n > 0) {
            keep(unlisted, census.union(List.of(people, unknown.listed(place))), grid, place);
          }
        }
        continue;
      }
      if (noLevel || subgroup == Subgroup.WITHOUT) {
        // Two tables count those who have no level, and those for whom a condition is unknown.
        boolean counted =
            place == Places.WHOLE && (noLevel ? subgroup == Subgroup.GENERAL : survey);
        keep(counted ? secrets : unlisted, people, grid, place);
      }
      if (!noLevel && census.small(grid.n(place))) {
        keep(secrets, grid.of(place), grid, place);
        if (place < own.length) {
          own[place] = grid.of(place);
        }
      } else if (!noLevel && subgroup == Subgroup.ONLY && people.n > 0) {
        People another = census.minus(with.of(place), people);
        keep(place == Places.WHOLE && survey ? secrets : unlisted, another, grid, place);
      }
    }
  }

  /** What is left of a slice after its large sexes, its large bands or its large cells. */
  private void sumsOfSlices(SubgroupGrid grid) {
    People[] own = few(grid);
    List<People> cells = new ArrayList<>();
    for (int sex = 0; sex < Places.BY_SEX; sex++) {
      List<People> bands = new ArrayList<>();
      for (int place = Places.BY_SEX + sex; place < own.length; place += Places.BY_SEX) {
        if (own[place].n > 0) {
          bands.add(own[place]);
        }
      }
      keepSum(bands, grid, sex);
      cells.addAll(sex == 0 ? List.of() : bands);
    }
    keepSum(cells, grid, Places.WHOLE);
    for (int place = 0; place < own.length; place += Places.BY_SEX) {
      if (own[place + 1].n > 0 && own[place + 2].n > 0) {
        keepSum(List.of(own[place + 1], own[place + 2]), grid, place);
      }
    }
  }

  private void sumsOfLevels(SubgroupGrid survey, String breakdown) {
    sums(
        survey,
        census.levels.stream()
            .filter(level -> level.breakdown().equals(breakdown))
            .map(level -> census.grid(survey.whole.at(breakdown, level.level())))
            .toList(),
        census.grid(survey.whole.at(breakdown, CatalogueLevel.NO_LEVEL))::of);
  }

  /** What is left of each slice after its large parts: the small ones, and those in no part. */
  private void sums(SubgroupGrid whole, List<SubgroupGrid> parts, IntFunction<People> others) {
    People[][] small = parts.stream().map(this::few).toArray(People[][]::new);
    List<People> left = new ArrayList<>();
    for (int place = 0; place < census.places.slices; place++) {
      left.clear();
      for (People[] part : small) {
        if (part[place].n > 0) {
          left.add(part[place]);
        }
      }
      if (!left.isEmpty()) {
        left.add(others.apply(place));
        keepSum(left, whole, place);
      }
    }
  }

  /** The parts share no row, so their sizes may be enough to show that they are many. */
  private void keepSum(List<People> parts, SubgroupGrid whole, int place) {
    double rows = 0;
    for (People part : parts) {
      rows += (double) part.n;
    }
    if (parts.size() > 1 && !census.spec.surelyEnough(rows)) {
      keep(secrets, census.union(parts), whole, place);
    }
  }

  private People[] few(SubgroupGrid grid) {
    return Objects.requireNonNull(few.get(grid));
  }
}
