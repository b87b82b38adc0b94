package org.hsuv.spark.internal.mapping;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.hsuv.core.internal.mapping.fit.FitRow;
import org.hsuv.core.internal.mapping.fit.Folds;
import org.hsuv.spark.internal.job.TaskReports;
import org.hsuv.spark.internal.scan.StudyScan;
import org.hsuv.study.internal.fit.FitRules;
import org.hsuv.study.internal.fit.FitStudy;
import org.hsuv.study.internal.fit.ObservationReader;
import org.hsuv.study.internal.rows.Tally;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A study's rows, read once and cached on the executors with their folds. One shuffle brings each
 * PSU together and sorts the rows by content, so nothing later depends on how they were stored.
 */
final class Observations implements AutoCloseable {
  private final JavaRDD<byte[]> cached;
  private final TaskReports<Tally> tallies;

  Observations(SparkSession spark, FitStudy study) throws IOException {
    TaskReports<Tally> counted = new TaskReports<>(spark);
    FitRules rules = study.rules;
    JavaRDD<byte[]> read =
        StudyScan.of(
            spark,
            study.inputs,
            (wave, rows) -> new ObservationReader(rules, wave, rows, counted::add));
    int partitions = Math.max(read.getNumPartitions(), spark.sparkContext().defaultParallelism());
    tallies = counted;
    cached =
        read.<byte[], @Nullable Void>mapToPair(row -> new Tuple2<>(row, null))
            .repartitionAndSortWithinPartitions(
                new ByUnit(partitions), (Comparator<byte[]> & Serializable) Arrays::compare)
            .keys()
            // Each task has its own copy of the dealer.
            .map(new Folds(study.spec.folds(), study.seed)::deal)
            .persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** In order of stratum and PSU within each partition. */
  JavaRDD<FitRow> all() {
    return cached.map(FitRow::decode);
  }

  JavaRDD<FitRow> fitted() {
    return all().filter(row -> row.role == FitRow.Role.FITTED);
  }

  /** Ready after the first scan. */
  Tally tally() {
    return tallies.all().stream().reduce(new Tally(), Tally::merge);
  }

  @Override
  public void close() {
    cached.unpersist(false);
  }

  private static final class ByUnit extends Partitioner {
    private final int partitions;

    ByUnit(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object row) {
      return Math.floorMod(Folds.unit((byte[]) row), partitions);
    }
  }
}
