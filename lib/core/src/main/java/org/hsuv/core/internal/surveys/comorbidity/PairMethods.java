package org.hsuv.core.internal.surveys.comorbidity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.regression.Accuracy;
import org.hsuv.core.internal.shared.result.Citations;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.HasId;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.core.internal.surveys.comorbidity.ComorbidityOptions.Baseline;

/** Tries every method on a survey's own pairs of conditions, to show which suits it. */
public final class PairMethods {
  public static final List<String> CITATIONS =
      List.of(
          Citations.paper("ara-brazier-2011-comorbid"),
          Citations.paper("ara-brazier-2012"),
          Citations.paper("ara-wailoo-2013"));

  private static final String LINEAR = "linear";
  private static final String LEFT_OUT = "linear_leave_one_out";
  private static final String NOT_APPLICABLE = "not_applicable";

  private final Table estimates = Table.of("catalogue", "pair_estimates");
  private final Table accuracy = Table.of("catalogue", "pair_accuracy");
  private final Table coefficients = Table.of("catalogue", "pair_coefficients");
  private final List<Note> notes = new ArrayList<>();
  private final double mid;

  private PairMethods(double mid) {
    this.mid = mid;
  }

  /** The same from a catalogue's tables, so that a mean that they withhold is not used. */
  public static Results evaluate(Results catalogue, double mid, ComorbidityOptions options) {
    List<Row> none =
        catalogue
            .table("means")
            .where(Map.of("subgroup", "no_condition", "sex", "all", "age_band", "all"));
    return evaluate(
        catalogue.table("pairs"),
        none.isEmpty() ? Double.NaN : none.get(0).number("mean"),
        mid,
        options);
  }

  /**
   * Gives {@code pair_estimates}, {@code pair_accuracy} and {@code pair_coefficients}, in time that
   * grows in step with the pairs.
   *
   * @param noConditionMean the mean utility of those with no condition, or NaN
   */
  public static Results evaluate(
      Table pairs, double noConditionMean, double mid, ComorbidityOptions options) {
    PairMethods methods = new PairMethods(mid);
    List<Row> rows = pairs.rows().stream().filter(row -> row.has("mean_ab")).toList();
    Map<Double, Integer> quartiles = quartiles(rows);
    for (Baseline baseline : options.baselines()) {
      List<ObservedPair> seen = new ArrayList<>();
      for (Row row : rows) {
        int quartile = quartiles.getOrDefault(row.number("mean_ab"), 1);
        seen.add(ObservedPair.of(row, quartile, baseline, options.joint(), noConditionMean));
      }
      methods.tryFrom(baseline.id(), seen);
    }
    methods.addFindings(rows);
    return new Results(
        List.of(methods.estimates, methods.accuracy, methods.coefficients), methods.notes);
  }

  /** By rank, with equal values kept together in the lower quartile. */
  private static Map<Double, Integer> quartiles(List<Row> rows) {
    double[] sorted = rows.stream().mapToDouble(row -> row.number("mean_ab")).sorted().toArray();
    Map<Double, Integer> quartiles = new HashMap<>();
    for (int rank = 0; rank < sorted.length; rank++) {
      quartiles.putIfAbsent(sorted[rank], 1 + 4 * rank / sorted.length);
    }
    return quartiles;
  }

  private void tryFrom(String baseline, List<ObservedPair> pairs) {
    for (CombiningMethod method : CombiningMethod.values()) {
      tryMethod(baseline, method.id(), pairs, pair -> pair.estimate(method));
    }
    List<ObservedPair> usable = pairs.stream().filter(ObservedPair::canMultiply).toList();
    if (usable.size() >= PairRegression.FEWEST_PAIRS) {
      PairRegression regression = new PairRegression(usable);
      regression.addTo(coefficients, baseline);
      tryMethod(baseline, LINEAR, pairs, regression::estimate);
      tryMethod(baseline, LEFT_OUT, pairs, regression::estimateLeftOut);
    }
  }

  private void tryMethod(
      String baseline,
      String method,
      List<ObservedPair> pairs,
      ToDoubleFunction<ObservedPair> estimator) {
    List<Accuracy> quartiles = new ArrayList<>();
    for (int quartile = 0; quartile <= 4; quartile++) {
      quartiles.add(new Accuracy(mid));
    }
    for (ObservedPair pair : pairs) {
      double estimate = estimator.applyAsDouble(pair);
      boolean refused = pair.status() == Status.OK && Double.isNaN(estimate);
      estimates
          .add()
          .set("condition_a", pair.row().text("condition_a"))
          .set("condition_b", pair.row().text("condition_b"))
          .set("baseline", baseline)
          .set("method", method)
          .set("actual", pair.actual())
          .set("estimate", estimate)
          .set("error", estimate - pair.actual())
          .set("status", refused ? NOT_APPLICABLE : pair.status().id());
      if (!Double.isNaN(estimate)) {
        quartiles.get(0).add(pair.actual(), estimate, 1);
        quartiles.get(pair.quartile()).add(pair.actual(), estimate, 1);
      }
    }
    for (int quartile = 0; quartile <= 4; quartile++) {
      if (quartiles.get(quartile).count() > 0) {
        Row row = accuracy.add().set("baseline", baseline).set("method", method);
        fill(row.set("quartile", quartile == 0 ? "all" : "" + quartile), quartiles.get(quartile));
      }
    }
  }

  private static void fill(Row row, Accuracy errors) {
    row.set("n", errors.count())
        .set("mean_actual", errors.meanActual())
        .set("mean_estimate", errors.meanEstimate())
        .set("mean_error", errors.bias())
        .set("mae", errors.mae())
        .set("mse", errors.mse())
        .set("rmse", errors.rmse())
        .set("max_abs_error", errors.largestError())
        .set("share_within_mid", errors.shareWithin(0))
        .set("concordance", errors.concordance())
        .set("synergy", errors.slope());
  }

  private void addFindings(List<Row> pairs) {
    if (pairs.isEmpty()) {
      finding(
          "No pair of conditions is held by enough people (comorbidity.min-n), so there are too few"
              + " pairs to compare the methods of combining them.");
      return;
    }
    List<Row> overall = accuracy.where(Map.of("quartile", "all"));
    double most = overall.stream().mapToDouble(row -> row.number("n")).max().orElse(0);
    // Only methods that estimate the same pairs can be ranked.
    overall.stream()
        .filter(row -> row.number("n") == most && !row.text("method").startsWith(LINEAR))
        .min(Comparator.comparingDouble(row -> row.number("mae")))
        .ifPresent(row -> finding(closest(row)));
    overall.stream()
        .filter(row -> row.text("method").equals(LEFT_OUT))
        .min(Comparator.comparingDouble(row -> row.number("mae")))
        .ifPresent(
            row ->
                finding(
                    "A linear model fitted on the other pairs misses each by %s on average, from %s."
                        .formatted(Numbers.fixed(row.number("mae"), 3), baselineOf(row))));
    List<Row> tested = pairs.stream().filter(row -> row.has("interaction_p")).toList();
    if (!tested.isEmpty()) {
      long rejected = tested.stream().filter(row -> row.number("interaction_p") < 0.05).count();
      finding(
          "Additivity is rejected for %s of %s, at P < 0.05 with no allowance for the number of tests."
              .formatted(Numbers.grouped(rejected), Numbers.counted(tested.size(), "pair")));
    }
  }

  private void finding(String text) {
    notes.add(Note.finding(About.table(accuracy.name()), text));
  }

  private static String closest(Row row) {
    return ("For %s of conditions, the closest method that needs no fitting is the %s method, from %s,"
            + " with a mean absolute error of %s.")
        .formatted(
            Numbers.counted((long) row.number("n"), "pair"),
            row.text("method").replace("ade", "adjusted decrement"),
            baselineOf(row),
            Numbers.fixed(row.number("mae"), 3));
  }

  private static String baselineOf(Row row) {
    return switch (HasId.of(Baseline.class, row.text("baseline"))) {
      case FULL_HEALTH -> "full health";
      case ADJUSTED -> "baselines adjusted for age and sex";
      case PURIFIED -> "utilities divided by the mean of people with no condition";
      case NEITHER -> "the mean of people with neither condition";
    };
  }
}
