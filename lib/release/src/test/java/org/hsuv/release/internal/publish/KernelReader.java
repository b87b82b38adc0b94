package org.hsuv.release.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.delta.kernel.ScanBuilder;
import io.delta.kernel.Snapshot;
import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.defaults.internal.data.vector.DefaultGenericVector;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.engine.FileReadResult;
import io.delta.kernel.engine.ParquetHandler;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.release.internal.folder.LocalDisk;

/**
 * Reads a Delta table with no Spark. Delta Kernel replays the log, and gives the schema, the files
 * and their partitions. DuckDB decodes those files and any checkpoint, as Kernel's own Parquet
 * reader needs a newer Parquet library than Spark allows on this class path.
 */
final class KernelReader {
  private static final Engine OWN = DefaultEngine.create(Sample.HADOOP);
  private static final Engine ENGINE =
      proxy(
          Engine.class,
          (self, method, arguments) ->
              method.getReturnType() == ParquetHandler.class
                  ? proxy(ParquetHandler.class, (handler, read, given) -> checkpoint(given))
                  : method.invoke(OWN, arguments));

  private KernelReader() {}

  /** The rows of {@code OUT/delta/TABLE}, by column name; none if it has no commit. */
  static List<Map<String, Object>> rows(Path out, String table) throws IOException {
    Path folder = out.resolve("delta").resolve(table);
    List<Map<String, Object>> rows = new ArrayList<>();
    if (Sample.contents(folder.resolve("_delta_log")).keySet().stream()
        .noneMatch(name -> name.endsWith(".json"))) {
      return rows;
    }
    Snapshot snapshot =
        io.delta.kernel.Table.forPath(ENGINE, folder.toString()).getLatestSnapshot(ENGINE);
    StructType schema = (StructType) call(snapshot, "getSchema");
    try (CloseableIterator<FilteredColumnarBatch> batches =
        ((ScanBuilder) call(snapshot, "getScanBuilder")).build().getScanFiles(ENGINE)) {
      while (batches.hasNext()) {
        for (CloseableIterator<Row> files = batches.next().getRows(); files.hasNext(); ) {
          rows.addAll(read(files.next(), schema));
        }
      }
    }
    return rows;
  }

  /** How many rows each release has in a table. */
  static Map<Object, Long> counts(Path out, String table) throws IOException {
    return rows(out, table).stream()
        .collect(Collectors.groupingBy(row -> row.get("release"), Collectors.counting()));
  }

  private static List<Map<String, Object>> read(Row add, StructType schema) throws IOException {
    io.delta.kernel.utils.FileStatus status = InternalScanFileUtils.getAddFileStatus(add);
    Path file = LocalDisk.file(new org.apache.hadoop.fs.Path(status.getPath()));
    assertThat(file).hasSize(status.getSize());
    List<Map<String, Object>> rows = DuckDb.rows(file);
    for (Map<String, Object> row : rows) {
      row.putAll(InternalScanFileUtils.getPartitionValues(add));
      row.forEach(
          (column, value) -> {
            String type = schema.get(column).getDataType().toString().toUpperCase(Locale.ROOT);
            assertThat(value).isInstanceOf(ColumnType.valueOf(type).javaType());
          });
    }
    return rows;
  }

  /** Takes the arguments of {@code readParquetFiles}: the one file, and the schema wanted. */
  private static CloseableIterator<?> checkpoint(Object[] arguments) throws IOException {
    String path =
        ((io.delta.kernel.utils.FileStatus) ((CloseableIterator<?>) arguments[0]).next()).getPath();
    List<String> lines = DuckDb.json(LocalDisk.file(new org.apache.hadoop.fs.Path(path)));
    ColumnarBatch batch =
        OWN.getJsonHandler()
            .parseJson(
                DefaultGenericVector.fromArray(StringType.STRING, lines.toArray()),
                (StructType) arguments[1],
                Optional.empty());
    return Utils.singletonCloseableIterator(new FileReadResult(batch, path));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler calls) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
  }

  /** Calls a method that takes the engine in Kernel 3, and nothing in Kernel 4. */
  private static Object call(Snapshot snapshot, String name) {
    try {
      for (Method method : Snapshot.class.getMethods()) {
        if (method.getName().equals(name)) {
          return method.getParameterCount() == 0
              ? method.invoke(snapshot)
              : method.invoke(snapshot, ENGINE);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
