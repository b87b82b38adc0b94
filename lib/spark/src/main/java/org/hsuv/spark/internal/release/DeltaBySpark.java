package org.hsuv.spark.internal.release;

import io.delta.tables.DeltaTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.delta.schema.InvariantViolationException;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.release.internal.delta.DeltaActions;
import org.hsuv.release.internal.delta.DeltaEngine;
import org.hsuv.release.internal.delta.StagedTable;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.study.internal.storage.Storage;

/** Delta's own code, run on a Spark session. */
record DeltaBySpark(Supplier<SparkSession> spark, Path table) implements DeltaEngine {
  @Override
  public Map<String, String> columns() {
    return Stream.of(open().toDF().schema().fields())
        .collect(Collectors.toMap(StructField::name, field -> field.dataType().typeName()));
  }

  @Override
  public void append(String id, StagedTable staged) {
    if (staged.rows() == 0) {
      return;
    }
    String[] parts =
        staged.parts().stream()
            .map(part -> Storage.escaped(new Path(staged.folder(), part.name())))
            .toArray(String[]::new);
    write(
        spark.get().read().parquet(parts).withColumn(DeltaActions.RELEASE, functions.lit(id)),
        "append");
  }

  @Override
  public List<String> releases() {
    return open().toDF().select(DeltaActions.RELEASE).as(Encoders.STRING()).collectAsList();
  }

  @Override
  public void overwrite(Schema schema, Map<String, org.hsuv.core.internal.shared.table.Row> rows) {
    if (isAppendOnly()) {
      throw new BadInputException(
          ReleaseStore.shown(table)
              + ": this Delta table has been made append-only, but its rows must be replaced. Unset"
              + " delta.appendOnly, and run the command again.");
    }
    StructType type = new StructType().add(DeltaActions.RELEASE, DataTypes.StringType);
    for (String column : schema.names()) {
      type = type.add(column, DataTypes.StringType);
    }
    List<Row> all = new ArrayList<>();
    rows.forEach(
        (id, row) ->
            all.add(
                RowFactory.create(Stream.concat(Stream.of(id), row.values().stream()).toArray())));
    write(spark.get().createDataFrame(all, type), "overwrite");
  }

  private void write(Dataset<Row> rows, String mode) {
    try {
      rows.write()
          .format("delta")
          .mode(mode)
          .option("mergeSchema", "true")
          // A session may be set to overwrite only the partitions that it writes to.
          .option("partitionOverwriteMode", "static")
          .save(table.toString());
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InvariantViolationException) {
          throw new BadInputException(
              ReleaseStore.shown(table)
                  + ": the new rows break a rule that was added to this Delta table ("
                  + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
                  + "), so nothing was published. Drop the rule, or give --out another folder.");
        }
      }
      throw e;
    }
  }

  @Override
  public boolean holds(String id) {
    return !open().toDF().where(isRelease(id)).isEmpty();
  }

  @Override
  public void delete(String id) {
    if (holds(id) && !isAppendOnly()) {
      open().delete(isRelease(id));
    }
  }

  private boolean isAppendOnly() {
    Row detail = open().detail().select("properties").first();
    return detail.<String, String>getJavaMap(0).entrySet().stream()
        .anyMatch(
            set ->
                set.getKey().equalsIgnoreCase("delta.appendOnly")
                    && Boolean.parseBoolean(set.getValue()));
  }

  private DeltaTable open() {
    return DeltaTable.forPath(spark.get(), table.toString());
  }

  private static Column isRelease(String id) {
    return functions.col(DeltaActions.RELEASE).equalTo(id);
  }
}
