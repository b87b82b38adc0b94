package org.hsuv.core.internal.surveys.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.design.LonelyPsu;
import org.hsuv.core.internal.shared.design.Replicates;
import org.hsuv.core.internal.shared.design.SurveyDesign;
import org.hsuv.core.internal.shared.instrument.Instrument;
import org.hsuv.core.internal.shared.instrument.Losses;
import org.hsuv.core.internal.shared.instrument.Scorer;
import org.hsuv.core.internal.shared.instrument.ScorerSpec;
import org.hsuv.core.internal.shared.instrument.ValueSet;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.Toy.Line;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each outcome to the catalogue of that outcome as a utility, which is itself held to R. */
class HealthProfileTest {
  private static final Scorer SCORER =
      Scorer.of(new ScorerSpec("eq5d-3l", "england", null, "van-hout-shaw", null, null));
  private static final Instrument EQ5D = SCORER.instrument();
  private static final int REPLICATES = 6;

  @Test
  void theUkSetsConstantsAreSharedByTheDimensionsThatBringThem() {
    // Dolan (1997): 0.081 for any problem, 0.269 for any level 3, 0.069 and 0.386 for these levels.
    assertThat(
            new Losses(Scorer.of("eq5d-3l", "uk-tto"))
                .of(EQ5D.number(EQ5D.parse("21131")), 50, true))
        .containsExactly(
            new double[] {0.069 + 0.081 / 2, 0, 0, 0.386 + 0.269 + 0.081 / 2, 0}, within(1e-12));
  }

  @Test
  void thePartsAddUpUnderEveryValueSet() {
    List<Scorer> scorers = new ArrayList<>(List.of(SCORER));
    ValueSet.all().forEach(set -> scorers.add(Scorer.of(set.instrument().id(), set.id())));
    for (Scorer scorer : scorers) {
      Losses losses = new Losses(scorer);
      for (int state = scorer.instrument().states() - 1; state >= 0; state -= 121) {
        assertThat(Arrays.stream(losses.of(state, 50, true)).sum())
            .isCloseTo(1 - scorer.score(scorer.instrument().state(state)), within(1e-12));
      }
    }
    assertThat(Losses.names(SCORER)).endsWith("anxiety", Losses.REMAINDER);
  }

  @ParameterizedTest
  @ValueSource(strings = {"people", "clusters", "pairs", "replicates"})
  void eachOutcomeIsEstimatedAsAUtilityIs(String design) {
    List<Line> lines = new ArrayList<>(Toy.random(4, 900, 2));
    // The oldest men all have c0, so their band is merged.
    lines.replaceAll(
        line ->
            new Line(
                line.stratum(),
                design.equals("pairs") ? "p" + line.psu().hashCode() % 2 : line.psu(),
                line.weight(),
                line.age(),
                line.male(),
                0,
                line.male() && line.age() >= 60
                    ? "y" + line.answers().substring(1)
                    : line.answers()));
    Results profile = catalogue(design, lines, i -> SCORER.score(EQ5D.state(state(i))));
    Losses losses = new Losses(SCORER);
    double sum = 0;
    for (Row part : profile.table("dimension_decrements").where(Map.of("condition", "c0"))) {
      int p = Losses.names(SCORER).indexOf(part.text("dimension"));
      Row same =
          Toy.baseline(
              catalogue(design, lines, i -> 1 - losses.of(state(i), 50, true)[p]),
              "without",
              "standardised");
      agree(part, "decrement", same, "decrement");
      agree(part, "decrement_se", same, "decrement_se");
      assertThat(part.number("decrement_ci_high") == 0)
          .isEqualTo(part.text("dimension").equals(Losses.REMAINDER));
      assertThat(part.text("status")).isEqualTo("merged_bands");
      sum += part.number("decrement");
    }
    assertThat(sum)
        .isCloseTo(
            Toy.baseline(profile, "without", "standardised").number("decrement"), within(1e-12));

    Results pain = catalogue(design, lines, i -> EQ5D.levels(state(i))[3] == 2 ? 1 : 0);
    Results full = catalogue(design, lines, i -> state(i) == 0 ? 1 : 0);
    Results vas = catalogue(design, lines, i -> Double.isNaN(vas(i)) ? Double.NaN : vas(i));
    assertThat(profile.table("distributions").rows()).hasSize(5);
    for (Row row : profile.table("distributions").rows()) {
      String condition = row.text("condition");
      String subgroup = row.text("subgroup");
      Row share =
          profile
              .table("dimensions")
              .where(
                  Map.of(
                      "condition",
                      condition,
                      "subgroup",
                      subgroup,
                      "dimension",
                      "pain",
                      "level",
                      2L))
              .get(0);
      agree(share, "share", Toy.mean(pain, condition, subgroup), "mean");
      agree(share, "se", Toy.mean(pain, condition, subgroup), "se");
      assertThat(share.number("share"))
          .isStrictlyBetween(share.number("ci_low"), share.number("ci_high"));
      agree(row, "full_health", Toy.mean(full, condition, subgroup), "mean");
      agree(row, "full_health_se", Toy.mean(full, condition, subgroup), "se");
      agree(row, "vas", Toy.mean(vas, condition, subgroup), "mean");
      agree(row, "vas_se", Toy.mean(vas, condition, subgroup), "se");
    }
    assertThat(profile.table("age_trends").rows()).hasSize(2).allMatch(row -> row.number("se") > 0);
  }

  @Test
  void aReadyMadeUtilityHasItsSpreadAloneAndManyValuesAreRounded() {
    CatalogueSpec spec = Toy.spec(1, false, LonelyPsu.FAIL, 10, 30);
    for (int n : new int[] {400, 9999}) {
      List<Line> lines =
          IntStream.rangeClosed(1, n)
              .mapToObj(i -> Toy.line("", "", 2, i / (n + 1.0), "n"))
              .toList();
      Results results =
          Toy.catalogue(
              spec,
              List.of(
                  Toy.block(spec, lines.subList(0, 100)), Toy.block(spec, lines.subList(100, n))),
              true);
      Row everyone = results.table("distributions").rows().get(0);
      assertThat(everyone.number("sd")).isCloseTo(Math.sqrt(n / (12 * (n + 1.0))), within(1e-10));
      assertThat(List.of(everyone.number("p25"), everyone.number("median"), everyone.number("p75")))
          .isEqualTo(
              n == 400 ? List.of(100 / 401.0, 200 / 401.0, 300 / 401.0) : List.of(0.25, 0.5, 0.75));
      assertThat(everyone.has("full_health")).isFalse();
      assertThat(results.find("dimensions")).isEmpty();
    }
  }

  private static void agree(Row row, String column, Row other, String theirs) {
    assertThat(row.number(column))
        .as(column + " of " + row)
        .isNotNaN()
        .isCloseTo(other.number(theirs), within(1e-9));
  }

  private static int state(int row) {
    SplittableRandom random = new SplittableRandom(row);
    return random.nextInt(3) == 0 ? 0 : random.nextInt(EQ5D.states());
  }

  private static double vas(int row) {
    return row % 7 == 0 ? Double.NaN : row * 37 % 101;
  }

  private static Results catalogue(String design, List<Line> lines, IntToDoubleFunction utility) {
    CatalogueSpec plain =
        Toy.with(Toy.spec(2, true, LonelyPsu.FAIL, 10, 30), Outcomes.of(SCORER).with(true, true));
    boolean replicated = design.equals("replicates");
    SurveyDesign declared =
        new SurveyDesign(
            !replicated && !design.equals("people"),
            LonelyPsu.FAIL,
            replicated ? new Replicates(Replicates.Method.BOOTSTRAP, 0, Double.NaN, 0) : null);
    CatalogueSpec spec = Toy.with(plain, declared, List.of(), plain.adjusted());
    return Toy.catalogue(
        spec,
        Toy.block(
            spec,
            lines,
            (row, i) -> {
              row.state = state(i);
              row.vas = vas(i);
              row.utility = utility.applyAsDouble(i);
              row.analysed &= !Double.isNaN(row.utility);
              if (replicated) {
                row.stratum = "";
                row.replicates =
                    new SplittableRandom(-i)
                        .doubles(REPLICATES, 0.5, 1.5)
                        .map(factor -> factor * row.weight)
                        .toArray();
              }
            }));
  }
}
