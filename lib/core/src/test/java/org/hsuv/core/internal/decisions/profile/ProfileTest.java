package org.hsuv.core.internal.decisions.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.norms.Baseline;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.norms.TextSources;
import org.hsuv.core.internal.shared.norms.UserFiles;
import org.junit.jupiter.api.Test;

class ProfileTest {
  private static final Baseline GENERAL = Baselines.published(Baselines.GENERAL);
  private static final Baseline FULL = Baselines.published(Baselines.FULL_HEALTH);

  @Property(seed = "5", tries = 200)
  void oneConditionHasItsOwnUtilityAtItsOwnAge(
      @ForAll @DoubleRange(min = 0, max = 0.6) double utility,
      @ForAll @IntRange(min = 20, max = 90) int age,
      @ForAll @DoubleRange(min = 0, max = 1) double female,
      @ForAll AgeAdjustment method) {
    assertThat(profile(GENERAL, female, method, utility + "@" + age).utility(age))
        .isCloseTo(utility, within(1e-12));
  }

  @Test
  void weightsTheSexesLast() {
    double men = profile(GENERAL, 0, AgeAdjustment.MINIMUM, "0.79@60").utility(68);
    double women = profile(GENERAL, 1, AgeAdjustment.MINIMUM, "0.79@60").utility(68);
    assertThat(men).isEqualTo(0.79).isGreaterThan(women);
    assertThat(profile(GENERAL, 0.25, AgeAdjustment.MINIMUM, "0.79@60").utility(68))
        .isCloseTo(0.75 * men + 0.25 * women, within(1e-12));
  }

  @Test
  void discountsAsAnAnnuityDue() {
    assertThat(profile(FULL, 0, AgeAdjustment.ADDITIVE).qalys(50, 59, 0.035))
        .isCloseTo((1 - Math.pow(1.035, -10)) / (1 - 1 / 1.035), within(1e-12));
  }

  @Test
  void spreadsAnAdverseEventOverItsDuration() {
    List<AdverseEvent> events =
        Stream.of("0.2,18m,0.5@51", "0.1,2 weeks,1@50-52")
            .map(text -> AdverseEvent.parse(text, 50, 60))
            .toList();
    UtilityProfile profile =
        new UtilityProfile(FULL, 0, List.of(), AgeAdjustment.ADDITIVE, events, false, false);
    double fortnight = 0.1 * 14 / 365.25;
    assertThat(profile.utility(50)).isCloseTo(1 - fortnight, within(1e-12));
    assertThat(profile.utility(51)).isCloseTo(0.9 - fortnight, within(1e-12));
    assertThat(profile.utility(52)).isCloseTo(0.95 - fortnight, within(1e-12));
    assertThat(profile.utility(53)).isEqualTo(1);
  }

  @Test
  void refusesToMultiplyBelowZero() {
    assertThatThrownBy(
            () -> profile(GENERAL, 0, AgeAdjustment.MULTIPLICATIVE, "-0.1@60").utility(50))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("additive and minimum methods still apply");
    assertThat(profile(GENERAL, 0, AgeAdjustment.MINIMUM, "-0.1@60").utility(50)).isEqualTo(-0.1);
  }

  @Test
  void readsABandedNormInEitherLayout() {
    UserFiles sources =
        new TextSources(
            Map.of(
                "wide", "Age,Male,Female\n18,0.9,0.8\n50,0.7,0.6",
                "long", "sex,age,utility\nF,50,0.6\nF,18,0.8\nM,18,0.9\nM,50,0.7"));
    for (String name : List.of("wide", "long")) {
      Baseline norm = Baselines.named(name, sources);
      assertThat(List.of(norm.at(5, true), norm.at(49, false), norm.at(80, true)))
          .containsExactly(0.9, 0.8, 0.7);
    }
  }

  private static UtilityProfile profile(
      Baseline baseline, double female, AgeAdjustment method, String... seen) {
    List<ObservedUtility> conditions =
        Stream.of(seen).map(text -> ObservedUtility.parse(text, TextSources.NONE)).toList();
    return new UtilityProfile(baseline, female, conditions, method, List.of(), false, false);
  }
}
