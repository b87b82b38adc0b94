package org.hsuv.core.internal.shared.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.hsuv.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FullDiskTest {
  private final IOException full = new IOException("No space left on device");
  private static final String TEMPORARY = System.getProperty("java.io.tmpdir");

  @Test
  void aFileThatHasBeenClearedAwayIsPlacedInTheFolderThatIsLeft(@TempDir Path out) {
    Throwable task =
        new IllegalStateException(
            "Job aborted: " + full, FileOutput.failure(out.resolve(".staging-1/a.csv"), full));
    String advice =
        out
            + ": the disk is full (No space left on device). Free some space there, or write to another disk, and run this again.";
    assertThat(FullDisk.advice(task)).hasValue(advice);
    assertThat(Failures.unchecked(task))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage(advice);
  }

  @Test
  void scratchFilesNameTheSettingThatMovesThem() {
    assertThat(
            FullDisk.advice(FileOutput.failure(Path.of(TEMPORARY, "a.xlsx"), full)).orElseThrow())
        .startsWith(Path.of(TEMPORARY) + ": ")
        .contains("HSUV_OPTS=-Djava.io.tmpdir=DIR");
    // Spark reports a spill that failed as a lack of memory, and drops its cause.
    Throwable spill = new OutOfMemoryError("error while calling spill() : " + full.getMessage());
    assertThat(FullDisk.advice(spill).orElseThrow())
        .contains("Spark's scratch folder: the disk is full", "name another scratch folder with");
    Throwable worker =
        new IllegalStateException("Lost task 0.3 in stage 1.0 (TID 7) (node-4 executor 2)", full);
    assertThat(FullDisk.advice(worker).orElseThrow())
        .startsWith("Spark's scratch folder on node-4: the disk is full");
  }

  @Test
  void otherFailuresAndAUsersOwnWordsAreNotAFullDisk() {
    assertThat(FullDisk.caused(new IOException("Permission denied"))).isFalse();
    assertThat(FullDisk.caused(new BadInputException("'No space left on device' is not a number.")))
        .isFalse();
  }
}
