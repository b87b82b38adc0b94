package org.hsuv.release.internal.publish;

import org.apache.hadoop.fs.Path;

/** The hidden folder in which one release is made. One that outlives its run marks it as dead. */
record Staging(Path root, String id) {
  static final String PREFIX = ".staging-";

  Path folder() {
    return new Path(root, PREFIX + id);
  }

  /** What becomes {@code releases/ID}. */
  Path release() {
    return new Path(root, releasePrefix());
  }

  /** The same, as a prefix within the folder of releases. */
  String releasePrefix() {
    return PREFIX + id + "/release/";
  }

  /** What becomes the release's partition of a Delta table. */
  Path partition(String table) {
    return new Path(folder(), "delta/" + table);
  }

  /** Where executors write. */
  Path work(String table) {
    return new Path(folder(), "work/" + table);
  }

  /** A file that only keeps room on the disk, in which to undo or finish the run if that fills. */
  Path reserve() {
    return new Path(folder(), "reserve");
  }

  /** The list of Delta tables that the run set out to change. */
  Path journal() {
    return new Path(folder(), "journal");
  }
}
