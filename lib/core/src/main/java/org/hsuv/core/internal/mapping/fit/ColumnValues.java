package org.hsuv.core.internal.mapping.fit;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The outermost few values of one column among the fitted rows, and how many are not 0. It merges.
 */
final class ColumnValues implements Serializable {
  /**
   * With more different values than this, a column is a measurement and its values are not counted.
   */
  private static final int MOST_COUNTED = 200;

  private final int kept;

  /** How many rows hold each value; null where they are not counted. */
  private @Nullable HashMap<Double, Long> counts;

  /** The highest values, and the negatives of the lowest. Each has its innermost at its head. */
  private final PriorityQueue<Double> top = new PriorityQueue<>();

  private final PriorityQueue<Double> bottom = new PriorityQueue<>();

  long nonZero;

  /** Whether every value is 0 or 1. */
  boolean indicator = true;

  /** Keeps so many at each end, and may also count each value. */
  ColumnValues(int kept, boolean counted) {
    this.kept = kept;
    counts = counted ? new HashMap<>() : null;
  }

  void add(double value) {
    nonZero += value == 0 ? 0 : 1;
    indicator &= value == 0 || value == 1;
    keep(top, value);
    keep(bottom, -value);
    count(value, 1);
  }

  void merge(ColumnValues other) {
    nonZero += other.nonZero;
    indicator &= other.indicator;
    other.top.forEach(value -> keep(top, value));
    other.bottom.forEach(value -> keep(bottom, value));
    if (other.counts == null) {
      counts = null;
    } else {
      other.counts.forEach(this::count);
    }
  }

  /**
   * The value nearest the mean among those held by as many as are kept and by 1% of the rows, or
   * NaN.
   */
  double typical(double mean, long rows) {
    return counts == null
        ? Double.NaN
        : counts.entrySet().stream()
            .filter(held -> held.getValue() >= Math.max(kept, rows / 100.0))
            .map(Map.Entry::getKey)
            .sorted()
            .min(Comparator.comparingDouble(value -> Math.abs(value - mean)))
            .orElse(Double.NaN);
  }

  /** The value that as many as are kept lie at or below. */
  double low() {
    return -bottom.element();
  }

  double high() {
    return top.element();
  }

  /** The two, rounded inwards to about a tenth of an SD, so that neither is one person's cell. */
  double[] rounded(double sd) {
    int places = 1 - (int) Math.floor(Math.log10(sd));
    return new double[] {
      BigDecimal.valueOf(low()).setScale(places, RoundingMode.CEILING).doubleValue(),
      BigDecimal.valueOf(high()).setScale(places, RoundingMode.FLOOR).doubleValue()
    };
  }

  private void count(double value, long rows) {
    if (counts != null) {
      counts.merge(value, rows, Long::sum);
      counts = counts.size() > MOST_COUNTED ? null : counts;
    }
  }

  private void keep(PriorityQueue<Double> outermost, double value) {
    if (outermost.size() < kept || value > outermost.element()) {
      outermost.add(value);
      if (outermost.size() > kept) {
        outermost.remove();
      }
    }
  }
}
