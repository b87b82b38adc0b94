package org.hsuv.spark.internal.job;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Merges the values of every partition, in one Spark job. Unlike {@code treeReduce} it keeps a
 * fixed order, so rounding does not depend on which task ends first.
 */
public final class InOrder {
  /** The most values that reach the driver. */
  private static final int FAN_IN = 16;

  /** Merges the second value into the first, which it may change. */
  @FunctionalInterface
  public interface Merge<T> extends BinaryOperator<T>, Serializable {}

  /** Adds one thing to a total. */
  public interface Add<T, E> extends BiConsumer<T, E>, Serializable {}

  private InOrder() {}

  /** One scan: adds each partition to its own copy of an empty total, and merges the totals. */
  public static <T, E> T total(JavaRDD<E> elements, T empty, Add<T, E> add, Merge<T> merge) {
    JavaRDD<T> totals =
        elements.mapPartitions(
            partition -> {
              partition.forEachRemaining(element -> add.accept(empty, element));
              return List.of(empty).iterator();
            });
    return merge(totals, merge).orElse(empty);
  }

  public static <T> Optional<T> merge(JavaRDD<T> parts, Merge<T> merge) {
    JavaRDD<T> few = parts.mapPartitions(some -> fold(some, merge));
    while (few.getNumPartitions() > FAN_IN) {
      few =
          few.mapToPair(part -> new Tuple2<>(TaskContext.getPartitionId(), new Portable<>(part)))
              .repartitionAndSortWithinPartitions(
                  new HashPartitioner(few.getNumPartitions() / FAN_IN + 1))
              .values()
              .map(Portable::value)
              .mapPartitions(some -> fold(some, merge));
    }
    return Portable.collect(few).stream().reduce(merge);
  }

  private static <T> Iterator<T> fold(Iterator<T> parts, Merge<T> merge) {
    if (!parts.hasNext()) {
      return parts;
    }
    T merged = parts.next();
    while (parts.hasNext()) {
      merged = merge.apply(merged, parts.next());
    }
    return List.of(merged).iterator();
  }
}
