package org.hsuv.core.internal.shared.result;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.hsuv.core.internal.shared.text.Numbers;

/**
 * Counts the steps of a loop that may be long, from any number of threads. Whoever watches the
 * thread that starts it can show the count, so the loop needs no way to reach them.
 */
public final class Meter {
  private static final ThreadLocal<Consumer<Meter>> WATCHER =
      ThreadLocal.withInitial(() -> meter -> {});

  private final long total;
  private final String unit;
  private final LongAdder done = new LongAdder();

  private Meter(long total, String unit) {
    this.total = total;
    this.unit = unit;
  }

  /** Starts to count so many steps, such as "replicates". */
  public static Meter of(long total, String unit) {
    Meter meter = new Meter(total, unit);
    WATCHER.get().accept(meter);
    return meter;
  }

  /** Hands over each meter that this thread starts, until {@link #unwatch}. */
  public static void watch(Consumer<Meter> watcher) {
    WATCHER.set(watcher);
  }

  public static void unwatch() {
    WATCHER.remove();
  }

  public void step() {
    done.increment();
  }

  /** Counts the step that gave a result. */
  public <T> T step(T result) {
    step();
    return result;
  }

  public boolean running() {
    return done.sum() < total;
  }

  /** As in "4,200 of 10,000 draws". */
  @Override
  public String toString() {
    return Numbers.grouped(done.sum()) + " of " + Numbers.grouped(total) + " " + unit;
  }
}
