package org.hsuv.study.internal.model;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.hsuv.core.internal.decisions.markov.MarkovModel;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.input.TextRows;
import org.hsuv.core.internal.shared.norms.UserFiles;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.files.internal.DataFile;
import org.hsuv.files.internal.ReadOptions;
import org.hsuv.files.internal.open.DataFiles;
import org.hsuv.release.internal.stored.Json;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.study.internal.pipeline.FileRows;
import org.hsuv.study.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Opens what a model file names, starting from that file, and remembers it for the manifest. */
public final class ModelSources implements UserFiles {
  private final Storage storage;
  private final String study;
  private final Set<String> opened = new LinkedHashSet<>();
  private final Set<Note> notes = new LinkedHashSet<>();
  private final Map<String, StoredRelease> releases = new LinkedHashMap<>();
  private @Nullable StudyFile markov;

  public ModelSources(Storage storage, String study) {
    this.storage = storage;
    this.study = study;
  }

  private interface Reading<T> {
    T from(Path path) throws IOException;
  }

  @Override
  public boolean exists(String name) {
    // DIR#with:ID is no file, and Hadoop would take what comes before its colon for a scheme.
    return !name.isBlank()
        && !name.matches(".*#.*:.*")
        && read(name, path -> storage.fileSystem(path).exists(path));
  }

  @Override
  public TextRows rows(String name) {
    return read(
        name,
        path -> {
          opened.add(path.toString());
          DataFile file = DataFiles.open(storage.source(path), ReadOptions.DETECT);
          notes.addAll(file.notes());
          return new FileRows(file).table(notes::add);
        });
  }

  @Override
  public StudyFile study(String name) {
    return read(
        name,
        path -> {
          opened.add(path.toString());
          return storage.study(path.toString());
        });
  }

  @Override
  public StoredRelease release(String folder) {
    StoredRelease release =
        releases.computeIfAbsent(
            folder, f -> read(f, path -> StoredRelease.open(storage.releases(path))));
    // The manifest holds every table's checksum, so it stands for the whole release.
    opened.add(release.locate(Manifest.FILE));
    release.bar().ifPresent(notes::add);
    return release;
  }

  /** Opens a Markov model, whose own paths start at its own file. */
  public MarkovModel model(String name) {
    return read(
        name,
        path -> {
          StudyFile file = storage.study(path.toString());
          ModelSources own = new ModelSources(storage, path.toString());
          MarkovModel model = new MarkovModel(file, own);
          if (markov == null) {
            markov = file;
          } else if (!markov.location().equals(file.location())) {
            // A scenario names this one, and only the base case's is resolved into the study.
            opened.add(path.toString());
          }
          opened.addAll(own.opened);
          notes.addAll(file.notes());
          notes.addAll(own.notes);
          releases.putAll(own.releases);
          return model;
        });
  }

  /** A file's resolved keys as JSON, with those of any Markov model that it named. */
  public String resolved(StudyFile file) {
    return markov == null
        ? file.json()
        : Json.parse(file.json()).set("resolved-model", Json.parse(markov.json())).toString();
  }

  public Set<String> opened() {
    return opened;
  }

  /** What was assumed in reading the files. */
  public Set<Note> notes() {
    return notes;
  }

  public boolean anySynthetic() {
    return releases.values().stream().anyMatch(r -> r.manifest().provenance().synthetic());
  }

  private <T> T read(String name, Reading<T> reading) {
    return Failures.plainly(() -> reading.from(storage.beside(study, name.isEmpty() ? "." : name)));
  }
}
