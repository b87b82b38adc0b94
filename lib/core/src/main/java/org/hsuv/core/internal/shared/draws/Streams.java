package org.hsuv.core.internal.shared.draws;

import java.util.SplittableRandom;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.Well512a;

/**
 * Seeded random numbers. Each draw, run or replicate has a stream of its own, made from the seed
 * and its number alone, so no result depends on which thread or task works it out.
 */
public final class Streams {
  private static final int STATE_WORDS = 16;

  private Streams() {}

  /** The stream of one draw. */
  public static RandomDataGenerator of(long seed, long draw) {
    // WELL spreads a small seed through its state slowly, so SplitMix64 fills all of it.
    SplittableRandom mixer = new SplittableRandom(mix(mix(seed) + draw));
    int[] state = new int[STATE_WORDS];
    for (int i = 0; i < state.length; i++) {
      state[i] = mixer.nextInt();
    }
    return RandomDataGenerator.of(new Well512a(state));
  }

  /** Scrambles a number, so that near ones end far apart (SplitMix64). */
  public static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /**
   * One of so many buckets for a hash code. Codes are often serial numbers, so it is first
   * multiplied by 2^32 over the golden ratio (Fibonacci hashing).
   */
  public static int bucket(int hash, int buckets) {
    return (int) ((Integer.toUnsignedLong(hash * 0x9E3779B9) * buckets) >>> Integer.SIZE);
  }
}
