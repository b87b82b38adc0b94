package org.hsuv.release.internal.delta;

import java.util.Map;

/** Delta's own code for one table, which takes seconds but knows every feature that it may have. */
public interface DeltaEngine {
  /** Each column's type, by Delta's name for it. */
  Map<String, String> columns();

  void append(String release, StagedTable staged);

  boolean holds(String release);

  /** Deletes a release's rows, unless the table's owner has made it append-only. */
  void delete(String release);
}
