package org.hsuv.core.internal.surveys.disclosure;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hsuv.core.internal.surveys.catalogue.CatalogueSpec;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;
import org.hsuv.core.internal.surveys.catalogue.Subject;

/**
 * Which levels of the dimensions are hidden in each subgroup. A reader has three kinds of equation.
 * A dimension's levels add up to the subgroup. At each level, everyone is those with, without and
 * unknown on a condition, and a group follows from its members. And under an additive value set the
 * shares add up to the mean. Full health counts as a last dimension, of two levels.
 */
final class RareLevels {
  /** A level's bit is its dimension times this, plus its position. */
  private static final int STRIDE = 8;

  private final Map<String, long[][]> answers;
  private final CatalogueSpec spec;
  private final Map<PeopleGroup, BitSet> hidden = new HashMap<>();

  RareLevels(Map<String, long[][]> answers, CatalogueSpec spec) {
    this.answers = answers;
    this.spec = spec;
    if (answers.isEmpty()) {
      return;
    }
    BitSet general = closed(new BitSet(), List.of(PeopleGroup.EVERYONE), false);
    hidden.put(PeopleGroup.EVERYONE, general);
    Map<String, BitSet> own = new HashMap<>();
    // By subject, all those to which membership ties it.
    Map<String, Set<String>> families = new HashMap<>();
    for (Subject subject : spec.subjects()) {
      own.put(subject.id(), hide(subject, general));
      Set<String> family = new HashSet<>(Set.of(subject.id()));
      Stream.concat(subject.members().stream(), subject.excluded().stream())
          .forEach(id -> family.addAll(families.getOrDefault(id, Set.of())));
      family.forEach(id -> families.put(id, family));
    }
    for (Subject subject : spec.subjects().subList(spec.conditions(), spec.subjects().size())) {
      BitSet any = new BitSet();
      families
          .getOrDefault(subject.id(), Set.of())
          .forEach(id -> any.or(own.getOrDefault(id, general)));
      hide(subject, any);
    }
  }

  /** Whether a level, counted from 1, is hidden. */
  boolean hides(PeopleGroup people, int dimension, int level) {
    return of(people).get(dimension * STRIDE + level - 1);
  }

  boolean hidesFullHealth(PeopleGroup people) {
    return !answers.isEmpty() && hides(people, counts(people).length - 1, 1);
  }

  boolean hidesAny(PeopleGroup people) {
    return !of(people).isEmpty();
  }

  private BitSet of(PeopleGroup people) {
    return hidden.getOrDefault(people, new BitSet());
  }

  /** Hides at least these levels with and without a subject, and gives those hidden in both. */
  private BitSet hide(Subject subject, BitSet least) {
    PeopleGroup with = PeopleGroup.EVERYONE.who(subject.id(), Subgroup.WITH);
    List<PeopleGroup> sides = List.of(with, with.who(Subgroup.WITHOUT));
    BitSet both = closed(least, sides, false);
    hidden.put(with, both);
    hidden.put(sides.get(1), closed(both, sides, true));
    return both;
  }

  /**
   * Adds the levels that are rare on any side, and then others until none is solved. Those that are
   * rarest in the survey go first, so that a group, which loses all that its members do, mostly
   * loses the same few.
   *
   * @param unknownToo whether those on neither side must not be singled out either
   */
  private BitSet closed(BitSet least, List<PeopleGroup> sides, boolean unknownToo) {
    BitSet bits = (BitSet) least.clone();
    long[][] order = counts(PeopleGroup.EVERYONE);
    for (int d = 0; d < order.length; d++) {
      for (int level = 0; level < order[d].length; level++) {
        if (few(d, List.of(level), sides, unknownToo)) {
          bits.set(d * STRIDE + level);
        }
      }
    }
    for (int d = 0; d < order.length; d++) {
      long[] sizes = order[d];
      int first = d * STRIDE;
      List<Integer> smallestFirst =
          IntStream.range(0, sizes.length)
              .boxed()
              .sorted(Comparator.comparingLong(level -> sizes[level]))
              .toList();
      for (int next : smallestFirst) {
        List<Integer> own = bits.get(first, first + STRIDE).stream().boxed().toList();
        // The mean would solve two levels, if they were the only ones hidden.
        boolean alone =
            own.size() == 2 && bits.get(0, (order.length - 1) * STRIDE).cardinality() == 2;
        if (own.size() == 1 || alone || (!own.isEmpty() && few(d, own, sides, unknownToo))) {
          bits.set(first + next);
        }
      }
    }
    return bits;
  }

  /** One level that nobody has counts as few, so that being hidden does not show that some do. */
  private boolean few(
      int dimension, List<Integer> levels, List<PeopleGroup> sides, boolean unknownToo) {
    ToLongFunction<PeopleGroup> n =
        people -> levels.stream().mapToLong(level -> counts(people)[dimension][level]).sum();
    long unknown =
        !unknownToo ? 0 : n.applyAsLong(PeopleGroup.EVERYONE) - sides.stream().mapToLong(n).sum();
    return (unknown > 0
            && unknown <= (long) SmallGroups.MOST_UNLISTED * spec.mostRows()
            && !spec.surelyEnough((double) unknown))
        || sides.stream()
            .filter(people -> LongStream.of(counts(people)[dimension]).sum() > 0)
            .mapToLong(n)
            .anyMatch(
                rows -> !spec.surelyEnough((double) rows) && (rows > 0 || levels.size() == 1));
  }

  private long[][] counts(PeopleGroup people) {
    return Objects.requireNonNull(answers.get(people.model()));
  }
}
