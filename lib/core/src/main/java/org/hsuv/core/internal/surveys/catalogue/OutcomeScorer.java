package org.hsuv.core.internal.surveys.catalogue;

import java.util.List;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.design.Estimates;
import org.hsuv.core.internal.shared.design.RowBlock;
import org.hsuv.core.internal.shared.design.ScoreLayout;

/**
 * Scores the estimates of the {@link Outcomes}. In each place that they enter, a person scores
 * factor · w (x − centre), so a PSU's scores, and the squares of lone people's, follow from sums.
 * Who enters which estimate is left to the {@link Gradient}, and "without" is taken as it is there.
 */
final class OutcomeScorer {
  private final CatalogueSpec spec;
  private final AgeSexCells cells;
  private final OutcomeSums.Values values;
  private final OutcomeSums sums;
  private final List<Term> terms;

  /** By outcome, where the weight of those who have it stands. */
  private final int[] bases;

  /** By place and outcome, the slopes on its sum and on its base. */
  private final SparseRows slopes;

  record Term(int estimate, int domain, int slice, int outcome, double centre, double factor) {}

  OutcomeScorer(CatalogueSpec spec, AgeSexCells cells, ScoreLayout layout, List<Term> terms) {
    this.spec = spec;
    this.cells = cells;
    this.terms = terms;
    values = new OutcomeSums.Values(spec.outcomes(), cells);
    sums = new OutcomeSums(spec, cells);
    bases = IntStream.range(0, spec.outcomes().width()).map(spec.outcomes()::base).toArray();
    slopes = new SparseRows(sums.places() * bases.length);
    for (Term term : terms) {
      int score = layout.score(term.estimate, 0);
      if (Domains.isWithout(term.domain)) {
        add(term, score, Domains.GENERAL, term.factor);
        add(term, score, Domains.with(Domains.subject(term.domain)), -term.factor);
        add(term, score, term.domain, -term.factor);
      } else {
        add(term, score, term.domain, term.factor);
      }
    }
    slopes.packSlopes();
  }

  void add(AnalysedRespondent person, RowBlock block, int row) {
    sums.add(person, values.load(block, row, person.cell), person.weight);
  }

  /** Adds to the scores those of the people added since the last call. */
  void flush(double[] scores) {
    for (int place = sums.peopled.nextSetBit(0);
        place >= 0;
        place = sums.peopled.nextSetBit(place + 1)) {
      double[] own = sums.kept(place);
      for (int outcome = Outcomes.PARTS; outcome < own.length; outcome++) {
        slopes.score(place * bases.length + outcome, own[outcome], own[bases[outcome]], scores);
      }
    }
    sums.clear();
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
    for (Term term : sums.peopled.isEmpty() ? List.<Term>of() : terms) {
      double[] own = sums.of(term.domain, term.slice);
      if (own[Outcomes.PEOPLE] > 0) {
        double spread =
            squares.of(term.domain, term.slice)[term.outcome]
                - term.centre * (2 * own[term.outcome] - term.centre * own[bases[term.outcome]]);
        into.add(term.estimate, term.factor * term.factor * Math.max(0, spread));
      }
    }
    sums.clear();
  }

  private void add(Term term, int score, int domain, double factor) {
    int row = sums.place(domain, term.slice) * bases.length + term.outcome;
    slopes.addSlopes(row, score, factor, -factor * term.centre);
  }
}
