package org.hsuv.core.internal.decisions.trial;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.draws.Streams;
import org.hsuv.core.internal.shared.result.Meter;

/**
 * Resamples the patients, and imputes and fits every scenario again. A replicate depends on the
 * seed and its number alone, so replicates may be run anywhere, in any order.
 */
public final class Bootstrap implements Serializable {
  private final long seed;
  private final TrialEstimator[] estimators;

  /** For each scenario, the first whose arms are laid out alike, and so draws the same sample. */
  private final int[] drawnBy;

  /** Where each scenario's figures start among a replicate's, and last where they all end. */
  private final int[] starts;

  /** Runs replicates, on whatever machines it has. */
  @FunctionalInterface
  public interface Runner {
    /** On every core of this machine. */
    Runner IN_THREADS =
        (bootstrap, count) -> {
          Meter meter = Meter.of(count, "replicates");
          return IntStream.range(0, count)
              .parallel()
              .mapToObj(n -> meter.step(bootstrap.run(n)))
              .toList();
        };

    /** The answer of {@link #run} for each replicate, in order. */
    List<double[]> run(Bootstrap bootstrap, int replicates);
  }

  Bootstrap(long seed, List<TrialScenario> scenarios) {
    this.seed = seed;
    estimators = scenarios.stream().map(s -> s.estimator).toArray(TrialEstimator[]::new);
    drawnBy = new int[estimators.length];
    starts = new int[estimators.length + 1];
    for (int s = 0; s < drawnBy.length; s++) {
      starts[s + 1] = starts[s] + estimators[s].figureCount();
      while (!estimators[drawnBy[s]].drawsLike(estimators[s])) {
        drawnBy[s]++;
      }
    }
  }

  /** One replicate's figures, for one scenario after another. */
  public double[] run(int replicate) {
    double[] figures = new double[starts[estimators.length]];
    TrialSample[] samples = new TrialSample[estimators.length];
    for (int s = 0; s < estimators.length; s++) {
      samples[s] = drawnBy[s] == s ? estimators[s].sample(draw(s, replicate)) : samples[drawnBy[s]];
      double[] own = estimators[s].figures(samples[s]);
      System.arraycopy(own, 0, figures, starts[s], own.length);
    }
    return figures;
  }

  /** How many times a replicate draws each of a scenario's patients. */
  int[] draw(int scenario, int replicate) {
    return estimators[scenario].resampling.draw(Streams.of(seed, replicate));
  }

  /** Runs the replicates, and gives each scenario its own figures from them. */
  void resample(Runner runner, List<TrialScenario> scenarios) {
    List<double[]> replicates = runner.run(this, scenarios.get(0).options.replicates());
    for (int s = 0; s < scenarios.size(); s++) {
      int from = starts[s];
      int to = starts[s + 1];
      scenarios.get(s).replicates =
          replicates.stream().map(all -> Arrays.copyOfRange(all, from, to)).toList();
    }
  }
}
