package org.hsuv.jobs.internal.synth;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.input.Bounds;
import org.hsuv.core.internal.shared.result.Meter;
import org.hsuv.core.internal.shared.text.FileOutput;
import org.hsuv.core.internal.shared.text.FullDisk;

/**
 * A synthetic survey: a tab-delimited file for each wave, and a study file that reads them. Rows
 * stream, so memory does not grow with their number.
 *
 * @param survey {@code hse}, {@code welsh}, {@code sf36-eq5d}, {@code linked}, {@code trial} or
 *     {@code states}
 * @param respondents the rows over all waves, children included
 * @param conditions how many codes the 39 illnesses are split into; the people stay the same
 */
public record SyntheticSurvey(
    String survey, long respondents, int conditions, long seed, boolean gzip) {
  private static final String TRIAL = "trial";
  private static final String STATES = "states";

  private static final String STUDY = "study.conf";

  public SyntheticSurvey {
    boolean patients = isOfPatients(survey);
    if (patients && (gzip || conditions != Illness.ALL.size())) {
      throw new BadInputException(
          "--gzip and --conditions are not for a trial or states. Leave them out.");
    }
    boolean linked = survey.equalsIgnoreCase(LinkedSurvey.ID);
    Bounds.within(
        "--respondents",
        (double) respondents,
        patients || linked ? 4 : 2 * SurveyShape.of(survey).waves,
        2_000_000_000);
    Bounds.within("--conditions", conditions, Illness.ALL.size(), 100 * Illness.ALL.size());
  }

  /** Whether a kind of survey follows patients from visit to visit. */
  public static boolean isOfPatients(String survey) {
    return survey.equalsIgnoreCase(TRIAL) || survey.equalsIgnoreCase(STATES);
  }

  /** Writes the files, replacing an earlier synthetic survey's, and returns the study file. */
  public Path writeTo(Path folder) throws IOException {
    NewFiles files = new NewFiles(folder, new ArrayList<>());
    try {
      Files.createDirectories(folder);
      // The study goes first and comes back last, so that it never names a half-written wave.
      removeEarlier(folder.resolve(STUDY));
      String study = writeRows(files);
      try (OutputStream out = files.create(STUDY)) {
        out.write(study.getBytes(StandardCharsets.UTF_8));
      }
      return folder.resolve(STUDY);
    } catch (FileSystemException e) {
      for (Path file : files.made()) {
        Files.deleteIfExists(file);
      }
      if (FullDisk.caused(e)) {
        throw e;
      }
      throw new BadInputException(
          e.getFile() + ": this cannot be written. Give --out a folder that you can write to.");
    }
  }

  /** Keeps a list of the files that it makes, so that a failure leaves none to fill the disk. */
  private record NewFiles(Path folder, List<Path> made) {
    OutputStream create(String name) throws IOException {
      OutputStream out = new FileOutput(folder.resolve(name));
      made.add(folder.resolve(name));
      return out;
    }
  }

  /** Gives the text of the rows' study. */
  private String writeRows(NewFiles files) throws IOException {
    return switch (survey.toLowerCase(Locale.ROOT)) {
      case TRIAL -> SyntheticTrial.write(files.create("synthetic-trial.csv"), respondents, seed);
      case STATES -> SyntheticVisits.write(files.create("synthetic-visits.csv"), respondents, seed);
      case LinkedSurvey.ID -> writeLinked(files);
      default -> writeWaves(files, SurveyShape.of(survey));
    };
  }

  private String writeWaves(NewFiles files, SurveyShape shape) throws IOException {
    IllnessCodes codes = new IllnessCodes(conditions);
    Fieldwork fieldwork = new Fieldwork(shape, codes, seed);
    Meter meter = Meter.of(respondents, "respondents");
    for (int w = 0; w < shape.waves; w++) {
      int wave = shape.firstWave + w;
      try (TabLines lines = create(files, wave, meter::step)) {
        fieldwork.wave(wave, (respondents + w) / shape.waves, lines);
      }
    }
    return new StudyText(shape, codes).text(command(), this::fileName);
  }

  private String writeLinked(NewFiles files) throws IOException {
    LinkedSurvey linked = new LinkedSurvey(new IllnessCodes(conditions), seed);
    try (TabLines people = create(files, "people", Meter.of(respondents, "respondents")::step);
        TabLines diagnoses = create(files, "diagnoses", () -> {})) {
      linked.write(respondents, people, diagnoses);
    }
    return linked.study(command(), fileName("people"), fileName("diagnoses"));
  }

  private String command() {
    return "hsuv synth --survey %s --respondents %s --seed %s%s%s --out DIR"
        .formatted(
            survey.toLowerCase(Locale.ROOT),
            respondents,
            seed,
            conditions == Illness.ALL.size() ? "" : " --conditions " + conditions,
            gzip ? " --gzip" : "");
  }

  private String fileName(Object part) {
    return "synthetic-" + part + (gzip ? ".tab.gz" : ".tab");
  }

  private TabLines create(NewFiles files, Object part, Runnable afterRow) throws IOException {
    OutputStream out = files.create(fileName(part));
    return new TabLines(gzip ? new GZIPOutputStream(out, 1 << 16) : out, afterRow);
  }

  private static void removeEarlier(Path study) throws IOException {
    if (Files.exists(study)) {
      byte[] ours = StudyText.FIRST_WORDS.getBytes(StandardCharsets.UTF_8);
      try (InputStream in = Files.newInputStream(study)) {
        if (!Arrays.equals(in.readNBytes(ours.length), ours)) {
          throw new BadInputException(
              study
                  + ": this is not a synthetic survey's, so it stays. Give --out another folder.");
        }
      }
      Files.delete(study);
    }
  }
}
