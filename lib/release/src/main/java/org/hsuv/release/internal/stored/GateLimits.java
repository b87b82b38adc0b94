package org.hsuv.release.internal.stored;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * How far figures may move from one release to the next. A job and {@code diff} apply the same.
 *
 * @param mostSes the limit in standard errors, if any
 * @param mostChange the limit in a figure's own units, if any
 * @param only the figures compared, as {@link Only} reads them; none for all
 */
public record GateLimits(@Nullable Double mostSes, @Nullable Double mostChange, List<String> only) {
  /** No gate: every release passes. */
  public static final GateLimits NONE = new GateLimits(null, null, List.of());

  private static final int NAMED = 5;

  /** The tables of what went into a model. */
  private static final List<String> INPUTS = List.of("markov_inputs", "utility_sources");

  public GateLimits {
    checkLimit("fail-above", mostSes);
    checkLimit("fail-above-change", mostChange);
    only = List.copyOf(only);
  }

  public boolean isSet() {
    return mostSes != null || mostChange != null;
  }

  /** Why the later release fails, in sentences; none if it passes. */
  public List<String> failures(ReleaseDiff diff) {
    List<String> failures = new ArrayList<>();
    if (!isSet()) {
      return failures;
    }
    checkCanFail(diff.schemas());
    List<String> gone = diff.gone();
    if (!gone.isEmpty()) {
      failures.add(
          "Gone: %s%s."
              .formatted(
                  String.join(", ", gone.subList(0, Math.min(NAMED, gone.size()))),
                  gone.size() > NAMED ? " and " + (gone.size() - NAMED) + " more" : ""));
    }
    count(diff.figures().stream().filter(change -> isPast(change, diff)), "moved past the limit")
        .ifPresent(failures::add);
    count(diff.lost().stream().filter(change -> covers(change, diff)), "can no longer be given")
        .ifPresent(failures::add);
    return failures;
  }

  /** Refuses a gate that covers no figure of these tables, since it would pass every run. */
  public void checkCanFail(List<Schema> tables) {
    Only picked = new Only(only);
    picked.checkNames(tables);
    if (isSet()
        && tables.stream()
            .noneMatch(table -> table.names().stream().anyMatch(c -> limits(picked, table, c)))) {
      throw new BadInputException(
          "The figures compared have no standard errors, so the limit covers none of them."
              + " Name one with `only` TABLE.COLUMN, and use `fail-above-change`.");
    }
  }

  /**
   * A model's inputs count only if they are asked for, as a limit that held nothing else would let
   * any result through.
   */
  private boolean limits(Only picked, Schema table, String column) {
    boolean compared =
        INPUTS.contains(table.name())
            ? picked.asksFor(table.name(), column)
            : picked.wants(table.name(), column);
    return (compared && TableDiff.standardError(table, column).isPresent())
        || (mostSes == null && picked.names(table.name(), column));
  }

  /** Words have no size, so any change in a named column of them is past the limit. */
  private boolean isPast(Change change, ReleaseDiff diff) {
    return change.kind() == Change.Kind.FIGURE
        && change.before() != null
        && change.after() != null
        && covers(change, diff)
        && ((mostSes != null && Math.abs(change.inSes()) > mostSes)
            || (mostChange != null && !(Math.abs(change.difference()) <= mostChange)));
  }

  private boolean covers(Change change, ReleaseDiff diff) {
    return !Double.isNaN(change.se()) || (mostChange != null && diff.names(change));
  }

  private static Optional<String> count(Stream<Change> changes, String what) {
    List<Change> all = changes.toList();
    return all.stream()
        .findFirst()
        .map(
            first ->
                "%s of the figures %s, led by %s.%s for %s."
                    .formatted(
                        Numbers.grouped(all.size()),
                        what,
                        first.table(),
                        first.item(),
                        first.row()));
  }

  private static void checkLimit(String name, @Nullable Double value) {
    if (value != null && !(value >= 0)) {
      throw new BadInputException("`" + name + "`: " + value + " is not a limit. Give 0 or more.");
    }
  }
}
