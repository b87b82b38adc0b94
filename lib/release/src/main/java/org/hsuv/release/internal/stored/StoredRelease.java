package org.hsuv.release.internal.stored;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.ReleaseTables;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.core.internal.shared.table.Csv;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Checksum;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.core.internal.shared.text.Nearest;
import org.hsuv.release.internal.stored.Manifest.StoredTable;

/** A published release, read with no Spark or Hadoop. A failure to read is unchecked. */
public final class StoredRelease implements ReleaseTables {
  public static final String LATEST = "LATEST";

  /** What LATEST is about to say, on a store that cannot replace a file in one step. */
  public static final String NEXT_LATEST = ".LATEST.next";

  public static final String RELEASES = "releases";

  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");

  private final ReleaseFiles files;
  private final String prefix;
  private final Manifest manifest;

  private StoredRelease(ReleaseFiles files, String prefix, String manifest) {
    this(files, prefix, ManifestJson.parse(files.locate(prefix + Manifest.FILE), manifest));
  }

  /** The release whose files lie under a prefix, where its manifest need not be yet. */
  public StoredRelease(ReleaseFiles files, String prefix, Manifest manifest) {
    this.files = files;
    this.prefix = prefix;
    this.manifest = manifest;
  }

  /** The release that a folder's LATEST names, or the release whose own folder this is. */
  public static StoredRelease open(Path folder) {
    return open(ReleaseFiles.local(folder));
  }

  /** As {@link #open(Path)}, on any file system. */
  public static StoredRelease open(ReleaseFiles folder) {
    Optional<String> latest = latest(folder);
    if (latest.isPresent()) {
      return open(folder, latest.get());
    }
    return folder
        .text(Manifest.FILE)
        .map(manifest -> new StoredRelease(folder, "", manifest))
        .orElseThrow(() -> nothingIn(folder));
  }

  public static StoredRelease open(ReleaseFiles folder, String id) {
    return find(folder, id).orElseThrow(() -> noSuch(folder, id));
  }

  /** The fault of an id that names no release. */
  public static BadInputException noSuch(ReleaseFiles folder, String id) {
    return new BadInputException(
        folder.locate(RELEASES)
            + ": there is no complete release '"
            + id
            + "'."
            + Nearest.hint(id, ids(folder).stream().filter(i -> !i.equals(id)).toList())
            + " 'hsuv releases' lists them.");
  }

  /** An id as it was typed. A shell completes one as a path, DIR/releases/ID/. */
  public static String idIn(String typed) {
    return typed.replaceFirst("^(?:.*/)?releases/([^/]+)/?$", "$1");
  }

  /** The release of this id, if it is there with its manifest. */
  public static Optional<StoredRelease> find(ReleaseFiles folder, String id) {
    String prefix = RELEASES + "/" + id + "/";
    return ID.matcher(id).matches()
        ? folder.text(prefix + Manifest.FILE).map(json -> new StoredRelease(folder, prefix, json))
        : Optional.empty();
  }

  /** As {@link #find}, but a release whose manifest is damaged counts as absent. */
  public static Optional<StoredRelease> findReadable(ReleaseFiles folder, String id) {
    try {
      return find(folder, id);
    } catch (BadInputException damagedOrNewer) {
      checkFormat(folder, id);
      return Optional.empty();
    }
  }

  /** Refuses a release of a newer format, without reading the rest of its manifest. */
  public static void checkFormat(ReleaseFiles folder, String id) {
    if (ID.matcher(id).matches()) {
      String path = RELEASES + "/" + id + "/" + Manifest.FILE;
      folder.text(path).ifPresent(json -> ManifestJson.checkFormat(folder.locate(path), json));
    }
  }

  /** Every complete release, oldest first. */
  public static List<StoredRelease> all(ReleaseFiles folder) {
    return ids(folder).stream()
        .flatMap(id -> find(folder, id).stream())
        .sorted(Comparator.comparing(release -> release.manifest().createdAt()))
        .toList();
  }

  /** The names of the release folders, without opening them. */
  public static List<String> ids(ReleaseFiles folder) {
    return Failures.plainly(
        () -> folder.list(RELEASES).stream().filter(ID.asMatchPredicate()).sorted().toList());
  }

  /** The id that LATEST holds. Its line has an end unless it is being replaced just now. */
  public static Optional<String> latest(ReleaseFiles folder) {
    return folder
        .text(LATEST)
        .map(
            id ->
                id.endsWith("\n")
                    ? id
                    : folder.text(NEXT_LATEST).or(() -> folder.text(LATEST)).orElse(id))
        .map(String::strip);
  }

  /** The fault of a folder that should hold releases. */
  public static BadInputException nothingIn(ReleaseFiles folder) {
    if (!ids(folder).isEmpty()) {
      return new BadInputException(
          folder.locate("")
              + ": no release here is current. 'hsuv releases' lists them: promote one, or publish"
              + " another.");
    }
    return new BadInputException(
        folder.locate("")
            + ": there is no release here. Name the folder that a job was given as --out, or one"
            + " of the folders in its 'releases'.");
  }

  @Override
  public String id() {
    return manifest.id();
  }

  public Manifest manifest() {
    return manifest;
  }

  /** What the reader of a held or withdrawn release must know, even if LATEST still names it. */
  public Optional<Note> bar() {
    if (!folder().endsWith(RELEASES + "/" + id())) {
      return Optional.empty();
    }
    try {
      return History.bar(files, prefix.isEmpty() ? "../../" : "", manifest)
          .map(
              bar ->
                  Note.caution(About.file(id()), "Do not use these figures in a decision. " + bar));
    } catch (UncheckedIOException e) {
      // A reader may have been given the right to this one release alone.
      return Optional.empty();
    }
  }

  /** The tables that are small enough to read, with the columns that they were stored with. */
  List<Schema> results() {
    return manifest.tables().stream()
        .filter(table -> !table.distributed())
        .map(StoredTable::schema)
        .toList();
  }

  /** The full path or URI of one of the release's files, or of its folder for "". */
  public String locate(String path) {
    return files.locate(prefix + path);
  }

  @Override
  public Provenance provenance() {
    return manifest.provenance();
  }

  @Override
  public String folder() {
    return locate("");
  }

  @Override
  public String source(String table) {
    return locate(Csv.path(table));
  }

  @Override
  public boolean has(String table) {
    return manifest.table(table).isPresent();
  }

  /**
   * Reads a table, with today's columns, from its CSV file, which must still match its checksum.
   */
  @Override
  public Table table(String name, Predicate<String> firstColumn) {
    StoredTable stored = manifest.table(name).orElseThrow(() -> noTable(name));
    String path = Csv.path(name);
    byte[] content = files.bytes(prefix + path).orElse(new byte[0]);
    if (manifest.file(path).filter(file -> file.matches(Checksum.of(content))).isEmpty()) {
      throw new BadInputException(
          locate(path)
              + ": this file is missing, or has changed since it was published (saving it from a"
              + " spreadsheet does that). Restore it, or run the study again.");
    }
    Table table = new Table(stored.schema());
    String text = new String(content, StandardCharsets.UTF_8);
    CsvReader.builder().skipEmptyLines(false).ofCsvRecord(text).stream()
        .skip(1)
        .filter(record -> firstColumn.test(Csv.text(record.getField(0))))
        .forEach(record -> add(table, record));
    return stored.distributed() ? table : Migration.table(this, table);
  }

  /**
   * What is wrong with the release's files: a message for each that is missing or changed.
   *
   * @param largest files of more bytes than this are only checked to be there
   */
  public List<String> damage(long largest) throws IOException {
    List<String> faults = new ArrayList<>();
    for (Manifest.StoredFile file : manifest.files()) {
      try (InputStream in = files.open(prefix + file.path())) {
        if (file.bytes() <= largest && !file.matches(Checksum.of(in))) {
          faults.add(locate(file.path()) + ": does not match its checksum in the manifest.");
        }
      } catch (FileNotFoundException e) {
        faults.add(locate(file.path()) + ": is missing.");
      }
    }
    return faults;
  }

  private BadInputException noTable(String name) {
    return new BadInputException(
        locate("")
            + ": this release, from 'hsuv "
            + manifest.job()
            + "', has no table '"
            + name
            + "'. Name a release that has; its folder is under 'releases'.");
  }

  private static void add(Table table, CsvRecord record) {
    Row row = table.add();
    for (int i = 0; i < record.getFieldCount(); i++) {
      Column column = table.schema().column(i);
      if (!record.getField(i).isEmpty()) {
        row.set(column.name(), value(column.type(), record.getField(i)));
      }
    }
  }

  private static Object value(ColumnType type, String field) {
    return switch (type) {
      case STRING -> Csv.text(field);
      case BOOLEAN -> Boolean.valueOf(field);
      case LONG -> Long.valueOf(field);
      case DOUBLE -> Double.valueOf(field);
      case TIMESTAMP -> Instant.parse(field);
    };
  }
}
