package org.hsuv.core.internal.surveys.catalogue;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.instrument.Instrument;
import org.hsuv.core.internal.shared.instrument.Losses;
import org.hsuv.core.internal.shared.instrument.Scorer;
import org.jspecify.annotations.Nullable;

/**
 * What a study knows of people's health beyond their utility.
 *
 * @param instrument whose states the rows have; null for a ready-made utility
 * @param scorer gives each state's losses; null where the rows bring their own
 * @param parts the names of those losses
 * @param observed false for a mapping's predictions, which spread less than utilities do
 */
public record Outcomes(
    @Nullable Instrument instrument,
    @Nullable Scorer scorer,
    List<String> parts,
    boolean vas,
    boolean observed)
    implements Serializable {
  public static final Outcomes UTILITY_ALONE = new Outcomes(null, null, List.of(), false, true);

  // Where the sums of a group lie. Those after the parts are kept only for all ages and both sexes.
  static final int PEOPLE = 0;
  static final int WEIGHT = 1;
  static final int PARTS = 2;

  public static Outcomes of(Scorer scorer) {
    return new Outcomes(scorer.instrument(), scorer, Losses.names(scorer), false, true);
  }

  public Outcomes with(boolean hasVas, boolean isObserved) {
    return new Outcomes(instrument, scorer, parts, hasVas, isObserved);
  }

  /** How many numbers lead a packed row: any VAS, any state, and any losses that it brings. */
  int numbers() {
    return (vas ? 1 : 0) + (instrument == null ? 0 : 1) + (scorer == null ? parts.size() : 0);
  }

  /** How many levels each dimension has. */
  int[] levels() {
    return instrument == null
        ? new int[0]
        : IntStream.range(0, instrument.dimensions().size()).map(instrument::highest).toArray();
  }

  int answeredVasAt() {
    return PARTS + parts.size();
  }

  int vasAt() {
    return answeredVasAt() + 1;
  }

  /** Where the weight of those who have an outcome stands. */
  int base(int outcome) {
    return outcome == vasAt() ? answeredVasAt() : WEIGHT;
  }

  /** The levels of each dimension follow it. */
  int fullHealthAt() {
    return vasAt() + 1;
  }

  int width() {
    return fullHealthAt() + (instrument == null ? 0 : 1 + IntStream.of(levels()).sum());
  }
}
