package org.hsuv.spark.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.TaskContext;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class InOrderTest {
  @Test
  void onlyOneValueOfEachPartitionReachesTheDriver() {
    List<String> values = List.of("a", "b", "c", "d");
    assertThat(
            InOrder.merge(
                Portable.parallelize(SharedSpark.session(), values, 2),
                (one, other) -> one + (TaskContext.get() == null ? " | " : " ") + other))
        .contains("a b | c d");
  }
}
