package org.hsuv.core.internal.surveys.disclosure;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.CatalogueSpec;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.PersonSample;
import org.hsuv.core.internal.surveys.catalogue.PersonSample.Kind;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;

/** Who is in each of a catalogue's groups, among the people of a {@link PersonSample}. */
final class Census {
  final List<Kind> kinds;
  final Places places;
  final CatalogueSpec spec;
  final People nobody = new People(-1, new int[0], 0);

  /** The whole survey, and then each level of each breakdown, with those who have none. */
  final List<PeopleGroup> levels;

  /** Every subgroup at every level, by its people of both sexes and all ages. */
  final Map<PeopleGroup, SubgroupGrid> grids = new LinkedHashMap<>();

  /** By {@link People#fingerprint}. */
  private final Map<Long, People> sets = new HashMap<>();

  /** By person, the number of the last set in which they were counted. */
  private final int[] lastSet;

  /** It follows single ages only at the levels for which they are given, as {@code aged} groups. */
  Census(PersonSample sample, Set<PeopleGroup> singleAges, CatalogueSpec spec) {
    this.spec = spec;
    kinds = sample.kinds();
    levels = sample.levels();
    places = new Places(kinds);
    lastSet = new int[kinds.size() + 1];
    sets.put(0L, nobody);
    List<PeopleGroup> subgroups = sample.subgroups();
    IntStream.Builder[][] members = new IntStream.Builder[levels.size()][subgroups.size()];
    for (int k = 0; k < kinds.size(); k++) {
      for (int level : kinds.get(k).levels()) {
        for (int subgroup : kinds.get(k).subgroups()) {
          if (members[level][subgroup] == null) {
            members[level][subgroup] = IntStream.builder();
          }
          members[level][subgroup].add(k);
        }
      }
    }
    int[][] holding = kinds.stream().map(places::holding).toArray(int[][]::new);
    for (int l = 0; l < levels.size(); l++) {
      PeopleGroup level = levels.get(l);
      boolean[] followed = new boolean[places.count()];
      for (int place = 0; place < followed.length; place++) {
        followed[place] =
            place < places.slices || singleAges.contains(level.in(ALL, places.ages(place)));
      }
      for (int s = 0; s < subgroups.size(); s++) {
        PeopleGroup whole = subgroups.get(s).at(level.breakdown(), level.level());
        People[] listed =
            members[l][s] == null
                ? new People[0]
                : byPlace(members[l][s].build().toArray(), holding, followed);
        grids.put(whole, new SubgroupGrid(this, whole, listed));
      }
    }
  }

  private People[] byPlace(int[] members, int[][] holding, boolean[] followed) {
    int[] sizes = new int[followed.length];
    for (int kind : members) {
      for (int place : holding[kind]) {
        sizes[place]++;
      }
    }
    int[][] own = new int[sizes.length][];
    for (int i = members.length - 1; i >= 0; i--) {
      for (int place : holding[members[i]]) {
        own[place] = own[place] == null ? new int[sizes[place]] : own[place];
        own[place][--sizes[place]] = members[i];
      }
    }
    People[] people = new People[own.length];
    Arrays.setAll(people, at -> own[at] == null || !followed[at] ? nobody : people(own[at]));
    return people;
  }

  /** The grid of a group's level and subgroup. */
  SubgroupGrid grid(PeopleGroup group) {
    return Objects.requireNonNull(grids.get(group.in(ALL, ALL)));
  }

  People of(PeopleGroup group) {
    return grid(group).of(places.of(group));
  }

  /** Those of a group's level, sex and ages for whom its condition is unknown. */
  People unknown(PeopleGroup group) {
    return grid(group.who(Subgroup.WITHOUT)).listed(places.of(group));
  }

  long n(PeopleGroup group) {
    return grid(group).n(places.of(group));
  }

  boolean small(long n) {
    return n > 0 && n < spec.minN();
  }

  /** The place of one age for a same-age baseline, or else one for each of the cases' cells. */
  int[] comparators(Row baseline) {
    if (CatalogueView.sameAge(baseline)) {
      return new int[] {places.aged(baseline.number("baseline_age"))};
    }
    SubgroupGrid others = grid(PeopleGroup.comparatorsOf(baseline));
    int[] cells = grid(PeopleGroup.of(baseline)).cells();
    Arrays.setAll(cells, i -> others.nearest(cells[i]));
    return cells;
  }

  /** Those for whom some subject is unknown. */
  People incomplete() {
    return union(
        spec.subjects().stream()
            .map(subject -> unknown(PeopleGroup.EVERYONE.who(subject.id(), Subgroup.WITH)))
            .distinct()
            .toList());
  }

  /** A pair's four groups as sums of totals, by the suffix of their columns. */
  Map<String, Map<People, Long>> pair(Row row) {
    PeopleGroup a = PeopleGroup.EVERYONE.who(row.text("condition_a"), Subgroup.WITH);
    PeopleGroup b = PeopleGroup.EVERYONE.who(row.text("condition_b"), Subgroup.WITH);
    Map<String, Map<People, Long>> four = new LinkedHashMap<>();
    four.put("ab", Map.of(common(of(a), of(b)), 1L));
    four.put("a", addLacking(new HashMap<>(), of(a), b, 1));
    four.put("b", addLacking(new HashMap<>(), of(b), a, 1));
    Map<People, Long> neither = grid(a.who(Subgroup.WITHOUT)).add(new HashMap<>(), Places.WHOLE, 1);
    four.put("neither", addLacking(addLacking(neither, of(b), a, -1), unknown(b), a, -1));
    return four;
  }

  /** Adds a multiple of the total of those among some people who are without a condition. */
  private Map<People, Long> addLacking(
      Map<People, Long> sum, People some, PeopleGroup cases, long times) {
    sum.merge(some, times, Long::sum);
    sum.merge(common(some, of(cases)), -times, Long::sum);
    sum.merge(common(some, unknown(cases)), -times, Long::sum);
    return sum;
  }

  /** The people whom a sum of totals counts. */
  People counted(Map<People, Long> sum) {
    long[] times = new long[kinds.size()];
    sum.forEach((people, more) -> Arrays.stream(people.kinds).forEach(kind -> times[kind] += more));
    return people(IntStream.range(0, times.length).filter(kind -> times[kind] != 0).toArray());
  }

  /** The levels that each hold all of some people. */
  List<PeopleGroup> levelsHolding(People some) {
    List<PeopleGroup> holding = new ArrayList<>();
    int[] first = kinds.get(some.kinds[0]).levels();
    for (int b = 1; b < first.length; b++) {
      boolean all = true;
      for (int kind : some.kinds) {
        all &= kinds.get(kind).levels()[b] == first[b];
      }
      if (all) {
        holding.add(levels.get(first[b]));
      }
    }
    return holding;
  }

  private People common(People one, People other) {
    return people(sift(one.kinds, other.kinds, true));
  }

  People minus(People all, People... some) {
    int[] left = all.kinds;
    for (People gone : some) {
      left = sift(left, gone.kinds, false);
    }
    return people(left);
  }

  /** Those of some kinds that are among others, or else those that are not. */
  private static int[] sift(int[] some, int[] others, boolean among) {
    int[] kept = new int[some.length];
    int size = 0;
    int at = 0;
    for (int kind : some) {
      while (at < others.length && others[at] < kind) {
        at++;
      }
      if (among == (at < others.length && others[at] == kind)) {
        kept[size++] = kind;
      }
    }
    return Arrays.copyOf(kept, size);
  }

  People union(List<People> parts) {
    int[] all = {};
    for (People part : parts) {
      int[] more = sift(part.kinds, all, false);
      all = Arrays.copyOf(all, all.length + more.length);
      System.arraycopy(more, 0, all, all.length - more.length, more.length);
      Arrays.sort(all);
    }
    return people(all);
  }

  private People people(int[] members) {
    Long key = People.fingerprint(members, 0, members.length);
    People people = sets.get(key);
    if (people == null) {
      long n = 0;
      for (int member : members) {
        Kind kind = kinds.get(member);
        n += lastSet[kind.person()] == sets.size() ? 0 : kind.people();
        lastSet[kind.person()] = sets.size();
      }
      people = new People(sets.size(), members, n);
      sets.put(key, people);
    }
    return people;
  }
}
