package org.hsuv.release.internal.stored;

import static org.assertj.core.api.Assertions.assertThat;

import org.hsuv.core.internal.shared.table.Table;
import org.junit.jupiter.api.Test;

class MigrationTest {
  @Test
  void aStoredPairsErrorBecomesEstimateMinusActual() {
    Table estimates = Table.of("catalogue", "pair_estimates");
    estimates.add().set("actual", 0.5).set("estimate", 0.75).set("error", -0.25);
    estimates.add().set("actual", 0.5);
    Table accuracy = Table.of("catalogue", "pair_accuracy");
    accuracy.add().set("mean_error", -0.25).set("mae", 0.25);

    Migration.reverseErrors(estimates);
    Migration.reverseErrors(accuracy);

    assertThat(estimates.rows()).extracting(row -> row.get("error")).containsExactly(0.25, null);
    assertThat(accuracy.rows().get(0).number("mean_error")).isEqualTo(0.25);
    assertThat(accuracy.rows().get(0).number("mae")).isEqualTo(0.25);
  }
}
