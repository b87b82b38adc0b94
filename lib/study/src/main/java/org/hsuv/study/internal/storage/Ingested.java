package org.hsuv.study.internal.storage;

import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;

/**
 * The harmonised respondents of a release of {@code hsuv ingest}, as a later study's input.
 *
 * @param respondents the URI of their file
 * @param layout the URI of the layout that reads them
 */
public record Ingested(String respondents, Optional<String> layout, Optional<Note> note) {
  public static final String TABLE = "respondents";
  public static final String LAYOUT = TABLE + ".conf";

  /** What a study's path names, if that is a release, a folder of them, or their Delta table. */
  static Optional<Ingested> at(Storage storage, String study, String location) throws IOException {
    Path path;
    FileSystem fileSystem;
    try {
      path = storage.beside(study, location);
      fileSystem = Storage.raw(storage.fileSystem(path));
    } catch (BadInputException e) {
      // Reading the inputs reports this, with the study's other faults.
      return Optional.empty();
    }
    if (!fileSystem.exists(path) || !fileSystem.getFileStatus(path).isDirectory()) {
      return Optional.empty();
    }
    boolean delta = path.getName().equals(TABLE) && path.getParent().getName().equals("delta");
    Path folder = delta ? path.getParent().getParent() : path;
    if (!fileSystem.exists(new Path(folder, StoredRelease.LATEST))
        && !fileSystem.exists(new Path(folder, History.FILE))
        && !fileSystem.exists(new Path(folder, Manifest.FILE))) {
      return Optional.empty();
    }
    StoredRelease release = newest(storage, folder);
    String file = release.locate(TABLE + ".parquet");
    if (!delta) {
      return Optional.of(new Ingested(file, Optional.of(release.locate(LAYOUT)), release.bar()));
    }
    String name = Storage.name(path);
    String text = "%s holds every release's respondents. Only those of release %s are read.";
    Note note = Note.remark(About.file(name), text.formatted(name, release.id()));
    return Optional.of(new Ingested(file, Optional.empty(), Optional.of(note)));
  }

  /** The later study may publish to the same folder, so LATEST need not be an ingest. */
  private static StoredRelease newest(Storage storage, Path folder) throws IOException {
    ReleaseFiles files = storage.releases(folder);
    StoredRelease latest = StoredRelease.open(files);
    if (latest.has(TABLE)) {
      return latest;
    }
    return History.of(files).current().stream()
        .map(event -> StoredRelease.open(files, event.release()))
        .filter(release -> release.has(TABLE))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    Storage.name(folder)
                        + ": no current release here holds respondents. Name one that 'hsuv ingest' made."));
  }
}
