package org.hsuv.spark.internal.states;

import static org.apache.spark.sql.functions.col;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.unsafe.types.UTF8String;
import org.hsuv.core.internal.decisions.states.StatesSpec;
import org.hsuv.spark.internal.job.SqlSession;
import org.hsuv.spark.internal.job.TaskReports;
import org.hsuv.spark.internal.scan.StudyScan;
import org.hsuv.study.internal.rows.Lookahead;
import org.hsuv.study.internal.states.PatientCheck;
import org.hsuv.study.internal.states.PatientRuns;
import org.hsuv.study.internal.states.StateColumns;
import org.hsuv.study.internal.states.StatesStudy;
import org.hsuv.study.internal.states.VisitsFound;
import org.jspecify.annotations.Nullable;

/**
 * A study's visits, read once, grouped by patient in Spark SQL, and cached on the executors. The
 * query clusters and sorts where it might have collected lists, which would sort twice.
 */
final class PatientVisits implements AutoCloseable {
  private static final String PATIENT = "patient";
  private static final String VISITS = "visits";

  /** Each element is all of one patient's visits. */
  final JavaRDD<byte[]> patients;

  final VisitsFound found;

  PatientVisits(SparkSession spark, StatesStudy study) throws IOException {
    TaskReports<VisitsFound> reports = new TaskReports<>(spark);
    StateColumns rules = study.rules;
    StatesSpec spec = study.spec;
    JavaRDD<Row> runs =
        StudyScan.of(
                spark,
                study.inputs,
                (wave, rows) -> new PatientRuns(rules, spec, wave, rows, reports::add))
            .map(run -> RowFactory.create(run.getKey(), run.getValue()));
    int partitions = Math.max(runs.getNumPartitions(), spark.sparkContext().defaultParallelism());
    StructType schema =
        new StructType().add(PATIENT, DataTypes.StringType).add(VISITS, DataTypes.BinaryType);
    PatientCheck check = study.patientCheck();
    patients =
        new SqlSession(spark)
            .apply(
                session ->
                    session
                        .createDataFrame(runs, schema)
                        .repartition(partitions, col(PATIENT))
                        .sortWithinPartitions(PATIENT, VISITS)
                        .queryExecution()
                        .toRdd()
                        .toJavaRDD())
            .<byte[]>mapPartitions(sorted -> new Gatherer(sorted, check))
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      patients.count();
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      close();
      throw e;
    }
    found = new VisitsFound(spec);
    reports.all().forEach(found::merge);
  }

  @Override
  public void close() {
    patients.unpersist(false);
  }

  /** Joins the runs of each patient, which the sort has put together. */
  private static final class Gatherer extends Lookahead<byte[]> {
    private final Iterator<InternalRow> sorted;
    private final PatientCheck check;
    private final ByteArrayOutputStream visits = new ByteArrayOutputStream();
    private @Nullable InternalRow ahead;

    Gatherer(Iterator<InternalRow> sorted, PatientCheck check) {
      this.sorted = sorted;
      this.check = check;
      ahead = sorted.hasNext() ? sorted.next() : null;
    }

    @Override
    protected byte @Nullable [] fetch() {
      if (ahead == null) {
        return null;
      }
      // Spark uses a row's memory again for the next.
      UTF8String patient = ahead.getUTF8String(0).copy();
      visits.reset();
      while (ahead != null && ahead.getUTF8String(0).equals(patient)) {
        visits.writeBytes(ahead.getBinary(1));
        ahead = sorted.hasNext() ? sorted.next() : null;
      }
      byte[] all = visits.toByteArray();
      check.check(all, patient::toString);
      return all;
    }
  }
}
