package org.hsuv.core.internal.decisions.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsuv.core.internal.decisions.economics.Discount;
import org.hsuv.core.internal.decisions.economics.Expectancy;
import org.hsuv.core.internal.decisions.economics.ModelKind;
import org.hsuv.core.internal.decisions.economics.Payoff;
import org.hsuv.core.internal.decisions.economics.Ranking;
import org.hsuv.core.internal.decisions.economics.Shortfall;
import org.hsuv.core.internal.decisions.economics.WeightStatus;
import org.hsuv.core.internal.shared.instrument.UtilitySource;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;

/** Every strategy run once from one age, and the tables that describe those runs. */
final class BaseCase {
  final Ranking ranking;

  private final MarkovModel model;
  private final RunInputs scenario;
  private final double age;
  private final Optional<Expectancy> population;
  private final double weight;
  private final List<Trace> traces;
  private final List<Payoff> totals;

  BaseCase(MarkovModel model, RunInputs scenario, double age) {
    this.model = model;
    this.scenario = scenario;
    this.age = age;
    population = model.severity.map(SeverityBasis::population).filter(people -> people.covers(age));
    traces =
        IntStream.range(0, model.options().size())
            .mapToObj(strategy -> model.run(strategy, scenario, model.entrants(age)))
            .toList();
    totals = traces.stream().map(trace -> trace.total(model.appraisal.discount())).toList();
    ranking = model.appraisal.rank(totals);
    int own = model.options().comparator();
    weight =
        hasShortfall() && status(own) == WeightStatus.OK ? shortfall(own).weight() : Double.NaN;
  }

  /** The model as its file gives it. */
  BaseCase(MarkovModel model) {
    this(model, model.base(), model.timeline.startAge());
  }

  /** What a reader should check. */
  List<Note> notes() {
    List<Note> notes = new ArrayList<>(model.notes);
    if (model.severity.isPresent() && !hasShortfall()) {
      notes.add(
          Note.remark(
              About.key("severity"),
              "There is no severity weight, as the life table does not reach the start age."));
    }
    Trace trace = comparator();
    double[] qalys = new double[trace.cycles() + 1];
    Arrays.setAll(qalys, point -> today(trace, point).qalys());
    if (model.usesBaseline()) {
      model.baseline.beyondData(qalys, trace::age, model.female).ifPresent(notes::add);
    }
    return notes;
  }

  /** What is counted at a point, discounted to the start. */
  private Payoff today(Trace trace, int point) {
    Payoff plain = new Payoff(trace.costs[point], trace.qalys[point]);
    return model.appraisal.discount().presentValue(plain, model.timeline.after(0, point));
  }

  List<UtilitySource> utilitySources() {
    return Stream.concat(
            model.utilitySources().stream(), model.severity.flatMap(SeverityBasis::norm).stream())
        .toList();
  }

  private Trace comparator() {
    return traces.get(model.options().comparator());
  }

  boolean hasShortfall() {
    return population.isPresent();
  }

  boolean hasWeight() {
    return !Double.isNaN(weight);
  }

  private WeightStatus status(int strategy) {
    return model
        .severity
        .orElseThrow()
        .status(traces.get(strategy), model.female, shortfall(strategy).qalys());
  }

  /** A strategy's shortfall, with its QALYs counted as in TSD 23. */
  private Shortfall shortfall(int strategy) {
    return new Shortfall(
        population.orElseThrow().qale(age, model.female),
        ShortfallCount.qalys(model, strategy, scenario, traces.get(strategy)));
  }

  /** Fills in the columns that the results and the grid share. */
  Row fill(Row row, int strategy) {
    totals.get(strategy).put(row, "");
    return ranking.againstComparator(row, strategy).set("severity_weight", weight);
  }

  Table results() {
    Table table = ModelKind.MARKOV.table("results");
    double threshold = model.appraisal.threshold();
    for (int strategy = 0; strategy < traces.size(); strategy++) {
      Row row =
          traces.get(strategy).total(Discount.NONE).put(start(table, strategy), "undiscounted_");
      Payoff increment = model.options().increments(totals).get(strategy);
      double carers = traces.get(strategy).carerTotal(model.appraisal.discount());
      double extraCarers = carers - comparator().carerTotal(model.appraisal.discount());
      Payoff weighted =
          new Payoff(increment.cost(), weight * (increment.qalys() - extraCarers) + extraCarers);
      ranking
          .againstAll(fill(row, strategy), strategy)
          .set("comparator", strategy == model.options().comparator())
          .set("life_years", Arrays.stream(traces.get(strategy).lifeYears).sum())
          .set("net_benefit", totals.get(strategy).netBenefit(threshold))
          .set("weighted_icer", weighted.icer())
          .set("weighted_incremental_net_benefit", weighted.netBenefit(threshold))
          .set("carer_qalys", model.hasCarers ? carers : null)
          .set("incremental_carer_qalys", model.hasCarers ? extraCarers : null);
    }
    return table;
  }

  Table severity() {
    Table table = ModelKind.MARKOV.table("severity");
    for (int strategy = 0; strategy < traces.size(); strategy++) {
      Shortfall shortfall = shortfall(strategy);
      WeightStatus status = status(strategy);
      Row row =
          start(table, strategy)
              .set("comparator", strategy == model.options().comparator())
              .set("age", age)
              .set("female", model.female)
              .set("status", status.id());
      if (status != WeightStatus.OTHER_SCALE) {
        row.set("norm", population.orElseThrow().norm().name())
            .set("life_table", population.orElseThrow().lifeTable().name())
            .set("qale", shortfall.qale());
      }
      if (status != WeightStatus.OTHER_SCALE && status != WeightStatus.NOT_LIFETIME) {
        row.set("qalys", shortfall.qalys())
            .set("absolute_shortfall", shortfall.absolute())
            .set("proportional_shortfall", shortfall.proportional())
            .set("weight", status == WeightStatus.OK ? shortfall.weight() : null);
      }
    }
    return table;
  }

  /**
   * The probability of each weight, from the norm's sampling error and the comparator's QALYs in
   * each probabilistic run. Empty where neither is uncertain, or there is no weight.
   */
  Optional<Table> weights(double[] runs) {
    Shortfall base = shortfall(model.options().comparator());
    double se = population.orElseThrow().qaleSe(age, model.female);
    if (!hasWeight() || (runs.length == 0 && !(se > 0))) {
      return Optional.empty();
    }
    double[] each = runs.length == 0 ? new double[] {base.qalys()} : runs;
    double[] total = new double[Shortfall.WEIGHTS.size()];
    for (double qalys : each) {
      Matrices.add(total, 1, new Shortfall(base.qale(), qalys).probabilities(se));
    }
    Table table = ModelKind.MARKOV.table("severity_weights");
    for (int i = 0; i < total.length; i++) {
      Row row = table.add().set("weight", Shortfall.WEIGHTS.get(i)).set("qale_se", se);
      row.set("probability", total[i] / each.length).set("runs", runs.length);
    }
    return Optional.of(table);
  }

  Table trace() {
    Table table = ModelKind.MARKOV.table("trace");
    StateSpace space = model.space;
    for (int strategy = 0; strategy < traces.size(); strategy++) {
      Trace trace = traces.get(strategy);
      for (int point = 0; point <= trace.cycles(); point++) {
        for (int state = 0; state < space.size(); state++) {
          double share = trace.at(point).in(state);
          start(table, strategy)
              .set("cycle", point)
              .set("state", space.get(state).id())
              .set("label", space.get(state).label())
              .set("age", trace.age(point))
              .set("share", share)
              .set("utility", space.total(trace.utilities[point], state) / share);
        }
      }
    }
    return table;
  }

  Table cycles() {
    Table table = ModelKind.MARKOV.table("cycles");
    for (int strategy = 0; strategy < traces.size(); strategy++) {
      Trace trace = traces.get(strategy);
      for (int point = 0; point <= trace.cycles(); point++) {
        Payoff plain = new Payoff(trace.costs[point], trace.qalys[point]);

        Row row = start(table, strategy).set("cycle", point).set("age", trace.age(point));
        plain.put(
            today(trace, point).put(row.set("alive", trace.alive(point)), ""), "undiscounted_");
      }
    }
    return table;
  }

  private Row start(Table table, int strategy) {
    return table.add().set("strategy", model.options().ids().get(strategy));
  }
}
