package org.hsuv.jobs.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher runs it unseen, so a fault would only show as slow runs. */
@Tag("slow")
class RehearsalTest {
  @Test
  void itPublishesBothJobsAndIsTheClassThatTheLauncherNames(@TempDir Path folder)
      throws IOException {
    SharedSpark.session();
    Rehearsal.run(folder);
    assertThat(StoredRelease.all(ReleaseFiles.local(folder.resolve("out"))))
        .extracting(release -> release.manifest().job())
        .containsExactlyInAnyOrder("catalogue", "states");
    assertThat(Files.readString(Folders.project("lib/runtime/bin/hsuv")))
        .contains(Rehearsal.class.getName());
  }
}
