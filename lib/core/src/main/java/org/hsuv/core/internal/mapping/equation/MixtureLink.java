package org.hsuv.core.internal.mapping.equation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hsuv.core.internal.shared.regression.Logistic;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.hsuv.core.internal.shared.regression.StandardNormal;
import org.jspecify.annotations.Nullable;

/**
 * The adjusted limited dependent variable mixture of Hernández Alava, Wailoo and Ara (Tails from
 * the peak district. Value in Health 2012;15:550-61). A person belongs to component k with a share
 * π ∝ exp(xδ), where δ = 0 for the last. Its normal utility has mean μ = xβ and spread σ, and
 * becomes full health F above the highest other value H, and the lowest value L below that. With a
 * = (L − μ)/σ and b = (H − μ)/σ,
 *
 * <pre>E = Σ π [ F (1 − Φ(b)) + L Φ(a) + μ (Φ(b) − Φ(a)) + σ (φ(a) − φ(b)) ]</pre>
 *
 * <p>The Tobit model is one component with H = F and no L. η holds the means, then the log odds of
 * membership, then each log σ.
 */
public record MixtureLink(int components, UtilityValues scale, boolean tobit) implements Link {
  /** A component has five derivatives: by μ and by s = log σ, then by μμ, μs and ss. */
  private static final int OWN = 5;

  /** Above this, a component's utility becomes full health. */
  public double ceiling() {
    return tobit ? scale.full() : scale.highest();
  }

  @Override
  public Family family() {
    return tobit ? Family.TOBIT : Family.MIXTURE;
  }

  /** The position in η of the log odds of any component but the last. */
  public int membership(int component) {
    return components + component;
  }

  /** The position in η of a component's log σ. */
  public int logSigma(int component) {
    return 2 * components - 1 + component;
  }

  @Override
  public List<LinearPart> parts() {
    List<LinearPart> parts = new ArrayList<>();
    for (int k = 1; k <= components; k++) {
      parts.add(LinearPart.mean(tobit ? "mean" : "mean" + k));
    }
    for (int k = 1; k < components; k++) {
      parts.add(LinearPart.logOdds("membership" + k, LinearPart.Slopes.MEMBERSHIP, 0));
    }
    for (int k = 1; k <= components; k++) {
      parts.add(LinearPart.scale(tobit ? "scale" : "scale" + k));
    }
    return parts;
  }

  @Override
  public double expected(double[] eta, double @Nullable [] slopes) {
    double[] shares = logOdds(eta);
    Logistic.normalise(shares);
    double[] own = new double[components];
    for (int k = 0; k < components; k++) {
      own[k] = ofComponent(k, eta, shares[k], slopes);
    }
    double expected = Matrices.dot(shares, own);
    for (int k = 0; slopes != null && k < components - 1; k++) {
      slopes[membership(k)] = shares[k] * (own[k] - expected);
    }
    return expected;
  }

  @Override
  public Map<String, Double> steps(double[] eta) {
    double[] shares = logOdds(eta);
    Logistic.normalise(shares);
    Map<String, Double> steps = new LinkedHashMap<>();
    for (int k = 0; k < components; k++) {
      String n = components == 1 ? "" : Integer.toString(k + 1);
      double sigma = Math.exp(eta[logSigma(k)]);
      steps.put("sigma" + n, sigma);
      steps.put("a" + n, (scale.lowest() - eta[k]) / sigma);
      steps.put("b" + n, (ceiling() - eta[k]) / sigma);
      steps.put("share" + n, shares[k]);
      steps.put("expected" + n, ofComponent(k, eta, 1, null));
    }
    return steps;
  }

  @Override
  public double draw(double[] eta, SplittableRandom random) {
    double[] shares = logOdds(eta);
    Logistic.normalise(shares);
    int k = Logistic.pick(shares, random.nextDouble());
    double latent = eta[k] + Math.exp(eta[logSigma(k)]) * random.nextGaussian();
    if (latent > ceiling()) {
      return scale.full();
    }
    return tobit ? latent : Math.max(scale.lowest(), latent);
  }

  /**
   * With r the share of a component given the outcome, and u the derivatives of its own log density
   * and log odds, the first derivatives are g = r u and the second r (u′ + u uᵀ) − g gᵀ, each less
   * that of the log of the sum of the odds.
   */
  @Override
  public double logLikelihood(double[] eta, double outcome, double[] first, double[][] second) {
    double[] shares = logOdds(eta);
    double[] given = shares.clone();
    double[] own = new double[OWN * components];
    for (int k = 0; k < components; k++) {
      given[k] += logDensity(eta[k], eta[logSigma(k)], outcome, own, OWN * k);
    }
    double logLikelihood = Logistic.normalise(given) - Logistic.normalise(shares);
    for (int k = 0; k < components; k++) {
      first[k] = given[k] * own[OWN * k];
      first[logSigma(k)] = given[k] * own[OWN * k + 1];
      if (k < components - 1) {
        first[membership(k)] = given[k];
      }
    }
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j <= i; j++) {
        second[i][j] = -first[i] * first[j];
      }
    }
    for (int k = 0; k < components; k++) {
      int at = OWN * k;
      int sigma = logSigma(k);
      second[k][k] += given[k] * own[at + 2] + first[k] * own[at];
      second[sigma][k] += given[k] * own[at + 3] + first[k] * own[at + 1];
      second[sigma][sigma] += given[k] * own[at + 4] + first[sigma] * own[at + 1];
      if (k < components - 1) {
        int odds = membership(k);
        first[odds] -= shares[k];
        second[odds][k] += first[k];
        second[sigma][odds] += first[sigma];
        second[odds][odds] += first[odds];
        for (int other = 0; other <= k; other++) {
          second[odds][membership(other)] += shares[k] * shares[other];
        }
      }
    }
    return logLikelihood;
  }

  /** One component's log density. Its derivatives go to {@code own}, from {@code at}. */
  private double logDensity(double mean, double logSigma, double outcome, double[] own, int at) {
    double precision = Math.exp(-logSigma);
    boolean top = scale.atFullHealth(outcome);
    if (!top && (tobit || !scale.atFloor(outcome))) {
      double z = (outcome - mean) * precision;
      own[at] = z * precision;
      own[at + 1] = z * z - 1;
      own[at + 2] = -precision * precision;
      own[at + 3] = -2 * z * precision;
      own[at + 4] = -2 * z * z;
      return StandardNormal.logDensity(z) - logSigma;
    }
    double toward = top ? precision : -precision;
    double t = (mean - (top ? ceiling() : scale.lowest())) * toward;
    double logProbability = StandardNormal.logBelow(t);
    double ratio = Math.exp(StandardNormal.logDensity(t) - logProbability);
    double bend = -ratio * (t + ratio);
    own[at] = ratio * toward;
    own[at + 1] = -ratio * t;
    own[at + 2] = bend * precision * precision;
    own[at + 3] = -toward * (bend * t + ratio);
    own[at + 4] = t * (bend * t + ratio);
    return logProbability;
  }

  /** One component's expected utility. Its derivatives, times its share, go to any slopes. */
  private double ofComponent(int k, double[] eta, double share, double @Nullable [] slopes) {
    double mean = eta[k];
    double sigma = Math.exp(eta[logSigma(k)]);
    double b = (ceiling() - mean) / sigma;
    double above = StandardNormal.below(-b);
    double atCeiling = StandardNormal.density(b);
    double floor = tobit ? 0 : scale.lowest();
    double below = tobit ? 0 : StandardNormal.below((floor - mean) / sigma);
    double atFloor = tobit ? 0 : StandardNormal.density((floor - mean) / sigma);
    double between = 1 - above - below;
    if (slopes != null) {
      double jump = (scale.full() - ceiling()) * atCeiling;
      slopes[k] = share * (between + jump / sigma);
      slopes[logSigma(k)] = share * (sigma * (atFloor - atCeiling) + jump * b);
    }
    return scale.full() * above + floor * below + mean * between + sigma * (atFloor - atCeiling);
  }

  private double[] logOdds(double[] eta) {
    double[] odds = new double[components];
    System.arraycopy(eta, components, odds, 0, components - 1);
    return odds;
  }
}
