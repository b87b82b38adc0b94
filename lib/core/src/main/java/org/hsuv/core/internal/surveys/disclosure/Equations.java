package org.hsuv.core.internal.surveys.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Some sums of totals that a reader knows, and the totals that they may come to solve. It keeps the
 * {@link Moves} that leave those sums alone, and one random change made of them all. A total is
 * solved when that change leaves it alone too, but for a chance of 1 in 2^31.
 */
final class Equations {
  private final Unknowns unknowns;
  private final Moves moves = new Moves();
  private final SplittableRandom random = new SplittableRandom(1);

  private final List<People> watched = new ArrayList<>();

  /** The change to each watched total that has been taken up. */
  private int[] changes = {};

  /** By unknown, its change; and its coefficient in each watched total, of which it has so many. */
  private int[] change = {};

  private long[][] totals = {};
  private int[] sizes = {};

  /** Mends the moves for the last sum. Many are taken back, so it waits for the next. */
  private Runnable mend = () -> {};

  Equations(int[] cells) {
    unknowns = new Unknowns(cells);
  }

  /** Watches a total, unless it is solved already. */
  void watch(People people) {
    watched.add(people);
  }

  /** Does the work of watching, which touches nothing that other equations share. */
  void takeUp() {
    int from = changes.length;
    changes = from < watched.size() ? Arrays.copyOf(changes, watched.size()) : changes;
    for (int number = from; number < changes.length; number++) {
      long[] vector = unknowns.of(watched.get(number));
      changes[number] = change(vector);
      for (int i = 0; i < vector.length && changes[number] != 0; i++) {
        int unknown = Span.position(vector[i]);
        if (sizes[unknown] == totals[unknown].length) {
          totals[unknown] = Arrays.copyOf(totals[unknown], 2 * sizes[unknown] + 4);
        }
        totals[unknown][sizes[unknown]++] = Span.term(number, Span.coefficient(vector[i]));
      }
    }
  }

  /**
   * Takes a sum as known, and gives the watched totals that it solves.
   *
   * @param steps is given the way to take it back
   */
  List<People> add(Map<People, Long> sum, Consumer<Runnable> steps) {
    takeUp();
    long[] vector = unknowns.of(sum);
    int altered = change(vector);
    if (altered == 0) {
      return List.of();
    }
    mend.run();
    long[] effects = moves.effects(vector);
    // One move that alters the sum is spent on making the others leave it alone.
    long spent = effects[0];
    long least = Long.MAX_VALUE;
    for (long effect : effects) {
      long cost = cost(Span.position(effect));
      spent = cost <= least ? effect : spent;
      least = Math.min(cost, least);
    }
    long[] remedy =
        moves.of(Span.position(spent), Span.inverse(Span.PRIME - Span.coefficient(spent)));
    Runnable waiting = () -> moves.add(effects, remedy, false);
    mend = waiting;
    steps.accept(
        () -> {
          if (!waiting.equals(mend)) {
            moves.add(effects, remedy, true);
          }
          mend = () -> {};
          shift(remedy, Span.PRIME - altered);
        });
    return shift(remedy, altered);
  }

  /** Spending a short move, of an unknown that is in few totals, keeps the others short. */
  private long cost(int move) {
    return (long) moves.length(move) << 32 | sizes[move];
  }

  private int change(long[] vector) {
    if (unknowns.count() > change.length) {
      int from = change.length;
      int size = unknowns.count() + from / 4 + 16;
      moves.grow(size);
      sizes = Arrays.copyOf(sizes, size);
      totals = Arrays.copyOf(totals, size);
      Arrays.fill(totals, from, size, new long[0]);
      change = Arrays.copyOf(change, size);
      for (int unknown = from; unknown < size; unknown++) {
        change[unknown] = random.nextInt(Span.PRIME);
      }
    }
    int sum = 0;
    for (long term : vector) {
      sum = Span.remainder(sum + Span.coefficient(term) * change[Span.position(term)]);
    }
    return sum;
  }

  /** Adds a multiple of a move to the change, and gives the totals whose change becomes 0. */
  private List<People> shift(long[] move, long times) {
    List<People> solved = new ArrayList<>();
    for (long term : move) {
      int unknown = Span.position(term);
      long more = Span.remainder(Span.coefficient(term) * times);
      change[unknown] = Span.remainder(change[unknown] + more);
      long[] own = totals[unknown];
      for (int i = sizes[unknown] - 1; i >= 0; i--) {
        int total = Span.position(own[i]);
        changes[total] = Span.remainder(changes[total] + Span.coefficient(own[i]) * more);
        if (changes[total] == 0) {
          solved.add(watched.get(total));
        }
      }
    }
    return solved;
  }
}
