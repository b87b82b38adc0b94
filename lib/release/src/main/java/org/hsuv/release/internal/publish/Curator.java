package org.hsuv.release.internal.publish;

import java.io.IOException;
import java.util.Optional;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.release.internal.folder.FolderLock;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.Secrets;
import org.hsuv.release.internal.stored.StoredRelease;

/**
 * Promotes and withdraws releases, under the same lock as publishing. No release's file changes.
 */
public record Curator(ReleaseStore store, Cluster cluster, Progress progress) {
  /** Makes a release its study's current one, whatever it was before, and says so. */
  public String promote(String id, String reason) throws IOException {
    return decide(History.Action.PROMOTED, id, reason);
  }

  /** Marks a release as not to be used, and says which is its study's current one. */
  public String withdraw(String id, String reason) throws IOException {
    return decide(History.Action.WITHDRAWN, id, reason);
  }

  private String decide(History.Action action, String id, String reason) throws IOException {
    // Taking the lock would make a folder that was only mistyped.
    if (StoredRelease.ids(store.files()).isEmpty()) {
      throw StoredRelease.nothingIn(store.files());
    }
    Destination.check(store);
    try (FolderLock lock = FolderLock.take(store, progress)) {
      History before = Transaction.recover(store, cluster);
      if (!before.has(id)) {
        throw StoredRelease.noSuch(store.files(), id);
      }
      History after = before.with(action, id, Secrets.hide(reason.strip()));
      Optional<String> current = after.currentBeside(id);
      if (current.isPresent() && !current.equals(before.currentBeside(id))) {
        requireWhole(current.get(), id);
      }
      lock.check();
      Pointers.follow(after, store, cluster);
      return action == History.Action.PROMOTED
          ? "Release " + id + " is current."
          : "Release %s is withdrawn. Its study %s."
              .formatted(
                  id,
                  current
                      .map(one -> "has " + one + " as its current release")
                      .orElse("has no current release"));
    }
  }

  private void requireWhole(String id, String asked) throws IOException {
    Optional<StoredRelease> release = StoredRelease.findReadable(store.files(), id);
    if (release.isEmpty() || !Transaction.isWhole(store, release.get(), cluster)) {
      throw new BadInputException(
          ReleaseStore.shown(store.release(id))
              + ": this release would become current, but it has lost files or Delta rows, so"
              + " nothing was changed. "
              + (id.equals(asked)
                  ? "Restore it, or run its study again with --force."
                  : "Restore it, or withdraw it first."));
    }
  }
}
