package org.hsuv.core.internal.surveys.disclosure;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes totals in few unknowns, as one for each kind of person would make elimination slow. A
 * total is cut into pieces, one for each cell. Each piece is an unknown of its own, unless it is a
 * sum of earlier pieces. So totals depend on each other in these unknowns just as they do in
 * people.
 */
final class Unknowns {
  /** By kind. A cell's kinds are next to each other. */
  private final int[] cells;

  /** Each piece less its unknown, which is 0. The kinds lie above all the unknowns. */
  private final Span definitions = new Span();

  /** By {@link People#fingerprint}. */
  private final Map<Long, long[]> pieces = new HashMap<>();

  private int count;

  /** The vector in hand. */
  private long[] terms = new long[16];

  private int size;

  Unknowns(int[] cells) {
    this.cells = cells;
  }

  int count() {
    return count;
  }

  /** A sum of multiples of totals, as {@link Span#term}s in no order. An unknown may recur. */
  long[] of(Map<People, Long> sum) {
    size = 0;
    sum.forEach((people, times) -> cut(people.kinds, Math.floorMod(times, Span.PRIME)));
    return Arrays.copyOf(terms, size);
  }

  /** One total, in which no unknown recurs. */
  long[] of(People people) {
    size = 0;
    cut(people.kinds, 1);
    return Arrays.copyOf(terms, size);
  }

  private void cut(int[] kinds, long times) {
    for (int from = 0, to = 1; to <= kinds.length; to++) {
      if (to == kinds.length || cells[kinds[to]] != cells[kinds[from]]) {
        Long key = People.fingerprint(kinds, from, to);
        long[] piece = pieces.get(key);
        if (piece == null) {
          piece = define(kinds, from, to);
          pieces.put(key, piece);
        }
        if (size + piece.length > terms.length) {
          terms = Arrays.copyOf(terms, 2 * (size + piece.length));
        }
        for (long term : piece) {
          terms[size++] =
              Span.term(Span.position(term), Span.remainder(Span.coefficient(term) * times));
        }
        from = to;
      }
    }
  }

  private long[] define(int[] kinds, int from, int to) {
    long[] piece = new long[to - from];
    for (int i = from; i < to; i++) {
      piece[i - from] = Span.term(cells.length + kinds[i], 1);
    }
    long[] rest = definitions.rest(piece);
    if (Span.top(rest) < cells.length) {
      return rest;
    }
    long[] unknown = {Span.term(count++, 1)};
    definitions.add(Span.plus(rest, Span.PRIME - 1, unknown));
    return unknown;
  }
}
