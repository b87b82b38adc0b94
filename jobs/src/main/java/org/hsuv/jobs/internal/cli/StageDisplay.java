package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.hsuv.core.internal.shared.result.Meter;
import org.hsuv.core.internal.shared.result.Progress;
import org.jspecify.annotations.Nullable;

/** Shows how far a long stage has got, and leaves no trace of a short one. */
final class StageDisplay implements Progress, AutoCloseable {
  private static final int REFRESH_MILLIS = 250;
  private static final int FIRST_LINE_SECONDS = 10;
  private static final int LONGEST_GAP_SECONDS = 300;

  /** A line that wrapped could not be drawn again. */
  private static final int WIDTH = 79;

  enum Style {
    /** One line, which is drawn again and again, and wiped at the end. */
    TERMINAL,
    /** A line after ten seconds, and then at gaps that double. */
    LOG,
    /** The same, and a line as each stage starts. */
    VERBOSE
  }

  private final PrintWriter err;
  private final Style style;
  private final LongSupplier clock;
  private final Timer timer = new Timer("hsuv-stages", true);
  private String stage = "";
  private long started;
  private long due;
  private boolean shown;
  private @Nullable Meter loop;
  private @Nullable Meter tasks;
  private int passes;

  /** Shows the meters that this thread starts, by a clock that gives seconds. */
  StageDisplay(PrintWriter err, Style style, LongSupplier clock) {
    this.err = err;
    this.style = style;
    this.clock = clock;
    Meter.watch(this::count);
  }

  /** A display that keeps itself up to date. */
  static StageDisplay start(PrintWriter err, boolean verbose) {
    Style style = verbose ? Style.VERBOSE : onTerminal() ? Style.TERMINAL : Style.LOG;
    StageDisplay display =
        new StageDisplay(err, style, () -> TimeUnit.NANOSECONDS.toSeconds(System.nanoTime()));
    display.timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            display.refresh();
          }
        },
        REFRESH_MILLIS,
        REFRESH_MILLIS);
    return display;
  }

  /** Whether standard error is a terminal that can redraw a line. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to ask.
  private static boolean onTerminal() {
    if (System.getenv().getOrDefault("TERM", "").equals("dumb")) {
      return false;
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  @Override
  public synchronized void stage(String name) {
    finish();
    stage = name;
    started = clock.getAsLong();
    due = style == Style.TERMINAL ? 2 : FIRST_LINE_SECONDS;
    loop = null;
    tasks = null;
    passes = 0;
    if (style == Style.VERBOSE) {
      print(name + "\n");
    }
  }

  /** Spark has begun another pass over the data. */
  synchronized void pass(Meter itsTasks) {
    passes++;
    tasks = itsTasks;
  }

  private synchronized void count(Meter steps) {
    loop = steps;
  }

  synchronized void refresh() {
    long seconds = clock.getAsLong() - started;
    if (stage.isEmpty() || seconds < due) {
      return;
    }
    shown = true;
    List<String> parts = new ArrayList<>();
    if (loop != null && loop.running()) {
      parts.add(loop.toString());
    } else if (tasks != null && tasks.running()) {
      parts.add((passes > 1 ? "pass " + passes + ", " : "") + tasks);
    }
    parts.add(seconds + " s");
    String line = stage + ": " + String.join(", ", parts);
    if (style == Style.TERMINAL) {
      redraw(line);
    } else {
      print(line + "\n");
      due = seconds + Math.min(seconds, LONGEST_GAP_SECONDS);
    }
  }

  /** Ends a stage well. Nothing else may print until this or {@link #close}. */
  synchronized void finish() {
    if (shown && style != Style.TERMINAL) {
      print(stage + ": done, " + (clock.getAsLong() - started) + " s\n");
    }
    clear();
  }

  @Override
  public void close() {
    Meter.unwatch();
    timer.cancel();
    clear();
  }

  private synchronized void clear() {
    if (shown && style == Style.TERMINAL) {
      redraw("");
    }
    stage = "";
    shown = false;
  }

  private void redraw(String line) {
    print((line + " ".repeat(WIDTH)).substring(0, WIDTH) + "\r");
  }

  private void print(String text) {
    err.append(text).flush();
  }
}
