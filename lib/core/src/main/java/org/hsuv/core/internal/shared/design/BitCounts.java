package org.hsuv.core.internal.shared.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A count for each estimate, raised for a whole set of estimates at once. Each binary digit holds
 * up to two sets of bits, and a third is added to them as in a carry-save adder, 64 estimates at a
 * time and with no branch.
 */
final class BitCounts implements Serializable {
  private final List<List<long[]>> digits = new ArrayList<>();

  /** Adds a number to the count of each estimate whose bit is set. */
  void add(long[] estimates, long number) {
    for (long rest = number; rest != 0; rest &= rest - 1) {
      carry(estimates.clone(), Long.numberOfTrailingZeros(rest));
    }
  }

  void merge(BitCounts other) {
    for (int digit = 0; digit < other.digits.size(); digit++) {
      for (long[] bits : other.digits.get(digit)) {
        add(bits, 1L << digit);
      }
    }
  }

  long of(int estimate) {
    long count = 0;
    for (int digit = 0; digit < digits.size(); digit++) {
      for (long[] bits : digits.get(digit)) {
        count += (bits[estimate / Long.SIZE] >>> estimate & 1) << digit;
      }
    }
    return count;
  }

  private void carry(long[] bits, int digit) {
    while (digits.size() <= digit) {
      digits.add(new ArrayList<>());
    }
    List<long[]> held = digits.get(digit);
    if (held.size() < 2) {
      held.add(bits);
      return;
    }
    long[] sum = held.get(0);
    long[] other = held.remove(1);
    for (int word = 0; word < bits.length; word++) {
      long odd = sum[word] ^ other[word];
      long carried = (sum[word] & other[word]) | (odd & bits[word]);
      sum[word] = odd ^ bits[word];
      bits[word] = carried;
    }
    carry(bits, digit + 1);
  }
}
