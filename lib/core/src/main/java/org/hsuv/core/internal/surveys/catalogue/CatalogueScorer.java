package org.hsuv.core.internal.surveys.catalogue;

import java.util.ArrayList;
import java.util.List;
import org.hsuv.core.internal.shared.design.Estimates;
import org.hsuv.core.internal.shared.design.RowBlock;
import org.hsuv.core.internal.shared.design.ScoreSheet;

/** Scores respondents for every estimate of a catalogue. */
final class CatalogueScorer implements Estimates.Scorer {
  private final PointEstimates plan;
  private final ScoreSheet sheet;
  private final PopulationScorer everyone;
  private final PopulationScorer[] levels;
  private final PairScorer pairs;
  private final OutcomeScorer outcomes;
  private final AnalysedRespondent person;
  private final ConditionTerms.Values terms;

  CatalogueScorer(PointEstimates plan, ScoreSheet sheet) {
    this.plan = plan;
    this.sheet = sheet;
    Gradient gradient = plan.everyone.gradient(plan.layout);
    plan.prevalences.differentiate(gradient);
    plan.trends.differentiate(gradient);
    List<OutcomeScorer.Term> further = new ArrayList<>();
    plan.distributions.differentiate(further, gradient);
    plan.parts.differentiate(further, gradient);
    outcomes = new OutcomeScorer(plan.spec, plan.cells, plan.layout, further);
    pairs =
        new PairScorer(plan.pairs, plan.cells, plan.spec.subjects().size(), gradient, plan.layout);
    everyone = new PopulationScorer(gradient, plan.cells, sheet);
    levels =
        plan.breakdowns.stream()
            .flatMap(breakdown -> breakdown.gradients(plan.layout).stream())
            .map(level -> new PopulationScorer(level, plan.cells, sheet))
            .toArray(PopulationScorer[]::new);
    person = new AnalysedRespondent(plan.spec);
    terms = new ConditionTerms.Values(plan.spec);
  }

  @Override
  public void add(RowBlock block, int row, double weight, double weighted) {
    person.load(block, row, weight);
    person.gap = weighted - weight;
    everyone.add(person);
    for (int level : person.levels) {
      if (level >= 0) {
        levels[level].add(person);
      }
    }
    for (BaselineModel model : plan.conditionModels) {
      model.score(person, terms, sheet);
    }
    plan.prevalences.score(person, sheet);
    pairs.score(person, sheet);
  }

  @Override
  public int furtherOutcomes() {
    return plan.spec.outcomes().numbers();
  }

  @Override
  public void addFurther(RowBlock block, int row) {
    if (furtherOutcomes() > 0) {
      outcomes.add(person, block, row);
    }
  }

  @Override
  public void squareFurther(RowBlock block, double[] rows, Estimates.Squares sums) {
    if (furtherOutcomes() > 0) {
      outcomes.square(block, rows, sums);
    }
  }

  @Override
  public void flush() {
    everyone.flush();
    outcomes.flush(sheet.totals);
    for (PopulationScorer level : levels) {
      level.flush();
    }
  }
}
