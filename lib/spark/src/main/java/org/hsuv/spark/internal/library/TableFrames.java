package org.hsuv.spark.internal.library;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.publish.Outcome;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.release.DistributedTable;
import org.hsuv.study.internal.storage.Storage;

/**
 * A job's outcome or a stored release, with each table as a DataFrame that is made on demand.
 *
 * @param small the tables that fit on the driver, which need no session
 */
public record TableFrames(
    Provenance provenance,
    Map<String, Supplier<Dataset<Row>>> tables,
    Map<String, Supplier<Table>> small,
    List<Note> notes) {
  static TableFrames of(Supplier<SparkSession> spark, Provenance provenance, Outcome outcome) {
    Results results = outcome.results();
    Map<String, Supplier<Dataset<Row>>> tables = new LinkedHashMap<>();
    Map<String, Supplier<Table>> small = new LinkedHashMap<>();
    for (Outcome.Distributed table : outcome.distributed()) {
      tables.put(table.schema().name(), ((DistributedTable) table)::rows);
    }
    for (Table table : results.tables()) {
      tables.put(table.name(), () -> frame(spark.get(), table));
      small.put(table.name(), () -> table);
    }
    return new TableFrames(provenance, tables, small, results.notes());
  }

  public static TableFrames of(Supplier<SparkSession> spark, StoredRelease release) {
    Manifest manifest = release.manifest();
    Map<String, Supplier<Dataset<Row>>> tables = new LinkedHashMap<>();
    Map<String, Supplier<Table>> small = new LinkedHashMap<>();
    for (Manifest.StoredTable table : manifest.tables()) {
      String name = table.name();
      if (table.distributed()) {
        String file = Storage.escaped(new Path(release.locate(Manifest.parquet(name))));
        tables.put(
            name,
            () -> spark.get().read().schema(DistributedTable.type(table.schema())).parquet(file));
      } else {
        tables.put(name, () -> frame(spark.get(), release.table(name)));
        small.put(name, () -> release.table(name));
      }
    }
    List<Note> notes = Stream.concat(release.bar().stream(), manifest.notes().stream()).toList();
    return new TableFrames(manifest.provenance(), tables, small, notes);
  }

  /** The report's pictures as HTML, by title. */
  public Map<String, String> charts() {
    Results results = new Results(small.values().stream().map(Supplier::get).toList());
    return Jobs.named(provenance.job()).report().pictures(provenance, results);
  }

  public static Dataset<Row> frame(SparkSession spark, Table table) {
    List<Row> rows =
        table.rows().stream().map(row -> RowFactory.create(row.values().toArray())).toList();
    return spark.createDataFrame(rows, DistributedTable.type(table.schema()));
  }
}
