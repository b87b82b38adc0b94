package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.text.FullDisk;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.study.internal.storage.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * What {@code check} and every job's command start with: a study, and a session if it needs one.
 */
abstract class StudyCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(
      paramLabel = "STUDY",
      description = "The study or model file: a path or a Hadoop URI.")
  String study;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "A Spark cluster, such as spark://host:7077. The default is embedded Spark.")
  @Nullable String master;

  @Option(names = "--verbose", description = "Show Spark's log, and the stack trace of a failure.")
  boolean verbose;

  @Override
  public Integer call() throws IOException {
    if (study.isBlank()) {
      throw new BadInputException("STUDY is empty. Give a path.");
    }
    FullDisk.checkScratch();
    try (Sessions sessions = new Sessions(master, verbose);
        StageDisplay display = StageDisplay.start(command.commandLine().getErr(), verbose)) {
      sessions.watch(display);
      display.stage("Checking the study");
      Storage storage = sessions.storage();
      sessions.expect();
      StudyFile file = storage.study(YarnDriver.shipped(study, storage));
      JobKind kind = kind(file);
      Job job = kind.preparation().prepare(storage, file, null);
      sessions.suit(job);
      return run(kind, job, storage, sessions, display);
    }
  }

  abstract JobKind kind(StudyFile file);

  /** Gives the exit code. */
  abstract int run(JobKind kind, Job job, Storage storage, Sessions sessions, StageDisplay display)
      throws IOException;
}
