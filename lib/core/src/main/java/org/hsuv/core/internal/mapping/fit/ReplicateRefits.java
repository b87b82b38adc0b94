package org.hsuv.core.internal.mapping.fit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsuv.core.internal.mapping.equation.Equation;
import org.hsuv.core.internal.mapping.likelihood.Maximiser;
import org.hsuv.core.internal.mapping.likelihood.PooledRows;
import org.hsuv.core.internal.shared.design.Replicates;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.hsuv.core.internal.shared.result.Meter;

/**
 * A study's replicate weights, under each of which a maximum likelihood is found again, so that V =
 * c Σ (θ_r − θ)(θ_r − θ)ᵀ. A replicate changes one wave's weights, and the others keep theirs.
 *
 * @param waves the strata of the fitted rows, each of which has {@code count} replicates
 */
public record ReplicateRefits(Replicates rule, List<String> waves, int count) {
  /** How many replicates are pooled and refitted side by side. */
  private static final int AT_ONCE = 16;

  /** Pools the rows with so many weights each. */
  interface Pool {
    PooledRows of(int slots, RowPooling.Weights weights);
  }

  /** The coefficients' covariance; empty if some replicate has no maximum near the model's. */
  double[][] covariance(Maximiser maximiser, Pool pool) {
    double[] estimates = maximiser.fit().coefficients();
    double[][] covariance = new double[estimates.length][estimates.length];
    Meter meter = Meter.of((long) waves.size() * count, "replicates");
    for (String wave : waves) {
      for (int first = 0; first < count; first += AT_ONCE) {
        int slots = Math.min(AT_ONCE, count - first);
        List<Equation> refits;
        try (PooledRows rows = pool.of(slots, weights(wave, first, slots))) {
          refits = maximiser.underEach(rows, slots);
        }
        if (refits.isEmpty()) {
          return new double[0][0];
        }
        for (int slot = 0; slot < slots; slot++) {
          double[] deviation = meter.step(refits.get(slot)).coefficients();
          Matrices.add(deviation, -1, estimates);
          Matrices.addOuter(covariance, rule.factor(wave, first + slot, count), deviation);
        }
      }
    }
    return Matrices.mirrored(covariance);
  }

  private RowPooling.Weights weights(String wave, int first, int slots) {
    double times = rule.halved(wave) ? 2 : 1;
    return row ->
        IntStream.range(0, slots)
            .boxed()
            .collect(
                Collectors.toMap(
                    slot -> slot,
                    slot ->
                        row.stratum.equals(wave)
                            ? times * row.replicates[first + slot]
                            : row.weight));
  }
}
