package org.hsuv.core.internal.mapping.likelihood;

import java.io.Serializable;
import java.util.Arrays;
import org.hsuv.core.internal.shared.regression.Matrices;

/** A weighted log-likelihood at one point, with its first and second derivatives. Parts merge. */
final class Derivatives implements Serializable {
  double weight;
  double logLikelihood;
  final double[] gradient;

  /** The lower triangle of minus the second derivatives. */
  final double[][] information;

  Derivatives(int size) {
    gradient = new double[size];
    information = new double[size][];
    Arrays.setAll(information, i -> new double[i + 1]);
  }

  /** Adds a multiple of other totals. */
  Derivatives add(double multiple, Derivatives other) {
    weight += multiple * other.weight;
    logLikelihood += multiple * other.logLikelihood;
    Matrices.add(gradient, multiple, other.gradient);
    Matrices.add(information, multiple, other.information);
    return this;
  }

  /** The same for a total weight of 1. */
  Derivatives averaged() {
    return new Derivatives(gradient.length).add(1 / weight, this);
  }

  boolean isFinite() {
    return Double.isFinite(
        logLikelihood + Arrays.stream(information).flatMapToDouble(Arrays::stream).sum());
  }
}
