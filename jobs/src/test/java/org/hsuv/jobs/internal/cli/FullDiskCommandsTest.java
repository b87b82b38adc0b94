package org.hsuv.jobs.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hsuv.jobs.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that publish nothing, on a disk that fills up. */
class FullDiskCommandsTest {
  private static final Path FULL = Path.of("/dev/full");
  private static final String[] PROFILE =
      "profile --baseline full-health --sex male --from 20 --format csv".split(" ");

  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource({
    "hse, synthetic-2003.tab",
    "hse, synthetic-2006.tab",
    "linked, synthetic-diagnoses.tab",
    "trial, synthetic-trial.csv",
    "states, synthetic-visits.csv"
  })
  void synthLeavesNoneOfItsFilesAndRunsAgain(String survey, String file) throws IOException {
    assumeTrue(Files.exists(FULL), "This needs Linux's device that is always full.");
    Files.createSymbolicLink(temp.resolve(file), FULL);
    Path mine = Files.writeString(temp.resolve("mine.txt"), "Not synth's.");
    Object[] synth = {"synth", "--survey", survey, "--respondents", 40, "--out", temp};
    Run run = Run.hsuv(synth);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err().lines())
        .containsExactly(
            "error: "
                + temp
                + ": the disk is full (No space left on device). Free some space there, or write to another disk, and run this again.");
    assertThat(temp.toFile().listFiles()).containsExactly(mine.toFile());
    assertThat(Run.hsuv(synth).exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "No space left on device, 1, the disk is full",
    "Disk quota exceeded, 1, the disk is full",
    "Input/output error, 1, it cannot be written",
    "Broken pipe, 0, ''"
  })
  void resultsThatAreCutShortAreAFailureUnlessTheirReaderLeft(String why, int exit, String said) {
    StringWriter err = new StringWriter();
    ByteArrayOutputStream later = new ByteArrayOutputStream();
    OutputStream failsOnce =
        new OutputStream() {
          private boolean failed;

          @Override
          public void write(int value) throws IOException {
            if (!failed) {
              failed = true;
              throw new IOException(why);
            }
            later.write(value);
          }
        };
    assertThat(StandardOutput.run(failsOnce, new PrintWriter(err), PROFILE)).isEqualTo(exit);
    assertThat(err.toString().lines().filter(line -> line.startsWith("error:")))
        .hasSize(exit)
        .allMatch(line -> line.startsWith("error: standard output: " + said + " (" + why + ")"));
    assertThat(later.size()).isZero();
  }

  @Test
  void resultsThatAreWrittenAreWhole() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(StandardOutput.run(out, new PrintWriter(new StringWriter()), PROFILE)).isZero();
    assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo(Run.hsuv((Object[]) PROFILE).out());
  }
}
