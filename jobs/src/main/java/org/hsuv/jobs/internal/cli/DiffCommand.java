package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.release.internal.stored.Change;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.ReleaseDiff;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Show what changed between two releases: the study, the inputs and the figures.")
final class DiffCommand implements Callable<Integer> {
  private static final String LATEST = "latest";
  private static final String PREVIOUS = "previous";
  private static final int SHOWN = 20;

  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "A job's --out folder: a path or a Hadoop URI.")
  String dir;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "A",
      description =
          "The earlier release's id, or 'previous' (the default): the one before B from the same"
              + " job, and of the same name if there is one, that is neither held nor withdrawn. For a held B it is the current one.")
  String from = PREVIOUS;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "B",
      description = "The later release's id, or 'latest' (the default).")
  String to = LATEST;

  @Mixin GateOptions gate;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description =
          "Show the N leading changes in figures. The default is 20, or all as CSV or JSON.")
  @Nullable Integer limit;

  @Mixin Output output;

  @Override
  public Integer call() throws IOException {
    GateLimits limits = gate.limits();
    if (limit != null && limit < 0) {
      throw new BadInputException("--limit: " + limit + " is not a limit. Give 0 or more.");
    }
    ReleaseFiles folder = ReleaseFolders.at(dir);
    StoredRelease after = named(folder, to);
    Optional<StoredRelease> before =
        from.equals(PREVIOUS) ? previous(folder, after) : Optional.of(named(folder, from));
    ReleaseDiff diff = new ReleaseDiff(before.orElse(after), after, limits.only());
    limits.checkCanFail(diff.schemas());
    if (before.isEmpty()) {
      if (output.format != Output.Format.TABLE) {
        output.print(DiffView.rows(List.of()));
      }
      output.say(
          Note.remark(
              About.file(dir),
              after.id() + " is the first release of its job, so there is nothing to compare."));
      return 0;
    }

    List<Change> figures = diff.figures();
    if (output.format == Output.Format.TABLE) {
      output.out().println("From " + before.get().id() + " to " + after.id());
      DiffView.print(diff.causes(), figures, limit == null ? SHOWN : limit, output);
    } else {
      Stream<Change> shown = figures.stream().limit(limit == null ? figures.size() : limit);
      output.print(DiffView.rows(Stream.concat(diff.causes().stream(), shown).toList()));
    }
    List<String> failures = limits.failures(diff);
    failures.forEach(new Voice(output.command)::error);
    return failures.isEmpty() ? 0 : 1;
  }

  private static StoredRelease named(ReleaseFiles folder, String name) {
    if (name.equalsIgnoreCase(LATEST) || name.equals("current")) {
      return StoredRelease.open(folder);
    }
    if (StoredRelease.ids(folder).isEmpty()) {
      throw StoredRelease.nothingIn(folder);
    }
    return StoredRelease.open(folder, StoredRelease.idIn(name));
  }

  private static Optional<StoredRelease> previous(ReleaseFiles folder, StoredRelease after) {
    Manifest later = after.manifest();
    History history = History.of(folder);
    Optional<String> current = history.currentBeside(after.id());
    if (history.state(after.id()) == History.State.HELD && current.isPresent()) {
      return Optional.of(StoredRelease.open(folder, current.get()));
    }
    return StoredRelease.ids(folder).stream()
        .filter(id -> !history.state(id).isBarred())
        .flatMap(id -> StoredRelease.findReadable(folder, id).stream())
        .filter(release -> release.manifest().createdAt().isBefore(later.createdAt()))
        .filter(release -> release.manifest().job().equals(later.job()))
        .max(
            Comparator.comparing((StoredRelease r) -> r.manifest().name().equals(later.name()))
                .thenComparing(release -> release.manifest().createdAt()));
  }
}
