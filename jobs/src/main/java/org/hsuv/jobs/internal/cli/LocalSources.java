package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.config.Hocon;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.input.TextRows;
import org.hsuv.core.internal.shared.norms.UserFiles;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.study.internal.pipeline.FileRows;

/** What a calculator's flags name: files on the local disk, and releases at any URI. */
record LocalSources(FileOptions options) implements UserFiles {
  @Override
  public boolean exists(String path) {
    return Files.exists(Path.of(path)) && !Files.isDirectory(Path.of(path));
  }

  @Override
  public TextRows rows(String path) {
    return Failures.plainly(
        () -> new FileRows(options.open(Path.of(path))).table(new Voice(options.command)::say));
  }

  @Override
  public StudyFile study(String path) {
    if (!exists(path)) {
      throw new BadInputException(path + ": there is no such file. Check the path.");
    }
    try (InputStream in = Files.newInputStream(Path.of(path))) {
      return StudyFile.parse(path, Hocon.decode(path, in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public StoredRelease release(String folder) {
    return ReleaseFolders.open(folder, new Voice(options.command));
  }
}
