package org.hsuv.release.internal.stored;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.text.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * What a release's {@code manifest.json} says. Its keys are the names of these components.
 *
 * @param fingerprint a SHA-256 of the job, product version, study and inputs
 * @param gateFailures why it failed its gate, and was held; none if it passed or met no gate
 * @param inputs each input file that was read
 * @param files every file but the manifest
 */
public record Manifest(
    @JsonProperty("format_version") int formatVersion,
    @JsonProperty("product_version") String productVersion,
    @JsonProperty("release") String id,
    String job,
    String name,
    @JsonProperty("created_at") String created,
    boolean synthetic,
    String fingerprint,
    @JsonProperty("gate_failures") List<String> gateFailures,
    Map<String, String> facts,
    List<Note> notes,
    List<String> citations,
    List<Input> inputs,
    ObjectNode study,
    List<StoredFile> files,
    List<StoredTable> tables) {
  /** The layout that this build writes, and the newest that it reads. */
  public static final int FORMAT_VERSION = 1;

  public static final String FILE = "manifest.json";

  public Manifest {
    created = Instant.parse(created).toString();
  }

  /** An input file. A source that is not a file has no size or checksum. */
  public record Input(
      String uri,
      @JsonSetter(nulls = Nulls.SET) @Nullable Long bytes,
      @JsonSetter(nulls = Nulls.SET) @Nullable String sha256)
      implements Serializable {}

  /** A file, by its path within the release. */
  public record StoredFile(String path, long bytes, String sha256) {
    public StoredFile {
      requireWithin(path);
    }

    boolean matches(Checksum found) {
      return found.equals(new Checksum(bytes, sha256));
    }
  }

  /**
   * A table of the release, with the columns that it was stored with.
   *
   * @param distributed whether it has a row for each person, and may be too large for memory
   */
  public record StoredTable(
      String name, String meaning, long rows, boolean distributed, List<Column> columns) {
    public StoredTable {
      requireWithin(name);
    }

    public Schema schema() {
      return new Schema(name, meaning, columns);
    }
  }

  /** The path of a table's Parquet file within a release. */
  public static String parquet(String table) {
    return table + ".parquet";
  }

  public Instant createdAt() {
    return Instant.parse(created);
  }

  public Provenance provenance() {
    List<String> uris = inputs.stream().map(Input::uri).toList();
    return new Provenance(job, name, study.toString(), uris, facts, citations, synthetic);
  }

  /** The findings as lines, which a script can read with no knowledge of notes. */
  @JsonProperty
  public List<String> findings() {
    return Note.lines(Note.Kind.FINDING, notes);
  }

  /** The cautions likewise. */
  @JsonProperty
  public List<String> warnings() {
    return Note.lines(Note.Kind.CAUTION, notes);
  }

  public Optional<StoredFile> file(String path) {
    return files.stream().filter(file -> file.path.equals(path)).findFirst();
  }

  Optional<StoredTable> table(String wanted) {
    return tables.stream().filter(table -> table.name.equals(wanted)).findFirst();
  }

  private static void requireWithin(String path) {
    if (path.startsWith("/") || List.of(path.split("[/\\\\]")).contains("..")) {
      throw new IllegalArgumentException(path + " lies outside the release");
    }
  }
}
