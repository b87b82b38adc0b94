package org.hsuv.release.internal.delta;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.Protection;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.delta.StagedTable.Part;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.Json;

/**
 * One of the tables under {@code delta}, with a partition for each release. A commit is written
 * straight to the log, with no Spark job, while the table is exactly as hsuv left it. Once another
 * program has committed to it, Delta's own code takes over.
 */
public final class DeltaTable {
  public static final String FOLDER = "delta";

  private final ReleaseStore store;
  private final Path folder;
  private final DeltaEngine engine;

  public DeltaTable(ReleaseStore store, String name, Function<Path, DeltaEngine> engines) {
    this.store = store;
    this.folder = store.path(FOLDER + "/" + name);
    this.engine = engines.apply(folder);
  }

  /** Refuses a table that cannot take these columns, and gives its version. */
  public long check(Schema schema) throws IOException {
    DeltaLog log = log();
    if (log.version() != DeltaLog.NO_TABLE) {
      Optional<JsonNode> metadata = log.plainMetadata();
      lacking(metadata.isPresent() ? types(fields(metadata.get())) : engine.columns(), schema);
    }
    return log.version();
  }

  /** Adds a release's rows in one commit, with any columns that the table lacks. */
  public void append(String id, StagedTable staged) throws IOException {
    if (staged.schema().protection() == Protection.RESPONDENTS) {
      // This covers the files that Delta's own code writes, and those of earlier releases.
      store.makeFolder(folder);
      store.makePrivate(folder);
    }
    DeltaLog log = log();
    boolean fresh = log.version() == DeltaLog.NO_TABLE;
    Optional<JsonNode> before =
        fresh ? Optional.of(DeltaActions.metadata(staged.schema())) : log.plainMetadata();
    if (before.isEmpty()) {
      engine.append(id, staged);
      return;
    }
    JsonNode metadata = widened(before.get(), staged.schema());
    List<String> lines = opening("WRITE", metadata, fresh, fresh || !metadata.equals(before.get()));
    staged.parts().forEach(part -> lines.add(DeltaActions.add(id, part)));
    store.move(staged.folder(), partition(id));
    if (!commit(log, lines)) {
      store.move(partition(id), staged.folder());
      engine.append(id, staged);
    }
  }

  /**
   * Makes the table hold just one row for each of these releases, in one commit, unless it does
   * already. Each such commit adds every row anew, so the last is all that need be read. The files
   * that it replaces stay, for readers of earlier versions.
   */
  public void overwrite(Schema schema, Map<String, Row> rows) throws IOException {
    DeltaLog log = log();
    boolean fresh = log.version() == DeltaLog.NO_TABLE;
    Optional<JsonNode> metadata =
        fresh ? Optional.of(DeltaActions.releaseLast(schema)) : log.plainMetadata();
    List<JsonNode> old = log.lastAdded();
    List<String> held =
        metadata.isEmpty() ? engine.releases() : old.stream().map(DeltaActions::releaseOf).toList();
    if (held.size() == rows.size() && held.containsAll(rows.keySet())) {
      return;
    }
    if (metadata.isPresent()) {
      List<String> lines = opening("OVERWRITE", metadata.get(), fresh, fresh);
      old.forEach(add -> lines.add(DeltaActions.remove(add)));
      for (Map.Entry<String, Row> row : rows.entrySet()) {
        Table one = new Table(schema);
        one.addAll(List.of(row.getValue()));
        byte[] parquet = ParquetRows.bytes(one);
        // Named by the version, so that a second attempt leaves no file of the first behind.
        Part part = new Part("version-" + (log.version() + 1) + ".parquet", parquet.length, 1);
        store.write(new Path(partition(row.getKey()), part.name()), parquet);
        lines.add(DeltaActions.add(row.getKey(), part));
      }
      tidy();
      if (commit(log, lines)) {
        return;
      }
    }
    engine.overwrite(schema, rows);
  }

  /** Whether the table has rows of a release. */
  public boolean holds(String id) throws IOException {
    return holds(id, DeltaLog.NO_TABLE);
  }

  /** The same, for a release that came after a version. */
  public boolean holds(String id, long after) throws IOException {
    Optional<List<JsonNode>> files = log().filesOf(id, after);
    return files.isEmpty()
        ? engine.holds(id)
        : !files.get().isEmpty() && store.exists(partition(id));
  }

  /**
   * Takes back whatever an unfinished release did here since a version. It may be run again. No
   * commit is ever deleted, since a LogStore or a reader may remember it.
   */
  public void withdraw(String id, long after) throws IOException {
    DeltaLog log = log();
    Optional<List<JsonNode>> files = log.filesOf(id, after);
    if (files.isPresent() && (files.get().isEmpty() || removed(log, files.get()))) {
      store.delete(partition(id));
    } else {
      // The files stay for VACUUM, as a change feed may still read them.
      engine.delete(id);
    }
    tidy();
    store.deleteIfEmpty(logFolder());
    store.deleteIfEmpty(folder);
  }

  /** Deletes a commit that was being drafted when its run died. */
  public void tidy() throws IOException {
    store.deleteDrafts(logFolder(), "\\d{20}\\.json");
  }

  /** Writes a checkpoint where one is due. Delta's own commits see to theirs. */
  public void checkpointIfDue() throws IOException {
    DeltaLog log = log();
    if (log.needsCheckpoint() && log.plainMetadata().isPresent()) {
      log.checkpoint();
    }
  }

  private boolean removed(DeltaLog log, List<JsonNode> files) throws IOException {
    Optional<JsonNode> metadata = log.plainMetadata();
    if (metadata.isEmpty()) {
      return false;
    }
    List<String> lines = opening("DELETE", metadata.get(), false, false);
    files.forEach(add -> lines.add(DeltaActions.remove(add)));
    return commit(log, lines);
  }

  /** The lines of a commit that come before its files. */
  private static List<String> opening(
      String operation, JsonNode metadata, boolean newTable, boolean newMetadata) {
    List<String> lines = new ArrayList<>(List.of(DeltaActions.commitInfo(operation, metadata)));
    if (newTable) {
      lines.add(DeltaActions.line("protocol", DeltaActions.protocol()));
    }
    if (newMetadata) {
      lines.add(DeltaActions.line("metaData", metadata));
    }
    return lines;
  }

  /** False if another writer took the version first. */
  private boolean commit(DeltaLog log, List<String> lines) throws IOException {
    try {
      store.commit(log.commit(log.version() + 1), lines);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  /** The metadata with any new columns at the end. Earlier releases read as null in them. */
  private JsonNode widened(JsonNode metadata, Schema schema) throws IOException {
    ArrayNode fields = fields(metadata);
    List<Column> added = lacking(types(fields), schema);
    added.forEach(column -> fields.add(DeltaActions.field(column)));
    return added.isEmpty()
        ? metadata
        : metadata.<ObjectNode>deepCopy().put("schemaString", DeltaActions.struct(fields));
  }

  /** The columns that the table lacks. One that it has with another type is refused. */
  private List<Column> lacking(Map<String, String> columns, Schema schema) {
    Map<String, String> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    types.putAll(columns);
    if (!types.containsKey(DeltaActions.RELEASE)) {
      throw refusal("this Delta table is not hsuv's, as it has no 'release' column");
    }
    for (Column column : schema.columns()) {
      String wanted = DeltaActions.type(column);
      String type = types.getOrDefault(column.name(), wanted);
      if (!type.equals(wanted)) {
        throw refusal(
            "column '%s' is %s in this Delta table, but %s in the new release"
                .formatted(column.name(), type, wanted));
      }
    }
    return schema.columns().stream().filter(column -> !types.containsKey(column.name())).toList();
  }

  private static Map<String, String> types(ArrayNode fields) {
    Map<String, String> types = new HashMap<>();
    fields.forEach(field -> types.put(field.path("name").asText(), field.path("type").asText()));
    return types;
  }

  private static ArrayNode fields(JsonNode metadata) throws IOException {
    return Json.MAPPER.readTree(metadata.path("schemaString").asText()).withArray("fields");
  }

  private BadInputException refusal(String why) {
    return new BadInputException(
        ReleaseStore.shown(folder) + ": " + why + ". Give --out another folder.");
  }

  private DeltaLog log() throws IOException {
    return new DeltaLog(store, logFolder());
  }

  private Path logFolder() {
    return new Path(folder, "_delta_log");
  }

  private Path partition(String id) {
    return new Path(folder, DeltaActions.partition(id));
  }
}
