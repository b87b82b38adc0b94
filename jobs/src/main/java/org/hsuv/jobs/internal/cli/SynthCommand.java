package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.jobs.internal.synth.SyntheticSurvey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "synth", description = "Write a synthetic survey, with a study file that reads it.")
final class SynthCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The local folder for the waves and study.conf.")
  String out = "";

  @Option(
      names = "--survey",
      paramLabel = "KIND",
      description =
          "hse (the default): EQ-5D-3L, like the Health Survey for England. welsh: SF-36 version 2"
              + " and banded ages. sf36-eq5d: SF-36 version 1 and EQ-5D-3L together."
              + " linked: a file of people and a file of their diagnoses."
              + " trial: a two-arm trial, for 'hsuv trial'."
              + " states: patients' visits, for 'hsuv states'.")
  String survey = "hse";

  @Option(
      names = "--respondents",
      paramLabel = "N",
      description =
          "The rows over all waves, children included (default 50000), or the patients of trial or states (300).")
  @Nullable Long respondents;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same rows (default 1).")
  long seed = 1;

  @Option(
      names = "--conditions",
      paramLabel = "K",
      description = "Split the 39 illnesses into this many conditions (default 39).")
  int conditions = 39;

  @Option(names = "--gzip", description = "Compress the waves.")
  boolean gzip;

  @Override
  public Integer call() throws IOException {
    if (out.contains("://")) {
      throw new BadInputException("--out is a URI. Give a local folder, and copy it afterwards.");
    }
    long usual = SyntheticSurvey.isOfPatients(survey) ? 300 : 50_000;
    long people = respondents == null ? usual : respondents;
    Path study;
    try (StageDisplay display = StageDisplay.start(command.commandLine().getErr(), false)) {
      display.stage("Writing");
      study = new SyntheticSurvey(survey, people, conditions, seed, gzip).writeTo(Path.of(out));
      display.finish();
    }
    command
        .commandLine()
        .getOut()
        .println(
            "Wrote " + Numbers.grouped(people) + " synthetic respondents. Their study is " + study);
    return 0;
  }
}
