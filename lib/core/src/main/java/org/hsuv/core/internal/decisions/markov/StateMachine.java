package org.hsuv.core.internal.decisions.markov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.decisions.formula.CompiledFormula;
import org.hsuv.core.internal.decisions.formula.Evaluator;
import org.hsuv.core.internal.decisions.formula.Formula;
import org.hsuv.core.internal.decisions.formula.ModelVariable;
import org.hsuv.core.internal.decisions.formula.Scope;
import org.hsuv.core.internal.decisions.profile.AgeAdjustment;
import org.hsuv.core.internal.decisions.profile.ObservedUtility;
import org.hsuv.core.internal.shared.input.Bounds;
import org.hsuv.core.internal.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** One state's {@link StateRules}, compiled for one strategy. */
final class StateMachine {
  private static final double ANY = Double.POSITIVE_INFINITY;
  private static final Set<ModelVariable> AGEING =
      Set.of(ModelVariable.BASELINE, ModelVariable.AGE, ModelVariable.YEAR);

  /** How far probabilities may miss 1 through binary rounding, or thirds typed to nine places. */
  private static final double ROUNDING = 1e-8;

  final StateSpace.State state;
  final Evaluator cost;
  final Evaluator entryCost;
  final Evaluator entryLoss;
  final Evaluator carerQalys;
  final Evaluator mortalityRatio;
  final Evaluator eventCost;
  final Evaluator eventLoss;

  /** The states moved to, with that which takes the rest last. */
  final int[] targets;

  /** Whether the probabilities of those moves are the same all through a run. */
  final boolean steadyMoves;

  /** Whether the file gives the utility itself, and not by way of the baseline. */
  final boolean typedUtility;

  /** The losses and the effect on carers that the file gives, by what each serves as. */
  final Map<String, Evaluator> effects = new LinkedHashMap<>();

  /** Whether the file works the utility or its decrement out from age, time or the baseline. */
  final boolean typedAdjustment;

  final boolean hasCarers;
  final String utilityPlace;

  private final StateRules rules;
  private final Scope scope;
  private final Evaluator decrement;
  private final @Nullable Evaluator stated;
  private final int[] conditions;
  private final int[] observed;
  private final Evaluator[] probabilities;

  private final String strategy;

  StateMachine(StateRules rules, Scope scope, String strategy) {
    this.rules = rules;
    this.scope = scope;
    this.strategy = strategy;
    state = rules.state();
    List<Map.Entry<Integer, Optional<Formula>>> moves = new ArrayList<>(rules.moves().entrySet());
    cost = compile(rules.value("cost", -ANY, ANY), 0);
    entryCost = compile(rules.value("entry-cost", -ANY, ANY), 0);
    entryLoss = effect("QALYs lost on entering", rules.value("entry-loss", 0, ANY));
    Optional<Formula> carers = rules.value("carer-qalys", -ANY, ANY);
    carerQalys = effect("effect on carers in", carers);
    hasCarers = carers.isPresent();
    mortalityRatio = compile(rules.value("mortality-ratio", 0, ANY), 1);
    CompiledFormula own = rules.utility().map(this::checked).orElse(null);
    stated = own == null ? null : own.evaluator();
    typedUtility = own != null && !state.dead() && !own.uses().contains(ModelVariable.BASELINE);
    conditions = rules.conditions("conditions");
    observed = rules.conditions("observed");
    Optional<Formula> taken = rules.value("decrement", 0, 1 - Bounds.LOWEST_UTILITY);
    CompiledFormula less = checked(taken.orElse(StateRules.ZERO));
    decrement = less.evaluator();
    taken.ifPresent(given -> effects.put(use("decrement in"), decrement));
    typedAdjustment =
        Stream.of(own == null || rules.isBaseline() ? less : own, less)
            .anyMatch(term -> !Collections.disjoint(term.uses(), AGEING));
    StateRules.Events events = rules.events();
    eventCost = checked(events.cost()).evaluator();
    eventLoss = effect("QALYs lost to events each cycle in", events.given());

    moves.sort(Comparator.comparing(move -> move.getValue().isEmpty()));
    targets = moves.stream().mapToInt(Map.Entry::getKey).toArray();
    List<CompiledFormula> chances =
        moves.stream().flatMap(move -> move.getValue().stream()).map(this::checked).toList();
    probabilities = chances.stream().map(CompiledFormula::evaluator).toArray(Evaluator[]::new);
    steadyMoves = chances.stream().allMatch(chance -> chance.uses().isEmpty());
    utilityPlace = rules.root().section("states").place(state.id());
  }

  boolean carriesConditions() {
    return stated == null;
  }

  boolean hasObserved() {
    return observed.length > 0;
  }

  /**
   * The state's utility.
   *
   * @param seen each condition's mean utility in this run
   * @param then the baseline at each condition's mean age
   */
  double utility(
      double[] slots, RunInputs scenario, double baseline, double[] seen, double[] then) {
    double utility = baseline;
    if (stated != null) {
      utility = stated.at(slots);
      if (!(utility >= Bounds.LOWEST_UTILITY && utility <= Math.max(1, baseline))) {
        String what = utilityPlace + ".utility, under '" + strategy + "',";
        throw AgeAdjustment.outOfRange(
            Bounds.outside(what, utility, Bounds.LOWEST_UTILITY, 1, "").faults().get(0));
      }
    }
    for (int condition : scenario.observed && hasObserved() ? observed : conditions) {
      ObservedUtility source = rules.model().conditions.observed.get(condition);
      utility = source.apply(scenario.method, utility, seen[condition], then[condition]);
    }
    return (rules.model().capped ? Math.min(utility, baseline) : utility) - decrement.at(slots);
  }

  /** Puts the probability of each of the {@link #targets} in {@code into}. They must make 1. */
  void probabilities(double[] slots, double[] into, int cycle, double age) {
    double total = 0;
    for (int i = 0; i < probabilities.length; i++) {
      into[i] = probabilities[i].at(slots);
      if (!(into[i] >= 0 && into[i] <= 1)) {
        String to = rules.model().space.ids().get(targets[i]);
        throw fault(
            cycle,
            age,
            "the probability of moving to '%s' is %s, but must be from 0 to 1."
                .formatted(to, Numbers.plain(into[i])));
      }
      total += into[i];
    }
    boolean hasRest = targets.length > probabilities.length;
    if (total > 1 + ROUNDING || (!hasRest && total < 1 - ROUNDING)) {
      String sum = "the probabilities sum to " + Numbers.plain(Math.rint(total * 1e9) / 1e9);
      throw fault(
          cycle,
          age,
          hasRest
              ? sum + " before the rest, but must sum to 1 with it."
              : sum + ", but must sum to 1. Mend them, or give one as the word rest.");
    }
    if (hasRest) {
      into[probabilities.length] = Math.max(0, 1 - total);
    }
  }

  private BadInputException fault(int cycle, double age, String problem) {
    return new BadInputException(
        "%s: in state '%s', cycle %s (age %s, strategy '%s'), %s"
            .formatted(
                rules.movesPlace(), state.id(), cycle, Numbers.plain(age), strategy, problem));
  }

  private Evaluator effect(String what, Optional<Formula> given) {
    Evaluator value = compile(given, 0);
    given.ifPresent(formula -> effects.put(use(what), value));
    return value;
  }

  private String use(String what) {
    return what + " state " + state.id();
  }

  private Evaluator compile(Optional<Formula> given, double otherwise) {
    return checked(given.orElse(Formula.of(otherwise))).evaluator();
  }

  private CompiledFormula checked(Formula formula) {
    CompiledFormula term = formula.compile(scope);
    if (term.tunnel() > state.steps()) {
      rules
          .root()
          .section("states")
          .fault(
              state.id(),
              "has a value that depends on state_time, so it needs tunnel = %s or more."
                  .formatted(term.tunnel()));
    }
    return term;
  }
}
