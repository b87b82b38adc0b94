package org.hsuv.core.internal.shared.design;

import java.util.Arrays;
import java.util.function.Predicate;

/** A share of the variance pass under strata and PSUs: it scores each PSU for every estimate. */
public final class Linearisation {
  private final Estimates estimates;
  private final boolean clustered;
  private final Predicate<String> shared;
  private final LinearisedVariances variances;
  private final ScoreSheet sheet;
  private final ScoreSheet stratum;
  private final Estimates.Scorer scorer;

  /**
   * Starts a share of the pass.
   *
   * @param shared the strata that may have PSUs in other blocks too
   */
  public Linearisation(Estimates estimates, SurveyDesign design, Predicate<String> shared) {
    clustered = design.clustered();
    this.estimates = estimates;
    this.shared = shared;
    variances = new LinearisedVariances(estimates.layout(), design.lonelyPsu());
    sheet = new ScoreSheet(estimates.layout());
    stratum = new ScoreSheet(estimates.layout());
    scorer = estimates.scorer(sheet);
  }

  /** Scores a block that holds whole PSUs and, but for the shared ones, whole strata. */
  public void add(RowBlock unordered) {
    RowBlock block = unordered.inOrder();
    estimates.addTotals(block, variances.totals());
    int[] starts = new int[block.names.runs() + 1];
    for (int row = 0; row < block.rows(); row++) {
      starts[block.run[row] + 1] = row + 1;
    }
    OnePersonPsus individuals = new OnePersonPsus(block, scorer.furtherOutcomes());
    for (int first = 0, end = 0; first < block.names.runs(); first = end) {
      while (end < block.names.runs() && block.names.sameStratum(first, end)) {
        end++;
      }
      String name = block.names.stratum(first);
      // Where each of its PSUs starts, with the end last.
      int[] psus = Arrays.copyOfRange(starts, first, end + 1);
      int count = clustered ? end - first : psus[1] - psus[0];
      if (shared.test(name)) {
        StratumSums part = variances.open(name);
        part.psus += count;
        addPart(block, psus, part);
      } else if (!clustered) {
        individuals.add(psus[0], psus[1], variances.factor(count));
        score(block, psus[0], psus[1], 1);
        scorer.flush();
        variances.close(name, count, sheet);
      } else if (count == 2) {
        addPair(block, name, psus);
      } else {
        addClusters(block, psus, variances.ofPsus, variances.factor(count), stratum);
        variances.close(name, count, stratum);
      }
    }
    addIndividuals(block, individuals, variances.ofPsus);
  }

  public LinearisedVariances variances() {
    return variances;
  }

  private void addPart(RowBlock block, int[] psus, StratumSums part) {
    if (clustered) {
      addClusters(block, psus, part.products, 1, part.sums);
    } else {
      score(block, psus[0], psus[1], 1);
      scorer.flush();
      sheet.fold(part.products, 0, part.sums);
      OnePersonPsus individuals = new OnePersonPsus(block, scorer.furtherOutcomes());
      individuals.add(psus[0], psus[1], 1);
      addIndividuals(block, individuals, part.products);
    }
  }

  /** Two PSUs add (t₁ − t₂)(t₁ − t₂)ᵀ, which takes one fold in place of three. */
  private void addPair(RowBlock block, String name, int[] psus) {
    score(block, psus[0], psus[1], 1);
    long[] first = sheet.entered.clone();
    sheet.forgetMembers();
    score(block, psus[1], psus[2], -1);
    variances.memberPsus.add(first, 1);
    variances.memberPsus.add(sheet.entered, 1);
    sheet.enter(first);
    variances.count(name, 2, sheet.entered);
    scorer.flush();
    sheet.fold(variances.ofPsus, 1, null);
  }

  private void addClusters(
      RowBlock block, int[] psus, double[] products, double factor, ScoreSheet sums) {
    for (int psu = 1; psu < psus.length; psu++) {
      score(block, psus[psu - 1], psus[psu], 1);
      scorer.flush();
      variances.memberPsus.add(sheet.entered, 1);
      sheet.fold(products, factor, sums);
    }
  }

  private void addIndividuals(RowBlock block, OnePersonPsus individuals, double[] products) {
    individuals.forEachStandIn(
        (row, weight, weighted, psus) -> {
          scorer.add(block, row, weight, weighted);
          scorer.flush();
          variances.memberPsus.add(sheet.entered, psus);
          sheet.fold(products, 1, null);
        });
    ScoreLayout layout = estimates.layout();
    scorer.squareFurther(
        block,
        individuals.added,
        (estimate, sum) -> products[layout.product(estimate, 0, 0)] += sum);
  }

  private void score(RowBlock block, int from, int to, double sign) {
    for (int row = from; row < to; row++) {
      if (block.analysed(row)) {
        double weight = sign * block.weight[row];
        scorer.add(block, row, weight, weight * block.outcome[row]);
        scorer.addFurther(block, row);
      }
    }
  }
}
