package org.hsuv.release.internal.delta;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;

/**
 * Writes rows as Parquet with the library that Spark ships, which takes milliseconds where a Spark
 * SQL job takes seconds. Only first-version pages and plain types are used, for any reader.
 */
public final class ParquetRows implements Closeable {
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private final MessageType type;
  private final ParquetWriter<Group> writer;

  /** Closing this closes the stream. */
  public ParquetRows(Schema schema, OutputStream out, CompressionCodecName codec)
      throws IOException {
    type = type(schema);
    writer = writer(type, out, codec);
  }

  static ParquetWriter<Group> writer(MessageType type, OutputStream out, CompressionCodecName codec)
      throws IOException {
    return ExampleParquetWriter.builder(new StreamFile(out))
        .withType(type)
        .withConf(new Configuration(false))
        .withCompressionCodec(codec)
        .withRowGroupSize(ROW_GROUP_BYTES)
        .build();
  }

  /** A whole table. It is small, and loading a native codec would cost more than it saved. */
  public static byte[] bytes(Table table) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ParquetRows out =
        new ParquetRows(table.schema(), bytes, CompressionCodecName.UNCOMPRESSED)) {
      for (Row row : table.rows()) {
        out.write(row);
      }
    }
    return bytes.toByteArray();
  }

  /** Makes one file of several by copying their row groups, with no decoding. */
  public static void join(
      Schema schema, List<Path> parts, Configuration configuration, OutputStream out)
      throws IOException {
    ParquetFileWriter joined =
        new ParquetFileWriter(
            new StreamFile(out),
            type(schema),
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            /* maxPaddingSize= */ 0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_PAGE_WRITE_CHECKSUM_ENABLED);
    joined.start();
    for (Path part : parts) {
      joined.appendFile(HadoopInputFile.fromPath(part, configuration));
    }
    joined.end(Map.of());
  }

  public void write(Row row) throws IOException {
    Group group = new SimpleGroup(type);
    for (int i = 0; i < type.getFieldCount(); i++) {
      Object value = row.get(i);
      if (value != null) {
        switch (row.schema().column(i).type()) {
          case STRING -> group.add(i, (String) value);
          case BOOLEAN -> group.add(i, (boolean) value);
          case LONG -> group.add(i, (long) value);
          case DOUBLE -> group.add(i, (double) value);
          case TIMESTAMP -> group.add(i, ChronoUnit.MICROS.between(Instant.EPOCH, (Instant) value));
        }
      }
    }
    writer.write(group);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static MessageType type(Schema schema) {
    return new MessageType(
        schema.name(), schema.columns().stream().map(ParquetRows::type).toList());
  }

  private static Type type(Column column) {
    return (switch (column.type()) {
          case STRING ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
          case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
          case LONG -> Types.optional(PrimitiveTypeName.INT64);
          case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
          case TIMESTAMP ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          /* isAdjustedToUTC= */ true, LogicalTypeAnnotation.TimeUnit.MICROS));
        })
        .named(column.name());
  }

  /** Any stream, as the file that Parquet asks for. */
  private record StreamFile(OutputStream stream) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      FSDataOutputStream counted = new FSDataOutputStream(stream, null);
      return new DelegatingPositionOutputStream(counted) {
        @Override
        public long getPos() {
          return counted.getPos();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
