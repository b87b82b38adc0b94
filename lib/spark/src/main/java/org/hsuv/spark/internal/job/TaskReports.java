package org.hsuv.spark.internal.job;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;

/** What the tasks of one scan found on their way. A task reports once for each run of rows. */
public final class TaskReports<T> implements Serializable {
  private final CollectionAccumulator<Report<T>> reports;

  private record Report<T>(int partition, long attempt, T found) implements Serializable {}

  public TaskReports(SparkSession spark) {
    reports = spark.sparkContext().collectionAccumulator();
  }

  /** Called within a task. */
  public void add(T found) {
    TaskContext task = TaskContext.get();
    reports.add(new Report<>(task.partitionId(), task.taskAttemptId(), found));
  }

  /** In order of partition. A task that Spark ran twice still counts once. */
  public List<T> all() {
    Map<Integer, Long> attempts = new HashMap<>();
    return reports.value().stream()
        .filter(one -> attempts.computeIfAbsent(one.partition, p -> one.attempt) == one.attempt)
        .sorted(Comparator.comparingInt(Report::partition))
        .map(Report::found)
        .toList();
  }
}
