package org.hsuv.core.internal.surveys.disclosure;

import java.util.Arrays;
import java.util.Map;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;

/**
 * One subgroup at one level, in each of the {@link Places}. Most people are without most subjects,
 * so for {@code without} it lists those for whom the subject is unknown, and subtracts.
 */
final class SubgroupGrid {
  final PeopleGroup whole;

  /** Everyone at its level. */
  final SubgroupGrid general;

  /** For {@code without}, those with its subject. */
  private final SubgroupGrid cases;

  private final boolean subtracts;
  private final Census census;

  /** By place; empty if nobody is listed. */
  private final People[] listed;

  /** The grids that it needs must be in the census already. */
  SubgroupGrid(Census census, PeopleGroup whole, People[] listed) {
    this.census = census;
    this.whole = whole;
    this.listed = listed;
    subtracts = whole.subgroup() == Subgroup.WITHOUT;
    general =
        whole.subgroup() == Subgroup.GENERAL ? this : census.grid(whole.who(Subgroup.GENERAL));
    cases = subtracts ? census.grid(whole.who(Subgroup.WITH)) : this;
  }

  People listed(int place) {
    return place >= 0 && place < listed.length ? listed[place] : census.nobody;
  }

  People of(int place) {
    return subtracts
        ? census.minus(general.listed(place), cases.listed(place), listed(place))
        : listed(place);
  }

  /** As {@link People#n}. It seldom needs to list the people who are without a subject. */
  long n(int place) {
    if (!subtracts) {
      return listed(place).n;
    }
    long least = general.listed(place).n - cases.listed(place).n - listed(place).n;
    // A person may have it in one wave and not in another.
    return census.spec.mostRows() > 1 && least < census.spec.minN() ? of(place).n : least;
  }

  /** Adds a multiple of a place's total to a sum of totals, leaving out what is known. */
  Map<People, Long> add(Map<People, Long> sum, int place, long times) {
    if (subtracts) {
      general.add(sum, place, times);
      cases.add(sum, place, -times);
    }
    if (!listed(place).known) {
      sum.merge(listed(place), subtracts ? -times : times, Long::sum);
    }
    return sum;
  }

  /** The places of one sex and age band that hold anyone. */
  int[] cells() {
    int[] cells = new int[census.places.cells.length];
    int size = 0;
    for (int cell : census.places.cells) {
      if (n(cell) > 0) {
        cells[size++] = cell;
      }
    }
    return Arrays.copyOf(cells, size);
  }

  /** A band with no comparators borrows those of the nearest that has some, the older first. */
  int nearest(int cell) {
    for (int away = 0; away < census.places.slices; away += Places.BY_SEX) {
      if (cell + away < census.places.slices && n(cell + away) > 0) {
        return cell + away;
      }
      if (cell - away >= Places.BY_SEX && n(cell - away) > 0) {
        return cell - away;
      }
    }
    return cell;
  }

  /** The people of some places together, if they are few, and otherwise nobody. */
  People few(int[] places) {
    for (int place : places) {
      if (n(place) >= census.spec.minN()) {
        return census.nobody;
      }
    }
    People all = census.union(Arrays.stream(places).mapToObj(this::of).toList());
    return census.small(all.n) ? all : census.nobody;
  }
}
