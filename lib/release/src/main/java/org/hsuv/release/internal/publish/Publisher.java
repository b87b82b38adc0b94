package org.hsuv.release.internal.publish;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FSError;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Disclosure;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Renderer;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.release.internal.delta.DeltaTable;
import org.hsuv.release.internal.delta.ParquetRows;
import org.hsuv.release.internal.folder.Background;
import org.hsuv.release.internal.folder.FolderLock;
import org.hsuv.release.internal.folder.LockLostException;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.Identity;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.Manifest.Input;
import org.hsuv.release.internal.stored.Secrets;
import org.hsuv.release.internal.stored.StoredRelease;

/**
 * Runs a job and publishes its outcome as a release, whole or not at all. One that fails the gate
 * is stored, but is not made current. A run that matches a complete release adds nothing, and
 * seldom needs Spark to start.
 */
public final class Publisher {
  /** Whether a run that matches a complete release makes another. */
  public enum Repeat {
    REUSE,
    FORCE
  }

  private final ReleaseStore store;
  private final Cluster cluster;
  private final Supplier<List<Renderer>> renderers;
  private final Progress progress;
  private final GateLimits gate;

  /** Works out a job's outcome. */
  @FunctionalInterface
  public interface Work {
    Outcome run() throws IOException;
  }

  public Publisher(
      ReleaseStore store,
      Cluster cluster,
      Supplier<List<Renderer>> renderers,
      Progress progress,
      GateLimits gate) {
    if (!gate.isSet() && !gate.only().isEmpty()) {
      throw new BadInputException(
          "`only` narrows a gate, and there is none. Add `fail-above` or `fail-above-change`.");
    }
    this.gate = gate;
    this.store = store;
    this.cluster = cluster;
    this.renderers = renderers;
    this.progress = progress;
  }

  /** Does the work, unless its release is there already, and publishes. */
  public Published run(Provenance provenance, Work work, Repeat repeat) throws IOException {
    Destination.check(store);
    InputFiles files = new InputFiles(provenance.inputs(), store.configuration());
    Background<List<Input>> inputs = new Background<>("checksums", cluster.checksums(files));
    if (repeat == Repeat.REUSE && !StoredRelease.ids(store.files()).isEmpty()) {
      Optional<Published> same =
          reuse(Identity.fingerprint(provenance, Resources.version(), inputs.get()));
      if (same.isPresent()) {
        return same.get();
      }
    }
    Background<List<Renderer>> ready = new Background<>("warm-up", this::warmUp);
    Outcome outcome = work.run();
    return publish(provenance, files, inputs.get(), outcome, ready.get(), repeat);
  }

  private Published publish(
      Provenance provenance,
      InputFiles files,
      List<Input> inputs,
      Outcome outcome,
      List<Renderer> renderers,
      Repeat repeat)
      throws IOException {
    String fingerprint = Identity.fingerprint(provenance, Resources.version(), inputs);
    try (FolderLock lock = FolderLock.take(store, progress)) {
      Ruling.Judge judge = judge();
      Optional<Published> same =
          repeat == Repeat.REUSE ? reuse(fingerprint, judge, lock) : Optional.empty();
      if (same.isPresent()) {
        return same.get();
      }
      progress.stage("Publishing");
      Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
      Provenance shown = Secrets.hide(provenance);
      Outcome safe = withoutSecrets(provenance, outcome);
      String id = Identity.id(shown, now, fingerprint, StoredRelease.ids(store.files()));
      Staging staging = new Staging(store.root(), id);
      Transaction transaction = new Transaction(store, staging, cluster);
      try {
        ReleaseDraft draft = new ReleaseDraft(store, staging);
        draft.write(shown, safe, renderers);
        files.checkUnchanged();
        Function<List<String>, Manifest> failing =
            failures ->
                draft.manifest(shown, now, fingerprint, inputs, safe.results().notes(), failures);
        StoredRelease drafted =
            new StoredRelease(store.files(), staging.releasePrefix(), failing.apply(List.of()));
        Manifest manifest = failing.apply(judge.failures(drafted));
        transaction.commit(manifest, draft.staged(), lock);
        return published(manifest, false, checkpoints(manifest), judge.onNew(manifest));
      } catch (Exception | FSError | OutOfMemoryError | LinkageError failure) {
        abandon(transaction, lock, failure);
        throw failure;
      }
    }
  }

  /** The release is complete by now, so a failure here is only a caution. */
  private List<Note> checkpoints(Manifest manifest) {
    try {
      for (DeltaTable table : Transaction.tablesOf(store, manifest, cluster)) {
        table.checkpointIfDue();
      }
      new DeltaTable(store, Pointers.TABLE, cluster::delta).checkpointIfDue();
      return List.of();
    } catch (IOException | RuntimeException e) {
      return List.of(
          Note.caution(
              About.file(DeltaTable.FOLDER),
              "A Delta checkpoint could not be written ("
                  + Failures.reason(e)
                  + "). The release is complete, and the next run will try again."));
    }
  }

  /** What cannot be undone now is undone by the next run. */
  private static void abandon(Transaction transaction, FolderLock lock, Throwable failure)
      throws LockLostException {
    try {
      lock.check();
      transaction.abandon();
    } catch (LockLostException lost) {
      // The run that took over has cleared our files away, which is the cause of any failure.
      lost.addSuppressed(failure);
      throw lost;
    } catch (Exception | FSError e) { // Spark throws checked exceptions that it does not declare.
      failure.addSuppressed(e);
    }
  }

  /** Loads the writers' classes while Spark starts, which keeps only one core busy. */
  private List<Renderer> warmUp() throws IOException {
    Table sample = Table.of("release", "releases");
    sample.add().set("job", "").set("synthetic", true).set("format_version", 0);
    ParquetRows.bytes(sample);
    return renderers.get();
  }

  private Optional<Published> reuse(String fingerprint) throws IOException {
    if (candidates(fingerprint).isEmpty()) {
      return Optional.empty();
    }
    try (FolderLock lock = FolderLock.take(store, progress)) {
      return reuse(fingerprint, judge(), lock);
    }
  }

  private Optional<Published> reuse(String fingerprint, Ruling.Judge judge, FolderLock lock)
      throws IOException {
    Optional<StoredRelease> same = match(fingerprint, judge.history());
    if (same.isEmpty()) {
      return Optional.empty();
    }
    Ruling ruling = judge.onUnchanged(same.get());
    if (ruling.current()) {
      lock.check();
      Pointers.follow(
          judge.history().with(History.Action.REUSED, same.get().id(), ""), store, cluster);
    }
    return Optional.of(published(same.get().manifest(), true, List.of(), ruling));
  }

  /** Under the lock, so that the release compared with is the one that would be replaced. */
  private Ruling.Judge judge() throws IOException {
    return new Ruling.Judge(store.files(), Transaction.recover(store, cluster), gate);
  }

  private List<String> candidates(String fingerprint) {
    return StoredRelease.ids(store.files()).stream()
        .filter(id -> id.contains(Identity.mark(fingerprint)))
        .toList();
  }

  /**
   * The current release with this fingerprint, or else the newest. It must still be whole, unless
   * it is held or withdrawn: damage must not let its figures back in.
   */
  private Optional<StoredRelease> match(String fingerprint, History history) throws IOException {
    List<StoredRelease> same = new ArrayList<>();
    for (String id : candidates(fingerprint)) {
      Optional<StoredRelease> release = StoredRelease.findReadable(store.files(), id);
      if (release.isPresent()
          && release.get().manifest().fingerprint().equals(fingerprint)
          && (history.state(id).isBarred() || Transaction.isWhole(store, release.get(), cluster))) {
        same.add(release.get());
      }
    }
    return same.stream()
        .max(
            Comparator.comparing(
                    (StoredRelease r) -> history.state(r.id()) == History.State.CURRENT)
                .thenComparing(release -> release.manifest().createdAt()));
  }

  private Published published(
      Manifest manifest, boolean reused, List<Note> cautions, Ruling ruling) {
    List<Note> notes = new ArrayList<>(manifest.notes());
    notes.addAll(cautions);
    return new Published(
        manifest, ReleaseStore.shown(store.release(manifest.id())), reused, notes, ruling);
  }

  /**
   * Its notes lose any passwords and, under strict disclosure control, any cells that they quote.
   */
  private static Outcome withoutSecrets(Provenance provenance, Outcome outcome) {
    Results results = outcome.results();
    return new Outcome(
        new Results(
            results.tables(),
            Disclosure.published(provenance, results.notes()).stream()
                .map(note -> note.reworded(Secrets::hide))
                .toList()),
        outcome.distributed(),
        outcome.files());
  }
}
