package org.hsuv.core.internal.shared.design;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.hsuv.core.internal.shared.text.Numbers;

/**
 * Variances from strata and PSUs. With t the score totals of the n PSUs of a stratum,
 *
 * <pre>V = Σ_strata n/(n − 1) · (Σ t tᵀ − Σt Σtᵀ / n)</pre>
 *
 * <p>(Binder DA. On the variances of asymptotically normal estimators from complex surveys.
 * International Statistical Review 1983;51:279-292.) Its size does not depend on the number of
 * strata or PSUs, and the shares of a pass merge.
 */
public final class LinearisedVariances implements Variances, Serializable {
  private static final int STRATA_NAMED = 5;

  /** Below this share of Σt², the spread is only rounding. */
  private static final double ROUNDING = 1e-13;

  private final ScoreLayout layout;
  private final LonelyPsu rule;

  // The two terms of V.
  final double[] ofPsus;
  private final double[] ofStrata;

  // For each estimate: the PSUs that hold a member, and over the strata that do, Σ(n − 1), their
  // number, and the number with one PSU.
  final BitCounts memberPsus;
  private final BitCounts freedom;
  private final BitCounts strata;
  private final BitCounts lonely;

  private final double[] totals;
  private final TreeMap<String, StratumSums> open = new TreeMap<>();
  private final TreeSet<String> lonelyNames = new TreeSet<>();
  private long lonelyStrata;

  LinearisedVariances(ScoreLayout layout, LonelyPsu rule) {
    this.layout = layout;
    this.rule = rule;
    ofPsus = new double[layout.products()];
    ofStrata = new double[layout.products()];
    memberPsus = new BitCounts();
    freedom = new BitCounts();
    strata = new BitCounts();
    lonely = new BitCounts();
    totals = new double[layout.totals];
  }

  /** The factor of Σttᵀ in a stratum of n PSUs. */
  double factor(long n) {
    return n > 1 ? n / (n - 1.0) : rule == LonelyPsu.ADJUST ? 1 : 0;
  }

  /** Counts a whole stratum of n PSUs, which holds members of these estimates. */
  void count(String name, long n, long[] entered) {
    freedom.add(entered, n - 1);
    if (rule == LonelyPsu.AVERAGE) {
      (n == 1 ? lonely : strata).add(entered, 1);
    }
    if (n == 1) {
      lonelyStrata++;
      name(name);
    }
  }

  /** Counts a whole stratum and takes off its mean, given a sheet of its Σt, which is emptied. */
  void close(String name, long n, ScoreSheet sums) {
    count(name, n, sums.entered);
    sums.fold(ofStrata, n > 1 ? 1 / (n - 1.0) : 0, null);
  }

  /** The sums so far of a stratum that other shares may add to. */
  StratumSums open(String name) {
    return open.computeIfAbsent(name, unused -> new StratumSums(layout));
  }

  /** Adds another share of the pass. */
  public LinearisedVariances merge(LinearisedVariances other) {
    other.open.forEach((stratum, sums) -> open.merge(stratum, sums, StratumSums::merge));
    Matrices.add(totals, 1, other.totals);
    Matrices.add(ofPsus, 1, other.ofPsus);
    Matrices.add(ofStrata, 1, other.ofStrata);
    memberPsus.merge(other.memberPsus);
    freedom.merge(other.freedom);
    strata.merge(other.strata);
    lonely.merge(other.lonely);
    lonelyStrata += other.lonelyStrata;
    other.lonelyNames.forEach(this::name);
    return this;
  }

  /**
   * Ends the pass, once every share is merged. Stops the run if a stratum has one PSU and the study
   * does not say what to do.
   */
  public Variances finish(String studyFile) {
    open.forEach(
        (name, stratum) -> {
          Matrices.add(ofPsus, factor(stratum.psus), stratum.products);
          close(name, stratum.psus, stratum.sums);
        });
    open.clear();
    if (rule == LonelyPsu.FAIL && lonelyStrata > 0) {
      long more = lonelyStrata - lonelyNames.size();
      throw new BadInputException(
          studyFile
              + (lonelyStrata == 1 ? ": stratum " : ": strata ")
              + String.join(", ", lonelyNames)
              + (more > 0 ? " and " + Numbers.grouped(more) + " more" : "")
              + (lonelyStrata == 1 ? " has" : " have")
              + " only one PSU, which gives no variance. Set design.lonely-psu to certainty, adjust"
              + " or average, or merge such strata with others.");
    }
    return this;
  }

  /** Σ(n − 1) over the strata that hold a member, but at most one fewer than the member PSUs. */
  @Override
  public long df(int estimate) {
    return Math.max(0, Math.min(freedom.of(estimate), memberPsus.of(estimate) - 1));
  }

  @Override
  public double[][] covariance(int estimate) {
    int width = layout.scoreAt[estimate + 1] - layout.scoreAt[estimate];
    double factor =
        df(estimate) == 0
            ? Double.NaN
            : rule == LonelyPsu.AVERAGE
                ? 1 + (double) lonely.of(estimate) / strata.of(estimate)
                : 1;
    double[][] matrix = new double[width][width];
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        int at = layout.product(estimate, i, j);
        double spread = ofPsus[at] - ofStrata[at];
        matrix[i][j] = factor * (Math.abs(spread) > ROUNDING * Math.abs(ofPsus[at]) ? spread : 0);
      }
    }
    return Matrices.congruent(layout.gradient(estimate), Matrices.mirrored(matrix));
  }

  @Override
  public boolean complete(int estimate) {
    return true;
  }

  @Override
  public double[] totals() {
    return totals;
  }

  @Override
  public List<Note> notes() {
    return lonelyStrata == 0
        ? List.of()
        : List.of(
            Note.remark(
                About.key("design.lonely-psu"),
                "%s %s one PSU, treated by lonely-psu = %s."
                    .formatted(
                        Numbers.grouped(lonelyStrata),
                        lonelyStrata == 1 ? "stratum has" : "strata have",
                        rule.name().toLowerCase(Locale.ROOT))));
  }

  private void name(String stratum) {
    lonelyNames.add(stratum);
    if (lonelyNames.size() > STRATA_NAMED) {
      lonelyNames.pollLast();
    }
  }
}
