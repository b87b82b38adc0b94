package org.hsuv.core.internal.surveys.disclosure;

import java.util.ArrayList;
import java.util.List;
import org.hsuv.core.internal.shared.draws.Streams;
import org.jspecify.annotations.Nullable;

/** Some kinds of people, by their numbers in a {@link Census}. Equal sets are one instance. */
final class People {
  /** In order. */
  final int[] kinds;

  /** How many people they are. From {@code min-n} up, it is only the least that they can be. */
  final long n;

  /** The parts of {@link KnownTotals} that follow their totals. */
  final List<Equations> parts = new ArrayList<>(2);

  boolean secret;

  /** Whether a reader can work out their totals. */
  boolean known;

  private final int number;

  People(int number, int[] kinds, long n) {
    this.number = number;
    this.kinds = kinds;
    this.n = n;
    known = kinds.length == 0;
  }

  /** Tells one run of kinds from any other, but for a chance of 1 in 2^64. */
  static long fingerprint(int[] kinds, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += Streams.mix(kinds[i]);
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** The same in every run, and so then is the order of the unknowns. */
  @Override
  public int hashCode() {
    return number;
  }
}
