package org.hsuv.core.internal.decisions.markov;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsuv.core.internal.decisions.economics.ModelKind;
import org.hsuv.core.internal.decisions.formula.ModelKeys;
import org.hsuv.core.internal.decisions.profile.ObservedUtility;
import org.hsuv.core.internal.decisions.profile.UsedUtilities;
import org.hsuv.core.internal.shared.config.Section;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.instrument.UtilitySource;
import org.hsuv.core.internal.shared.norms.Baseline;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;

/** Each of a model's utilities: its value, where it comes from, and its scale. */
public final class ModelUtilities {
  static final String TYPED = "Given in the model";

  /** A state's utility is a ratio of sums, which this rounding gives back as it was typed. */
  private static final double PRECISION = 1e12;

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
    if (model.strategies.stream().anyMatch(strategy -> strategy.typedLosses)) {
      others.add(new UtilitySource("loss from events and decrements", TYPED, typed));
    }
    if (model.hasCarers) {
      others.add(new UtilitySource("effect on carers", TYPED, typed));
    }
    return new UsedUtilities(others, model.conditions.observed, typed);
  }

  /** The table {@code utility_sources}, with the values that these entrants meet. */
  public static Table table(
      ModelKind kind, MarkovModel model, Cohort entrants, List<UtilitySource> used) {
    Table table = Table.of(kind.id(), "utility_sources");
    for (UtilitySource one : used) {
      UtilityScale scale = one.scale();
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
                  : one.source().equals(Baselines.FULL_HEALTH) ? "Any" : "Not stated");
    }
    for (int c = 0; c < model.conditions.ids.size(); c++) {
      ObservedUtility seen = model.conditions.observed.get(c);
      for (Row row : table.where(Map.of("use", model.conditions.origins.get(c).use()))) {
        row.set("utility", seen.utility())
            .set("se", seen.se() > 0 ? seen.se() : null)
            .set("age", seen.age());
      }
    }
    atStart(table, "baseline", model.baseline, entrants.age(), model.female);
    model
        .severity
        .map(SeverityBasis::population)
        .filter(people -> people.covers(entrants.age()))
        .ifPresent(
            people ->
                atStart(table, SeverityBasis.USE, people.norm(), entrants.age(), model.female));
    addStates(table, model, entrants);
    return table;
  }

  private static void atStart(
      Table table, String use, Baseline baseline, double age, double female) {
    table
        .where(Map.of("use", use))
        .forEach(row -> row.set("utility", baseline.at(age, female)).set("age", age));
  }

  private static void addStates(Table table, MarkovModel model, Cohort entrants) {
    List<Trace> traces =
        IntStream.range(0, model.options().size())
            .mapToObj(strategy -> model.run(strategy, model.base(), entrants))
            .toList();
    for (int state = 0; state < model.space.size(); state++) {
      for (Row row : table.where(Map.of("use", "state " + model.space.get(state).id()))) {
        DoubleSummaryStatistics met = new DoubleSummaryStatistics();
        for (Trace trace : traces) {
          for (int point = 0; point <= trace.cycles(); point++) {
            double share = trace.at(point).in(state);
            if (share > 1 / PRECISION) {
              met.accept(
                  Math.rint(PRECISION * model.space.total(trace.utilities[point], state) / share)
                      / PRECISION);
            }
          }
        }
        row.set("utility", met.getMin())
            .set("utility_high", met.getMax() > met.getMin() ? met.getMax() : null);
      }
    }
  }
}
