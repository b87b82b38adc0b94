package org.hsuv.jobs.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.shared.draws.Draws;
import org.hsuv.core.internal.shared.result.Meter;
import org.hsuv.jobs.internal.cli.StageDisplay.Style;
import org.hsuv.spark.internal.job.Portable;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The clock here moves only when a test moves it. */
class StageDisplayTest {
  private final StringWriter shown = new StringWriter();
  private long now;

  @ParameterizedTest
  @EnumSource(names = {"TERMINAL", "LOG"})
  void shortStagesShowNothing(Style style) {
    try (StageDisplay display = display(style)) {
      for (int stage = 0; stage < 20; stage++) {
        display.stage("Reading");
        pass(display, 1);
      }
      display.finish();
    }
    assertThat(shown.toString()).isEmpty();
  }

  @Test
  void aLogGetsWholeLinesAtGapsThatGrowAndOnlyAStageThatEndedIsDone() {
    try (StageDisplay display = display(Style.LOG)) {
      display.stage("Resampling");
      Meter meter = Meter.of(2000, "replicates");
      for (int second = 0; second < 1000; second++) {
        meter.step();
        pass(display, 1);
      }
      display.stage("Failing");
      pass(display, 10);
    }
    assertThat(shown.toString().split("\n"))
        .containsExactly(
            "Resampling: 10 of 2,000 replicates, 10 s",
            "Resampling: 20 of 2,000 replicates, 20 s",
            "Resampling: 40 of 2,000 replicates, 40 s",
            "Resampling: 80 of 2,000 replicates, 80 s",
            "Resampling: 160 of 2,000 replicates, 160 s",
            "Resampling: 320 of 2,000 replicates, 320 s",
            "Resampling: 620 of 2,000 replicates, 620 s",
            "Resampling: 920 of 2,000 replicates, 920 s",
            "Resampling: done, 1000 s",
            "Failing: 10 s");
  }

  @Test
  void aTerminalGetsOneLineThatIsWipedEvenByAFailure() {
    try (StageDisplay display = display(Style.TERMINAL)) {
      display.stage("Fitting");
      pass(display, 3);
    }
    assertThat(shown.toString()).doesNotContain("\n").endsWith("\r");
    assertThat(shown.toString().split("\r"))
        .allMatch(line -> line.length() == 79)
        .extracting(String::strip)
        .containsExactly("Fitting: 2 s", "Fitting: 3 s", "");
  }

  @Test
  void drawsOnOtherThreadsAreCountedAndAnEndedLoopGivesWayToSparksTasks() {
    try (StageDisplay display = display(Style.LOG)) {
      display.stage("Running");
      Draws.each(1, draw -> pass(display, 10));
      display.pass(Meter.of(2, "tasks"));
      Meter tasks = Meter.of(8, "tasks");
      display.pass(tasks);
      IntStream.range(0, 3).parallel().forEach(task -> tasks.step());
      Draws.each(500, draw -> draw);
      pass(display, 10);
    }
    assertThat(shown.toString().lines())
        .containsExactly("Running: 0 of 1 draws, 10 s", "Running: pass 2, 3 of 8 tasks, 20 s");
  }

  @Tag("slow")
  @Test
  void sparksTasksAreCountedAsTheyEnd() throws Exception {
    SparkSession spark = SharedSpark.session();
    spark.sparkContext().listenerBus().waitUntilEmpty();
    try (StageDisplay display = display(Style.LOG);
        Sessions sessions = new Sessions()) {
      sessions.watch(display);
      SparkListener clock =
          new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd event) {
              pass(display, 10);
            }
          };
      sessions.get().sparkContext().addSparkListener(clock);
      display.stage("Reading");
      Portable.collect(Portable.parallelize(spark, List.of(1, 2, 3)));
      spark.sparkContext().listenerBus().waitUntilEmpty();
      spark.sparkContext().removeSparkListener(clock);
    }
    assertThat(shown.toString().lines())
        .containsExactly("Reading: 1 of 3 tasks, 10 s", "Reading: 2 of 3 tasks, 20 s");
  }

  private StageDisplay display(Style style) {
    return new StageDisplay(new PrintWriter(shown), style, () -> now);
  }

  private long pass(StageDisplay display, int seconds) {
    for (int second = 0; second < seconds; second++) {
      now++;
      display.refresh();
    }
    return now;
  }
}
