package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.release.internal.publish.Published;
import org.hsuv.release.internal.publish.Publisher;
import org.hsuv.release.internal.publish.Ruling;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.spark.internal.release.JobPublisher;
import org.hsuv.study.internal.storage.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every job's command does: check the study, run it, publish, and say what was found. */
@Command
final class JobCommand extends StudyCommand {
  private final JobKind kind;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder of releases to add to: a path or a Hadoop URI.")
  String out;

  @Option(
      names = "--force",
      description = "Publish even if a release has the same study, inputs and version of hsuv.")
  boolean force;

  @Mixin GateOptions gate;

  JobCommand(JobKind kind) {
    this.kind = kind;
  }

  @Override
  JobKind kind(StudyFile file) {
    if (out.isBlank()) {
      throw new BadInputException("--out is empty. Give a path.");
    }
    return kind;
  }

  @Override
  int run(JobKind kind, Job job, Storage storage, Sessions sessions, StageDisplay display)
      throws IOException {
    Publisher.Repeat repeat = force ? Publisher.Repeat.FORCE : Publisher.Repeat.REUSE;

    Published published =
        new JobPublisher(sessions, gate.limits()).run(kind, job, storage, out, repeat, display);
    display.finish();
    report(new Voice(command), published);
    return published.ruling().current() ? 0 : 1;
  }

  private void report(Voice voice, Published published) {
    voice.say(Note.only(Note.Kind.CAUTION, published.notes()));
    Manifest manifest = published.manifest();
    if (manifest.provenance().synthetic()) {
      voice.show("These data are synthetic. Do not use the figures in a decision.");
    }
    voice.show(manifest.findings());
    voice.show("");
    Ruling ruling = published.ruling();
    if (published.reused() && ruling.current()) {
      voice.show(
          "Nothing has changed: release "
              + manifest.id()
              + " already has this study, these inputs"
              + " and this version of hsuv, and LATEST points at it. --force publishes again.");
    }
    voice.show("Release: " + published.folder());
    if (manifest.file("report.html").isPresent()) {
      voice.show("Report:  " + published.folder() + "/report.html");
    }
    if (ruling.current()) {
      voice.show(ruling.lines());
    } else {
      voice.error(ruling.message());
    }
  }
}
