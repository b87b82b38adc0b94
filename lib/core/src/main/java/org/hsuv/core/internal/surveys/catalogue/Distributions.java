package org.hsuv.core.internal.surveys.catalogue;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.shared.design.ScoreLayout;
import org.hsuv.core.internal.shared.design.StudentT;
import org.hsuv.core.internal.shared.design.Variances;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;

/**
 * The tables {@code dimensions} and {@code distributions}. Each share, and the VAS, is a subgroup's
 * mean of an outcome.
 */
final class Distributions implements Serializable {
  private final CatalogueSpec spec;
  private final Outcomes outcomes;
  private final Means means;

  /** The first outcome that has a mean. */
  private final int from;

  /** By domain, the estimate of that outcome, which those of the others follow; and their means. */
  private final int[] first;

  private final double[][] values;

  /** Only the driver has a use for them. */
  private final transient CatalogueTotals totals;

  Distributions(CatalogueTotals totals, Means means, ScoreLayout layout) {
    this.totals = totals;
    this.means = means;
    spec = totals.spec;
    outcomes = spec.outcomes();
    from = outcomes.vas() ? outcomes.vasAt() : outcomes.fullHealthAt();
    first = new int[Domains.count(spec)];
    values = new double[first.length][0];
    for (int domain : Domains.profiled(spec)) {
      GroupSummary people = means.of(domain, AgeSexCells.WHOLE);
      double[] sums = totals.outcomes.of(domain, AgeSexCells.WHOLE);
      first[domain] = layout.estimates();
      values[domain] = new double[people.n == 0 ? 0 : sums.length];
      for (int k = from; k < values[domain].length; k++) {
        double weight = people.weight == 0 ? 0 : sums[outcomes.base(k)];
        values[domain][k] = sums[k] / weight;
        layout.add(people.n, values[domain][k], 1 / weight);
      }
    }
  }

  void differentiate(List<OutcomeScorer.Term> terms, Gradient gradient) {
    for (int domain = 0; domain < values.length; domain++) {
      for (int k = from; k < values[domain].length; k++) {
        terms.add(
            new OutcomeScorer.Term(
                estimate(domain, k), domain, AgeSexCells.WHOLE, k, values[domain][k], 1));
        gradient.enter(estimate(domain, k), domain, Features.ONE);
      }
    }
  }

  /**
   * By the name of each subgroup's model, its people at each level of each dimension, and last
   * those who are and are not in full health. It is empty for a ready-made utility.
   */
  Map<String, long[][]> counts() {
    Map<String, long[][]> all = new HashMap<>();
    int[] levels = outcomes.levels();
    for (int domain : levels.length == 0 ? levels : Domains.profiled(spec)) {
      double[] counts = totals.counts.of(domain, AgeSexCells.WHOLE);
      long[][] own = new long[levels.length + 1][];
      for (int d = 0, k = outcomes.fullHealthAt() + 1; d < levels.length; k += levels[d++]) {
        own[d] = Arrays.stream(counts, k, k + levels[d]).mapToLong(Math::round).toArray();
      }
      long full = Math.round(counts[outcomes.fullHealthAt()]);
      own[levels.length] = new long[] {full, Math.round(counts[Outcomes.PEOPLE]) - full};
      all.put(Domains.people(spec, domain).model(), own);
    }
    return all;
  }

  void write(TableRows tables, Variances variances) {
    int[] levels = outcomes.levels();
    for (int domain : Domains.profiled(spec)) {
      if (values[domain].length == 0 && !spec.disclosure().hides(1)) {
        continue;
      }
      PeopleGroup people = Domains.people(spec, domain);
      double[] counts = totals.counts.of(domain, AgeSexCells.WHOLE);
      describe(tables.add("distributions", people), domain, counts, variances);
      for (int d = 0, k = outcomes.fullHealthAt() + 1; d < levels.length; d++) {
        for (int level = 1; level <= levels[d]; level++, k++) {
          Row row =
              tables
                  .add("dimensions", people)
                  .set("dimension", outcomes.parts().get(d))
                  .set("level", level);
          share(row, domain, k, Math.round(counts[k]), variances);
        }
      }
    }
  }

  private void describe(Row row, int domain, double[] counts, Variances variances) {
    GroupSummary people = means.of(domain, AgeSexCells.WHOLE);
    if (!spec.shown(people.n)) {
      row.set("status", Status.SUPPRESSED.id());
      return;
    }
    row.set("n", people.n)
        .set("status", spec.status(people.n, variances, means.estimate(domain)).id());
    if (outcomes.observed()) {
      row.set("sd", Math.sqrt(people.sumOfSquares() / people.weight * people.n / (people.n - 1)));
      totals.quartiles.put(row, domain, people.weight);
    }
    int full = outcomes.fullHealthAt();
    if (outcomes.instrument() != null && spec.shown(Math.round(counts[full]))) {
      row.set("full_health", Math.min(1, values[domain][full]))
          .set("full_health_se", variances.se(estimate(domain, full)));
    }
    if (spec.shown(Math.round(counts[outcomes.answeredVasAt()]))) {
      row.set("vas", values[domain][outcomes.vasAt()])
          .set("vas_se", variances.se(estimate(domain, outcomes.vasAt())));
    }
  }

  /**
   * The interval is Wilson's (Journal of the American Statistical Association 1927;22:209-212), at
   * the sample size that the standard error implies. That is capped at the effective n, as a rare
   * answer's own error is too small whenever its few people happen to have low weights.
   */
  private void share(Row row, int domain, int outcome, long n, Variances variances) {
    if (!spec.shown(n)) {
      row.set("status", Status.SUPPRESSED.id());
      return;
    }
    GroupSummary people = means.of(domain, AgeSexCells.WHOLE);
    int estimate = estimate(domain, outcome);
    double share = n == people.n ? 1 : Math.min(1, values[domain][outcome]);
    double se = (n == people.n ? 0 : 1) * variances.se(estimate);
    double t =
        StudentT.critical(
            Math.min(variances.df(estimate), Math.max(1, (long) people.effectiveN() - 1)));
    double size = share * (1 - share) / (se * se);
    double pull = t * t / (se == 0 ? people.effectiveN() : Math.min(size, people.effectiveN()));
    double centre = (share + pull / 2) / (1 + pull);
    double margin = Math.sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
    row.set("n", n)
        .set("share", share)
        .set("se", se)
        .set("ci_low", centre - margin)
        .set("ci_high", Math.min(1, centre + margin))
        .set("status", spec.status(people.n, variances, estimate).id());
  }

  private int estimate(int domain, int outcome) {
    return first[domain] + outcome - from;
  }
}
