package org.hsuv.core.internal.mapping.likelihood;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.regression.LeastSquares;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method from one start, within a trust region (Nocedal and Wright. Numerical
 * Optimization, 2nd edition. Springer 2006, chapter 4). It is handed each point's derivatives, so
 * that one pass over the rows can serve many ascents.
 *
 * <p>Near a true maximum, the gain that Newton's step promises shrinks quadratically. Where a logit
 * separates it shrinks by a steady factor, or the likelihood goes flat, which tells the two apart.
 */
final class Ascent {
  /** A promised gain, for each person, that is too small to matter. */
  private static final double SETTLED = 1e-12;

  /** The same for a fold's refit, from which only predictions are wanted. */
  private static final double ROUGHLY_SETTLED = 1e-9;

  /** Below these, a promised gain and a change in the log-likelihood are only rounding. */
  private static final double NO_PROMISE = 1e-20;

  private static final double NO_GAIN = 1e-13;

  /** A curvature below this is none. The damping is always less, but never 0. */
  private static final double FLAT = 1e-9;

  private static final double LEAST_DAMPING = 1e-11;
  private static final double SMALLEST_RADIUS = 1e-7;

  private final Likelihood likelihood;
  private final double[][] metric;
  private final RowChoice choice;
  private int passesLeft;

  private double[] point;
  private double[] next;
  private @Nullable Derivatives here;
  private @Nullable Ending ending;
  private String culprit = "";
  private double radius = 1;
  private double damping = 1;
  private double stride;
  private double promise = Double.NaN;

  /**
   * Where an ascent ended.
   *
   * @param logLikelihood for each person
   * @param culprit the coefficient that has no finite best value, or ""
   */
  record End(Ending ending, double[] point, double logLikelihood, String culprit)
      implements Serializable {}

  Ascent(Likelihood likelihood, double[] start, RowChoice choice, int mostPasses) {
    this.likelihood = likelihood;
    this.choice = choice;
    metric = likelihood.metric();
    passesLeft = mostPasses;
    point = start;
    next = start;
  }

  /** Runs to the end on rows that are all at hand. */
  End on(PooledBlock block) {
    while (!ended()) {
      take(likelihood.of(block, next, choice));
    }
    return end();
  }

  boolean ended() {
    return ending != null;
  }

  End end() {
    return new End(
        Objects.requireNonNull(ending),
        point,
        here == null ? Double.NaN : here.logLikelihood,
        culprit);
  }

  /** The work that gives the derivatives that are wanted next. */
  PooledRows.Task<PooledBlock, Derivatives> wanted() {
    Likelihood function = likelihood;
    double[] at = next;
    RowChoice chosen = choice;
    return block -> function.of(block, at, chosen);
  }

  /** Moves to the point that was wanted if it is better, and chooses the next. */
  void take(Derivatives totals) {
    Derivatives there = totals.averaged();
    double gain = here == null ? 0 : there.logLikelihood - here.logLikelihood;
    boolean better = there.isFinite() && gain > -NO_GAIN;
    if (!better || gain < promise / 4 - NO_GAIN) {
      radius = stride / 3;
    } else if (gain > promise * 3 / 4) {
      radius = Math.max(radius, 2 * stride);
    }
    if (better) {
      here = there;
      point = next;
    }
    if (Starts.smallestSigma(likelihood, point) < Starts.SMALLEST_SIGMA / 2) {
      ending = Ending.COLLAPSED;
    } else if (here == null || --passesLeft == 0 || (!better && radius < SMALLEST_RADIUS)) {
      ending = Ending.NOT_CONVERGED;
    } else {
      choose(here, better ? promise : Double.NaN);
    }
  }

  private void choose(Derivatives at, double lastPromise) {
    double[] step = solve(at, LEAST_DAMPING);
    if (step != null) {
      promise = Matrices.dot(step, at.gradient) / 2;
      if (choice.forValidation()
          ? promise < ROUGHLY_SETTLED
          : promise < SETTLED && !Double.isNaN(lastPromise)) {
        finish(at, step, promise > NO_PROMISE && promise > lastPromise / 10);
        return;
      }
    }
    if (step == null || length(step) > radius) {
      step = damped(at);
    }
    stride = length(step);
    promise =
        Matrices.dot(step, at.gradient)
            - Matrices.quadratic(Matrices.full(at.information), step) / 2;
    next = point.clone();
    Matrices.add(next, 1, step);
  }

  private void finish(Derivatives at, double[] step, boolean drifting) {
    LeastSquares curved = LeastSquares.solve(plus(at, -FLAT), at.gradient);
    if (Starts.smallestSigma(likelihood, point) < Starts.SMALLEST_SIGMA) {
      ending = Ending.COLLAPSED;
    } else if (!choice.forValidation() && (drifting || curved.rank() < step.length)) {
      ending = Ending.SEPARATED;
      double[][] inverse = LeastSquares.solve(plus(at, LEAST_DAMPING), at.gradient).inverse();
      // A constant moves with the slope that is at fault, so it is blamed only where none is.
      int loosest =
          IntStream.range(0, step.length)
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      c -> inverse[c][c] * metric[c][c] * (likelihood.term(c) < 0 ? 1e-4 : 1)))
              .orElseThrow();
      culprit = likelihood.coefficient(loosest).name();
    } else {
      // The last step costs no pass, and squares what error is left.
      point = point.clone();
      Matrices.add(point, 1, step);
      ending = Ending.OK;
    }
  }

  /** The step that gains most within the radius, near enough: a search over the damping. */
  private double[] damped(Derivatives at) {
    double tooLittle = LEAST_DAMPING;
    double enough = Double.POSITIVE_INFINITY;
    double[] best = new double[point.length];
    while (enough > 1.01 * tooLittle && length(best) < 0.8 * radius) {
      double[] step = solve(at, damping);
      if (step != null && length(step) <= radius) {
        enough = damping;
        best = step;
      } else {
        tooLittle = damping;
      }
      damping =
          Double.isInfinite(enough)
              ? 4 * damping
              : Math.max(enough / 4, Math.sqrt(tooLittle * enough));
    }
    damping = Double.isInfinite(enough) ? 1 : enough;
    return best;
  }

  /** Null where the damped information is not positive definite. */
  private double @Nullable [] solve(Derivatives at, double by) {
    LeastSquares solution = LeastSquares.solve(plus(at, by), at.gradient);
    return solution.rank() == point.length ? solution.coefficients() : null;
  }

  private double[][] plus(Derivatives at, double by) {
    double[][] sum = Matrices.scaled(at.information, 1);
    Matrices.add(sum, by, metric);
    return sum;
  }

  private double length(double[] step) {
    return Math.sqrt(Math.max(0, Matrices.quadratic(metric, step)));
  }
}
