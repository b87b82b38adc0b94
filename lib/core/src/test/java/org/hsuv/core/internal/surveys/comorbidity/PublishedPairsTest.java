package org.hsuv.core.internal.surveys.comorbidity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.mapping.equation.Printed;
import org.hsuv.core.internal.shared.regression.Accuracy;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.surveys.comorbidity.ComorbidityOptions.Baseline;
import org.hsuv.core.internal.surveys.comorbidity.ComorbidityOptions.Joint;
import org.junit.jupiter.api.Test;

/** Ara and Brazier's 32 pairs of 2011, and the worked figures of the later papers. */
class PublishedPairsTest {
  private static final double[] FULL_HEALTH = {1};
  private static final List<String> LIMITS = List.of("0.01", "0.025", "0.041");

  @Test
  void reproducesEachPairsFiveEstimates() {
    List<Printed> pairs = Printed.rows("p5_pairs");
    assertThat(pairs).hasSize(32);
    for (Printed pair : pairs) {
      for (String method : List.of("additive", "multiplicative", "minimum", "ade", "linear")) {
        assertThat(estimate(pair, method, "mean"))
            .isCloseTo(pair.number(method + "_recomputed"), within(1e-6));
      }
    }
  }

  @Test
  void reproducesBothErrorTables() {
    List<Printed> pairs = Printed.rows("p5_pairs");
    List<Printed> figures = Printed.checkable("p5_error_summaries");
    assertThat(figures).hasSize(124);
    for (Printed figure : figures) {
      Accuracy errors = new Accuracy(LIMITS.stream().mapToDouble(Double::valueOf).toArray());
      DoubleSummaryStatistics estimates = new DoubleSummaryStatistics();
      for (Printed pair : pairs) {
        if (figure.is("group", "all") || figure.is("group", pair.text("table3_group"))) {
          double estimate = estimate(pair, figure.text("method"), figure.text("joint_baseline"));
          errors.add(pair.number("u_ab"), estimate, 1);
          estimates.accept(estimate);
        }
      }
      figure.check(statistic(figure.text("statistic"), errors, estimates));
    }
  }

  @Test
  void theCatalogueTablesHoldThePapersErrors() {
    Table accuracy = evaluate().table("pair_accuracy");
    Map<String, String> columns =
        Map.of(
            "mean", "mean_estimate",
            "me", "mean_error",
            "mae", "mae",
            "mse", "mse",
            "rmse", "rmse",
            "max_abs_error", "max_abs_error",
            "pct_within_0.041", "share_within_mid");
    assertThat(Printed.rows("p5_error_summaries"))
        .filteredOn(
            figure -> figure.is("table", "2") && columns.containsKey(figure.text("statistic")))
        .filteredOn(figure -> !figure.is("method", "actual") && !figure.is("method", "linear"))
        .hasSize(28)
        .allSatisfy(
            figure -> {
              String baseline = figure.is("method", "ade") ? "full_health" : "adjusted";
              String column = columns.getOrDefault(figure.text("statistic"), "");
              double value = overall(accuracy, baseline, figure.text("method")).number(column);
              // The paper's error is actual minus estimate, the reverse of ours.
              figure.check(
                  value
                      * (column.startsWith("share") ? 100 : column.equals("mean_error") ? -1 : 1));
            });
  }

  @Test
  void refitsThePapersRegression() {
    Table fitted = evaluate().table("pair_coefficients");
    Map<String, String> columns =
        Map.of("coefficient", "estimate", "robust_se", "se", "r2", "r_squared");
    assertThat(Printed.rows("p5_ols"))
        .hasSize(13)
        .allSatisfy(
            figure -> {
              String term = figure.text("term").replaceAll("interaction|model", "product");
              Row row = fitted.where(Map.of("baseline", "adjusted", "term", term)).get(0);
              figure.check(row.number(columns.getOrDefault(figure.text("quantity"), "p_value")));
            });
  }

  /**
   * R 4.2.2, with a the actual values and b = u_a * u_b: Lin's formula, coef(lm(a ~ 0 + b)), and
   * mean(abs(rstandard(lm(a ~ pmax(da, db) + pmin(da, db) + b), type = "predictive"))).
   */
  @Test
  void concordanceSynergyAndLeavingOneOutAgreeWithR() {
    Table accuracy = evaluate().table("pair_accuracy");
    Row product = overall(accuracy, "full_health", "multiplicative");
    assertThat(product.number("concordance")).isCloseTo(0.0178706055002, within(1e-11));
    assertThat(product.number("synergy")).isCloseTo(1.46677983422, within(1e-10));
    assertThat(overall(accuracy, "full_health", "linear_leave_one_out").number("mae"))
        .isCloseTo(0.0222461969727, within(1e-10));
  }

  @Test
  void reproducesTheLaterPapersWorkedFigures() {
    for (Printed row : Printed.rows("p7_p8_combination_model")) {
      String method = row.text("model").replace("basu_2009", "linear_basu");
      double[] utilities = {row.number("example_u_a"), row.number("example_u_b")};
      assertThat(Combiner.utility(method, utilities, FULL_HEALTH, Double.NaN))
          .isCloseTo(row.number("recomputed"), within(1e-9));
    }
    for (Printed row : Printed.rows("p7_p8_worked_examples")) {
      String[] inputs = row.text("inputs").split("[=;]", -1);
      // Beside a condition that changes nothing, a method gives back one condition's own effect.
      double[] utilities = {Double.parseDouble(inputs[1]), 1};
      double[] baselines = {Double.parseDouble(inputs[3]), 1};
      double fromOne = 1 - Combiner.utility("additive", utilities, FULL_HEALTH, Double.NaN);
      double adjusted = 1 - Combiner.utility("additive", utilities, baselines, 1);
      row.check(
          switch (row.text("item").replaceFirst(",.*", "")) {
            case "decrement from 1" -> fromOne;
            case "decrement from baseline" -> adjusted;
            case "difference of decrements" -> fromOne - adjusted;
            default -> Combiner.utility("multiplicative", utilities, baselines, 1);
          });
    }
  }

  @Test
  void theEq5dModelsHaveThePrintedCoefficients() {
    double[] utilities = {0.7, 0.8};
    assertThat(Combiner.utility("linear_eq5d", utilities, FULL_HEALTH, Double.NaN))
        .isCloseTo(eq5d("perfect_health", 0.3, 0.2, 0.56), within(1e-12));
    // The paper's joint baseline is the lower of the two.
    assertThat(Combiner.utility("linear_eq5d", utilities, new double[] {0.9, 0.88}, Double.NaN))
        .isCloseTo(eq5d("age_adjusted", 0.2, 0.08, 0.56 / 0.9), within(1e-12));
  }

  private static double eq5d(String baseline, double larger, double smaller, double product) {
    Map<String, Double> terms =
        Map.of("max_decrement", larger, "min_decrement", smaller, "cross_product", product);
    return Printed.rows("p6_ols").stream()
        .filter(row -> row.is("baseline", baseline))
        .mapToDouble(row -> row.number("coefficient") * terms.getOrDefault(row.text("term"), 1.0))
        .sum();
  }

  /** The paper's ADE is from full health, though its other methods are adjusted. */
  private static double estimate(Printed pair, String method, String joint) {
    double[] utilities = {pair.number("u_a"), pair.number("u_b")};
    double[] baselines = {pair.number("baseline_a"), pair.number("baseline_b")};
    double both =
        switch (joint) {
          case "lower" -> Math.min(baselines[0], baselines[1]);
          case "condition_a" -> baselines[0];
          default -> Double.NaN;
        };
    return switch (method) {
      case "actual" -> pair.number("u_ab");
      case "ade" -> Combiner.utility(method, utilities, FULL_HEALTH, Double.NaN);
      case "linear" -> Combiner.utility("linear_sf6d", utilities, baselines, both);
      default -> Combiner.utility(method, utilities, baselines, both);
    };
  }

  private static double statistic(String name, Accuracy errors, DoubleSummaryStatistics estimates) {
    return switch (name) {
      case "mean" -> errors.meanEstimate();
      case "min" -> estimates.getMin();
      case "max" -> estimates.getMax();
      case "range" -> estimates.getMax() - estimates.getMin();
      case "me" -> -errors.bias();
      case "max_abs_error" -> errors.largestError();
      case "mae" -> errors.mae();
      case "mse" -> errors.mse();
      case "rmse" -> errors.rmse();
      default -> 100 * errors.shareWithin(LIMITS.indexOf(name.replace("pct_within_", "")));
    };
  }

  private static Row overall(Table accuracy, String baseline, String method) {
    return accuracy.where(Map.of("baseline", baseline, "method", method, "quartile", "all")).get(0);
  }

  private static Results evaluate() {
    Table pairs = Table.of("catalogue", "pairs");
    for (Printed pair : Printed.rows("p5_pairs")) {
      Row row = pairs.add().set("mean_ab", pair.number("u_ab"));
      for (String side : List.of("a", "b")) {
        row.set("condition_" + side, pair.text("condition_" + side))
            .set("mean_" + side, pair.number("u_" + side))
            .set("baseline_" + side, pair.number("baseline_" + side));
      }
    }
    List<Baseline> baselines = List.of(Baseline.FULL_HEALTH, Baseline.ADJUSTED);
    return PairMethods.evaluate(
        pairs, Double.NaN, 0.041, new ComorbidityOptions(baselines, Joint.MEAN));
  }
}
