package org.hsuv.core.internal.surveys.catalogue;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hsuv.core.internal.shared.design.ScoreLayout;
import org.hsuv.core.internal.shared.design.SkewInterval;
import org.hsuv.core.internal.shared.design.Variances;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code dimension_decrements}. Each part of the loss is {@link Standardisation
 * standardised} as the utility is, so the parts add up to the decrement against "without".
 */
final class DimensionDecrements implements Serializable {
  private static final double ROUNDING = 1e-13;

  private final CatalogueSpec spec;
  private final AgeSexCells cells;
  private final Population everyone;

  /** By subject, where it has a decrement. */
  private final Map<Integer, Part[]> parts = new HashMap<>();

  /** The mean loss of the cases and of their baseline, and by class that of its comparators. */
  private static final class Part implements Serializable {
    int estimate;
    double cases;
    double baseline;
    double[] comparators = {};
  }

  DimensionDecrements(
      CatalogueTotals totals,
      Population everyone,
      ScoreLayout layout,
      @Nullable DimensionDecrements whole) {
    this.everyone = everyone;
    spec = totals.spec;
    cells = totals.cells;
    int[] slices = cells.finestSlices();
    for (int s = 0; s < spec.subjects().size(); s++) {
      Standardisation mix = everyone.baselines.leading.get(s);
      if (mix == null) {
        continue;
      }
      GroupSummary cases = everyone.people(Domains.with(s));
      Part[] own = new Part[spec.outcomes().parts().size()];
      for (int p = 0; p < own.length; p++) {
        Part part = new Part();
        part.cases =
            totals.outcomes.of(Domains.with(s), AgeSexCells.WHOLE)[Outcomes.PARTS + p]
                / cases.weight;
        part.comparators = new double[slices.length];
        for (int at = 0; at < slices.length; at++) {
          int donor = slices[mix.donors[at]];
          double weight = everyone.means.of(Domains.without(s), donor).weight;
          // A replicate that drops a class's comparators keeps the whole sample's mean.
          part.comparators[at] =
              weight != 0
                  ? totals.outcomes.of(Domains.without(s), donor)[Outcomes.PARTS + p] / weight
                  : whole == null
                      ? 0
                      : Objects.requireNonNull(whole.parts.get(s))[p].comparators[at];
          part.baseline += mix.shares[at] * part.comparators[at];
        }
        part.estimate = layout.add(cases.n, part.cases - part.baseline, 1);
        if (mix.approximate) {
          layout.approximate(part.estimate);
        }
        own[p] = part;
      }
      parts.put(s, own);
    }
  }

  void differentiate(List<OutcomeScorer.Term> terms, Gradient gradient) {
    int[] slices = cells.finestSlices();
    everyone.baselines.leading.forEach(
        (s, mix) -> {
          double weight = everyone.people(Domains.with(s)).weight;
          for (int p = 0; p < spec.outcomes().parts().size(); p++) {
            Part part = Objects.requireNonNull(parts.get(s))[p];
            int loss = Outcomes.PARTS + p;
            gradient.enter(part.estimate, Domains.with(s), Features.ONE);
            for (int at = 0; at < slices.length; at++) {
              double centre = part.cases - part.baseline + part.comparators[at];
              terms.add(
                  new OutcomeScorer.Term(
                      part.estimate, Domains.with(s), slices[at], loss, centre, 1 / weight));
              if (mix.factors[at] > 0) {
                gradient.enterKnown(part.estimate, Features.slice(slices[at]), s);
                terms.add(
                    new OutcomeScorer.Term(
                        part.estimate,
                        Domains.without(s),
                        slices[at],
                        loss,
                        part.comparators[at],
                        -mix.factors[at]));
              }
            }
          }
        });
  }

  void write(TableRows tables, Variances variances) {
    List<String> names = spec.outcomes().parts();
    for (int s = 0; s < spec.subjects().size(); s++) {
      GroupSummary cases = everyone.people(Domains.with(s));
      Standardisation mix = everyone.baselines.leading.get(s);
      for (int p = 0; p < names.size() && (cases.n > 0 || spec.disclosure().hides(1)); p++) {
        Row row =
            tables
                .add("dimension_decrements")
                .set("condition", spec.subjects().get(s).id())
                .set("dimension", names.get(p));
        long fewest = mix == null ? 0 : Math.min(cases.n, mix.comparatorsUsed);
        if (mix == null || !spec.shown(fewest)) {
          boolean alone = spec.shown(cases.n) && everyone.baselines.incomparable.get(s);
          row.set("status", (alone ? Status.NO_COMPARATOR : Status.SUPPRESSED).id());
          continue;
        }
        Part part = Objects.requireNonNull(parts.get(s))[p];
        long df = variances.df(everyone.means.estimate(Domains.with(s)));
        row.set(
            "status", mix.status(spec.status(fewest, df, variances.complete(part.estimate))).id());
        fill(row, part, cases, df == 0 ? Double.NaN : variances.se(part.estimate), df);
      }
    }
  }

  /**
   * A loss is skewed as a utility is, so the limits lie as far off as those of the larger loss. A
   * rare loss has few degrees of freedom: those of a chi-squared with its relative error.
   */
  private static void fill(Row row, Part part, GroupSummary cases, double se, long df) {
    double decrement = part.cases - part.baseline;
    if (Math.max(Math.abs(decrement), se * se) < ROUNDING) {
      // A loss that is the same for everyone, as a remainder often is.
      new SkewInterval(0, 0).set(row.set("decrement", 0.0).set("decrement_se", 0.0), "decrement_");
      return;
    }
    double utility = 1 - Math.max(part.cases, part.baseline);
    double few = Math.max(1, 2 * Math.pow((1 - utility) / se, 2));
    SkewInterval limits =
        SkewInterval.of(
            utility, se, Math.min((double) df, few), (double) cases.n, cases.effectiveN());
    new SkewInterval(decrement + utility - limits.high(), decrement + utility - limits.low())
        .set(row.set("decrement", decrement).set("decrement_se", se), "decrement_");
  }
}
