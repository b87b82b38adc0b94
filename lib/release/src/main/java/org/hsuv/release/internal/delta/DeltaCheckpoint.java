package org.hsuv.release.internal.delta;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;

/**
 * The actions that stand in a table with no features, as the rows of a classic checkpoint. See
 * "Action Reconciliation" and "Checkpoint Schema" in the Delta transaction log protocol.
 */
final class DeltaCheckpoint {
  private static final String MAP =
      "(MAP) { repeated group key_value { required binary key (UTF8); optional binary value (UTF8); } }";

  private static final String SCHEMA =
      """
      message checkpoint {
        optional group txn {
          optional binary appId (UTF8); optional int64 version; optional int64 lastUpdated;
        }
        optional group add {
          optional binary path (UTF8); optional group partitionValues %1$s
          optional int64 size; optional int64 modificationTime; optional boolean dataChange;
          optional group tags %1$s
          optional binary stats (UTF8);
        }
        optional group remove {
          optional binary path (UTF8); optional int64 deletionTimestamp; optional boolean dataChange;
          optional boolean extendedFileMetadata; optional group partitionValues %1$s
          optional int64 size;
        }
        optional group metaData {
          optional binary id (UTF8); optional binary name (UTF8); optional binary description (UTF8);
          optional group format { optional binary provider (UTF8); optional group options %1$s }
          optional binary schemaString (UTF8);
          optional group partitionColumns (LIST) {
            repeated group list { optional binary element (UTF8); }
          }
          optional group configuration %1$s
          optional int64 createdTime;
        }
        optional group protocol { optional int32 minReaderVersion; optional int32 minWriterVersion; }
      }
      """
          .formatted(MAP);

  private static final MessageType TYPE = MessageTypeParser.parseMessageType(SCHEMA);

  /** The last action on each subject. A file that was removed stays, for VACUUM to know of. */
  private final Map<String, Group> actions = new LinkedHashMap<>();

  /** Takes in an earlier checkpoint, whoever wrote it. */
  void addAll(Path earlier, Configuration configuration) throws IOException {
    try (ParquetReader<Group> rows =
        ParquetReader.builder(new GroupReadSupport(), earlier)
            .withConf(new Configuration(configuration))
            .set(ReadSupport.PARQUET_READ_SCHEMA, SCHEMA)
            .build()) {
      for (Group row = rows.read(); row != null; row = rows.read()) {
        keep(row);
      }
    }
  }

  /** Takes in the next line of a commit. */
  void add(JsonNode action) {
    Group row = new SimpleGroup(TYPE);
    fill(row, action);
    keep(row);
  }

  int size() {
    return actions.size();
  }

  byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ParquetWriter<Group> out =
        ParquetRows.writer(TYPE, bytes, CompressionCodecName.UNCOMPRESSED)) {
      for (Group action : actions.values()) {
        out.write(action);
      }
    }
    return bytes.toByteArray();
  }

  private void keep(Group row) {
    for (Type field : TYPE.getFields()) {
      String kind = field.getName();
      if (row.getFieldRepetitionCount(kind) > 0) {
        Group action = row.getGroup(kind, 0);
        String subject = kind;
        if (action.getType().containsField("path")) {
          subject = "file " + action.getString("path", 0);
        } else if (kind.equals("txn")) {
          subject = "txn " + action.getString("appId", 0);
        }
        actions.put(subject, row);
      }
    }
  }

  private static void fill(Group group, JsonNode json) {
    if (group.getType().containsField("key_value")) {
      json.fieldNames()
          .forEachRemaining(
              key -> set(group.addGroup(0).append("key", key), "value", json.path(key)));
    } else if (json.isArray()) {
      json.forEach(element -> set(group.addGroup(0), "element", element));
    } else {
      group
          .getType()
          .getFields()
          .forEach(one -> set(group, one.getName(), json.path(one.getName())));
    }
  }

  private static void set(Group group, String field, JsonNode value) {
    Type type = group.getType().getType(field);
    if (value.isMissingNode() || value.isNull()) {
      return;
    }
    if (!type.isPrimitive()) {
      fill(group.addGroup(field), value);
      return;
    }
    switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case BINARY -> group.add(field, value.asText());
      case INT32 -> group.add(field, value.asInt());
      case INT64 -> group.add(field, value.asLong());
      // A checkpoint restates the table, and changes no data.
      case BOOLEAN -> group.add(field, value.asBoolean() && !field.equals("dataChange"));
      default -> throw new IllegalStateException("A checkpoint has no " + type);
    }
  }
}
