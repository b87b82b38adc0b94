package org.hsuv.core.internal.shared.design;

import java.io.Serializable;

/**
 * A count for each estimate, raised for a whole set of estimates at once. Each binary digit of the
 * counts has its own array of bits, so that one addition serves 64 estimates.
 */
final class BitCounts implements Serializable {
  private static final int DIGITS = 48;

  /** By word, and then by digit. */
  private final long[] digits;

  BitCounts(ScoreLayout layout) {
    digits = new long[layout.words() * DIGITS];
  }

  /** Adds a number to the count of each estimate whose bit is set. */
  void add(long[] estimates, long number) {
    for (long rest = number; rest != 0; rest &= rest - 1) {
      int digit = Long.numberOfTrailingZeros(rest);
      for (int word = 0; word < estimates.length; word++) {
        carry(estimates[word], word * DIGITS + digit);
      }
    }
  }

  void merge(BitCounts other) {
    for (int at = 0; at < digits.length; at++) {
      carry(other.digits[at], at);
    }
  }

  long of(int estimate) {
    long count = 0;
    for (int digit = 0, at = estimate / Long.SIZE * DIGITS; digit < DIGITS; digit++) {
      count |= (digits[at + digit] >>> estimate & 1) << digit;
    }
    return count;
  }

  private void carry(long bits, int from) {
    for (int at = from; bits != 0; at++) {
      long before = digits[at];
      digits[at] = before ^ bits;
      bits &= before;
    }
  }
}
