package org.hsuv.core.internal.decisions.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hsuv.core.internal.decisions.markov.Models.TWO_STATES;
import static org.hsuv.core.internal.decisions.markov.Models.example;
import static org.hsuv.core.internal.decisions.markov.Models.run;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.junit.jupiter.api.Test;

class ModelUtilitiesTest {
  @Test
  void aConditionHasItsObservedMeanAndTheBaselineItsValueAtTheStart() {
    Results results = run(example("cardiovascular.conf") + "grid = null");

    // Ara and Brazier (2010): Table 1, and the equation for men of 50 with no cardiovascular
    // disease.
    assertThat(values(results, "condition angina")).containsExactly(0.6148, null, 0.019, 68.8);
    assertThat(use(results, "baseline").number("utility"))
        .isCloseTo(0.9454933 + 0.0256466 - 0.0002213 * 50 - 0.0000294 * 50 * 50, within(1e-12));
    assertThat(use(results, "norm for severity").number("age")).isEqualTo(50);
  }

  @Test
  void aStateHasOneValueOrItsRangeOverTheStrategies() {
    assertThat(values(run(TWO_STATES), "state alive")).containsExactly(0.8, null, null, null);
    assertThat(
            values(run(TWO_STATES + "strategies.drug.states.alive.utility = 0.9"), "state alive"))
        .containsExactly(0.8, 0.9, null, null);
  }

  @Test
  void eachLossAndEffectOnCarersHasItsOwnValue() {
    Results results =
        run(
            TWO_STATES
                + """
                states.alive { decrement = 0.05, carer-qalys = -0.07 }
                states.alive.adverse-events = [{ probability = 0.5, decrement = 0.25, duration = 1 }]
                states.dead.entry-loss = 0.02
                strategies.drug.states.alive.carer-qalys = -0.03
                strategies.drug.adverse-events = [{ probability = 0.5, decrement = 0.5, duration = 2 }]
                """);

    assertThat(use(results, "state alive").number("utility")).isCloseTo(0.75, within(1e-12));
    assertThat(values(results, "decrement in state alive")).containsExactly(0.05, null, null, null);
    assertThat(values(results, "effect on carers in state alive")).startsWith(-0.07, -0.03);
    assertThat(values(results, "QALYs lost to events each cycle in state alive"))
        .startsWith(0.125, null);
    assertThat(values(results, "QALYs lost on entering state dead")).startsWith(0.02, null);
    assertThat(values(results, "QALYs lost to events at the start of drug")).startsWith(0.5, null);
  }

  private static Row use(Results results, String use) {
    return results.table("utility_sources").where(Map.of("use", use)).get(0);
  }

  private static List<Object> values(Results results, String use) {
    return Stream.of("utility", "utility_high", "se", "age").map(use(results, use)::get).toList();
  }
}
