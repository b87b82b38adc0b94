package org.hsuv.release.internal.publish;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.FullDisk;
import org.hsuv.release.internal.delta.DeltaTable;
import org.hsuv.release.internal.delta.ParquetRows;
import org.hsuv.release.internal.delta.StagedTable;
import org.hsuv.release.internal.folder.FolderLock;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.ManifestJson;
import org.hsuv.release.internal.stored.StoredRelease;

/**
 * Moves one staged release into view, under the folder's lock, in these steps:
 *
 * <ol>
 *   <li>write a journal of the Delta tables and their versions;
 *   <li>commit the rows to each Delta table;
 *   <li>move the folder into {@code releases};
 *   <li>commit the row of the Delta table {@code releases};
 *   <li>record it in the history, move the {@link Pointers} unless it is held, and delete the
 *       staging folder.
 * </ol>
 *
 * <p>The next run undoes a run that died before step 3, and finishes one that died after it. Both
 * can themselves be killed and run again.
 */
final class Transaction {
  private static final String RELEASES = "releases";

  /** Larger files of a release are checked to be there, but are not read. */
  private static final long REREAD_LIMIT = 64L << 20;

  private final ReleaseStore store;
  private final Staging staging;
  private final String id;
  private final Cluster cluster;

  Transaction(ReleaseStore store, Staging staging, Cluster cluster) {
    this.store = store;
    this.staging = staging;
    this.id = staging.id();
    this.cluster = cluster;
  }

  /**
   * Settles every run that died, and gives the history, with which the folder then agrees. The
   * caller holds the lock, so no staging folder is in use.
   */
  static History recover(ReleaseStore store, Cluster cluster) throws IOException {
    Destination.checkFormat(store);
    for (String name : store.files().list("")) {
      if (name.startsWith(Staging.PREFIX)) {
        Staging dead = new Staging(store.root(), name.substring(Staging.PREFIX.length()));
        new Transaction(store, dead, cluster).settle();
      }
    }
    History history = History.of(store.files());
    Pointers.follow(history, store, cluster);
    return history;
  }

  /**
   * Whether a release still has its files, and the Delta tables still list it and hold its rows.
   */
  static boolean isWhole(ReleaseStore store, StoredRelease release, Cluster cluster)
      throws IOException {
    if (!release.damage(REREAD_LIMIT).isEmpty()) {
      return false;
    }
    for (DeltaTable table : tablesOf(store, release.manifest(), cluster)) {
      if (!table.holds(release.id())) {
        return false;
      }
    }
    return true;
  }

  /** The Delta tables in which a release has rows. */
  static List<DeltaTable> tablesOf(ReleaseStore store, Manifest manifest, Cluster cluster) {
    return Stream.concat(
            Stream.of(RELEASES),
            manifest.tables().stream()
                .filter(table -> table.rows() > 0)
                .map(Manifest.StoredTable::name))
        .map(name -> new DeltaTable(store, name, cluster::delta))
        .toList();
  }

  void commit(Manifest manifest, List<StagedTable> tables, FolderLock lock) throws IOException {
    store.write(
        new Path(staging.release(), Manifest.FILE),
        ManifestJson.write(manifest).getBytes(StandardCharsets.UTF_8));
    List<String> journal = new ArrayList<>();
    for (StagedTable table : tables) {
      journal.add(table.name() + " " + delta(table.name()).check(table.schema()));
    }
    journal.add(RELEASES + " " + delta(RELEASES).check(row(manifest).schema()));
    delta(Pointers.TABLE).check(Table.of("release", Pointers.TABLE).schema());
    store.takeRoom(staging.reserve(), 2 * Pointers.ROOM);
    lock.check();
    store.replace(staging.journal(), journal);
    for (StagedTable table : tables) {
      delta(table.name()).append(id, table);
    }
    lock.check();
    moveIntoView();
    list(manifest);
    try {
      finish();
    } catch (IOException e) {
      if (!FullDisk.caused(e)) {
        throw e;
      }
      keepOnlyJournal();
      finish();
    }
  }

  /** Undoes this run after a failure, unless readers have been told that it is complete. */
  void abandon() throws IOException {
    keepOnlyJournal();
    Long before = journal().get(RELEASES);
    if (before != null && delta(RELEASES).holds(id, before)) {
      finish();
      return;
    }
    if (before != null && isInView()) {
      store.move(
          store.renamesAtomically() ? store.release(id) : manifest(),
          new Path(staging.folder(), "undone"));
    }
    settle();
  }

  private void settle() throws IOException {
    // If the run has only stalled, this stops it from moving its folder into view behind us.
    keepOnlyJournal();
    Map<String, Long> journal = journal();
    Long before = journal.get(RELEASES);
    if (before == null) {
      store.delete(staging.folder());
    } else if (isInView()) {
      if (!delta(RELEASES).holds(id, before)) {
        delta(RELEASES).withdraw(id, before);
        list(StoredRelease.open(store.files(), id).manifest());
      }
      delta(RELEASES).tidy();
      finish();
    } else {
      for (Map.Entry<String, Long> table : journal.entrySet()) {
        delta(table.getKey()).withdraw(id, table.getValue());
      }
      store.delete(store.release(id));
      store.deleteIfEmpty(store.path(StoredRelease.RELEASES));
      store.deleteIfEmpty(store.path(DeltaTable.FOLDER));
      store.delete(staging.folder());
    }
  }

  /** This comes before any write, as the disk may be full. */
  private void keepOnlyJournal() throws IOException {
    for (FileStatus file : store.list(staging.folder())) {
      if (!file.getPath().getName().equals(staging.journal().getName())) {
        store.delete(file.getPath());
      }
    }
  }

  /** A folder is a release once it has its manifest, so where files move singly that goes last. */
  private void moveIntoView() throws IOException {
    if (store.renamesAtomically()) {
      store.move(staging.release(), store.release(id));
      return;
    }
    for (FileStatus file : store.list(staging.release())) {
      String name = file.getPath().getName();
      if (!name.equals(Manifest.FILE)) {
        store.move(file.getPath(), new Path(store.release(id), name));
      }
    }
    store.move(new Path(staging.release(), Manifest.FILE), manifest());
  }

  private void list(Manifest manifest) throws IOException {
    Table row = row(manifest);
    Path folder = staging.partition(RELEASES);
    store.delete(folder);
    delta(RELEASES).append(id, StagedTable.write(store, folder, row, ParquetRows.bytes(row)));
  }

  private void finish() throws IOException {
    Pointers.follow(History.recorded(store.files()), store, cluster);
    store.delete(staging.folder());
  }

  private static Table row(Manifest manifest) {
    Table table = Table.of("release", RELEASES);
    table
        .add()
        .set("job", manifest.job())
        .set("name", manifest.name())
        .set("created_at", manifest.createdAt())
        .set("synthetic", manifest.synthetic())
        .set("product_version", manifest.productVersion())
        .set("format_version", Manifest.FORMAT_VERSION)
        .set("fingerprint", manifest.fingerprint());
    return table;
  }

  private Map<String, Long> journal() throws IOException {
    Map<String, Long> versions = new LinkedHashMap<>();
    if (store.exists(staging.journal())) {
      for (String line : store.lines(staging.journal())) {
        String[] words = line.split(" ");
        // A line can be cut short only in a journal after which nothing was done.
        if (words.length == 2 && words[1].matches("-?\\d+")) {
          versions.put(words[0], Long.valueOf(words[1]));
        }
      }
    }
    return versions;
  }

  private boolean isInView() throws IOException {
    return store.exists(manifest());
  }

  private Path manifest() {
    return new Path(store.release(id), Manifest.FILE);
  }

  private DeltaTable delta(String table) {
    return new DeltaTable(store, table, cluster::delta);
  }
}
