package org.hsuv.spark.internal.job;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.design.DesignRow;
import org.hsuv.core.internal.shared.design.Estimates;
import org.hsuv.core.internal.shared.design.Linearisation;
import org.hsuv.core.internal.shared.design.LinearisedVariances;
import org.hsuv.core.internal.shared.design.ModelScores;
import org.hsuv.core.internal.shared.design.ReplicatedVariances;
import org.hsuv.core.internal.shared.design.Replicates;
import org.hsuv.core.internal.shared.design.Replication;
import org.hsuv.core.internal.shared.design.RowBlock;
import org.hsuv.core.internal.shared.design.ScoreTotals;
import org.hsuv.core.internal.shared.design.StratumSizes;
import org.hsuv.core.internal.shared.design.SurveyDesign;
import org.hsuv.core.internal.shared.design.Variances;
import org.hsuv.core.internal.shared.draws.Streams;
import org.hsuv.study.internal.rows.Lookahead;
import scala.Tuple2;

/** The variance pass on Spark, for the catalogue and for fitted models alike. */
public final class VarianceScan {
  /** About how many rows a task holds in memory, where they have no numbers of their own. */
  public static final long ROWS_PER_TASK = 500_000;

  /** Such a row takes as much room as this many numbers. */
  private static final int NUMBERS_PER_ROW = 8;

  /** With no more strata than this, and each row its own PSU, rows are scored where they lie. */
  private static final int FEW_STRATA = 32;

  /** About how many numbers of replicates' totals a task holds in memory. */
  private static final long TOTALS_PER_TASK = 12_000_000;

  /** The most waves that may each have replicates of their own. */
  private static final int MOST_WAVES = 50;

  private VarianceScan() {}

  /** The covariance of each model's total score, from all the design's rows in any order. */
  public static <R extends DesignRow> Variances ofModels(
      JavaRDD<R> rows, ModelScores<R> scores, SurveyDesign design, String studyFile) {
    ScoreTotals totals = new ScoreTotals(scores.widths());
    JavaRDD<RowBlock> blocks =
        rows.mapPartitions(
            some -> Lookahead.ofRows(some::hasNext, () -> totals.pack(some, scores)));
    StratumSizes sizes =
        InOrder.total(rows, new StratumSizes(), StratumSizes::count, StratumSizes::merge);
    long rowsPerTask = ROWS_PER_TASK * NUMBERS_PER_ROW / (NUMBERS_PER_ROW + totals.numbers());
    return of(blocks, sizes, totals, design, rowsPerTask, studyFile);
  }

  /** One Spark job. Only sums whose size is fixed by the estimates come back to the driver. */
  public static Variances of(
      JavaRDD<RowBlock> blocks,
      StratumSizes sizes,
      Estimates estimates,
      SurveyDesign design,
      long rowsPerTask,
      String studyFile) {
    Broadcast<Portable<Estimates>> sent =
        JavaSparkContext.fromSparkContext(blocks.context()).broadcast(new Portable<>(estimates));
    try {
      Replicates rule = design.replicates();
      return rule == null
          ? linearise(blocks, sizes, sent, design, rowsPerTask).finish(studyFile)
          : replicate(blocks, sizes, sent, rule, studyFile);
    } finally {
      sent.unpersist(false);
    }
  }

  private static LinearisedVariances linearise(
      JavaRDD<RowBlock> blocks,
      StratumSizes sizes,
      Broadcast<Portable<Estimates>> sent,
      SurveyDesign design,
      long rowsPerTask) {
    boolean clustered = design.clustered();
    boolean inPlace = !clustered && sizes.atMost(FEW_STRATA);
    // Rows are dealt by hash codes, so a stratum that has a shared one's is shared too.
    Set<Integer> shared =
        sizes.above(inPlace ? 0 : rowsPerTask).stream()
            .map(String::hashCode)
            .collect(Collectors.toUnmodifiableSet());
    long tasks = Math.max(blocks.context().defaultParallelism(), sizes.rows() / rowsPerTask + 1);
    JavaRDD<RowBlock> grouped =
        inPlace ? blocks : regroup(blocks, (int) Math.min(tasks, sizes.rows()), shared, clustered);
    JavaRDD<LinearisedVariances> shares =
        grouped.mapPartitions(
            some -> {
              Linearisation pass =
                  new Linearisation(
                      sent.value().value(), design, name -> shared.contains(name.hashCode()));
              some.forEachRemaining(pass::add);
              return List.of(pass.variances()).iterator();
            });
    return InOrder.merge(shares, LinearisedVariances::merge).orElseThrow();
  }

  /** Each task is sent every row with a range of its replicates, so no totals need be shuffled. */
  private static ReplicatedVariances replicate(
      JavaRDD<RowBlock> blocks,
      StratumSizes sizes,
      Broadcast<Portable<Estimates>> sent,
      Replicates rule,
      String studyFile) {
    if (!sizes.atMost(MOST_WAVES)) {
      throw new BadInputException(
          "%s: more than %s waves have replicate weights of their own. Check the wave's column, or set design.span-waves = true if one set of replicates covers them all."
              .formatted(studyFile, MOST_WAVES));
    }
    List<String> waves = sizes.above(0).stream().sorted().toList();
    int count = sizes.replicates();
    long needed = count * sent.value().value().solver().size() * waves.size() / TOTALS_PER_TASK + 1;
    int tasks = (int) Math.min(count, Math.max(needed, blocks.context().defaultParallelism()));
    int[] from = IntStream.rangeClosed(0, tasks).map(task -> task * count / tasks).toArray();
    JavaRDD<ReplicatedVariances> shares =
        deal(
                blocks,
                tasks,
                block ->
                    IntStream.range(0, tasks)
                        .boxed()
                        .collect(
                            Collectors.toMap(
                                task -> task,
                                task -> block.withReplicates(from[task], from[task + 1]))))
            .mapPartitionsWithIndex(
                (task, some) -> {
                  Replication<?> pass =
                      Replication.of(
                          sent.value().value(), rule, waves, from[task], from[task + 1], count);
                  some.forEachRemaining(pass::add);
                  return List.of(pass.variances()).iterator();
                },
                false);
    return InOrder.merge(shares, ReplicatedVariances::merge).orElseThrow();
  }

  /** Brings each stratum's rows into one block, or each PSU's where the stratum is shared. */
  private static JavaRDD<RowBlock> regroup(
      JavaRDD<RowBlock> blocks, int tasks, Set<Integer> shared, boolean clustered) {
    return deal(
            blocks,
            tasks,
            block -> {
              // Rows that are their own PSUs have no names to deal them by, so go by their block.
              int salt = clustered || shared.isEmpty() ? 0 : block.fingerprint();
              return block.split(
                  (stratum, psu) ->
                      Streams.bucket(stratum + (shared.contains(stratum) ? psu + salt : 0), tasks));
            })
        .glom()
        .filter(parts -> !parts.isEmpty())
        .map(RowBlock::join);
  }

  /** Sends the parts of each block to their tasks. */
  private static JavaRDD<RowBlock> deal(
      JavaRDD<RowBlock> blocks, int tasks, Function<RowBlock, Map<Integer, RowBlock>> parts) {
    return blocks
        .flatMapToPair(
            block ->
                parts.call(block).entrySet().stream()
                    .map(part -> new Tuple2<>(part.getKey(), new Portable<>(part.getValue())))
                    .iterator())
        .partitionBy(new HashPartitioner(tasks))
        .values()
        .map(Portable::value);
  }
}
