package org.hsuv.core.internal.mapping.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.mapping.equation.TermVariables;
import org.hsuv.core.internal.mapping.equation.UtilityValues;
import org.hsuv.core.internal.shared.instrument.Instrument;
import org.hsuv.core.internal.shared.instrument.Scorer;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.result.Disclosure;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.junit.jupiter.api.Test;

class FitDisclosureTest {
  private static final Disclosure STRICT = new Disclosure(true, 10);
  private static final Scorer UK = Scorer.of("eq5d-3l", "uk-tto");
  private static final TermVariables VARIABLES =
      new TermVariables(
          List.of(
              Predictor.number("x", 0, 1000),
              Predictor.category("g", List.of("a", "b", "c")),
              Predictor.number("flag", 0, 1)));

  /**
   * People aged 20 to 79, half in each of the categories a and b, of whom a quarter have the flag.
   */
  private static List<FitRow> people(int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<FitRow> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      int age = 20 + random.nextInt(60);
      FitRow row =
          Fitting.row(
              Math.min(1, 1.1 - 0.005 * age - 0.12 * Math.abs(random.nextGaussian())),
              age,
              i % 2,
              i % 8 < 2 ? 1 : 0);
      row.levels = new String[] {"site " + (int) Math.sqrt(random.nextInt(40))};
      rows.add(row);
    }
    return rows;
  }

  private static Results fit(String model, List<FitRow> rows) {
    return Fitting.fit(Fitting.spec(model, VARIABLES, 1, UtilityValues.of(UK), STRICT), rows);
  }

  private static List<String> aliased(Results results) {
    return results.table("coefficients").where(Map.of("status", "aliased")).stream()
        .map(row -> row.text("term"))
        .toList();
  }

  @Test
  void oneOddPersonIsInNoTable() {
    List<FitRow> rows = people(400, 1);
    FitRow odd = Fitting.row(-0.594, 104.25, 2, 0);
    odd.levels = new String[] {"St Kilda"};
    rows.add(odd);
    Results results = fit("terms = [x, g]", rows);

    assertThat(
            results.tables().stream()
                .flatMap(table -> table.rows().stream())
                .flatMap(row -> row.values().stream()))
        .doesNotContain(104.25, -0.594, "St Kilda", "-0.6 to <-0.55", "<0");
    assertThat(aliased(results)).containsExactly("g=c");
    assertThat(
            results.table("mapping_predictors").where(Map.of("predictor", "g")).stream()
                .filter(row -> row.has("mean")))
        .isEmpty();

    Mapping mapping =
        FitView.fitted(results)
            .get(0)
            .mapping(new Provenance("fit", "", "{}", List.of(), Map.of(), List.of(), false));
    Predictor seen = mapping.about().seen().get(0);
    assertThat(rows.stream().filter(row -> row.inputs[0] >= seen.max()).count())
        .isGreaterThanOrEqualTo(10);
    assertThat(rows.stream().filter(row -> row.inputs[0] > seen.max()).count()).isLessThan(10);
    assertThat(mapping.predict(50, 2))
        .isEqualTo(mapping.predict(50, 0))
        .isCloseTo(0.75, within(0.03));
    assertThat(mapping.warnings())
        .singleElement()
        .extracting(Note::text)
        .asString()
        .contains("g=c");
  }

  @Test
  void whatIsLeftOutOfAWholeIsNeverAFewPeople() {
    for (int seed = 0; seed < 12; seed++) {
      int n = 40 + 30 * seed;
      Results results = fit("terms = [x]", people(n, seed));
      List<Row> bands =
          results.table("mapping_accuracy").rows().stream()
              .filter(row -> !row.text("range").equals("all"))
              .toList();
      List<Row> bins = results.table("mapping_distribution").rows();
      assertNotFew(n - sum(bands, "n"));
      assertNotFew(
          n - sum(results.table("mapping_subgroups").where(Map.of("basis", "means")), "n"));
      assertNotFew(n - n * sum(bins, "observed_share"));
      for (Row band : bands) {
        double tenth = Math.floor(10 * band.number("mean_observed"));
        assertNotFew(
            band.number("n")
                - n
                    * sum(
                        bins.stream()
                            .filter(
                                bin -> Math.floor(10 * bin.number("utility_low") + 1e-9) == tenth)
                            .toList(),
                        "observed_share"));
      }
      assertThat(results.table("mapping_calibration").rows())
          .allMatch(row -> row.number("n") % 5 == 0);
      assertThat(bands).isNotEmpty();
    }
  }

  @Test
  void aSubgroupThatDiffersFromAnEarlierOneByAFewPeopleIsWithheld() {
    List<FitRow> rows = people(400, 4);
    for (int i = 0; i < rows.size(); i++) {
      // No one level is close to another subgroup's, but two of each are, together.
      String near = (i < 203 ? "north " : "south ") + i % 2;
      rows.get(i).levels =
          new String[] {"site " + i / 100, near, "half " + i / 200, "third " + i % 3};
    }
    for (Disclosure disclosure : List.of(STRICT, new Disclosure(false, 10))) {
      FitSpec spec =
          Fitting.spec(
              "terms = [x]",
              VARIABLES,
              1,
              UtilityValues.of(UK),
              disclosure,
              "near",
              "nested",
              "crossed");
      assertThat(Fitting.fit(spec, rows).table("mapping_subgroups").rows())
          .extracting(row -> row.text("subgroup"))
          .contains("group", "nested", "crossed")
          .matches(ids -> ids.contains("near") != disclosure.strict());
    }
  }

  @Test
  void noPartOfATwoPartModelDescribesAFewPeople() {
    for (int full : new int[] {4, 196}) {
      List<FitRow> rows = people(200, 5);
      for (int i = 0; i < rows.size(); i++) {
        rows.get(i).utilities[0] = i < full ? 1 : 0.8 * rows.get(i).utilities[0];
      }
      assertThatThrownBy(() -> fit("family = two-part, terms = [x]", rows))
          .hasMessageContaining("fewer people than min-n");
    }
  }

  @Test
  void theIntervalsOfSmallSkewedBandsCover() {
    SplittableRandom random = new SplittableRandom(6);
    List<Row> bands = new ArrayList<>();
    for (int sample = 0; sample < 60; sample++) {
      // Half are at full health, and the rest lose 0.3 on average.
      List<FitRow> rows =
          IntStream.range(0, 200)
              .mapToObj(
                  i ->
                      Fitting.row(
                          random.nextBoolean() ? 1 : 1 + 0.3 * Math.log(random.nextDouble()), i))
              .toList();
      bands.addAll(Fitting.fit("terms = [x]", rows, 1).table("mapping_severity").rows());
    }
    assertThat(bands)
        .hasSize(600)
        .filteredOn(
            row -> row.number("observed_ci_low") < 0.85 && 0.85 < row.number("observed_ci_high"))
        .hasSizeGreaterThan(552);
  }

  @Test
  void aTypicalValueIsAnAnswerThatManyGave() {
    List<FitRow> rows = people(400, 1);
    // A scale in steps of 25, whose mean of 44 only three people hold.
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).inputs[0] = i < 3 ? 44 : List.of(0, 25, 50, 100).get(i % 4);
    }
    FitView model = FitView.fitted(fit("terms = [x, g, flag]", rows)).get(0);
    assertThat(VARIABLES.predictors().stream().map(model::typical)).containsExactly(50.0, 0.0, 0.0);

    IntStream.range(0, rows.size()).forEach(i -> rows.get(i).inputs[0] = i + 0.25);
    assertThat(
            FitView.fitted(fit("terms = [x]", rows)).get(0).typical(VARIABLES.predictors().get(0)))
        .isEqualTo(200);
  }

  @Test
  void noCoefficientIsTheMeanOfAFewPeople() {
    List<FitRow> rows = people(400, 2);
    assertThat(aliased(fit("terms = [x, g, flag, \"g*flag\"]", rows)))
        .containsExactly("g=c", "g=c*flag");

    // Three of those with the flag are left in category a.
    rows.stream()
        .filter(row -> row.inputs[2] == 1 && row.inputs[1] == 0)
        .skip(3)
        .forEach(row -> row.inputs[1] = 1);
    assertThat(aliased(fit("terms = [x, g, flag, \"g*flag\"]", rows))).contains("g=b*flag");

    // Three are left in the reference category.
    rows.stream().filter(row -> row.inputs[1] == 0).skip(3).forEach(row -> row.inputs[1] = 2);
    assertThat(aliased(fit("terms = [x, g, \"g*x\"]", rows))).containsExactly("g=b", "g=b*x");

    rows.stream().filter(row -> row.inputs[2] == 1).skip(3).forEach(row -> row.inputs[2] = 0);
    Results results = fit("family = tobit, terms = [x, flag]", rows);
    assertThat(aliased(results)).containsExactly("mean:flag");
    assertThat(results.table("mapping_predictors").where(Map.of("predictor", "flag")))
        .noneMatch(row -> row.has("mean") || row.has("highest"));
  }

  @Test
  void aMultinomialLogitCountsARareAnswerAsTheNextBetter() {
    List<FitRow> rows = people(300, 3);
    SplittableRandom random = new SplittableRandom(3);
    for (FitRow row : rows) {
      int[] levels = random.ints(5, 1, 3).toArray();
      row.states = new double[] {Instrument.EQ5D_3L.number(levels)};
      row.utilities[0] = UK.score(levels);
    }
    String model = "family = multinomial-logit, terms = [x]";
    rows.get(0).states[0] = Instrument.EQ5D_3L.number(new int[] {2, 1, 1, 1, 1});
    List<Row> without = fit(model, rows).table("coefficients").rows();
    rows.get(0).states[0] = Instrument.EQ5D_3L.number(new int[] {3, 1, 1, 1, 1});
    assertThat(fit(model, rows).table("coefficients").rows())
        .zipSatisfy(
            without,
            (found, expected) -> {
              assertThat(found.text("term")).isEqualTo(expected.text("term"));
              assertThat(found.number("estimate"))
                  .isCloseTo(expected.number("estimate"), within(1e-9));
            });
    assertThat(without).anyMatch(row -> row.text("term").equals("mo:level2:x"));
  }

  private static double sum(List<Row> rows, String column) {
    return rows.stream()
        .filter(row -> row.has(column))
        .mapToDouble(row -> row.number(column))
        .sum();
  }

  private static void assertNotFew(double people) {
    assertThat(Math.round(people)).matches(count -> count == 0 || count >= 10);
  }
}
