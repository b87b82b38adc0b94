package org.hsuv.spark.internal.scan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.text.FullDisk;
import org.hsuv.files.internal.Variable;
import org.hsuv.spark.internal.job.SqlSession;
import org.hsuv.study.internal.input.InputTable;

/** Opens an {@link InputTable} as a DataFrame. */
public final class SparkTable {
  private SparkTable() {}

  /** A caller's DataFrame. */
  private record Given(Dataset<Row> frame, String name, String format, String uri)
      implements InputTable {
    @Override
    public Optional<List<Variable>> header() {
      return Optional.of(variables(frame));
    }
  }

  public static InputTable of(Dataset<Row> frame) {
    return new Given(frame, "the DataFrame", "DataFrame", "dataframe:");
  }

  /** Opens the table. Whatever Spark finds wrong with it is bad input. */
  static Dataset<Row> load(SqlSession sql, InputTable table) {
    SparkSession spark = sql.caller();
    if (table instanceof Given given) {
      return given.frame;
    }
    try {
      if (table instanceof InputTable.Parquet parquet) {
        return sql.apply(own -> ParquetFolder.open(own, parquet));
      }
      return table instanceof InputTable.Named named
          ? spark.table(named.table())
          : spark.read().format("delta").load(table.uri());
    } catch (Exception e) {
      // Scala throws checked exceptions that Java cannot name here.
      if (e instanceof SparkThrowable && !FullDisk.caused(e)) {
        throw damaged(table.name(), e);
      }
      throw e;
    }
  }

  /** The columns of a DataFrame, with the labels in their metadata. */
  public static List<Variable> variables(Dataset<Row> frame) {
    return Arrays.stream(frame.schema().fields()).map(ColumnMetadata::variable).toList();
  }

  /** The columns at these positions, whatever dots, spaces or backticks their names hold. */
  public static Dataset<Row> select(Dataset<Row> frame, int[] positions) {
    String[] names = new String[frame.columns().length];
    Arrays.setAll(names, i -> "c" + i);
    Dataset<Row> renamed = frame.toDF(names);
    return renamed.select(
        Arrays.stream(positions)
            .mapToObj(i -> plain(renamed.col(names[i]), frame.schema().apply(i).dataType()))
            .toArray(Column[]::new));
  }

  static BadInputException damaged(String name, Exception e) {
    if (String.valueOf(e.getMessage()).contains("CANNOT_MERGE")) {
      return new BadInputException(
          name
              + ": its files give one column different types. Have each read by itself, with a pattern such as FOLDER/*.parquet.");
    }
    return new BadInputException(
        name
            + ": Spark cannot read it. Check its name, and that it is whole. Spark says: "
            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
  }

  /** Java's own text for a time would follow each executor's time zone, and is not ISO 8601. */
  private static Column plain(Column column, DataType type) {
    return type.typeName().matches("date|timestamp.*")
        ? functions.translate(column.cast("string"), " ", "T")
        : column;
  }
}
