package org.hsuv.release.internal.stored;

import org.jspecify.annotations.Nullable;

/**
 * One difference between two releases.
 *
 * @param table the table, or "" for a change outside the tables
 * @param row the row's key, as {@code column=value} pairs
 * @param item the column, the study's key or the input
 * @param before the earlier value, or null if there was none
 * @param se the figure's standard error in the earlier release (failing that, the later), or NaN
 * @param overall whether the row is for all ages and both sexes
 */
public record Change(
    Kind kind,
    String table,
    String row,
    String item,
    @Nullable Object before,
    @Nullable Object after,
    double se,
    boolean overall) {
  /** What changed. */
  public enum Kind {
    RELEASE,
    STUDY,
    INPUT,
    TABLE,
    GONE,
    FIGURE,
    ROW
  }

  static Change of(Kind kind, String item, @Nullable Object before, @Nullable Object after) {
    return new Change(kind, "", "", item, before, after, Double.NaN, false);
  }

  /** After less before, or NaN unless both are numbers. */
  public double difference() {
    return before instanceof Number a && after instanceof Number b
        ? b.doubleValue() - a.doubleValue()
        : Double.NaN;
  }

  /** The difference in standard errors, or NaN. */
  public double inSes() {
    return difference() / se;
  }

  /** The size of the difference as a share of the larger value, or 0. */
  double share() {
    return before instanceof Number a && after instanceof Number b
        ? Math.abs(difference()) / Math.max(Math.abs(a.doubleValue()), Math.abs(b.doubleValue()))
        : 0;
  }
}
