package org.hsuv.release.internal.publish;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Renderer;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Csv;
import org.hsuv.core.internal.shared.table.Protection;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Checksum;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.release.internal.delta.ParquetRows;
import org.hsuv.release.internal.delta.StagedTable;
import org.hsuv.release.internal.delta.StagedTable.Part;
import org.hsuv.release.internal.folder.Background;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.Json;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.Manifest.Input;
import org.hsuv.release.internal.stored.Manifest.StoredFile;
import org.hsuv.release.internal.stored.Manifest.StoredTable;

/** Writes all of a release's files into its staging folder, where no reader looks. */
public final class ReleaseDraft {
  private static final Pattern SAFE_PATH = Pattern.compile("\\w[\\w.-]*(?:/\\w[\\w.-]*)*");

  private final ReleaseStore store;
  private final Staging staging;
  private final Map<String, StoredFile> files = new TreeMap<>();
  private final List<StoredTable> tables = new ArrayList<>();
  private final List<StagedTable> staged = new ArrayList<>();

  ReleaseDraft(ReleaseStore store, Staging staging) {
    this.store = store;
    this.staging = staging;
  }

  public static byte[] csv(Table table) throws IOException {
    StringWriter text = new StringWriter();
    Csv.write(table, text);
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** Writes the tables and attachments, while the renderers work beside them. */
  void write(Provenance provenance, Outcome outcome, List<Renderer> renderers) throws IOException {
    Stream.concat(
            outcome.results().tables().stream().map(Table::schema),
            outcome.distributed().stream().map(Outcome.Distributed::schema))
        .forEach(Schema::requireProtection);
    Map<String, Background<byte[]>> rendering = new LinkedHashMap<>();
    for (Renderer renderer : renderers) {
      rendering.put(
          renderer.fileName(),
          new Background<>("render", () -> render(renderer, provenance, outcome.results())));
    }
    for (Table table : outcome.results().tables()) {
      add(table);
    }
    for (Outcome.Distributed table : outcome.distributed()) {
      add(table);
    }
    for (Map.Entry<String, Outcome.Attachment> file : outcome.files().entrySet()) {
      file.getValue().writeTo(store.fileSystem(), place(file.getKey()));
      record(file.getKey(), store.fileSystem().getFileStatus(inRelease(file.getKey())));
    }
    for (Map.Entry<String, Background<byte[]>> file : rendering.entrySet()) {
      add(file.getKey(), file.getValue().get());
    }
  }

  /** Describes all that has been written. */
  Manifest manifest(
      Provenance from,
      Instant time,
      String fingerprint,
      List<Input> inputs,
      List<Note> notes,
      List<String> gateFailures) {
    return new Manifest(
        Manifest.FORMAT_VERSION,
        Resources.version(),
        staging.id(),
        from.job(),
        from.name(),
        time.toString(),
        from.synthetic(),
        fingerprint,
        gateFailures,
        from.facts(),
        notes,
        from.citations(),
        inputs,
        Json.parse(from.studyJson()),
        List.copyOf(files.values()),
        tables);
  }

  List<StagedTable> staged() {
    return staged;
  }

  private byte[] render(Renderer renderer, Provenance provenance, Results results)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    renderer.render(staging.id(), provenance, results, out);
    return out.toByteArray();
  }

  private void add(Table table) throws IOException {
    byte[] parquet = ParquetRows.bytes(table);
    add(Manifest.parquet(table.name()), parquet);
    add(Csv.path(table.name()), csv(table));
    list(StagedTable.write(store, staging.partition(table.name()), table, parquet), false);
  }

  private void add(Outcome.Distributed table) throws IOException {
    String name = table.schema().name();
    Path work = staging.work(name);
    boolean personal = table.schema().protection() == Protection.RESPONDENTS;
    if (personal) {
      store.makeFolder(staging.folder());
      store.makePrivate(staging.folder());
    }
    Outcome.Written written = table.write(work, store.configuration());
    if (personal) {
      for (FileStatus file : store.list(work)) {
        store.makePrivate(file.getPath());
      }
    }

    adopt(work, written.parquet(), Manifest.parquet(name));
    adopt(work, written.csv(), Csv.path(name));
    StagedTable partition =
        new StagedTable(table.schema(), staging.partition(name), written.parts());
    store.makeFolder(partition.folder());
    for (Part part : written.parts()) {
      store.move(new Path(work, part.name()), new Path(partition.folder(), part.name()));
    }
    list(partition, true);
  }

  private void list(StagedTable table, boolean distributed) {
    Schema schema = table.schema();
    staged.add(table);
    tables.add(
        new StoredTable(
            schema.name(), schema.meaning(), table.rows(), distributed, schema.columns()));
  }

  private void list(String path, Checksum checksum) {
    files.put(path, new StoredFile(path, checksum.bytes(), checksum.sha256()));
  }

  private void adopt(Path work, Outcome.Joined file, String path) throws IOException {
    Path made = new Path(work, file.name());
    if (!store.exists(made)) {
      throw new BadInputException(
          ReleaseStore.shown(store.root())
              + ": the executors and the driver do not see the same files here. Give --out a"
              + " shared disk, or a URI such as hdfs://host/folder.");
    }
    store.move(made, place(path));
    list(path, file.checksum());
  }

  private void add(String path, byte[] content) throws IOException {
    store.write(place(path), content);
    list(path, Checksum.of(content));
  }

  /** Checksums what an attachment wrote, less the .crc files that Spark's writers leave. */
  private void record(String path, FileStatus status) throws IOException {
    if (status.isDirectory()) {
      for (FileStatus child : store.list(status.getPath())) {
        record(path + "/" + child.getPath().getName(), child);
      }
    } else if (status.getPath().getName().matches("\\..*\\.crc")) {
      store.delete(status.getPath());
    } else {
      list(path, Checksum.of(store.fileSystem().open(status.getPath())));
    }
  }

  /** Where a new file goes. */
  private Path place(String path) {
    if (!SAFE_PATH.matcher(path).matches() || files.containsKey(path)) {
      throw new IllegalArgumentException("A release cannot take a file named " + path);
    }
    return inRelease(path);
  }

  private Path inRelease(String path) {
    return new Path(staging.release(), path);
  }
}
