package org.hsuv.core.internal.decisions.markov;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsuv.core.internal.decisions.formula.Formula;
import org.hsuv.core.internal.decisions.formula.ModelInputs;
import org.hsuv.core.internal.decisions.formula.ModelKeys;
import org.hsuv.core.internal.decisions.profile.AdverseEvent;
import org.hsuv.core.internal.shared.config.Section;
import org.hsuv.core.internal.shared.input.Bounds;

/**
 * What the file says of one state under one strategy: the strategy's own keys, over the model's. A
 * dead state has only what is charged on entering it.
 */
record StateRules(
    MarkovModel model, ModelInputs inputs, Section root, Section strategy, StateSpace.State state) {
  static final Formula ZERO = Formula.of(0);

  /** The expected cost of some adverse events, and the QALYs that they are expected to take. */
  record Events(Formula cost, Formula loss) {
    /** The sums over a block's {@code adverse-events}. */
    static Events read(Section owner, ModelInputs inputs) {
      Formula cost = ZERO;
      Formula loss = ZERO;
      for (Section event : owner.sections("adverse-events")) {
        event.text("label", "");
        Formula chance = inputs.read(event, "probability", 0, 1);
        String duration = event.text("duration");
        double years =
            ModelKeys.attempt(event, "duration", () -> AdverseEvent.years("It", duration))
                .orElse(0.0);
        Formula decrement = inputs.read(event, "decrement", 0, 1 - Bounds.LOWEST_UTILITY);
        Formula qalys = Formula.call("*", decrement, Formula.of(years));
        cost =
            Formula.call("+", cost, Formula.call("*", chance, inputs.amount(event, "cost", ZERO)));
        loss = Formula.call("+", loss, Formula.call("*", chance, qalys));
      }
      return new Events(cost, loss);
    }

    /** The loss, if there is any event. */
    Optional<Formula> given() {
      return Optional.of(loss).filter(sum -> !sum.equals(ZERO));
    }
  }

  StateRules {
    for (Section owner : List.of(root, strategy)) {
      Section block = owner.section("states").section(state.id());
      for (String key : state.dead() ? List.of("cost", "utility") : List.<String>of()) {
        if (block.optionalNumber(key).orElse(0.0) != 0) {
          block.fault(key, "must be 0 in a dead state. A cost of dying is an entry-cost.");
        }
      }
      if (!state.dead() && block.has("mortality-ratio") && model.backgroundDeath < 0) {
        block.fault("mortality-ratio", "needs background-death, whose hazard it multiplies.");
      }
    }
  }

  /** A value within bounds, where either block gives it. */
  Optional<Formula> value(String key, double low, double high) {
    return latest(block -> inputs.read(block, key, low, high), key);
  }

  /** The adverse events of one cycle in the state. */
  Events events() {
    return latest(block -> Events.read(block, inputs), "adverse-events")
        .orElse(new Events(ZERO, ZERO));
  }

  /** Empty where conditions are carried to the cohort's age. */
  Optional<Formula> utility() {
    Section common = root.section("states").section(state.id());
    if (!state.dead() && !common.has("conditions")) {
      ModelKeys.require(common, "utility", "a value, the word baseline, or a list of conditions");
    }
    return latest(this::stated, "utility", "conditions").orElse(Optional.of(ZERO));
  }

  /** Whether the utility is the baseline itself. */
  boolean isBaseline() {
    return latest(
            block -> !block.isSection("utility") && block.text("utility", "").equals("baseline"),
            "utility",
            "conditions")
        .orElse(false);
  }

  /** The positions of those listed under {@code conditions}, or under {@code observed}. */
  int[] conditions(String key) {
    return latest(block -> model.conditions.named(block, key), "utility", "conditions", "observed")
        .orElse(new int[0]);
  }

  /**
   * The transitions among those who escape background death, by the position of the state moved to.
   * A strategy's entries replace the model's one by one. That which takes the rest is empty.
   */
  Map<Integer, Optional<Formula>> moves() {
    String id = state.id();
    if (!state.dead()) {
      ModelKeys.require(
          root.section("transitions"), id, "where its people go, as in " + id + " = rest");
    }
    Map<Integer, Optional<Formula>> moves = new LinkedHashMap<>();
    for (Section transitions :
        List.of(root.section("transitions"), strategy.section("transitions"))) {
      Section row = transitions.section(id);
      if (state.dead() && !List.of(id).containsAll(row.keys())) {
        transitions.fault(id, "is a dead state, which nobody leaves. Remove its transitions.");
      }
      List<String> rests =
          row.keys().stream().filter(k -> !row.isSection(k) && row.text(k).equals("rest")).toList();
      if (rests.size() > 1) {
        transitions.fault(id, "gives the rest to " + String.join(" and ", rests) + ". Choose one.");
      }
      moves.values().removeIf(move -> move.isEmpty() && !rests.isEmpty());
      for (String key : row.keys()) {
        int to = model.space.position(row, key, key);
        moves.put(to, rests.contains(key) ? Optional.empty() : Optional.of(inputs.read(row, key)));
      }
    }
    return state.dead() ? Map.of() : moves;
  }

  /** Where those transitions were last given. */
  String movesPlace() {
    Section owner = strategy.section("transitions").has(state.id()) ? strategy : root;
    return owner.section("transitions").place(state.id());
  }

  private Optional<Formula> stated(Section block) {
    if (block.has("conditions") && block.has("utility")) {
      block.fault("utility", "cannot go with conditions. Give one of them.");
    }
    return block.has("conditions")
        ? Optional.empty()
        : Optional.of(inputs.utility(block, "utility"));
  }

  /** Reads each block that has one of the keys, so that both are checked, and keeps the later. */
  private <T> Optional<T> latest(Function<Section, T> reader, String... keys) {
    return Stream.of(root, strategy)
        .filter(owner -> !state.dead() || keys[0].startsWith("entry-"))
        .map(owner -> owner.section("states").section(state.id()))
        .filter(block -> Stream.of(keys).anyMatch(block::has))
        .map(reader)
        .reduce((common, own) -> own);
  }
}
