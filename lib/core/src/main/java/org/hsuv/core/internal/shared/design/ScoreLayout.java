package org.hsuv.core.internal.shared.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Numbers the estimates whose variances one pass works out. An estimate is one figure, such as a
 * mean, or several whose covariances are wanted, such as a model's coefficients. Near these values,
 * its figures move as a gradient times the totals of some scores.
 */
public final class ScoreLayout implements Serializable {
  private static final int FIRST_SIZE = 64;

  // Where each estimate's scores, figures and gradient start, and the products of its different
  // scores, row by row. The total is last.
  int[] scoreAt = new int[FIRST_SIZE];
  int[] figureAt = new int[FIRST_SIZE];
  private int[] gradientAt = new int[FIRST_SIZE];
  private int[] productAt = new int[FIRST_SIZE];

  long[] people = new long[FIRST_SIZE];
  double[] figures = new double[FIRST_SIZE];
  private double[] gradients = new double[FIRST_SIZE];
  final BitSet approximate = new BitSet();
  private int estimates;
  int totals;

  /** Adds an estimate of one figure and one score, and returns its number. */
  public int add(long n, double figure, double gradient) {
    return add(n, new double[] {figure}, new double[][] {{gradient}});
  }

  /**
   * Adds an estimate, and returns its number.
   *
   * @param n the people whom it rests on
   * @param values its figures, with NaN for any that the weights leave undefined
   * @param gradient by figure and then by score
   */
  public int add(long n, double[] values, double[][] gradient) {
    int e = estimates++;
    if (estimates == scoreAt.length) {
      scoreAt = Arrays.copyOf(scoreAt, 2 * e);
      figureAt = Arrays.copyOf(figureAt, 2 * e);
      gradientAt = Arrays.copyOf(gradientAt, 2 * e);
      productAt = Arrays.copyOf(productAt, 2 * e);
      people = Arrays.copyOf(people, 2 * e);
    }
    int width = gradient[0].length;
    people[e] = n;
    scoreAt[e + 1] = scoreAt[e] + width;
    figureAt[e + 1] = figureAt[e] + values.length;
    gradientAt[e + 1] = gradientAt[e] + values.length * width;
    productAt[e + 1] = productAt[e] + width * (width - 1) / 2;
    figures = put(values, figures, figureAt[e]);
    for (int f = 0; f < values.length; f++) {
      gradients = put(gradient[f], gradients, gradientAt[e] + f * width);
    }
    return e;
  }

  /** Notes that these weights left part of an estimate undefined, and something stood in for it. */
  public void approximate(int estimate) {
    approximate.set(estimate);
  }

  /** Makes room for some of the {@link Estimates#addTotals plain totals}, and says where. */
  public int addTotals(int count) {
    totals += count;
    return totals - count;
  }

  /** How many there are so far, which is the number of the next. */
  public int estimates() {
    return estimates;
  }

  /** The position of one of an estimate's scores among all the scores. */
  public int score(int estimate, int term) {
    return scoreAt[estimate] + term;
  }

  /** How many longs hold a bit for each estimate. */
  public int words() {
    return estimates / Long.SIZE + 1;
  }

  /** How many products of two scores there are. The squares come first, in the scores' order. */
  int products() {
    return scoreAt[estimates] + productAt[estimates];
  }

  /** The position of the product of one of an estimate's scores with itself or an earlier one. */
  int product(int estimate, int term, int other) {
    return term == other
        ? score(estimate, term)
        : scoreAt[estimates] + productAt[estimate] + term * (term - 1) / 2 + other;
  }

  double[][] gradient(int estimate) {
    int width = scoreAt[estimate + 1] - scoreAt[estimate];
    double[][] gradient = new double[figureAt[estimate + 1] - figureAt[estimate]][];
    for (int f = 0, at = gradientAt[estimate]; f < gradient.length; f++, at += width) {
      gradient[f] = Arrays.copyOfRange(gradients, at, at + width);
    }
    return gradient;
  }

  private static double[] put(double[] values, double[] into, int at) {
    int end = at + values.length;
    double[] roomy = end <= into.length ? into : Arrays.copyOf(into, 2 * end);
    System.arraycopy(values, 0, roomy, at, values.length);
    return roomy;
  }
}
