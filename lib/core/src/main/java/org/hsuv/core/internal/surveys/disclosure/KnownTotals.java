package org.hsuv.core.internal.surveys.disclosure;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;
import org.hsuv.core.internal.surveys.catalogue.Subject;

/**
 * All that a reader can work out by adding and subtracting what is published. A total is a vector
 * of {@link Unknowns}, and can be solved exactly when it lies in the published ones' span. What
 * cannot be solved among a sample of the people cannot be solved among them all.
 *
 * <p>One span of many levels would take too long, so a large catalogue is solved in parts: the
 * whole survey, each level with all its subgroups, and each condition with all its levels. A small
 * group of conditions is solved with its members. Whom one part solves is then known to the others.
 */
final class KnownTotals {
  /** A group whose members times the levels are more would be too slow to solve with them. */
  private static final int LARGEST_FAMILY = 70;

  private final boolean parted;
  private final Map<PeopleGroup, Equations> parts = new HashMap<>();

  private final Map<String, Equations> acrossLevels = new HashMap<>();

  /** By subject, the group or combination with which it is solved. */
  private final Map<String, String> families = new HashMap<>();

  private final Census census;

  /** By kind, its cell of one sex and band; and its cell of one sex, band and set of levels. */
  private final int[] byBand;

  private final int[] byLevels;

  /** How to take back each step of the figure that is on offer, the last first. */
  private final Deque<Runnable> steps = new ArrayDeque<>();

  /** Nothing will be published that would give one of the secrets away. */
  KnownTotals(Census census, List<SmallGroups.Secret> secrets, boolean parted) {
    long levels = census.levels.stream().filter(level -> census.n(level) > 0).count();
    for (Subject subject : census.spec.subjects()) {
      if (subject.members().size() * levels <= LARGEST_FAMILY) {
        subject.members().forEach(member -> families.putIfAbsent(member, subject.id()));
      }
    }
    this.parted = parted;
    this.census = census;
    byBand = census.kinds.stream().mapToInt(kind -> census.places.of(kind.cell())).toArray();
    byLevels = new int[byBand.length];
    for (int k = 1; k < byBand.length; k++) {
      boolean same =
          byBand[k] == byBand[k - 1]
              && Arrays.equals(census.kinds.get(k).levels(), census.kinds.get(k - 1).levels());
      byLevels[k] = same ? byLevels[k - 1] : k;
    }
    secrets.forEach(this::keep);
    if (parted) {
      for (SubgroupGrid grid : census.grids.values()) {
        Equations level = level(grid.whole);
        Equations family = family(grid.whole);
        for (int place = 0; place < census.places.slices; place++) {
          watch(grid.listed(place), level);
          watch(grid.listed(place), family);
        }
      }
    }
    Stream.concat(parts.values().stream(), acrossLevels.values().stream()).toList().parallelStream()
        .forEach(Equations::takeUp);
  }

  /** From now on the total is not given away, unless it already has been. */
  void keep(SmallGroups.Secret secret) {
    People people = secret.people();
    PeopleGroup within = secret.within().whole;
    people.secret = true;
    watch(people, level(within));
    if (!parted) {
      return;
    }
    watch(people, family(within));
    if (within.subgroup() == Subgroup.WITHOUT) {
      // They are what is left of everyone there, which their condition's part must then know.
      watch(secret.within().general.of(secret.place()), family(within));
    }
    if (within.breakdown().isEmpty()) {
      census.levelsHolding(people).forEach(level -> watch(people, level(level)));
    }
  }

  private void watch(People people, Equations part) {
    if (!people.known && !people.parts.contains(part)) {
      people.parts.add(part);
      part.watch(people);
    }
  }

  private Equations family(PeopleGroup group) {
    String family = families.getOrDefault(group.condition(), group.condition());
    return acrossLevels.computeIfAbsent(family, unused -> new Equations(byLevels));
  }

  private Equations level(PeopleGroup group) {
    PeopleGroup key =
        parted ? PeopleGroup.EVERYONE.at(group.breakdown(), group.level()) : PeopleGroup.EVERYONE;
    return parts.computeIfAbsent(key, unused -> new Equations(parted ? byBand : byLevels));
  }

  /**
   * Takes a sum of totals as published and returns true, unless a secret could then be solved.
   *
   * @param about a group of the level and the condition that the figure is about
   */
  boolean publish(PeopleGroup about, Map<People, Long> sum) {
    Map<People, Long> unknown = new HashMap<>(sum);
    unknown.entrySet().removeIf(term -> term.getKey().known || term.getValue() == 0);
    Deque<People> solved = new ArrayDeque<>(unknown.size() == 1 ? unknown.keySet() : Set.of());
    boolean safe =
        solved.stream().noneMatch(people -> people.secret)
            && add(level(about), unknown, solved)
            && (!parted || add(family(about), unknown, solved));
    while (safe && !solved.isEmpty()) {
      safe = learn(solved.poll(), solved);
    }
    if (!safe) {
      steps.forEach(Runnable::run);
    }
    steps.clear();
    return safe;
  }

  boolean publish(PeopleGroup about, People people) {
    return publish(about, Map.of(people, 1L));
  }

  private boolean learn(People people, Deque<People> solved) {
    if (people.known) {
      return true;
    }
    people.known = true;
    steps.push(() -> people.known = false);
    return !parted || people.parts.stream().allMatch(part -> add(part, Map.of(people, 1L), solved));
  }

  /** Adds to a part, notes whom that solves, and says whether none of them is a secret. */
  private boolean add(Equations part, Map<People, Long> sum, Deque<People> solved) {
    List<People> found =
        part.add(sum, steps::push).stream().filter(people -> !people.known).toList();
    solved.addAll(found);
    return found.stream().noneMatch(people -> people.secret);
  }
}
