package org.hsuv.release.internal.publish;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.delta.DeltaTable;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.StoredRelease;

/**
 * Makes all that names a current release say what the history says: the Delta table {@code
 * current}, the link and LATEST. The history is first written whole under another name. From then
 * on the change is decided, and the next run finishes it if this one dies.
 */
final class Pointers {
  static final String TABLE = "current";

  /** Ample bytes in which to move them all. */
  static final int ROOM = 256 << 10;

  private Pointers() {}

  /** The caller holds the lock. Nothing is written where all agree already. */
  static void follow(History history, ReleaseStore store, Cluster cluster) throws IOException {
    if (history.isEmpty()) {
      return;
    }
    store.deleteDrafts(
        store.root(),
        String.join("|", StoredRelease.LATEST, ReleaseStore.CURRENT, History.FILE, History.NEXT));
    List<String> lines = history.lines();
    boolean changed = !says(store, History.FILE, lines);
    if (changed && !says(store, History.NEXT, lines)) {
      requireRoom(store);
      store.replace(store.path(History.NEXT), lines);
    }
    // Delta goes first, as it alone can refuse.
    Table table = Table.of("release", TABLE);
    Map<String, Row> rows = new LinkedHashMap<>();
    for (History.Event event : history.current()) {
      rows.put(event.release(), table.add().set("name", event.name()).set("job", event.job()));
    }
    new DeltaTable(store, TABLE, cluster::delta).overwrite(table.schema(), rows);
    pointAt(store, history.latest());
    if (changed) {
      store.replace(store.path(History.FILE), lines);
    }
    store.delete(store.path(History.NEXT));
  }

  /** A disk that is nearly full stops a change before it is decided, and not halfway. */
  private static void requireRoom(ReleaseStore store) throws IOException {
    Path trial = ReleaseStore.temporary(store.path(History.NEXT));
    try {
      store.takeRoom(trial, ROOM);
    } finally {
      store.delete(trial);
    }
  }

  private static void pointAt(ReleaseStore store, Optional<String> id) throws IOException {
    Path next = store.path(StoredRelease.NEXT_LATEST);
    if (id.isEmpty()) {
      store.unlink();
      store.delete(store.path(StoredRelease.LATEST));
    } else {
      store.link(id.get());
      List<String> line = List.of(id.get());
      if (!says(store, StoredRelease.LATEST, line)) {
        if (!store.replacesAtomically()) {
          // A reader who finds LATEST half written reads this instead.
          store.replace(next, line);
        }
        store.replace(store.path(StoredRelease.LATEST), line);
      }
    }
    store.delete(next);
  }

  private static boolean says(ReleaseStore store, String file, List<String> lines) {
    return store.files().text(file).equals(Optional.of(String.join("\n", lines) + "\n"));
  }
}
