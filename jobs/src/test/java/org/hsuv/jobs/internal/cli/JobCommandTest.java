package org.hsuv.jobs.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hsuv.jobs.Run;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobCommandTest {
  private static final String STUDY = "means.a = [0.8, 0.01], lists.password = hunter2";

  @TempDir Path temp;

  @Test
  void findingsGoToStandardOutputAndAllElseToStandardError() throws IOException {
    Path out = temp.resolve("out");
    Run run = new MadeUpCommand().publish(out, STUDY, "--verbose");
    Path release = out.resolve("releases").resolve(StoredRelease.open(out).id());
    assertThat(run.out()).containsSubsequence("synthetic", "Found a thing.", "Release: " + release);
    assertThat(run.err().lines())
        .containsExactly(
            "Checking the study",
            "Making things up",
            "Publishing",
            "warning: Check s3a://***@bucket/a.csv");
    assertThat(release.resolve("manifest.json")).content().doesNotContain("hunter2");
    assertThat(release.resolve("report.html")).content().doesNotContain("hunter2");
    assertThat(SharedSpark.session().sparkContext().isStopped()).isFalse();
  }

  @Test
  void anUnchangedStudyIsNotRunAgainUnlessForced() throws IOException {
    Path out = temp.resolve("out");
    MadeUpCommand command = new MadeUpCommand();
    command.publish(out, STUDY);
    Run again = command.publish(out, STUDY);
    assertThat(again.exit()).isZero();
    assertThat(again.out()).contains("Nothing has changed", "Found a thing.");
    assertThat(command.runs()).isEqualTo(1);
    command.publish(out, STUDY, "--force");
    assertThat(StoredRelease.ids(ReleaseFiles.local(out))).hasSize(2);
  }

  @Test
  void aBadMasterOrOutIsRefusedBeforeAnyWork() throws IOException {
    Path study = Folders.project("conf/sample.conf");
    Run master = Run.hsuv("catalogue", study, "--out", temp, "--master", "host:7077");
    assertThat(master.exit()).isEqualTo(2);
    assertThat(master.err()).contains("'host:7077' is not a Spark master");
    Run out = Run.hsuv("catalogue", study, "--out", Files.createFile(temp.resolve("file")));
    assertThat(out.exit()).isEqualTo(2);
    assertThat(out.err().lines()).singleElement().asString().contains("this is a file");
  }
}
