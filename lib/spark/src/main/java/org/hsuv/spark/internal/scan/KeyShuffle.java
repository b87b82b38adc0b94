package org.hsuv.spark.internal.scan;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.hsuv.study.internal.join.KeyedBlocks;
import scala.Tuple2;

/**
 * Brings each bucket of {@link KeyedBlocks} together in one task, in order. Spark's sort spills to
 * disk, so a task needs memory for only one bucket's keys at a time.
 */
final class KeyShuffle extends Partitioner {
  /** An input of many small files would otherwise make millions of tiny pieces. */
  private static final int MOST_TASKS = 200;

  private final int tasks;

  /** Has a task for each partition of the runs that are to be shuffled, or for each core. */
  KeyShuffle(List<JavaRDD<?>> sides) {
    int partitions = sides.stream().mapToInt(JavaRDD::getNumPartitions).sum();
    tasks = Math.max(Math.min(MOST_TASKS, partitions), sides.get(0).context().defaultParallelism());
  }

  /** At least so many buckets, and as many for one task as for another. */
  int buckets(int least) {
    return (least / tasks + 1) * tasks;
  }

  JavaRDD<byte[]> apply(JavaRDD<byte[]> blocks) {
    return blocks
        .mapToPair(block -> new Tuple2<>(block, true))
        .repartitionAndSortWithinPartitions(
            this, (Comparator<byte[]> & Serializable) KeyedBlocks::compare)
        .keys();
  }

  @Override
  public int numPartitions() {
    return tasks;
  }

  @Override
  public int getPartition(Object block) {
    return KeyedBlocks.bucket((byte[]) block) % tasks;
  }
}
