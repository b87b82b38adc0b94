package org.hsuv.study.internal.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hsuv.core.internal.shared.draws.Streams;

/**
 * Tells whether rows look like one person repeated. Many people are alike by chance, so it looks
 * only at rows that chance would give a twin less than one time in ten, and asks by a binomial test
 * whether more of them have one. A twin agrees in both description and utility.
 *
 * <p>It is mergeable, and keeps only the descriptions with the lowest hashes, which are a random
 * sample of them and the same however the rows were split.
 */
public final class RepeatedRows implements Serializable {
  private static final double SELDOM = 0.1;

  /** The chance of a false alarm, at most. */
  private static final double SIGNIFICANCE = 1e-6;

  private static final int MOST_KEPT = 4096;

  private final TreeMap<Kind, Long> sample = new TreeMap<>();

  /** Descriptions from this hash up are not in the sample. */
  private long limit = Long.MAX_VALUE;

  /** Runs of equal rows that no sorting has brought together: of one row, and of several. */
  private final int[] runs = new int[2];

  private Kind last = new Kind(0, 0);
  private boolean repeated;
  private boolean unsorted;

  private record Kind(long description, double utility) implements Serializable, Comparable<Kind> {
    @Override
    public int compareTo(Kind other) {
      int order = Long.compare(description, other.description);
      return order != 0 ? order : Double.compare(utility, other.utility);
    }
  }

  /** Folds a number into a row's description. */
  public static long mix(long hash, double value) {
    return Streams.mix(hash ^ Double.doubleToLongBits(value));
  }

  /**
   * Takes an analysed row.
   *
   * @param description a hash of what describes the person, and says little of their utility
   * @param traits what may all but decide the utility, and so cannot show that a row is rare
   */
  public void add(long description, double utility, double... traits) {
    keep(new Kind(description, utility), 1);
    long whole = description;
    for (double trait : traits) {
      whole = mix(whole, trait);
    }
    Kind row = new Kind(whole, utility);
    // A sort leaves neighbours agreeing in one of the two, and many people are at full health.
    boolean apart = whole != last.description && utility != last.utility;
    if (apart && unsorted && last.utility < 1) {
      runs[repeated ? 1 : 0]++;
    }
    repeated = row.equals(last);
    unsorted = repeated ? unsorted : apart;
    last = row;
  }

  public void merge(RepeatedRows other) {
    Arrays.setAll(runs, i -> runs[i] + other.runs[i]);
    cutAt(other.limit);
    other.sample.forEach(this::keep);
  }

  /** The share of people who seem to have several rows, or 0 if chance explains the twins. */
  public double share() {
    Map<Long, Long> described = new HashMap<>();
    Map<Double, Long> valued = new HashMap<>();
    sample.forEach((kind, rows) -> described.merge(kind.description, rows, Long::sum));
    sample.forEach((kind, rows) -> valued.merge(kind.utility, rows, Long::sum));
    long all = sample.values().stream().mapToLong(Long::longValue).sum();
    int[] rare = new int[2];
    sample.forEach(
        (kind, rows) -> {
          // A row's own twins do not count towards how common it is.
          double alike = described.getOrDefault(kind.description, rows) - rows + 1;
          double chance =
              alike * (valued.getOrDefault(kind.utility, rows) - rows + 1) / (all - rows + 1);
          rare[rows > 1 ? 1 : 0] += chance < SELDOM ? 1 : 0;
        });
    return Math.max(beyondChance(rare), beyondChance(runs));
  }

  private static double beyondChance(int[] singleAndRepeated) {
    int twins = singleAndRepeated[1];
    int all = singleAndRepeated[0] + twins;
    double chance = 1 - new BinomialDistribution(all, SELDOM).cumulativeProbability(twins - 1);
    return chance < SIGNIFICANCE ? (double) twins / all : 0;
  }

  private void keep(Kind kind, long rows) {
    if (kind.description < limit) {
      sample.merge(kind, rows, Long::sum);
      if (sample.size() > MOST_KEPT) {
        cutAt(sample.lastKey().description);
      }
    }
  }

  private void cutAt(long hash) {
    limit = Math.min(limit, hash);
    sample.tailMap(new Kind(limit, Double.NEGATIVE_INFINITY)).clear();
  }
}
