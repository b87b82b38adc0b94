package org.hsuv.jobs.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.hsuv.release.internal.stored.GateLimits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limits that a job and {@code diff} share. */
final class GateOptions {
  @Option(
      names = "--fail-above",
      paramLabel = "SES",
      description =
          "Exit 1 if a figure moved by more than this many standard errors, or a condition, level"
              + " or column has gone. A job compares with the current release, and holds its own.")
  @Nullable Double mostSes;

  @Option(
      names = "--fail-above-change",
      paramLabel = "AMOUNT",
      description =
          "The same, in the figure's own units. It applies to figures with a standard error, and"
              + " to any column that --only names.")
  @Nullable Double mostChange;

  @Option(
      names = "--only",
      paramLabel = "PICKS",
      description =
          "Compare only these tables, columns and rows, as in"
              + " means,baselines.decrement,condition=diabetes.")
  List<String> only = new ArrayList<>();

  GateLimits limits() {
    return new GateLimits(mostSes, mostChange, only);
  }
}
