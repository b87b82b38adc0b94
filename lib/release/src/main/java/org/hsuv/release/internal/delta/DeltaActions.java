package org.hsuv.release.internal.delta;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.release.internal.delta.StagedTable.Part;
import org.hsuv.release.internal.stored.Json;

/** The lines of a commit, as the Delta transaction log protocol gives them. */
public final class DeltaActions {
  /** The column that tells releases apart, and by which every table is partitioned. */
  public static final String RELEASE = "release";

  /** Our key within commitInfo, which is free for any use. */
  static final String OURS = "hsuv";

  private static final Column RELEASE_COLUMN =
      new Column(RELEASE, ColumnType.STRING, true, "The id of the release.");

  private static final int READER_VERSION = 1;
  private static final int WRITER_VERSION = 2;

  private DeltaActions() {}

  /**
   * Who made the commit. It repeats the table's metadata, so that the next run reads one commit and
   * not the whole log.
   */
  static String commitInfo(String operation, JsonNode metadata) {
    ObjectNode info = Json.MAPPER.createObjectNode();
    info.put("timestamp", System.currentTimeMillis()).put("operation", operation);
    info.putObject("operationParameters");
    info.put("isBlindAppend", operation.equals("WRITE"));
    info.put("engineInfo", "hsuv/" + Resources.version());
    info.putObject(OURS).setAll(Map.of("protocol", protocol(), "metaData", metadata));
    return line("commitInfo", info);
  }

  /**
   * Whether a table, as one of our commits describes it, has no feature, property or constraint.
   * Version 0.1.0 also wrote its own commits to tables that had some.
   */
  static boolean isPlain(JsonNode table) {
    JsonNode metadata = table.path("metaData");
    return table.path("protocol").equals(protocol())
        && metadata.path("configuration").isEmpty()
        && metadata.path("partitionColumns").equals(Json.MAPPER.createArrayNode().add(RELEASE));
  }

  static JsonNode protocol() {
    return Json.MAPPER
        .createObjectNode()
        .put("minReaderVersion", READER_VERSION)
        .put("minWriterVersion", WRITER_VERSION);
  }

  /** The metadata of a new table that has only the {@code release} column so far. */
  static ObjectNode metadata(Schema schema) {
    ObjectNode metadata = Json.MAPPER.createObjectNode();
    metadata.put("id", UUID.randomUUID().toString()).put("description", schema.meaning());
    metadata.putObject("format").put("provider", "parquet").putObject("options");

    metadata.put("schemaString", struct(Json.MAPPER.createArrayNode().add(field(RELEASE_COLUMN))));
    metadata.putArray("partitionColumns").add(RELEASE);
    metadata.putObject("configuration");
    return metadata.put("createdTime", System.currentTimeMillis());
  }

  /** The metadata of a new table with all its columns, and then {@code release}. */
  static JsonNode releaseLast(Schema schema) {
    ArrayNode fields = Json.MAPPER.createArrayNode();
    schema.columns().forEach(column -> fields.add(field(column)));
    return metadata(schema).put("schemaString", struct(fields.add(field(RELEASE_COLUMN))));
  }

  /** The release whose file an {@code add} or a {@code remove} names. */
  static String releaseOf(JsonNode file) {
    return file.path("partitionValues").path(RELEASE).asText();
  }

  static String struct(ArrayNode fields) {
    return Json.MAPPER.createObjectNode().put("type", "struct").set("fields", fields).toString();
  }

  static ObjectNode field(Column column) {
    ObjectNode field = Json.MAPPER.createObjectNode();
    field.put("name", column.name()).put("type", type(column)).put("nullable", true);
    field.putObject("metadata").put("comment", column.meaning());
    return field;
  }

  /** Our five types have the same names in Delta. */
  public static String type(Column column) {
    return column.type().name().toLowerCase(Locale.ROOT);
  }

  static String partition(String id) {
    return RELEASE + "=" + id;
  }

  static String add(String id, Part part) {
    ObjectNode add = Json.MAPPER.createObjectNode().put("path", partition(id) + "/" + part.name());
    add.putObject("partitionValues").put(RELEASE, id);
    add.put("size", part.bytes()).put("modificationTime", System.currentTimeMillis());
    add.put("dataChange", true).put("stats", "{\"numRecords\":" + part.rows() + "}");
    return line("add", add);
  }

  /** The action that takes back an {@code add}. */
  static String remove(JsonNode add) {
    ObjectNode remove = ((ObjectNode) add).deepCopy().retain("path", "partitionValues", "size");
    remove.put("deletionTimestamp", System.currentTimeMillis());
    remove.put("dataChange", true).put("extendedFileMetadata", true);
    return line("remove", remove);
  }

  static String line(String action, JsonNode body) {
    return Json.MAPPER.createObjectNode().set(action, body).toString();
  }
}
