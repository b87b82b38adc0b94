package org.hsuv.core.internal.shared.design;

import java.io.Serializable;

/**
 * Some functions of weighted totals, solved on the whole sample, whose variances are wanted. {@link
 * Linearisation} scores them by PSU, and {@link Replication} solves them again under each set of
 * weights. Either gives {@link Variances}.
 */
public interface Estimates extends Serializable {
  ScoreLayout layout();

  Scorer scorer(ScoreSheet sheet);

  Solver<?> solver();

  /**
   * Adds to the layout's plain totals, which could not be taken before the estimates were known.
   */
  default void addTotals(RowBlock block, double[] totals) {}

  /** Puts rows' scores on a sheet. */
  interface Scorer {
    /** Adds a row as if it had this weight and this weight times outcome, linearly in both. */
    void add(RowBlock block, int row, double weight, double weighted);

    /** Puts on the sheet any scores that were held back. Which estimates a row enters never is. */
    default void flush() {}

    /** How many of a row's first numbers {@link #add} never reads: they are further outcomes. */
    default int furtherOutcomes() {
      return 0;
    }

    /** Adds the further outcomes of the row that was just added, with the same weight. */
    default void addFurther(RowBlock block, int row) {}

    /**
     * Sums the squares of their scores over rows that are their own PSUs, given each f w² or NaN.
     */
    default void squareFurther(RowBlock block, double[] rows, Squares sums) {}
  }

  /** Takes part of Σ f t² for an estimate that has one score. */
  @FunctionalInterface
  interface Squares {
    void add(int estimate, double sum);
  }

  /** Takes the totals, of type T, under other weights, and solves the estimates from them. */
  interface Solver<T> {
    T start();

    /** About how many numbers one set of totals holds. */
    long size();

    void add(T totals, RowBlock block, double[] weights);

    void merge(T into, T more);

    /**
     * The same estimates in the same order, given also the totals under the sample's own weights.
     */
    ScoreLayout solve(T totals, T whole);
  }
}
