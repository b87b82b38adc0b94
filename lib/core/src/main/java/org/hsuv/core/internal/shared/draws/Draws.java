package org.hsuv.core.internal.shared.draws;

import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.stat.descriptive.rank.Percentile.EstimationType;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.result.Meter;

/** Works out seeded draws on every core, and summarises them. */
public final class Draws {
  private Draws() {}

  /**
   * Each draw's result, in order. Where draws meet bad input, the first of them is the one
   * reported, whichever thread came to it.
   */
  public static <T> List<T> each(int draws, IntFunction<T> work) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(draws);
    ConcurrentSkipListMap<Integer, BadInputException> faults = new ConcurrentSkipListMap<>();
    Meter meter = Meter.of(draws, "draws");
    IntStream.range(0, draws)
        .parallel()
        .filter(draw -> faults.lowerKey(draw) == null)
        .forEach(
            draw -> {
              try {
                results.set(draw, meter.step(work.apply(draw)));
              } catch (BadInputException e) {
                faults.put(draw, e);
              }
            });
    if (!faults.isEmpty()) {
      throw new BadInputException(
          faults.firstEntry().getValue().getMessage()
              + " This came up in draw "
              + (faults.firstKey() + 1)
              + ": choose distributions that keep every draw in range.");
    }
    return IntStream.range(0, draws).mapToObj(results::get).toList();
  }

  /** A percentile by linear interpolation, which is R's default (type 7). */
  public static double percentile(double[] values, double share) {
    return new Percentile().withEstimationType(EstimationType.R_7).evaluate(values, 100 * share);
  }
}
