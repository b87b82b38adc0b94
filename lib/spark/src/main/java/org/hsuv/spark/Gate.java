package org.hsuv.spark;

import java.util.List;
import java.util.stream.Stream;
import org.hsuv.release.internal.stored.GateLimits;

/**
 * What a release must pass to become current, as a job's {@code --fail-above}, {@code
 * --fail-above-change} and {@code --only} say. It never changes.
 *
 * <pre>{@code
 * catalogue.publish("out", Gate.create().failAboveChange(0.02).only("baselines.decrement"));
 * }</pre>
 */
public final class Gate {
  private final GateLimits limits;

  private Gate(GateLimits limits) {
    this.limits = limits;
  }

  /** {@return a gate with no limit yet, which every release passes} */
  public static Gate create() {
    return new Gate(GateLimits.NONE);
  }

  /**
   * Limits how far a figure may move, in standard errors.
   *
   * @param standardErrors 0 or more
   * @return a new gate
   */
  public Gate failAbove(double standardErrors) {
    return new Gate(new GateLimits(standardErrors, limits.mostChange(), limits.only()));
  }

  /**
   * Limits how far a figure may move, in its own units.
   *
   * @param amount 0 or more
   * @return a new gate
   */
  public Gate failAboveChange(double amount) {
    return new Gate(new GateLimits(limits.mostSes(), amount, limits.only()));
  }

  /**
   * Narrows the limits. Call it again to add more.
   *
   * @param figures such as {@code baselines.decrement,condition=diabetes}
   * @return a new gate
   */
  public Gate only(String figures) {
    List<String> all = Stream.concat(limits.only().stream(), Stream.of(figures)).toList();
    return new Gate(new GateLimits(limits.mostSes(), limits.mostChange(), all));
  }

  GateLimits limits() {
    return limits;
  }
}
