package org.hsuv.core.internal.decisions.markov;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsuv.core.internal.decisions.formula.CompiledFormula;
import org.hsuv.core.internal.decisions.formula.Evaluator;
import org.hsuv.core.internal.decisions.formula.Formula;
import org.hsuv.core.internal.decisions.formula.ModelInputs;
import org.hsuv.core.internal.decisions.formula.ModelKeys;
import org.hsuv.core.internal.decisions.formula.ModelVariable;
import org.hsuv.core.internal.decisions.formula.Scope;
import org.hsuv.core.internal.shared.config.Section;

/** One strategy, compiled: the model's parameters, states and transitions with its own changes. */
final class Strategy {
  final Scope scope;
  final StateMachine[] states;

  /** For each year alive, on top of the states' costs. */
  final Evaluator cost;

  /** What is spent and lost once, at the start. */
  final Evaluator initialCost;

  final Evaluator initialLoss;
  final Evaluator cycleWeight;
  final Evaluator[] conditions;

  /** What its own adverse events serve as among the model's utilities, if it has any. */
  final Optional<String> eventsUse;

  /** Reads a strategy's block, over the model's own parameters, rules and weights. */
  Strategy(
      MarkovModel model, Section root, String id, ModelInputs inputs, Map<String, Formula> shared) {
    Section block = root.section("strategies").section(id);
    Section own = block.section("parameters");

    Map<String, Formula> parameters = new LinkedHashMap<>(shared);
    parameters.putAll(inputs.parameters(own));
    for (String name : parameters.keySet()) {
      ModelKeys.position(own, name, name, List.copyOf(shared.keySet()), "parameter");
    }
    scope = new Scope(EnumSet.complementOf(EnumSet.of(ModelVariable.LAST_YEAR)), parameters);
    StateRules.Events events = StateRules.Events.read(block, inputs);
    Formula once =
        Formula.call("+", inputs.amount(block, "initial-cost", StateRules.ZERO), events.cost());
    for (Section keyed :
        List.of(
            root.section("transitions"), block.section("states"), block.section("transitions"))) {
      keyed.keys().forEach(state -> model.space.position(keyed, state, state));
    }
    states = new StateMachine[model.space.size()];
    Arrays.setAll(
        states,
        i ->
            new StateMachine(
                new StateRules(model, inputs, root, block, model.space.get(i)), scope, id));
    cost = outsideStates(inputs.amount(block, "cost", StateRules.ZERO), block, "cost");
    initialCost = outsideStates(once, block, "initial-cost");
    initialLoss = outsideStates(events.loss(), block, "adverse-events");
    Formula weights = inputs.optional(root, "cycle-weights", 0, 10).orElse(Formula.of(1));
    cycleWeight = outsideStates(weights, root, "cycle-weights");
    eventsUse = events.given().map(loss -> "QALYs lost to events at the start of " + id);
    conditions =
        model.conditions.utilities.stream()
            .map(utility -> utility.compile(scope).evaluator())
            .toArray(Evaluator[]::new);
  }

  /** Compiles a value that belongs to no one state. */
  private Evaluator outsideStates(Formula formula, Section section, String key) {
    CompiledFormula term = formula.compile(scope);
    if (term.uses().contains(ModelVariable.STATE_TIME)) {
      section.fault(key, "depends on state_time, which only a tunnel state has. Move it to one.");
    }
    return term.evaluator();
  }
}
