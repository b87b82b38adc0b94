package org.hsuv.core.internal.surveys.catalogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hsuv.core.internal.shared.design.Estimates;
import org.hsuv.core.internal.shared.design.RowBlock;
import org.hsuv.core.internal.shared.design.ScoreLayout;
import org.jspecify.annotations.Nullable;

/**
 * Scores the estimates of the {@link Outcomes}. In each place that they enter, a person scores
 * factor · w (x − centre), so a PSU's scores, and the squares of lone people's, follow from sums.
 * Who enters which estimate is left to the {@link Gradient}.
 */
final class OutcomeScorer {
  private final CatalogueSpec spec;
  private final AgeSexCells cells;
  private final ScoreLayout layout;
  private final OutcomeSums.Values values;
  private final OutcomeSums sums;

  /** By place. */
  private final Terms[] terms;

  /**
   * Everyone is first scored as without every subject, which is most of the work. So those terms
   * are kept again, by slice and outcome, with all the subjects side by side.
   */
  private final @Nullable Across[][] across;

  /** By outcome and subject: those scores so far, and where they go on the sheet, or -1. */
  private final double[][] held;

  private final int[][] heldAt;

  /** The base is the weight of those who have the outcome. */
  record Term(int estimate, int outcome, int base, double centre, double factor) {}

  /** By subject, the slopes on an outcome's sum and on its base. */
  private record Across(int base, double[] onSum, double[] onBase) {}

  /** One place's terms, and side by side in memory, their scores' positions and slopes. */
  private static final class Terms {
    final List<Term> all = new ArrayList<>();
    private int[] positions = {};
    private double[] slopes = {};

    void add(Term term, int score) {
      int count = all.size();
      all.add(term);
      positions = Arrays.copyOf(positions, 3 * count + 3);
      positions[3 * count] = score;
      positions[3 * count + 1] = term.outcome;
      positions[3 * count + 2] = term.base;
      slopes = Arrays.copyOf(slopes, 2 * count + 2);
      slopes[2 * count] = term.factor;
      slopes[2 * count + 1] = -term.factor * term.centre;
    }

    void score(double[] own, double sign, double[] scores) {
      for (int p = 0, n = 0; n < slopes.length; p += 3, n += 2) {
        scores[positions[p]] +=
            sign * (slopes[n] * own[positions[p + 1]] + slopes[n + 1] * own[positions[p + 2]]);
      }
    }
  }

  OutcomeScorer(CatalogueSpec spec, AgeSexCells cells, ScoreLayout layout) {
    this.spec = spec;
    this.cells = cells;
    this.layout = layout;
    values = new OutcomeSums.Values(spec.outcomes(), cells);
    sums = new OutcomeSums(spec, cells);
    terms = new Terms[sums.places()];
    Arrays.setAll(terms, place -> new Terms());
    int outcomes = spec.outcomes().width();
    across = new Across[cells.slices()][outcomes];
    held = new double[outcomes][spec.subjects().size()];
    heldAt = new int[outcomes][spec.subjects().size()];
    Arrays.stream(heldAt).forEach(row -> Arrays.fill(row, -1));
  }

  /** A subject's terms for one outcome in "without" must all be of one estimate. */
  void add(int domain, int slice, Term term) {
    int score = layout.score(term.estimate, 0);
    terms[sums.place(domain, slice)].add(term, score);
    if (Domains.isWithout(domain)) {
      int subjects = spec.subjects().size();
      Across all = across[slice][term.outcome];
      all = all != null ? all : new Across(term.base, new double[subjects], new double[subjects]);
      across[slice][term.outcome] = all;
      all.onSum[Domains.subject(domain)] = term.factor;
      all.onBase[Domains.subject(domain)] = -term.factor * term.centre;
      heldAt[term.outcome][Domains.subject(domain)] = score;
    }
  }

  void add(AnalysedRespondent person, RowBlock block, int row) {
    sums.add(person, values.load(block, row, person.cell), person.weight);
  }

  /** Adds to the scores those of the people added since the last call. */
  void flush(double[] scores) {
    if (sums.peopled.isEmpty()) {
      return;
    }
    for (int place = sums.peopled.nextSetBit(0);
        place >= 0;
        place = sums.peopled.nextSetBit(place + 1)) {
      int domain = place / cells.slices();
      int slice = place % cells.slices();
      double[] own = sums.kept(place);
      if (!Domains.isWithout(domain)) {
        terms[place].score(own, 1, scores);
      }
      if (domain == Domains.GENERAL) {
        holdAsWithout(across[slice], own);
      } else {
        terms[sums.place(Domains.without(Domains.subject(domain)), slice)].score(own, -1, scores);
      }
    }
    sums.clear();
    for (int outcome = 0; outcome < held.length; outcome++) {
      double[] own = held[outcome];
      int[] at = heldAt[outcome];
      for (int s = 0; s < own.length; s++) {
        if (at[s] >= 0) {
          scores[at[s]] += own[s];
          own[s] = 0;
        }
      }
    }
  }

  /** Takes each row's f w², or NaN. */
  void square(RowBlock block, double[] weights, Estimates.Squares into) {
    AnalysedRespondent person = new AnalysedRespondent(spec);
    OutcomeSums squares = new OutcomeSums(spec, cells);
    for (int row = 0; row < weights.length; row++) {
      if (!Double.isNaN(weights[row])) {
        person.load(block, row, weights[row]);
        add(person, block, row);
        squares.add(person, values.squared(), person.weight);
      }
    }
    for (int place = 0; place < terms.length; place++) {
      double[] own = sums.of(place / cells.slices(), place % cells.slices());
      double[] squared = squares.of(place / cells.slices(), place % cells.slices());
      for (Term term : own[Outcomes.PEOPLE] > 0 ? terms[place].all : List.<Term>of()) {
        double cross = 2 * own[term.outcome] - term.centre * own[term.base];
        into.add(
            term.estimate,
            term.factor * term.factor * (squared[term.outcome] - term.centre * cross));
      }
    }
    sums.clear();
  }

  private void holdAsWithout(@Nullable Across[] byOutcome, double[] everyone) {
    for (int outcome = 0; outcome < everyone.length; outcome++) {
      Across all = byOutcome[outcome];
      if (all != null) {
        add(held[outcome], everyone[outcome], all.onSum, everyone[all.base], all.onBase);
      }
    }
  }

  private static void add(double[] total, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < total.length; i++) {
      total[i] += a * x[i] + b * y[i];
    }
  }
}
