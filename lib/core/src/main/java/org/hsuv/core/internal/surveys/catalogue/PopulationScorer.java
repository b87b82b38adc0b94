package org.hsuv.core.internal.surveys.catalogue;

import java.util.Arrays;
import org.hsuv.core.internal.shared.design.ScoreSheet;

/**
 * Scores one population by its {@link Gradient}. A person adds to a few basic totals, and those of
 * a whole PSU are then turned into scores at once.
 */
final class PopulationScorer {
  /** A total that few scores depend on is quicker to score at once than to keep. */
  private static final int FEW = 12;

  private final int features;
  private final SparseRows slopes;
  private final SparseRows members;
  private final double[] scores;
  private final long[] entered;

  // By cell.
  private final double[][] products;
  private final int[][] flags;

  /** By total, its two sums since the last flush, and whether it is among those pending. */
  private final double[] sums;

  private final boolean[] isPending;
  private final int[] pending;
  private int pendingCount;

  /** The estimates that the person is taken out of, and the words that hold any. */
  private final long[] left;

  private final int[] leftWords;
  private int leftCount;

  /** By feature, the sheet's round in which someone last entered all of its general estimates. */
  private final long[] filled;

  private final ScoreSheet sheet;

  PopulationScorer(Gradient gradient, AgeSexCells cells, ScoreSheet sheet) {
    gradient.pack();
    features = gradient.features;
    slopes = gradient.slopes;
    members = gradient.members;
    scores = sheet.totals;
    entered = sheet.entered;
    products = new double[cells.count()][];
    flags = new int[cells.count()][];
    Arrays.setAll(products, cell -> Features.products(cell, cells));
    Arrays.setAll(flags, cell -> Features.flags(cell, cells));
    pending = new int[slopes.start.length];
    isPending = new boolean[pending.length];
    sums = new double[2 * pending.length];
    left = new long[entered.length];
    leftWords = new int[left.length];
    filled = new long[features];
    this.sheet = sheet;
  }

  void add(AnalysedRespondent person) {
    for (int i = 0; i < person.markCount; i++) {
      int mark = person.marks[i];
      int s = SubjectStatus.subject(mark);
      add(person, SubjectStatus.has(mark) ? Domains.with(s) : Domains.without(s));
      if (SubjectStatus.standing(mark) == SubjectStatus.ONLY) {
        add(person, Domains.only(s));
      }
    }
    // Only what is entered for being anyone can be left, so this comes after the subjects.
    add(person, Domains.GENERAL);
    if (person.noCondition()) {
      add(person, Domains.NO_CONDITION);
    }
    for (; leftCount > 0; leftCount--) {
      left[leftWords[leftCount - 1]] = 0;
    }
  }

  void flush() {
    for (int i = 0; i < pendingCount; i++) {
      int total = pending[i];
      slopes.score(total, sums[2 * total], sums[2 * total + 1], scores);
      sums[2 * total] = 0;
      sums[2 * total + 1] = 0;
      isPending[total] = false;
    }
    pendingCount = 0;
  }

  private void add(AnalysedRespondent person, int domain) {
    int first = domain * features;
    double[] values = products[person.cell];
    for (int product = 0; product < values.length; product++) {
      add(first + product, values[product] * person.weight, values[product] * person.gap);
    }
    for (int flag : flags[person.cell]) {
      if (flag != Features.ONE) {
        add(first + flag, person.weight, person.gap);
      }
      if (domain != Domains.GENERAL) {
        enter(first + flag);
      } else if (filled[flag] != sheet.round()) {
        enter(first + flag);
        filled[flag] = leftCount == 0 ? sheet.round() : 0;
      }
    }
  }

  private void add(int total, double weight, double gap) {
    if (slopes.start[total + 1] - slopes.start[total] <= FEW) {
      slopes.score(total, weight, gap, scores);
    } else {
      sums[2 * total] += weight;
      sums[2 * total + 1] += gap;
      pending[pendingCount] = total;
      pendingCount += isPending[total] ? 0 : 1;
      isPending[total] = true;
    }
  }

  private void enter(int total) {
    for (int at = members.start[total], end = members.start[total + 1]; at < end; at++) {
      int word = members.columns[at];
      entered[word] |= members.values[2 * at] & ~left[word];
      long leaves = members.values[2 * at + 1];
      if (leaves != 0) {
        if (left[word] == 0) {
          leftWords[leftCount++] = word;
        }
        left[word] |= leaves;
      }
    }
  }
}
