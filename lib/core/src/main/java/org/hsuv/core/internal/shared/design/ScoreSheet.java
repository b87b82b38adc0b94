package org.hsuv.core.internal.shared.design;

import java.io.Serializable;
import java.util.Arrays;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * The score totals of some rows, and the estimates that those rows enter. The work of folding a
 * sheet grows with the estimates entered, not with all there are.
 */
public final class ScoreSheet implements Serializable {
  private final ScoreLayout layout;
  private final int[] scoreAt;

  /** A bit for each estimate that has several scores. */
  private final long[] several;

  private long round = 1;

  /** By {@link ScoreLayout#score}. Whoever adds here must also see to {@link #entered}. */
  public final double[] totals;

  /** A bit for each estimate that has a member among the rows, even one whose score is 0. */
  public final long[] entered;

  ScoreSheet(ScoreLayout layout) {
    scoreAt = layout.scoreAt;
    this.layout = layout;
    totals = new double[scoreAt[layout.estimates()]];
    entered = new long[layout.words()];
    several = new long[entered.length];
    for (int e = 0; e < layout.estimates(); e++) {
      several[e / Long.SIZE] |= scoreAt[e + 1] - scoreAt[e] > 1 ? 1L << e : 0;
    }
  }

  /** Enters an estimate, and adds to one of its scores. */
  public void add(int estimate, int term, double score) {
    entered[estimate / Long.SIZE] |= 1L << estimate;
    totals[scoreAt[estimate] + term] += score;
  }

  /** Adds another sheet's rows. */
  void add(ScoreSheet other) {
    Matrices.add(totals, 1, other.totals);
    enter(other.entered);
  }

  void enter(long[] estimates) {
    for (int word = 0; word < entered.length; word++) {
      entered[word] |= estimates[word];
    }
  }

  void forgetMembers() {
    Arrays.fill(entered, 0);
    round++;
  }

  /** A number above 0 that changes whenever bits are taken out of {@link #entered}. */
  public long round() {
    return round;
  }

  /**
   * Adds a multiple of each estimate's t tᵀ to its products, and empties the sheet.
   *
   * @param sums where not null, a sheet to which this one is first added
   */
  void fold(double[] products, double factor, @Nullable ScoreSheet sums) {
    for (int word = 0; word < entered.length; word++) {
      int first = word * Long.SIZE;
      for (; word < entered.length && entered[word] != 0; word++) {
        for (long bits = entered[word] & several[word]; bits != 0; bits &= bits - 1) {
          cross(word * Long.SIZE + Long.numberOfTrailingZeros(bits), products, factor);
        }
      }
      int end = Math.min(layout.estimates(), word * Long.SIZE);
      square(scoreAt[first], scoreAt[end], products, factor, sums);
    }
    if (sums != null) {
      sums.enter(entered);
    }
    forgetMembers();
  }

  /** Plain loops over one index, which the compiler can vectorise. */
  private void square(
      int from, int to, double[] products, double factor, @Nullable ScoreSheet sums) {
    double[] own = totals;
    for (int i = from; i < to; i++) {
      products[i] += factor * own[i] * own[i];
    }
    if (sums != null) {
      double[] into = sums.totals;
      for (int i = from; i < to; i++) {
        into[i] += own[i];
      }
    }
    Arrays.fill(own, from, to, 0);
  }

  private void cross(int estimate, double[] products, double factor) {
    int first = scoreAt[estimate];
    int at = layout.product(estimate, 1, 0);
    for (int i = 1; first + i < scoreAt[estimate + 1]; at += i++) {
      double scaled = factor * totals[first + i];
      for (int j = 0; scaled != 0 && j < i; j++) {
        products[at + j] += scaled * totals[first + j];
      }
    }
  }
}
