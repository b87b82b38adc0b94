package org.hsuv.core.internal.decisions.markov;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hsuv.core.internal.decisions.economics.ModelAnalysis;
import org.hsuv.core.internal.decisions.economics.ModelKind;
import org.hsuv.core.internal.decisions.economics.Payoff;
import org.hsuv.core.internal.decisions.economics.Uncertainty;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.draws.UncertainInputs;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;

/** All that {@code hsuv markov} publishes. */
public final class MarkovAnalysis extends ModelAnalysis<MarkovAnalysis.Run> {
  /**
   * Each strategy's totals in one run.
   *
   * @param shortfallQalys the comparator's as TSD 23 counts them; NaN where there is no severity
   *     weight
   */
  public record Run(List<Payoff> totals, double shortfallQalys) {}

  private final MarkovModel model;
  private final BaseCase base;
  private final Table grid;

  /**
   * Runs the base case, the grid and the scenarios, so that a bad probability shows before any
   * other work.
   */
  public MarkovAnalysis(MarkovModel model) {
    super(ModelKind.MARKOV, model.appraisal, model.uncertain);
    this.model = model;
    base = new BaseCase(model);
    grid = model.grid.run(model);
    notes.addAll(base.notes());
    runScenarios(model.scenarios);
  }

  @Override
  protected void describe(Map<String, String> facts, Set<String> citations) {
    model.describe(facts, citations);
    if (model.usesBaseline()) {
      model.grid.baselines().forEach(baseline -> citations.add(baseline.origin().citation()));
    }
    model.severity.ifPresent(severity -> severity.describe(facts, citations));
  }

  @Override
  protected Run run(double[] values) {
    RunInputs inputs = model.inputs(values);
    Cohort entrants = model.entrants(model.timeline.startAge());
    List<Payoff> totals = new ArrayList<>();
    double qalys = Double.NaN;
    for (int strategy = 0; strategy < options.size(); strategy++) {
      Trace trace = model.run(strategy, inputs, entrants);
      totals.add(trace.total(appraisal.discount()));
      if (strategy == options.comparator() && base.hasWeight()) {
        qalys = ShortfallCount.qalys(model, strategy, inputs, trace);
      }
    }
    return new Run(totals, qalys);
  }

  @Override
  protected List<Payoff> increments(Run run) {
    return options.increments(run.totals);
  }

  @Override
  protected List<Table> baseTables(List<Run> runs) {
    List<Table> tables = new ArrayList<>(List.of(base.results(), grid));
    if (base.hasShortfall()) {
      tables.add(base.severity());
      base.weights(runs.stream().mapToDouble(Run::shortfallQalys).toArray()).ifPresent(tables::add);
    }
    tables.addAll(
        List.of(
            base.trace(),
            base.cycles(),
            ModelUtilities.table(
                kind, model, model.entrants(model.timeline.startAge()), base.utilitySources())));
    return tables;
  }

  @Override
  protected List<Table> runTables(List<Run> runs, Uncertainty summary) {
    List<List<Payoff>> totals = runs.stream().map(Run::totals).toList();
    List<List<Payoff>> increments = runs.stream().map(this::increments).toList();
    List<Row> means = summary.add(increments, new double[0], this::start);
    for (int strategy = 0; strategy < options.size(); strategy++) {
      Uncertainty.mean(totals, strategy).put(means.get(strategy), "");
    }
    Table each = kind.table("runs");
    for (int run = 0; run < runs.size(); run++) {
      for (int strategy = 0; strategy < options.size(); strategy++) {
        Row row = totals.get(run).get(strategy).put(start(each, strategy).set("run", run + 1), "");
        increments.get(run).get(strategy).put(row, "incremental_");
      }
    }
    return List.of(inputs(), each);
  }

  @Override
  protected List<Note> scenario(StudyFile file, Function<String, Row> newRow) {
    MarkovModel changed = new MarkovModel(file, model.sources);
    BaseCase run = new BaseCase(changed);
    List<String> ids = changed.options().ids();
    for (int strategy = 0; strategy < ids.size(); strategy++) {
      run.ranking.againstAll(run.fill(newRow.apply(ids.get(strategy)), strategy), strategy);
    }
    return run.notes();
  }

  /** The distributions in the file. */
  private Table inputs() {
    Table table = kind.table("inputs");
    for (int i = 0; i < model.listed; i++) {
      UncertainInputs.Input input = model.uncertain.all().get(i);
      input
          .distribution()
          .put(table.add())
          .set("input", input.name())
          .set("base_case_value", input.base())
          .set("drawn_with", model.uncertain.drawnWith(i).orElse(null));
    }
    return table;
  }
}
