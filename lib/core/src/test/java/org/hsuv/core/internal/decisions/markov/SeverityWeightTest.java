package org.hsuv.core.internal.decisions.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hsuv.core.internal.decisions.markov.Models.result;
import static org.hsuv.core.internal.decisions.markov.Models.run;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hsuv.core.internal.decisions.economics.Expectancy;
import org.hsuv.core.internal.decisions.economics.LifeTable;
import org.hsuv.core.internal.decisions.economics.NiceRules;
import org.hsuv.core.internal.decisions.economics.Shortfall;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeverityWeightTest {
  private static final String CANCER =
      """
      name = cancer, start-age = 62, female = 0.33, start = ill
      states { ill.utility = 0.7, dead.dead = true }
      transitions.ill { dead = "rate_to_prob(0.4, cycle_length)", ill = rest }
      comparator = usual
      strategies { usual {}, drug { initial-cost = 20000, transitions.ill.dead = "rate_to_prob(0.25, cycle_length)" } }
      """;
  private static final String HEALTHY =
      CANCER
          + """
      end-age = 101, background-death = dead, baseline = dsu2022_hse2014_3l
      states.ill.utility = baseline, transitions.ill.dead = 0
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "counting = start",
        "counting = end",
        "counting = half-cycle",
        "cycle-weights = 1",
        "discount = 0"
      })
  void isTheSameWhateverTheModelsOwnRule(String rule) {
    Row cancer = severity(run(CANCER + rule));
    assertThat(cancer.number("proportional_shortfall")).isCloseTo(0.861, within(5e-4));
    assertThat(cancer.number("weight")).isEqualTo(1.2);
    assertThat(severity(run(HEALTHY + rule)).number("absolute_shortfall"))
        .isCloseTo(0, within(1e-10));
  }

  // What is left is the curve of survival within a cycle, which TSD 23 takes as straight over a
  // year.
  @ParameterizedTest
  @CsvSource({"1/12, 0.005", "7/365.25, 0.005", "3, 0.015"})
  void theGeneralPopulationFallsShortOfNothingAtOtherCycleLengths(String length, double tolerance) {
    Row healthy = severity(run(HEALTHY + "cycle-length = \"" + length + "\""));
    assertThat(healthy.number("absolute_shortfall")).isCloseTo(0, within(tolerance));
  }

  @Test
  void aLifeTableWithACauseRemovedIsNotTheGeneralPopulations() {
    LifeTable england = LifeTable.published(LifeTable.DEFAULT);
    Map<String, String> files =
        Map.of(
            "non-cvd.csv",
            IntStream.rangeClosed(0, 100)
                .mapToObj(
                    age ->
                        age
                            + ","
                            + (1 - Math.pow(1 - england.q(age, true), 0.72))
                            + ","
                            + (1 - Math.pow(1 - england.q(age, false), 0.72)))
                .collect(Collectors.joining("\n", "age,male,female\n", "")));
    String model =
        CANCER
            + """
        start-age = 70, female = 0.4, counting = half-cycle, background-death = dead, life-table = non-cvd.csv
        states.ill.utility = 0.6, transitions.ill.dead = 0.31, instrument = eq5d-3l
        """;
    Results results = run(model, files);
    assertThat(severity(results).number("qale")).isCloseTo(9.115, within(5e-4));
    assertThat(severity(results).number("weight")).isEqualTo(1);
    assertThat(Note.lines(Note.Kind.REMARK, results.notes()))
        .anyMatch(warning -> warning.contains("not from the model's own, non-cvd.csv"));
    assertThat(severity(run(model + "severity.life-table = non-cvd.csv", files)).number("qale"))
        .isCloseTo(9.984, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"full-health", "ara-brazier-no-cvd"})
  void aNormThatIsNotTheGeneralPopulationsGivesAShortfallButNoWeight(String norm) {
    Row row = severity(run(CANCER + "severity.norm = " + norm));

    assertThat(row.text("status")).isEqualTo("not_general");
    assertThat(row.has("weight")).isFalse();
    assertThat(row.number("absolute_shortfall")).isPositive();
  }

  @Test
  void carersCountInTheRatioButNotInTheShortfallOrItsWeight() {
    Results without = run(CANCER);
    Results with = run(CANCER + "states.ill.carer-qalys = -0.07");
    double patients = result(without, "drug").number("incremental_qalys");
    Row drug = result(with, "drug");
    assertThat(severity(with).number("qalys")).isEqualTo(severity(without).number("qalys"));
    assertThat(drug.number("incremental_carer_qalys")).isCloseTo(-0.1 * patients, within(1e-12));
    assertThat(drug.number("icer")).isCloseTo(20_000 / (0.9 * patients), within(1e-6));
    assertThat(drug.number("weighted_icer")).isCloseTo(20_000 / (1.1 * patients), within(1e-6));
  }

  @Test
  void canBeTurnedOff() {
    Results results = run(CANCER + "severity = false, threshold = 1, end-age = 63");
    assertThat(results.find("markov_severity")).isEmpty();
    assertThat(result(results, "drug").has("weighted_icer")).isFalse();
    assertThat(results.warnings()).isEmpty();
  }

  // R 4.2.2: the gradient of the mixture's QALE, by central differences, around its covariance.
  @ParameterizedTest
  @CsvSource({
    "20, 0, 0.0961152745",
    "62, 0, 0.111201312",
    "62, 1, 0.12496175",
    "85, 1, 0.115664612"
  })
  void theNormHasItsSamplingError(double age, double female, double se) {
    Expectancy england =
        new Expectancy(
            LifeTable.published(LifeTable.DEFAULT),
            Baselines.published(NiceRules.NICE_2022.norm()),
            Expectancy.DISCOUNT);
    assertThat(england.qaleSe(age, female)).isCloseTo(se, within(1e-7));
  }

  @Test
  void eachWeightHasAProbabilityFromTheNormAndTheRuns() {
    Results results =
        run(
            CANCER
                + "psa.runs = 2000, states.ill.utility { distribution = normal, mean = 0.7, se = 0.05 }");
    List<Row> weights = results.table("markov_severity_weights").rows();
    // The weight is 1.2 where 0.15 QALE − QALYs is above 0, and that difference is normal.
    double qalys = severity(results).number("qalys");
    double score =
        (0.15 * severity(results).number("qale") - qalys)
            / Math.hypot(0.15 * weights.get(0).number("qale_se"), qalys / 14);
    assertThat(weights.get(1).number("probability"))
        .isCloseTo(new NormalDistribution().cumulativeProbability(score), within(0.025));
    assertThat(weights.stream().mapToDouble(row -> row.number("probability")).sum())
        .isCloseTo(1, within(1e-12));
    assertThat(new Shortfall(20.1, 8).probabilities(0.1))
        .containsExactly(new double[] {0.158655, 0.841345, 0}, within(1e-6));
  }

  @Test
  void oneSettingPicksTheCurrentRules() {
    Results current = run(CANCER + "rules = nice-2026, states.ill.utility = \"0.9 * baseline\"");
    assertThat(result(current, "drug").number("threshold")).isEqualTo(25_000);
    assertThat(severity(current).text("norm")).isEqualTo("eepru2026_hse2017_18_5l_uk");
    assertThat(current.warnings()).isEmpty();

    assertThat(run(CANCER + "rules = nice-2022").warnings()).isEmpty();
  }

  @Test
  void theNormFollowsTheUtilitiesAndTheRulesAreToldOf() {
    Results results =
        run(
            CANCER
                + "rules = nice-2026, states.ill { instrument = eq5d-3l, value-set = uk-tto, source = A trial }");
    assertThat(severity(results).text("norm")).isEqualTo("dsu2022_hse2014_3l");
    assertThat(results.warnings())
        .singleElement()
        .asString()
        .contains("ask for the EQ-5D-5L", "on EQ-5D-3L (UK TTO)");
    assertThat(results.table("utility_sources").rows())
        .extracting(row -> row.text("use"))
        .containsExactly("state ill", "norm for severity");
    assertThat(severity(run(CANCER + "instrument = eq5d-5l")).text("norm"))
        .isEqualTo("eepru2026_hse2017_18_5l_uk");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cycles = 1, transitions.ill.dead = 0, background-death = dead | not_lifetime
      cycles = 5, transitions.ill.dead = 0, background-death = dead | not_lifetime
      transitions.ill.dead = 0 | not_lifetime
      start-age = 50, cycles = 5, transitions.ill.dead.by-cycle = [0.96, 0] | not_lifetime
      instrument = sf6d-36 | other_scale
      instrument = eq5d-5l, value-set = usa | other_scale
      instrument = eq5d-5l, severity.norm = dsu2022_hse2014_3l | other_scale
      states.ill.utility = 0.76 | scale_not_stated
      states.ill.utility = 0.76, instrument = eq5d-3l | ok
      transitions.ill.dead = 0, background-death = dead | ok
      start-age = 95, transitions.ill.dead = 0, background-death = dead | ok
      cycles = 15 | ok
      """)
  void isGivenOnlyForALifetimesQalysOnTheNormsScale(String change, String status) {
    Results results = run(CANCER + change);
    boolean given = status.equals("ok");
    assertThat(severity(results).text("status")).isEqualTo(status);
    assertThat(
            List.of(
                severity(results).has("weight"),
                result(results, "drug").has("weighted_incremental_net_benefit"),
                results.find("markov_severity_weights").isPresent(),
                results.table("markov_grid").rows().get(0).has("severity_weight")))
        .containsOnly(given);
    assertThat(results.warnings()).isEmpty();
  }

  private static Row severity(Results results) {
    return results.table("markov_severity").where(Map.of("comparator", true)).get(0);
  }
}
