package org.hsuv.core.internal.mapping.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hsuv.core.internal.mapping.equation.ValidationSample;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.hsuv.core.internal.shared.regression.Moments;
import org.hsuv.core.internal.shared.regression.Residuals;

/** All that the second scan totals for one model. */
final class ModelErrors implements Serializable {
  private final SampleErrors[] samples = new SampleErrors[ValidationSample.values().length];
  final Residuals residuals = new Residuals();

  /** The lower triangle of Σ (w s)(w s)ᵀ over the scores s, for robust standard errors. */
  final double[][] squares;

  long aboveOne;
  double weightAboveOne;

  final UtilityHistogram observed = new UtilityHistogram();
  final UtilityHistogram simulated = new UtilityHistogram();

  /** In each band of severity, the moments of the utility, its prediction and the severity. */
  final Moments[] bands = new Moments[SeverityBands.COUNT];

  /** In each band, the sum of the squared weights. */
  final double[] squaredWeights = new double[SeverityBands.COUNT];

  /** In each band, the weighted total of the predictions' gradients. */
  final double[][] gradients;

  ModelErrors(int terms, double mid) {
    squares = new double[terms][terms];
    gradients = new double[bands.length][terms];
    Arrays.setAll(bands, band -> new Moments(3));
    Arrays.setAll(samples, sample -> new SampleErrors(mid));
  }

  SampleErrors in(ValidationSample sample) {
    return samples[sample.ordinal()];
  }

  void merge(ModelErrors other) {
    Arrays.stream(ValidationSample.values()).forEach(sample -> in(sample).merge(other.in(sample)));
    residuals.merge(other.residuals);
    aboveOne += other.aboveOne;
    weightAboveOne += other.weightAboveOne;
    observed.merge(other.observed);
    simulated.merge(other.simulated);
    Matrices.add(squaredWeights, 1, other.squaredWeights);
    Matrices.add(gradients, 1, other.gradients);
    Matrices.add(squares, 1, other.squares);
    IntStream.range(0, bands.length).forEach(band -> bands[band].merge(other.bands[band]));
  }
}
