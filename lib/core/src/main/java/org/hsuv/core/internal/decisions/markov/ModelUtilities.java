package org.hsuv.core.internal.decisions.markov;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.hsuv.core.internal.decisions.economics.ModelKind;
import org.hsuv.core.internal.decisions.formula.ModelKeys;
import org.hsuv.core.internal.decisions.profile.ObservedUtility;
import org.hsuv.core.internal.decisions.profile.UsedUtilities;
import org.hsuv.core.internal.shared.config.Section;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.instrument.UtilitySource;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;

/** Each of a model's utilities: its value, where it comes from, and its scale. */
public final class ModelUtilities {
  static final String TYPED = "Given in the model";

  /** A state that holds no more than this share of the cohort counts as empty. */
  public static final double FEW_LEFT = 1e-12;

  private ModelUtilities() {}

  /** All but the baseline, with what the states say of theirs. The strategies must be compiled. */
  static UsedUtilities read(MarkovModel model, Section states, UtilityScale typed) {
    List<UtilitySource> others = new ArrayList<>(model.conditions.origins);
    for (String id : model.space.ids()) {
      Section block = states.section(id);
      boolean described = Stream.of("source", "instrument", "value-set").anyMatch(block::has);
      if (described || model.anyState(state -> state.state.id().equals(id) && state.typedUtility)) {
        others.add(
            new UtilitySource(
                "state " + id, block.text("source", TYPED), ModelKeys.scale(block, typed)));
      }
    }
    Set<String> effects = new LinkedHashSet<>();
    for (Strategy strategy : model.strategies) {
      strategy.eventsUse.ifPresent(effects::add);
      Stream.of(strategy.states).forEach(state -> effects.addAll(state.effects.keySet()));
    }
    effects.forEach(use -> others.add(new UtilitySource(use, TYPED, typed)));
    return new UsedUtilities(others, model.conditions.observed, typed);
  }

  /** The table {@code utility_sources}, with the values that these entrants meet. */
  public static Table table(
      ModelKind kind, MarkovModel model, Cohort entrants, List<UtilitySource> used) {
    Map<String, DoubleSummaryStatistics> met = met(model, entrants);
    Table table = Table.of(kind.id(), "utility_sources");
    for (UtilitySource one : used) {
      UtilityScale scale = one.scale();
      DoubleSummaryStatistics values = met.getOrDefault(one.use(), new DoubleSummaryStatistics());
      table
          .add()
          .set("use", one.use())
          .set("source", one.source())
          .set("instrument", scale.known() ? scale.instrument() : null)
          .set("value_set", scale.valueSet().isEmpty() ? null : scale.valueSet())
          .set(
              "scale",
              scale.known()
                  ? scale.label()
                  : one.source().equals(Baselines.FULL_HEALTH) ? "Any" : "Not stated")
          .set("utility", values.getMin())
          .set("utility_high", values.getMax() > values.getMin() ? values.getMax() : null);
    }
    for (int c = 0; c < model.conditions.ids.size(); c++) {
      ObservedUtility seen = model.conditions.observed.get(c);
      atAge(table, model.conditions.origins.get(c).use(), seen.utility(), seen.se(), seen.age());
    }
    double age = entrants.age();
    atAge(table, "baseline", model.baseline.at(age, model.female), 0, age);
    model
        .severity
        .map(SeverityBasis::population)
        .filter(people -> people.covers(age))
        .ifPresent(
            people -> atAge(table, SeverityBasis.USE, people.norm().at(age, model.female), 0, age));
    return table;
  }

  private static void atAge(Table table, String use, double utility, double se, double age) {
    for (Row row : table.where(Map.of("use", use))) {
      row.set("utility", utility).set("se", se > 0 ? se : null).set("age", age);
    }
  }

  /** Each state's utility and effects in the base case, while anyone is in it, by their uses. */
  private static Map<String, DoubleSummaryStatistics> met(MarkovModel model, Cohort entrants) {
    Map<String, DoubleSummaryStatistics> met = new HashMap<>();
    ObjDoubleConsumer<String> meet =
        (use, value) ->
            met.computeIfAbsent(use, first -> new DoubleSummaryStatistics()).accept(value);
    for (int strategy = 0; strategy < model.options().size(); strategy++) {
      Trace trace = model.run(strategy, model.base(), entrants);
      for (boolean male : entrants.sexes()) {
        CycleValues values = new CycleValues(model, strategy, model.base(), male);
        for (int point = 0; point <= trace.cycles(); point++) {
          values.enter(trace, point, trace.age(point));
          if (point == 0) {
            values.strategy.eventsUse.ifPresent(
                use -> meet.accept(use, values.strategy.initialLoss.at(values.slots)));
          }
          inStates(values, trace.cells(point, male), meet);
        }
      }
    }
    return met;
  }

  private static void inStates(CycleValues values, double[] cells, ObjDoubleConsumer<String> meet) {
    for (StateMachine machine : values.strategy.states) {
      for (int step = 0; step < machine.state.steps(); step++) {
        if (cells[machine.state.first() + step] > FEW_LEFT) {
          values.step(step);
          meet.accept("state " + machine.state.id(), values.utility(machine, 0));
          machine.effects.forEach((use, effect) -> meet.accept(use, effect.at(values.slots)));
        }
      }
    }
  }
}
