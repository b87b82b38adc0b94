package org.hsuv.core.internal.shared.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the strata too large for one task, in fixed memory however many strata there are (the
 * Misra-Gries summary). It only decides how work is shared out, and never changes a figure. While
 * the strata are few, it knows them all.
 */
public final class StratumSizes implements Serializable {
  private static final int COUNTERS = 128;

  private final HashMap<String, Long> counts = new HashMap<>();
  private long rows;
  private int replicates;
  private boolean exact = true;

  public void count(DesignRow row) {
    counts.merge(row.stratum, 1L, Long::sum);
    rows++;
    replicates = Math.max(replicates, row.replicates.length);
    trim();
  }

  public void add(RowBlock block) {
    int[] firsts = block.names.firsts(false);
    int[] sizes = new int[firsts.length];
    for (int run : block.run) {
      sizes[firsts[run]]++;
    }
    // Of many strata, the small ones would only be trimmed again.
    boolean few = Arrays.stream(sizes).filter(size -> size > 0).count() <= COUNTERS;
    for (int run = 0; run < sizes.length; run++) {
      if (sizes[run] > (few ? 0 : block.rows() / COUNTERS)) {
        counts.merge(block.names.stratum(run), (long) sizes[run], Long::sum);
      }
    }
    exact &= few;
    rows += block.rows();
    replicates = Math.max(replicates, block.replicates.length);
    trim();
  }

  public StratumSizes merge(StratumSizes other) {
    other.counts.forEach((stratum, count) -> counts.merge(stratum, count, Long::sum));
    rows += other.rows;
    replicates = Math.max(replicates, other.replicates);
    exact &= other.exact;
    trim();
    return this;
  }

  /** The rows in the design, analysed or not. */
  public long rows() {
    return rows;
  }

  /** How many replicate weights a row has. */
  public int replicates() {
    return replicates;
  }

  /** Whether the design has no more than this many strata. */
  public boolean atMost(int strata) {
    return exact && counts.size() <= strata;
  }

  /** Strata known to have more than this many rows. */
  public Set<String> above(long size) {
    return counts.entrySet().stream()
        .filter(e -> e.getValue() > size)
        .map(Map.Entry::getKey)
        .collect(Collectors.toUnmodifiableSet());
  }

  private void trim() {
    if (counts.size() > COUNTERS) {
      long[] sorted = counts.values().stream().mapToLong(Long::longValue).sorted().toArray();
      long cut = sorted[sorted.length - COUNTERS - 1];
      counts.replaceAll((stratum, count) -> count - cut);
      counts.values().removeIf(count -> count <= 0);
      exact = false;
    }
  }
}
