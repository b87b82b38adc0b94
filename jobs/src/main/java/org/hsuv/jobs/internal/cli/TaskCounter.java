package org.hsuv.jobs.internal.cli;

import java.util.HashMap;
import java.util.Map;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.hsuv.core.internal.shared.result.Meter;

/** Counts the tasks of each of Spark's stages for a display, which calls them passes. */
final class TaskCounter extends SparkListener {
  private final StageDisplay display;
  private final Map<Integer, Meter> running = new HashMap<>();

  TaskCounter(StageDisplay display) {
    this.display = display;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted event) {
    Meter tasks = Meter.of(event.stageInfo().numTasks(), "tasks");
    running.put(event.stageInfo().stageId(), tasks);
    display.pass(tasks);
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    Meter tasks = running.get(event.stageId());
    if (tasks != null && event.taskInfo().successful()) {
      tasks.step();
    }
  }

  @Override
  public void onStageCompleted(SparkListenerStageCompleted event) {
    running.remove(event.stageInfo().stageId());
  }
}
