package org.hsuv.core.internal.decisions.cohorts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hsuv.core.internal.decisions.economics.ModelAnalysis;
import org.hsuv.core.internal.decisions.economics.ModelKind;
import org.hsuv.core.internal.decisions.economics.Payoff;
import org.hsuv.core.internal.decisions.economics.Ranking;
import org.hsuv.core.internal.decisions.economics.Uncertainty;
import org.hsuv.core.internal.decisions.markov.Cohort;
import org.hsuv.core.internal.decisions.markov.ModelUtilities;
import org.hsuv.core.internal.decisions.markov.StateSpace;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Citations;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;

/** All that {@code hsuv cohorts} publishes. */
public final class CohortsAnalysis extends ModelAnalysis<List<CohortsRun.Group>> {

  private final CohortsModel model;
  private final CohortsRun base;
  private final Optional<Cohort> prevalent;

  public CohortsAnalysis(CohortsModel model) {
    super(ModelKind.COHORTS, model.appraisal, model.uncertain);
    this.model = model;
    base = model.base;
    prevalent = model.modelled.map(from -> from.today(model.incident.orElseThrow(), base.flows()));
    notes.addAll(model.notes);
    runScenarios(model.scenarios);
  }

  @Override
  protected void describe(Map<String, String> facts, Set<String> citations) {
    facts.put("case", String.valueOf(given()));
    citations.add(Citations.paper("hoyle-anderson-2010"));
    model.modelled.ifPresent(from -> from.model.describe(facts, citations));
  }

  @Override
  protected List<CohortsRun.Group> run(double[] values) {
    return model.run(values).groups(appraisal);
  }

  @Override
  protected List<Payoff> increments(List<CohortsRun.Group> run) {
    return run.get(CohortsRun.COMBINED).increments();
  }

  @Override
  protected List<Table> baseTables(List<List<CohortsRun.Group>> runs) {
    List<Table> tables = new ArrayList<>(List.of(byCohort(), summary(), years()));
    prevalent.ifPresent(today -> tables.add(states(today)));
    model.modelled.ifPresent(
        from ->
            tables.add(
                ModelUtilities.table(
                    kind, from.model, model.incident.orElseThrow(), from.model.utilitySources())));
    return tables;
  }

  /** The shortcut's groups come after the combined one, and are left out. */
  @Override
  protected List<Table> runTables(List<List<CohortsRun.Group>> runs, Uncertainty summary) {
    Table each = kind.table("runs");
    for (int position = 0; position <= CohortsRun.COMBINED; position++) {
      int group = position;
      String id = runs.get(0).get(group).id();
      List<List<Payoff>> increments =
          runs.stream().map(run -> run.get(group).increments()).toList();
      double[] patients = runs.stream().mapToDouble(run -> run.get(group).patients()).toArray();
      summary.add(increments, patients, (table, option) -> start(table, option).set("cohort", id));
      for (int option : options.alternatives()) {
        for (int run = 0; run < runs.size(); run++) {
          Row row = start(each, option).set("cohort", id).set("run", run + 1);
          increments.get(run).get(option).put(row, "incremental_").set("patients", patients[run]);
        }
      }
    }
    return List.of(each);
  }

  @Override
  protected List<Note> scenario(StudyFile file, Function<String, Row> newRow) {
    CohortsModel changed = model.changed.apply(file);

    Ranking ranking = changed.appraisal.rank(increments(changed.base.groups(changed.appraisal)));
    List<String> ids = changed.appraisal.options().ids();
    for (int option = 0; option < ids.size(); option++) {
      ranking.againstAll(newRow.apply(ids.get(option)), option);
    }
    return changed.notes;
  }

  private int given() {
    return model.modelled.map(from -> from.given).orElse(1);
  }

  private Table byCohort() {
    Table table = kind.table("results");
    for (CohortsRun.Group group : base.groups(appraisal)) {
      Ranking ranking = appraisal.rank(group.increments());
      for (int option = 0; option < options.size(); option++) {
        Payoff total = group.increments().get(option).times(group.patients());
        total
            .put(ranking.againstAll(start(table, option), option), "total_")
            .set("cohort", group.id())
            .set("patients", group.patients())
            .set("total_net_benefit", total.netBenefit(appraisal.threshold()));
      }
    }
    return table;
  }

  private Table summary() {
    Table table = kind.table("summary");
    Payoff weight = base.flows().weight(appraisal.discount());
    int years = base.survival().size();
    table
        .add()
        .set("case", given())
        .set("last_year", base.flows().lastYear())
        .set("eligible_years", years == 0 ? null : years)
        .set("prevalent_ratio", base.prevalentRatio())
        .set("prevalent_uptake", base.prevalentUptake())
        .set("cost_discount", appraisal.discount().costs())
        .set("qaly_discount", appraisal.discount().qalys())
        .set("cost_weight", weight.cost())
        .set("qaly_weight", weight.qalys())
        .set("incident_age", model.incident.map(Cohort::age).orElse(null))
        .set("prevalent_age", prevalent.map(Cohort::age).orElse(null));
    return table;
  }

  private Table years() {
    Table table = kind.table("years");
    CohortSizes flows = base.flows();
    List<Double> survival = base.survival();
    for (int year = Math.min(0, 1 - survival.size()); year <= flows.lastYear(); year++) {
      Row row = table.add().set("year", year).set("size", flows.size(year));
      if (year < 0) {
        row.set("survival", survival.get(-year));
      } else {
        Payoff weight = flows.weight(year, appraisal.discount());
        row.set("uptake", flows.uptake().get(year))
            .set("cost_weight", weight.cost())
            .set("qaly_weight", weight.qalys());
      }
    }
    return table;
  }

  private Table states(Cohort today) {
    Table table = kind.table("states");
    StateSpace space = model.modelled.orElseThrow().model.space;
    for (int state : space.living().toArray()) {
      table
          .add()
          .set("state", space.ids().get(state))
          .set("label", space.get(state).label())
          .set("incident_share", model.incident.orElseThrow().in(state))
          .set("prevalent_share", today.in(state) / today.size());
    }
    return table;
  }
}
