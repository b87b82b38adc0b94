package org.hsuv.core.internal.surveys.disclosure;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * All the sums and differences of some sparse vectors. They are kept in echelon form, modulo a
 * prime so that no rounding hides a solution. A vector is an ascending array of {@link #term}s.
 */
final class Span {
  static final int PRIME = Integer.MAX_VALUE;

  /** By its highest position, whose coefficient is 1: each vector, less the earlier ones. */
  private final Map<Integer, long[]> pivots = new HashMap<>();

  static long term(int position, long coefficient) {
    return (long) position << 32 | coefficient;
  }

  static long coefficient(long term) {
    return term & PRIME;
  }

  static int position(long term) {
    return (int) (term >> 32);
  }

  /** A number below 2^62 modulo the prime, which is 2^31 - 1, with no slow division. */
  static int remainder(long number) {
    long rest = (number & PRIME) + (number >> 31);
    return (int) (rest < PRIME ? rest : rest - PRIME);
  }

  /** A vector's highest position; -1 if it is empty. */
  static int top(long[] vector) {
    return vector.length == 0 ? -1 : position(vector[vector.length - 1]);
  }

  /** One vector and a multiple of another, where the multiple is from 1 to below the prime. */
  static long[] plus(long[] one, long times, long[] other) {
    long[] sum = new long[one.length + other.length];
    int size = 0;
    int at = 0;
    for (long term : other) {
      long position = term >> 32 << 32;
      while (at < one.length && one[at] < position) {
        sum[size++] = one[at++];
      }
      long amount = coefficient(term) * times;
      if (at < one.length && one[at] - position < PRIME) {
        amount += coefficient(one[at++]);
      }
      amount = remainder(amount);
      if (amount != 0) {
        sum[size++] = position | amount;
      }
    }
    System.arraycopy(one, at, sum, size, one.length - at);
    return Arrays.copyOf(sum, size + one.length - at);
  }

  /** One over a number, which by Fermat's theorem is its power of the prime less 2. */
  static long inverse(long number) {
    if (number == 1 || number == PRIME - 1) {
      return number;
    }
    long inverse = 1;
    long square = number;
    for (int power = PRIME - 2; power > 0; power >>= 1) {
      inverse = (power & 1) == 0 ? inverse : remainder(inverse * square);
      square = remainder(square * square);
    }
    return inverse;
  }

  /** Adds a vector that ends at an unsettled position, and so settles it. */
  void add(long[] rest) {
    long last = coefficient(rest[rest.length - 1]);
    pivots.put(top(rest), last == 1 ? rest : plus(new long[0], inverse(last), rest));
  }

  /** A vector less enough of the span to end at an unsettled position; empty if it is within. */
  long[] rest(long[] vector) {
    long[] rest = vector;
    for (long[] pivot = pivots.get(top(rest)); pivot != null; pivot = pivots.get(top(rest))) {
      rest = plus(rest, PRIME - coefficient(rest[rest.length - 1]), pivot);
    }
    return rest;
  }
}
