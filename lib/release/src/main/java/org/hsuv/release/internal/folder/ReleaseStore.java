package org.hsuv.release.internal.folder;

import io.delta.storage.CloseableIterator;
import io.delta.storage.LogStore;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.hsuv.core.internal.shared.text.FullDisk;
import org.hsuv.release.internal.stored.HadoopReleaseFiles;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.Secrets;
import org.hsuv.release.internal.stored.StoredRelease;
import org.jspecify.annotations.Nullable;

/** The folder of releases, and each kind of change that publishing makes to it. */
public class ReleaseStore {
  public static final String CURRENT = "current";

  /** Where a folder is renamed in one step. An object store copies it, file by file. */
  private static final Set<String> ATOMIC = Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  /** Azure's stores, where a reader may see a file that is being replaced as empty. */
  private static final Set<String> AZURE = Set.of("abfs", "abfss", "adl", "wasb", "wasbs");

  private final Configuration configuration;
  private final FileSystem fileSystem;
  private final Path root;
  private @Nullable LogStore logStore;

  public ReleaseStore(Path root, Configuration configuration) throws IOException {
    this.configuration = configuration;
    this.fileSystem = LocalDisk.orRemote(root, configuration);
    this.root = root;
  }

  /** A hidden name beside a file, of the form that Delta's LogStores use. */
  public static Path temporary(Path path) {
    return new Path(path.getParent(), "." + path.getName() + "." + UUID.randomUUID() + ".tmp");
  }

  /** A path as a user would type it. */
  public static String shown(Path path) {
    return LocalDisk.holds(path) ? LocalDisk.file(path).toString() : Secrets.hide(path.toString());
  }

  public Configuration configuration() {
    return configuration;
  }

  public FileSystem fileSystem() {
    return fileSystem;
  }

  public Path root() {
    return root;
  }

  public Path path(String within) {
    return new Path(root, within);
  }

  public Path release(String id) {
    return path(StoredRelease.RELEASES + "/" + id);
  }

  public ReleaseFiles files() {
    return LocalDisk.holds(root)
        ? ReleaseFiles.local(LocalDisk.file(root))
        : new HadoopReleaseFiles(fileSystem, root);
  }

  public boolean renamesAtomically() {
    return ATOMIC.contains(root.toUri().getScheme());
  }

  public boolean replacesAtomically() {
    return !isAzure(root);
  }

  static boolean isAzure(Path path) {
    return AZURE.contains(String.valueOf(path.toUri().getScheme()));
  }

  public boolean exists(Path path) throws IOException {
    return fileSystem.exists(path);
  }

  /** What a folder holds, in order of name; nothing if it is not there. */
  public List<FileStatus> list(Path folder) throws IOException {
    try {
      return Arrays.stream(fileSystem.listStatus(folder)).sorted().toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** The names in a Delta log, by way of the LogStore, which may know of commits in flight. */
  public List<String> listLog(Path log) throws IOException {
    List<String> names = new ArrayList<>();
    if (exists(log)) {
      logStore()
          .listFrom(new Path(log, "0"), configuration)
          .forEachRemaining(status -> names.add(status.getPath().getName()));
    }
    return names;
  }

  public List<String> lines(Path path) throws IOException {
    List<String> lines = new ArrayList<>();
    try (CloseableIterator<String> in = logStore().read(path, configuration)) {
      in.forEachRemaining(lines::add);
    }
    return lines;
  }

  /** Writes a file that no reader sees yet. */
  public void write(Path path, byte[] content) throws IOException {
    try (FSDataOutputStream out = fileSystem.create(path, true)) {
      out.write(content);
      if (LocalDisk.holds(root)) {
        out.hsync();
      }
    }
  }

  /** Writes a file that only takes up room. Zeros would take none on a disk that compresses. */
  public void takeRoom(Path path, int bytes) throws IOException {
    byte[] noise = new byte[bytes];
    new SplittableRandom(0).nextBytes(noise);
    write(path, noise);
  }

  /** Makes a file appear whole, or throws {@link java.nio.file.FileAlreadyExistsException}. */
  public void commit(Path path, List<String> lines) throws IOException {
    makeFolder(path.getParent());
    logStore().write(path, lines.iterator(), false, configuration);
  }

  /** Replaces a file, in one step wherever the store can. */
  public void replace(Path path, List<String> lines) throws IOException {
    logStore().write(path, lines.iterator(), true, configuration);
  }

  public void move(Path from, Path to) throws IOException {
    makeFolder(to.getParent());
    if (exists(to) || !fileSystem.rename(from, to)) {
      throw new IOException("Cannot move " + shown(from) + " to " + shown(to));
    }
  }

  public void delete(Path path) throws IOException {
    if (!fileSystem.delete(path, true) && exists(path)) {
      throw new IOException("Cannot delete " + shown(path));
    }
  }

  public void deleteIfEmpty(Path folder) throws IOException {
    if (list(folder).isEmpty()) {
      delete(folder);
    }
  }

  /** Deletes what a LogStore was writing in a folder, under these names, when its run died. */
  public void deleteDrafts(Path folder, String names) throws IOException {
    for (String name : new HadoopReleaseFiles(fileSystem, folder).list("")) {
      if (name.matches("\\.(" + names + ")\\..*\\.tmp")) {
        delete(new Path(folder, name));
      }
    }
  }

  /** Points {@code current} at a release, where links exist and the name is not otherwise taken. */
  public void link(String id) throws IOException {
    if (!LocalDisk.holds(root) || currentIsNotALink()) {
      return;
    }
    java.nio.file.Path draft = LocalDisk.file(temporary(path(CURRENT)));
    java.nio.file.Path current = LocalDisk.file(path(CURRENT));
    java.nio.file.Path target = java.nio.file.Path.of(StoredRelease.RELEASES, id);
    if (Files.isSymbolicLink(current) && Files.readSymbolicLink(current).equals(target)) {
      return;
    }
    try {
      Files.createSymbolicLink(draft, target);
    } catch (UnsupportedOperationException | FileSystemException e) {
      if (FullDisk.caused(e)) {
        throw e;
      }
      // No links here, or not for this user. None is better than one to an older release.
      Files.deleteIfExists(current);
      return;
    }
    Files.move(draft, current, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Removes the link {@code current}, and nothing that it leads to. */
  public void unlink() throws IOException {
    if (LocalDisk.holds(root) && !currentIsNotALink()) {
      Files.deleteIfExists(LocalDisk.file(path(CURRENT)));
    }
  }

  /** Whether {@code current} is a real folder, as it is after a copy that followed links. */
  public boolean currentIsNotALink() {
    java.nio.file.Path current = LocalDisk.file(path(CURRENT));
    return LocalDisk.holds(root) && Files.exists(current) && !Files.isSymbolicLink(current);
  }

  public void makeFolder(Path folder) throws IOException {
    if (!fileSystem.mkdirs(folder)) {
      throw new IOException("Cannot make the folder " + shown(folder));
    }
  }

  /** Keeps a file or a folder from all but its owner. An object store has its own rules. */
  public void makePrivate(Path path) throws IOException {
    boolean folder = fileSystem.getFileStatus(path).isDirectory();
    if (LocalDisk.holds(root)) {
      PosixFileAttributeView modes =
          Files.getFileAttributeView(LocalDisk.file(path), PosixFileAttributeView.class);
      if (modes != null) {
        modes.setPermissions(PosixFilePermissions.fromString(folder ? "rwx------" : "rw-------"));
      }
    } else if (renamesAtomically()) {
      fileSystem.setPermission(path, new FsPermission(folder ? "700" : "600"));
    }
  }

  /** Made late, so that a cluster with no Delta jars gets a message about that. */
  private LogStore logStore() {
    if (logStore == null) {
      logStore = LogStores.of(root, configuration);
    }
    return logStore;
  }
}
