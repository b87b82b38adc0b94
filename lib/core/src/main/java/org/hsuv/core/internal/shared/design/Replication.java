package org.hsuv.core.internal.shared.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * A share of the variance pass under replicate weights: it sees every row with some of its
 * replicates, and solves the estimates under each of them. Where waves are separate samples, a
 * replicate changes the weights of one wave, and the others keep their own.
 */
public final class Replication<T> {
  private final Estimates estimates;
  private final Estimates.Solver<T> solver;
  private final List<String> waves;
  private final Replicates rule;
  private final int from;
  private final int count;

  /** By wave, its totals under its own weights and then under each replicate. */
  private final List<List<T>> totals = new ArrayList<>();

  private final double[] plain;

  private Replication(
      Estimates estimates,
      Estimates.Solver<T> solver,
      Replicates rule,
      List<String> waves,
      int from,
      int to,
      int count) {
    this.estimates = estimates;
    this.solver = solver;
    this.waves = waves;
    this.rule = rule;
    this.from = from;
    this.count = count;
    waves.forEach(wave -> totals.add(Stream.generate(solver::start).limit(1 + to - from).toList()));
    plain = new double[estimates.layout().totals];
  }

  /**
   * Starts a share of the pass.
   *
   * @param waves the names of the design's strata, each of which has its own replicates
   * @param from the first of the replicates that the blocks of this share hold. The share that has
   *     replicate 0 takes the plain totals
   * @param count how many replicates all the shares hold
   */
  public static Replication<?> of(
      Estimates estimates, Replicates rule, List<String> waves, int from, int to, int count) {
    return new Replication<>(estimates, estimates.solver(), rule, waves, from, to, count);
  }

  public void add(RowBlock block) {
    if (block.replicates.length > 0) {
      block.byStratum().forEach(this::addWave);
    }
  }

  private void addWave(RowBlock block) {
    String wave = block.names.stratum(0);
    List<T> ofWave = totals.get(waves.indexOf(wave));
    solver.add(ofWave.get(0), block, block.weight);
    boolean halved = rule.halved(wave);
    for (int r = 0; r < block.replicates.length; r++) {
      double[] weights = block.replicates[r];
      solver.add(ofWave.get(1 + r), block, halved ? MathArrays.scale(2, weights) : weights);
    }
    if (from == 0) {
      estimates.addTotals(block, plain);
    }
  }

  /** Ends the share, once it has seen every row. */
  public ReplicatedVariances variances() {
    T whole = allBut(-1);
    long[] freedom = waves.stream().mapToLong(wave -> rule.freedom(wave, count)).toArray();
    ReplicatedVariances variances =
        new ReplicatedVariances(solver.solve(whole, whole), rule.df(), freedom, plain);
    for (int wave = 0; wave < waves.size(); wave++) {
      String name = waves.get(wave);
      List<T> ofWave = totals.get(wave);
      T others = allBut(wave);
      for (int r = 1; r < ofWave.size(); r++) {
        if (waves.size() > 1) {
          solver.merge(ofWave.get(r), others);
        }
        variances.add(
            wave, solver.solve(ofWave.get(r), whole), rule.factor(name, from + r - 1, count));
      }
    }
    return variances;
  }

  private T allBut(int wave) {
    T sum = solver.start();
    for (int other = 0; other < waves.size(); other++) {
      if (other != wave) {
        solver.merge(sum, totals.get(other).get(0));
      }
    }
    return sum;
  }
}
