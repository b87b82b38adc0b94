package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.FullDisk;
import org.hsuv.release.internal.publish.Curator;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.spark.internal.release.JobPublisher;
import org.hsuv.study.internal.storage.Ingested;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "releases",
    description = "List the releases in a folder, check them, or promote or withdraw one.")
final class ReleasesCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "A job's --out folder: a path or a Hadoop URI.")
  String dir;

  @Option(
      names = "--verify",
      description = "Read every file of every release, and exit 1 if any is missing or changed.")
  boolean verify;

  @Option(
      names = "--promote",
      paramLabel = "ID",
      description = "Make this release its study's current one, even if it is held or withdrawn.")
  @Nullable String promote;

  @Option(
      names = "--withdraw",
      paramLabel = "ID",
      description =
          "Mark this release as not to be used. Its files stay. If it is current, the one that was"
              + " current before it takes its place.")
  @Nullable String withdraw;

  @Option(
      names = "--reason",
      paramLabel = "TEXT",
      description = "Why it is promoted or withdrawn, to be recorded with the time.")
  @Nullable String reason;

  @Mixin Output output;

  private final List<String> faults = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    long actions = Stream.of(promote, withdraw).filter(Objects::nonNull).count();
    if (actions + (verify ? 1 : 0) > 1) {
      throw new BadInputException("Give only one of --promote, --withdraw and --verify.");
    }
    if (actions == 0) {
      if (reason != null) {
        throw new BadInputException("--reason goes with --promote or --withdraw. Add one.");
      }
      return list();
    }
    String id = StoredRelease.idIn(Objects.requireNonNullElse(promote, withdraw));
    String done =
        Decision.make(
            dir,
            promote != null,
            id,
            Objects.requireNonNullElse(reason, ""),
            output.command.commandLine().getErr());
    if (output.format == Output.Format.TABLE) {
      new Voice(output.command).show(done);
    } else {
      output.say(Note.remark(About.file(dir), done));
      list();
    }
    return 0;
  }

  /** Apart, so that a listing loads neither Hadoop nor Spark. */
  private static final class Decision {
    static String make(String dir, boolean promote, String id, String reason, PrintWriter err)
        throws IOException {
      FullDisk.checkScratch();
      try (Sessions sessions = new Sessions();
          StageDisplay display = StageDisplay.start(err, false)) {
        Curator curator = new JobPublisher(sessions).curator(sessions.storage(), dir, display);
        return promote ? curator.promote(id, reason) : curator.withdraw(id, reason);
      }
    }
  }

  private int list() throws IOException {
    ReleaseFiles folder = ReleaseFolders.at(dir);
    History history = History.of(folder);
    String latest = StoredRelease.latest(folder).orElse("");
    List<StoredRelease> releases = new ArrayList<>();
    List<String> unreadable = new ArrayList<>();
    for (String id : StoredRelease.ids(folder)) {
      StoredRelease.findReadable(folder, id)
          .ifPresentOrElse(releases::add, () -> unreadable.add(id));
    }
    if (releases.isEmpty() && unreadable.isEmpty() && latest.isEmpty()) {
      releases.add(StoredRelease.open(folder));
    }
    releases.sort(Comparator.comparing(release -> release.manifest().createdAt()));
    Table table = Table.of("releases", "release_list");
    for (StoredRelease release : releases) {
      describe(release, table.add().set("latest", release.id().equals(latest)));
    }
    for (String id : unreadable) {
      table.add().set("release", id).set("latest", id.equals(latest)).set("status", "damaged");
      String manifest = StoredRelease.RELEASES + "/" + id + "/" + Manifest.FILE;
      faults.add(folder.locate(manifest) + ": is missing or damaged.");
    }
    for (Row row : table.rows()) {
      String id = row.text("release");
      row.set("state", history.has(id) ? history.state(id).word() : null);
      history
          .decision(id)
          .ifPresent(
              event ->
                  row.set("decided_at", Instant.parse(event.time()))
                      .set("reason", event.reason().isEmpty() ? null : event.reason()));
    }
    if (!latest.isEmpty() && table.where(Map.of("release", latest)).isEmpty()) {
      faults.add(
          folder.locate(StoredRelease.LATEST) + ": names " + latest + ", which is not there.");
    }
    Voice voice = new Voice(output.command);
    if (output.format == Output.Format.TABLE) {
      // A reason may be long, so each has a line beneath the table.
      output.print(
          table.select(
              table.schema().names().stream()
                  .filter(name -> !name.matches("decided_at|reason"))
                  .toList()));
      table
          .rows()
          .forEach(
              row ->
                  history
                      .decision(row.text("release"))
                      .ifPresent(event -> voice.show(event.sentence())));
    } else {
      output.print(table);
    }
    if (History.isUnfinished(folder)) {
      voice.say(
          Note.caution(
              About.file(dir),
              "A change is under way or was cut short, so LATEST and delta/current may not show it"
                  + " yet. The next job, --promote or --withdraw here finishes it."));
    }
    faults.forEach(voice::error);
    if (!faults.isEmpty()) {
      voice.say(
          Note.remark(
              About.file(dir), "Restore what is damaged from a copy, or run its study again."));
    }
    return faults.isEmpty() ? 0 : 1;
  }

  private void describe(StoredRelease release, Row row) throws IOException {
    Manifest manifest = release.manifest();
    List<String> damage = verify ? release.damage(Long.MAX_VALUE) : List.of();
    faults.addAll(damage);
    String sound = verify ? "verified" : "complete";
    row.set("release", manifest.id())
        .set("job", manifest.job())
        .set("name", manifest.name())
        .set("created_at", manifest.createdAt().truncatedTo(ChronoUnit.SECONDS))
        .set("product_version", manifest.productVersion())
        .set("synthetic", manifest.synthetic())
        .set("disclosure", disclosure(release))
        .set("status", damage.isEmpty() ? sound : "damaged");
  }

  /** Null for a model, which reads nobody's rows. Nothing protects respondents' own. */
  private static @Nullable String disclosure(StoredRelease release) {
    Map<String, String> facts = release.manifest().facts();
    if (!release.has("flow")) {
      return null;
    }
    return release.has(Ingested.TABLE) || facts.getOrDefault("min_n", "0").matches("[01]")
        ? "none"
        : facts.getOrDefault("disclosure", "basic");
  }
}
