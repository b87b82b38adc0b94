package org.hsuv.core.internal.surveys.catalogue;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.hsuv.core.internal.shared.design.RowBlock;
import org.hsuv.core.internal.shared.instrument.Losses;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * Weighted sums of the {@link Outcomes} for everyone and for each subject, in the whole slice and
 * in each sex and age band. Together a domain and a slice are a <em>place</em>. In the place of
 * "without" stand those for whom the subject is unknown.
 */
final class OutcomeSums implements Serializable {
  /** The places that hold anyone. */
  final BitSet peopled = new BitSet();

  private final double[][] sums;
  private final int slices;
  private final int[] widths;

  /** One person's outcomes. The same instance serves every row. */
  static final class Values {
    private final Outcomes outcomes;
    private final AgeSexCells cells;
    private final int[] levels;
    private final @Nullable Losses losses;

    /** The outcomes as far as the VAS. */
    private final double[] amounts;

    /** Which of the later ones are 1, and the same by state. The rest are 0. */
    private int[] flags = {};

    private final int[][] flagsOf;

    Values(Outcomes outcomes, AgeSexCells cells) {
      this.outcomes = outcomes;
      this.cells = cells;
      levels = outcomes.levels();
      losses = outcomes.scorer() == null ? null : new Losses(outcomes.scorer());
      amounts = new double[outcomes.vas() ? outcomes.fullHealthAt() : outcomes.answeredVasAt()];
      amounts[Outcomes.WEIGHT] = 1;
      flagsOf = new int[outcomes.instrument() == null ? 0 : outcomes.instrument().states()][];
    }

    Values load(RowBlock block, int row, int cell) {
      int next = row * block.width;
      if (outcomes.vas()) {
        double vas = block.numbers[next++];
        amounts[outcomes.answeredVasAt()] = Double.isNaN(vas) ? 0 : 1;
        amounts[outcomes.vasAt()] = Double.isNaN(vas) ? 0 : vas;
      }
      int state = levels.length == 0 ? -1 : (int) block.numbers[next++];
      if (state >= 0) {
        flags = flagsOf[state] == null ? flags(state) : flagsOf[state];
        flagsOf[state] = flags;
      }
      double[] parts =
          losses == null
              ? block.numbers
              : losses.of(state, cells.age(cell), AgeSexCells.male(cell));
      System.arraycopy(
          parts, losses == null ? next : 0, amounts, Outcomes.PARTS, outcomes.parts().size());
      return this;
    }

    /** Squares each value. */
    Values squared() {
      Arrays.setAll(amounts, i -> amounts[i] * amounts[i]);
      return this;
    }

    private int[] flags(int state) {
      int[] ones = new int[levels.length + (state == 0 ? 1 : 0)];
      Arrays.fill(ones, outcomes.fullHealthAt());
      for (int d = levels.length - 1, first = outcomes.width(); d >= 0; state /= levels[d--]) {
        first -= levels[d];
        ones[d] = first + state % levels[d];
      }
      return ones;
    }
  }

  OutcomeSums(CatalogueSpec spec, AgeSexCells cells) {
    slices = cells.slices();
    sums = new double[Domains.count(spec) * slices][];
    widths = new int[] {spec.outcomes().width(), spec.outcomes().answeredVasAt()};
  }

  int places() {
    return sums.length;
  }

  int place(int domain, int slice) {
    return domain * slices + slice;
  }

  void add(AnalysedRespondent person, Values x, double weight) {
    add(person, x, weight, x.cells.finestSlice(person.cell));
  }

  /** Counts a person, in the whole slice alone. */
  void count(AnalysedRespondent person, Values x) {
    add(person, x, 1, AgeSexCells.WHOLE);
  }

  void merge(OutcomeSums other) {
    other.peopled.stream().forEach(place -> Matrices.add(open(place), 1, other.sums[place]));
  }

  void clear() {
    for (int place = peopled.nextSetBit(0); place >= 0; place = peopled.nextSetBit(place + 1)) {
      Arrays.fill(sums[place], 0);
    }
    peopled.clear();
  }

  /** The sums of a subgroup, which for "without" are worked out. Do not change them. */
  double[] of(int domain, int slice) {
    if (!Domains.isWithout(domain)) {
      return peopled.get(place(domain, slice)) ? sums[place(domain, slice)] : empty(slice);
    }
    double[] rest = of(Domains.GENERAL, slice);
    for (int others = Domains.with(Domains.subject(domain)); others <= domain; others++) {
      if (peopled.get(place(others, slice))) {
        rest = rest.clone();
        Matrices.add(rest, -1, sums[place(others, slice)]);
      }
    }
    return rest;
  }

  /** The sums in a place that holds anyone. Do not change them. */
  double[] kept(int place) {
    return sums[place];
  }

  private void add(AnalysedRespondent person, Values x, double weight, int slice) {
    for (int i = -1; i < person.markCount; i++) {
      int domain = i < 0 ? Domains.GENERAL : Domains.keptFor(person.marks[i]);
      double[] whole = add(place(domain, AgeSexCells.WHOLE), x.amounts, weight);
      for (int flag : x.flags) {
        whole[flag] += weight;
      }
      if (slice != AgeSexCells.WHOLE) {
        add(place(domain, slice), x.amounts, weight);
      }
    }
  }

  private double[] add(int place, double[] amounts, double weight) {
    double[] into = open(place);
    into[Outcomes.PEOPLE]++;
    for (int i = Outcomes.WEIGHT, end = Math.min(into.length, amounts.length); i < end; i++) {
      into[i] += weight * amounts[i];
    }
    return into;
  }

  private double[] open(int place) {
    if (!peopled.get(place)) {
      sums[place] = sums[place] == null ? empty(place % slices) : sums[place];
      peopled.set(place);
    }
    return sums[place];
  }

  private double[] empty(int slice) {
    return new double[widths[slice == AgeSexCells.WHOLE ? 0 : 1]];
  }
}
