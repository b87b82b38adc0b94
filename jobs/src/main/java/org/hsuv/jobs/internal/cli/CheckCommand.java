package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.job.InOrder;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.spark.internal.scan.StudyScan;
import org.hsuv.study.internal.input.StudyInputs;
import org.hsuv.study.internal.rows.RowScan;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.study.internal.survey.Survey;
import org.hsuv.study.internal.survey.SurveyCheck;
import org.hsuv.study.internal.survey.SurveyCheck.Census;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description = "Show what a study's keys match, the values found and the counts.",
    footer =
        "%nIt then runs the study's job, so it finds whatever would stop that. It publishes nothing.")
final class CheckCommand extends StudyCommand {
  @Override
  JobKind kind(StudyFile file) {
    return Jobs.of(file);
  }

  @Override
  int run(JobKind kind, Job job, Storage storage, Sessions sessions, StageDisplay display)
      throws IOException {
    Voice voice = new Voice(command);
    StudyScan scan = null;
    if (job.inputs().filter(StudyInputs::needsSpark).isPresent()) {
      SparkSession spark = sessions.get();
      display.stage("Checking joins and derived columns");
      scan = new StudyScan(spark, job.inputs().get());
      List<String> described = Note.lines(Note.Kind.FINDING, scan.described());
      display.finish();
      // These come first, since they may explain an error in the rows.
      voice.show(SurveyCheck.section("Joins and derived columns", described));
    }
    if (job.survey().isPresent()) {
      display.stage("Counting rows");
      SurveyCheck check = check(job.survey().get(), scan);
      display.finish();
      voice.show(check.lines());
      check.settle();
    } else {
      display.finish();
      job.provenance().facts().forEach((key, fact) -> voice.show(key + ": " + fact));
    }
    List<Note> notes = job.run(sessions, display).results().notes();
    display.finish();
    voice.say(Note.only(Note.Kind.REMARK, notes));
    voice.say(Note.only(Note.Kind.CAUTION, notes));
    voice.show("The study suits 'hsuv " + kind.name() + "'.");
    return 0;
  }

  /** Counts every row, here unless an input needs Spark's scan. */
  private static SurveyCheck check(Survey survey, @Nullable StudyScan scan) throws IOException {
    RowScan<Census> count = SurveyCheck.census(survey);
    Census census = new Census();
    if (scan != null) {
      InOrder.merge(scan.rows(count), Census::merge).ifPresent(census::merge);
    } else {
      survey.inputs().scanHere(count).forEach(census::merge);
    }
    return survey.mustReadAgain(census.tally())
        ? check(survey, scan)
        : new SurveyCheck(survey, survey.inputs().matched(), census);
  }
}
