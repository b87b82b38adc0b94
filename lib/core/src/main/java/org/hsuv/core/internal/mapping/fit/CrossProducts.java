package org.hsuv.core.internal.mapping.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.design.Replicates;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.hsuv.core.internal.shared.regression.Moments;

/**
 * The first scan: each fold's cross-products of every column. Every model, every step of selection
 * and every fold's refit is solved from these alone.
 */
public final class CrossProducts implements Serializable {
  private final FitSpec spec;
  private final Moments[] folds;
  final ColumnValues[] values;

  /** By utility, how many are in each state, where some model maps responses. */
  final long[][] states;

  /** By utility, how many are at full health. */
  final long[] atFullHealth;

  /** The waves that have replicate weights of their own, and how many each has. */
  private final TreeMap<String, Integer> replicates = new TreeMap<>();

  public CrossProducts(FitSpec spec) {
    this.spec = spec;
    folds = new Moments[spec.folds()];
    Arrays.setAll(folds, fold -> new Moments(spec.width()));
    int kept = spec.disclosure().strict() ? Math.max(1, spec.disclosure().minN()) : 1;
    atFullHealth = new long[spec.targets().size()];
    values = new ColumnValues[spec.terms().size()];
    Arrays.setAll(values, term -> new ColumnValues(kept, term < spec.variables().size()));
    states =
        spec.targets().stream()
            .map(target -> new long[target.values().states().length])
            .toArray(long[][]::new);
  }

  public void add(FitRow observation) {
    if (observation.role == FitRow.Role.FITTED) {
      double[] row = spec.row(observation);
      folds[observation.fold].add(row, observation.weight);
      for (int term = 0; term < values.length; term++) {
        values[term].add(row[term]);
      }
      for (int u = 0; u < atFullHealth.length; u++) {
        atFullHealth[u] +=
            spec.targets().get(u).values().atFullHealth(observation.utilities[u]) ? 1 : 0;
      }
      for (int u = 0; u < observation.states.length; u++) {
        if (states[u].length > 0) {
          states[u][(int) observation.states[u]]++;
        }
      }
      if (observation.replicates.length > 0) {
        replicates.put(observation.stratum, observation.replicates.length);
      }
    }
  }

  public CrossProducts merge(CrossProducts other) {
    for (int fold = 0; fold < folds.length; fold++) {
      folds[fold].merge(other.folds[fold]);
    }
    IntStream.range(0, values.length).forEach(term -> values[term].merge(other.values[term]));
    IntStream.range(0, states.length).forEach(u -> Matrices.add(states[u], other.states[u]));
    Matrices.add(atFullHealth, other.atFullHealth);
    replicates.putAll(other.replicates);
    return this;
  }

  ReplicateRefits refits(Replicates rule) {
    return new ReplicateRefits(
        rule, List.copyOf(replicates.keySet()), Collections.min(replicates.values()));
  }

  Moments all() {
    return without(-1);
  }

  /** Those of the other folds, in which every rare term is constant. */
  Moments without(int fold) {
    Moments total = new Moments(spec.width());
    for (int other = 0; other < folds.length; other++) {
      if (other != fold) {
        total.merge(folds[other]);
      }
    }
    rare().find().stream().forEach(total::flatten);
    return total;
  }

  RareTerms rare() {
    return new RareTerms(spec, values, Arrays.stream(folds).mapToLong(Moments::count).sum());
  }

  /**
   * A variable's lowest and highest value, as they may be published. Under strict, min-n rows lie
   * at or beyond each, and both are NaN where that leaves no range.
   */
  double[] range(int variable, Moments all) {
    double sd = Math.sqrt(all.covariance(variable, variable));
    if (!spec.disclosure().strict()) {
      return new double[] {values[variable].low(), values[variable].high()};
    }
    double[] range = sd > 0 ? values[variable].rounded(sd) : new double[2];
    return range[0] < range[1] ? range : new double[] {Double.NaN, Double.NaN};
  }
}
