package org.hsuv.core.internal.surveys.disclosure;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which some unknowns could differ with no known sum being different: a matrix with a
 * row for each unknown and a column for each move. Each unknown starts with a move of its own,
 * which has the same position. Rows are changed in place, and only their used pages are kept.
 */
final class Moves {
  private static final int PAGE_BITS = 6;
  private static final int PAGE = 1 << PAGE_BITS;

  /** By unknown, its part in each move; null while it is in its own alone. */
  private int[] @Nullable [][] rows = {};

  /** By move, the unknowns that have had a part in it, some more than once; and how many. */
  private int[][] holders = {};

  private int[] held = {};

  /** For working in, and left empty. */
  private int[] amounts = {};

  private final BitSet pages = new BitSet();

  /** Makes room for so many unknowns. */
  void grow(int size) {
    int from = rows.length;
    rows = Arrays.copyOf(rows, size);
    holders = Arrays.copyOf(holders, size);
    Arrays.fill(holders, from, size, new int[0]);
    held = Arrays.copyOf(held, size);
    amounts = new int[size + PAGE];
  }

  /** About how many unknowns a move alters. */
  int length(int move) {
    return held[move];
  }

  /** How much each move alters a sum of unknowns, in order. */
  long[] effects(long[] sum) {
    int[] effects = amounts;
    for (long term : sum) {
      int unknown = Span.position(term);
      long times = Span.coefficient(term);
      int[][] row = rows[unknown];
      if (row == null) {
        effects[unknown] = Span.remainder(effects[unknown] + times);
        pages.set(unknown >> PAGE_BITS);
        continue;
      }
      for (int p = 0; p < row.length; p++) {
        int[] page = row[p];
        if (page != null) {
          pages.set(p);
          for (int i = 0, move = p << PAGE_BITS; i < PAGE; i++, move++) {
            if (page[i] != 0) {
              effects[move] = Span.remainder(effects[move] + times * page[i]);
            }
          }
        }
      }
    }
    long[] found = new long[pages.cardinality() << PAGE_BITS];
    int size = 0;
    for (int p = pages.nextSetBit(0); p >= 0; p = pages.nextSetBit(p + 1)) {
      for (int move = p << PAGE_BITS, end = move + PAGE; move < end; move++) {
        if (effects[move] != 0) {
          found[size++] = Span.term(move, effects[move]);
          effects[move] = 0;
        }
      }
    }
    pages.clear();
    return Arrays.copyOf(found, size);
  }

  /** A multiple of a move, as each unknown's part in it, in no order. */
  long[] of(int move, long times) {
    int[] seen = amounts;
    long[] parts = new long[held[move] + 1];
    int size = 0;
    if (rows[move] == null) {
      parts[size++] = Span.term(move, times);
    }
    for (int i = 0; i < held[move]; i++) {
      int unknown = holders[move][i];
      int part = page(unknown, move)[move & (PAGE - 1)];
      if (part != 0 && seen[unknown] == 0) {
        seen[unknown] = 1;
        parts[size++] = Span.term(unknown, Span.remainder(times * part));
      }
    }
    for (int i = 0; i < size; i++) {
      seen[Span.position(parts[i])] = 0;
    }
    return Arrays.copyOf(parts, size);
  }

  /** Adds to each of some moves its own multiple of one, or takes that away again. */
  void add(long[] multiples, long[] one, boolean undo) {
    for (long term : one) {
      int unknown = Span.position(term);
      if (rows[unknown] == null) {
        add(unknown, 1, new long[] {Span.term(unknown, 1)});
      }
      add(unknown, undo ? Span.PRIME - Span.coefficient(term) : Span.coefficient(term), multiples);
    }
  }

  private void add(int unknown, long times, long[] multiples) {
    int[] page = {};
    int current = -1;
    for (long term : multiples) {
      int move = (int) (term >> 32);
      if (move >> PAGE_BITS != current) {
        current = move >> PAGE_BITS;
        page = page(unknown, move);
      }
      int part = page[move & (PAGE - 1)];
      if (part == 0) {
        if (held[move] == holders[move].length) {
          holders[move] = Arrays.copyOf(holders[move], 2 * held[move] + 4);
        }
        holders[move][held[move]++] = unknown;
      }
      page[move & (PAGE - 1)] = Span.remainder(part + times * (int) term);
    }
  }

  private int[] page(int unknown, int move) {
    int[][] row = rows[unknown];
    int p = move >> PAGE_BITS;
    if (row == null || p >= row.length) {
      int size = rows.length / PAGE + 1;
      row = row == null ? new int[size][] : Arrays.copyOf(row, size);
      rows[unknown] = row;
    }
    if (row[p] == null) {
      row[p] = new int[PAGE];
    }
    return row[p];
  }
}
