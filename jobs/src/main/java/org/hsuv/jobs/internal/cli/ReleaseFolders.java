package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.study.internal.storage.Storage;

/**
 * The folder of releases that a command line names. Only a URI loads Hadoop, unless the default
 * file system may be another than the local disk.
 */
final class ReleaseFolders {
  private static final Pattern IS_URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  private ReleaseFolders() {}

  static ReleaseFiles at(String location) throws IOException {
    return IS_URI.matcher(location).lookingAt() || YarnDriver.isThisProcess()
        ? Remote.at(location)
        : ReleaseFiles.local(Path.of(location));
  }

  /** Opens the release whose figures are to be used, and warns if they should not be. */
  static StoredRelease open(String location, Voice voice) {
    StoredRelease release = Failures.plainly(() -> StoredRelease.open(at(location)));
    release.bar().ifPresent(voice::say);
    return release;
  }

  private static final class Remote {
    static ReleaseFiles at(String uri) throws IOException {
      try (Sessions sessions = new Sessions()) {
        Storage storage = sessions.storage();
        return storage.releases(storage.locate(uri));
      }
    }
  }
}
