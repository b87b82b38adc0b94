package org.hsuv.core.internal.surveys.catalogue;

import java.util.Arrays;
import java.util.function.LongBinaryOperator;

/**
 * A sparse matrix whose entries are pairs of 64-bit values. Entries are added in any order, and
 * then packed row by row into a few arrays, which is what lets the variance pass stay in the
 * processor's cache.
 */
final class SparseRows {
  /** Entries for one row and column come close together, and are then combined. */
  private static final int NEARBY = 4;

  /** Once packed, where each row's entries start, with their count last. */
  final int[] start;

  int[] columns = new int[1024];

  /** Two for each entry. */
  long[] values = new long[2 * columns.length];

  private int[] rows = new int[columns.length];
  private int size;

  SparseRows(int rowCount) {
    start = new int[rowCount + 1];
  }

  void add(int row, int column, long first, long second) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 4 * size);
    }
    start[row + 1]++;
    rows[size] = row;
    columns[size] = column;
    values[2 * size] = first;
    values[2 * size++ + 1] = second;
  }

  /** Adds an entry of two slopes. */
  void addSlopes(int row, int column, double first, double second) {
    add(row, column, Double.doubleToRawLongBits(first), Double.doubleToRawLongBits(second));
  }

  void packSlopes() {
    pack(
        (a, b) ->
            Double.doubleToRawLongBits(Double.longBitsToDouble(a) + Double.longBitsToDouble(b)));
  }

  /** Adds to the score in each of a row's columns its two slopes times two sums. */
  void score(int row, double first, double second, double[] scores) {
    int[] where = columns;
    long[] slopes = values;
    for (int at = start[row], end = start[row + 1]; at < end; at++) {
      scores[where[at]] +=
          Double.longBitsToDouble(slopes[2 * at]) * first
              + Double.longBitsToDouble(slopes[2 * at + 1]) * second;
    }
  }

  void pack(LongBinaryOperator combine) {
    for (int row = 1; row < start.length; row++) {
      start[row] += start[row - 1];
    }
    int[] order = new int[size];
    int[] next = start.clone();
    for (int entry = 0; entry < size; entry++) {
      order[next[rows[entry]]++] = entry;
    }
    int[] packedColumns = new int[size];
    long[] packedValues = new long[2 * size];
    int count = 0;
    for (int row = 0, i = 0; row + 1 < start.length; row++) {
      for (start[row] = count; i < next[row]; i++) {
        int entry = order[i];
        int at = Math.max(start[row], count - NEARBY);
        while (at < count && packedColumns[at] != columns[entry]) {
          at++;
        }
        count = Math.max(count, at + 1);
        packedColumns[at] = columns[entry];
        packedValues[2 * at] = combine.applyAsLong(packedValues[2 * at], values[2 * entry]);
        packedValues[2 * at + 1] =
            combine.applyAsLong(packedValues[2 * at + 1], values[2 * entry + 1]);
      }
    }
    start[start.length - 1] = count;
    rows = new int[0];
    columns = packedColumns;
    values = packedValues;
  }
}
