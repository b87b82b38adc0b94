package org.hsuv.release.internal.delta;

import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Schema;

/** Delta's own code for one table, which takes seconds but knows every feature that it may have. */
public interface DeltaEngine {
  /** Each column's type, by Delta's name for it. */
  Map<String, String> columns();

  void append(String release, StagedTable staged);

  boolean holds(String release);

  /** The releases that have rows, once for each row. */
  List<String> releases();

  /** Replaces all the rows with those of these releases, which are text. */
  void overwrite(Schema schema, Map<String, Row> rows);

  /** Deletes a release's rows, unless the table's owner has made it append-only. */
  void delete(String release);
}
