package org.hsuv.core.internal.shared.design;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a block that are their own PSUs, pooled by their codes and numbers. Within a pool the
 * scores are one linear function of v = (w, w·y), so Σ f t tᵀ follows exactly from at most two
 * stand-ins, however many the rows are: the columns of the Cholesky factor of Σ f v vᵀ.
 */
final class OnePersonPsus {
  /** By row, its f w², or NaN if it was not added. */
  final double[] added;

  private final RowBlock block;
  private final int skipped;
  private final Map<Pool, Pool> pools = new LinkedHashMap<>();

  /** Takes a stand-in: a row of its pool, its v, and the PSUs that it counts for. */
  @FunctionalInterface
  interface StandIn {
    void accept(int row, double weight, double weighted, long psus);
  }

  /** The pools take no account of so many of a row's first numbers. */
  OnePersonPsus(RowBlock block, int skipped) {
    this.skipped = skipped;
    added = new double[block.rows()];
    Arrays.fill(added, Double.NaN);
    this.block = block;
  }

  /** Adds a range of rows, whose t tᵀ has the factor f. */
  void add(int from, int to, double factor) {
    for (int row = from; row < to; row++) {
      if (block.analysed(row)) {
        added[row] = factor * block.weight[row] * block.weight[row];
        pools.computeIfAbsent(new Pool(row), first -> first).add(added[row], block.outcome[row]);
      }
    }
  }

  void forEachStandIn(StandIn action) {
    for (Pool pool : pools.keySet()) {
      double length = Math.sqrt(pool.squares);
      action.accept(pool.row, length, length * pool.mean, pool.n);
      if (pool.spread > 0) {
        action.accept(pool.row, 0, Math.sqrt(pool.spread), 0);
      }
    }
  }

  /** Σ f w², and with those as weights, Welford's running mean and sum of squares of y. */
  private final class Pool {
    final int row;
    long n;
    double squares;
    double mean;
    double spread;

    Pool(int row) {
      this.row = row;
    }

    void add(double square, double outcome) {
      n++;
      if (square > 0) {
        squares += square;
        double step = outcome - mean;
        mean += step * (square / squares);
        spread += square * step * (outcome - mean);
      }
    }

    @Override
    public boolean equals(@Nullable Object other) {
      int[] start = block.codeStart;
      int width = block.width;
      return other instanceof Pool that
          && Arrays.equals(
              block.codes,
              start[row],
              start[row + 1],
              block.codes,
              start[that.row],
              start[that.row + 1])
          && Arrays.equals(
              block.numbers,
              row * width + skipped,
              (row + 1) * width,
              block.numbers,
              that.row * width + skipped,
              (that.row + 1) * width);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int at = block.codeStart[row]; at < block.codeStart[row + 1]; at++) {
        hash = 1009 * hash + block.codes[at];
      }
      for (int at = row * block.width + skipped; at < (row + 1) * block.width; at++) {
        hash = 1009 * hash + Double.hashCode(block.numbers[at]);
      }
      return hash;
    }
  }
}
