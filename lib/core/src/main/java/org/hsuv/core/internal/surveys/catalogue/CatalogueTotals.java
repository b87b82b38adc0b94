package org.hsuv.core.internal.surveys.catalogue;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.regression.Matrices;

/** Mergeable totals under one set of weights, from which every point estimate is solved. */
public final class CatalogueTotals implements Serializable {
  final CatalogueSpec spec;
  final AgeSexCells cells;
  final PopulationTotals everyone;
  final TreeMap<Breakdown.Level, PopulationTotals> levels = new TreeMap<>();

  /** By subject, the weight of those who have it and are known to have another. */
  final double[] withAnother;

  final List<TermTotals> models;
  final PairTotals pairs;
  final OutcomeSums outcomes;

  /** The same with every weight 1. A replicate needs neither this nor the quartiles. */
  final OutcomeSums counts;

  final Quartiles quartiles;

  public CatalogueTotals(CatalogueSpec spec) {
    this.spec = spec;
    cells = new AgeSexCells(spec);
    everyone = new PopulationTotals(spec, cells);
    withAnother = new double[spec.subjects().size()];
    models = ConditionTerms.of(spec).stream().map(terms -> new TermTotals(terms, cells)).toList();
    pairs = new PairTotals(spec, cells);
    outcomes = new OutcomeSums(spec, cells);
    counts = new OutcomeSums(spec, cells);
    quartiles = new Quartiles(spec);
  }

  public void add(RespondentBlock block) {
    add(block, block.rows().weight, true);
  }

  /** A row counts as a person even where its weight is 0, so the tables keep their rows. */
  void add(RespondentBlock block, double[] weights, boolean counted) {
    OutcomeSums.Values values = new OutcomeSums.Values(spec.outcomes(), cells);
    boolean further = spec.outcomes().numbers() > 0;
    AnalysedRespondent person = new AnalysedRespondent(spec);
    ConditionTerms.Values terms = new ConditionTerms.Values(spec);
    PopulationTotals[] ofLevel =
        block.levels().stream().map(this::of).toArray(PopulationTotals[]::new);
    TermTotals[] ofModel = models.toArray(TermTotals[]::new);
    for (int row = 0; row < weights.length; row++) {
      if (block.rows().analysed(row)) {
        person.load(block.rows(), row, weights[row]);
        everyone.add(person);
        for (int level : person.levels) {
          if (level >= 0) {
            ofLevel[level].add(person);
          }
        }
        for (int i = 0; i < person.markCount; i++) {
          if (SubjectStatus.standing(person.marks[i]) == SubjectStatus.WITH_ANOTHER) {
            withAnother[SubjectStatus.subject(person.marks[i])] += person.weight;
          }
        }
        for (TermTotals model : ofModel) {
          model.add(person, terms);
        }
        pairs.add(person);
        if (further) {
          outcomes.add(person, values.load(block.rows(), row, person.cell), person.weight);
        }
        if (further && counted) {
          counts.count(person, values);
        }
        if (counted && spec.outcomes().observed()) {
          quartiles.add(person);
        }
      }
    }
  }

  public CatalogueTotals merge(CatalogueTotals other) {
    everyone.merge(other.everyone);
    other.levels.forEach((level, totals) -> of(level).merge(totals));
    Matrices.add(withAnother, 1, other.withAnother);
    for (int m = 0; m < models.size(); m++) {
      models.get(m).merge(other.models.get(m));
    }
    pairs.merge(other.pairs);
    outcomes.merge(other.outcomes);
    counts.merge(other.counts);
    quartiles.merge(other.quartiles);
    return this;
  }

  PopulationTotals of(Breakdown.Level level) {
    if (levels.size() >= Breakdown.MOST_LEVELS && !levels.containsKey(level)) {
      throw new BadInputException(
          spec.breakdowns().get(level.breakdown()).place() + " " + Breakdown.TOO_MANY);
    }
    return levels.computeIfAbsent(level, unused -> new PopulationTotals(spec, cells));
  }
}
