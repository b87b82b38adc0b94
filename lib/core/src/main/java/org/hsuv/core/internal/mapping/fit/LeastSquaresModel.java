package org.hsuv.core.internal.mapping.fit;

import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.util.MathArrays;
import org.hsuv.core.internal.mapping.equation.Equation;
import org.hsuv.core.internal.shared.design.ModelScores;
import org.hsuv.core.internal.shared.regression.LinearFit;
import org.hsuv.core.internal.shared.regression.Moments;
import org.hsuv.core.internal.shared.regression.StandardNormal;

/** A model whose terms are chosen, and whose coefficients are solved, from cross-products. */
public final class LeastSquaresModel extends FittedModel {
  private final Selection.Outcome chosen;
  private final int outcome;
  private final double sigma;

  private LeastSquaresModel(
      ModelSpec spec,
      Selection.Outcome chosen,
      List<Equation> withoutFold,
      int outcome,
      Moments all) {
    super(spec, chosen.equation(), Equation.layout(chosen.terms()), withoutFold);
    this.chosen = chosen;
    this.outcome = outcome;
    sigma = Math.sqrt((1 - chosen.fit().rSquared()) * all.covariance(outcome, outcome));
  }

  static LeastSquaresModel of(FitSpec study, ModelSpec spec, Moments all, List<Moments> training) {
    List<Equation> withoutFold =
        training.stream().allMatch(rest -> rest.count() > spec.terms().size() + 1)
            ? training.stream().map(rest -> Selection.of(study, spec, rest).equation()).toList()
            : List.of();
    return new LeastSquaresModel(
        spec, Selection.of(study, spec, all), withoutFold, study.outcome(spec), all);
  }

  @Override
  double[] scores(FitRow observation, double[] columns) {
    double residual = columns[outcome] - equation().predict(columns);
    return MathArrays.scale(residual, fit().centred(columns));
  }

  @Override
  void score(int position, FitRow observation, double[] columns, ModelScores.Sink sink) {
    sink.add(position, fit().centred(columns), columns[outcome] - equation().predict(columns));
  }

  @Override
  double simulate(double[] columns, SplittableRandom random) {
    return equation().predict(columns) + sigma * random.nextGaussian();
  }

  @Override
  double logLikelihood() {
    return StandardNormal.logDensity(1) - Math.log(sigma);
  }

  @Override
  double[][] covariance(double[][] ofScores) {
    return fit().covariance(ofScores);
  }

  LinearFit fit() {
    return chosen.fit();
  }

  List<Selection.Step> steps() {
    return chosen.steps();
  }
}
