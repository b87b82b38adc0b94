package org.hsuv.core.internal.decisions.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.norms.Baseline;
import org.hsuv.core.internal.shared.text.Numbers;

/**
 * Utility by age for people with some conditions and adverse events. Each sex is worked out apart,
 * and only then weighted.
 *
 * @param female the share of women
 * @param capped whether utility is held at the baseline where it would be above it
 * @param drawn whether it is one draw, and not the estimate
 */
public record UtilityProfile(
    Baseline baseline,
    double female,
    List<ObservedUtility> conditions,
    AgeAdjustment method,
    List<AdverseEvent> events,
    boolean capped,
    boolean drawn) {

  /** The mean utility over the year that starts at this age, net of adverse events. */
  public double utility(int age) {
    return withConditions(age) - adverseLoss(age);
  }

  /** The mean utility at an age, before any adverse events. */
  double withConditions(double age) {
    double men = female < 1 ? withConditions(age, true) : 0;
    double women = female > 0 ? withConditions(age, false) : 0;
    return (1 - female) * men + female * women;
  }

  /** A profile for each of the first conditions, which are states, together with all the rest. */
  public List<UtilityProfile> byState(int states) {
    List<UtilityProfile> each = new ArrayList<>();
    for (ObservedUtility state : conditions.subList(0, states)) {
      List<ObservedUtility> held =
          Stream.concat(Stream.of(state), conditions.stream().skip(states)).toList();
      each.add(new UtilityProfile(baseline, female, held, method, events, capped, drawn));
    }
    return states == 0 ? List.of(this) : each;
  }

  public double adverseLoss(int age) {
    return events.stream().mapToDouble(event -> event.loss(age)).sum();
  }

  /** Σ U(x) / (1 + r)^(x − from) over whole ages, with no mortality or half-cycle correction. */
  public double qalys(int from, int to, double discount) {
    double total = 0;
    for (int age = from; age <= to; age++) {
      total += utility(age) / Math.pow(1 + discount, age - from);
    }
    return total;
  }

  /**
   * The profile in one draw, whose values are the conditions' utilities and then the baseline's
   * coefficients. They serve every age, and the baseline at a condition's mean age too.
   */
  public UtilityProfile drawn(double[] values) {
    List<ObservedUtility> drawn = new ArrayList<>();
    conditions.forEach(seen -> drawn.add(seen.drawn(values[drawn.size()])));
    return new UtilityProfile(
        baseline.drawn(values, drawn.size()), female, drawn, method, events, capped, true);
  }

  private double withConditions(double age, boolean male) {
    double base = baseline.at(age, male);
    double utility = base;
    for (ObservedUtility condition : conditions) {
      utility =
          condition.apply(
              method, utility, condition.utility(), condition.baselineThen(baseline, male));
    }
    return AgeAdjustment.atMostOne(
        capped ? Math.min(utility, base) : utility,
        drawn,
        () -> "The utility at age " + Numbers.plain(age));
  }
}
