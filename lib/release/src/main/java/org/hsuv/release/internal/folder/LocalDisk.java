package org.hsuv.release.internal.folder;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.Syncable;
import org.apache.hadoop.fs.permission.FsPermission;
import org.hsuv.core.internal.shared.text.FileOutput;

/**
 * The local disk without Hadoop's habits: no .crc file beside each file, no chmod process for each
 * (the umask decides), no rename that turns into a copy, and no failed write that is thrown as an
 * Error or hides its reason.
 */
public final class LocalDisk extends RawLocalFileSystem {
  private LocalDisk() {}

  /** The file system with which to write at a path. */
  public static FileSystem orRemote(Path path, Configuration configuration) throws IOException {
    if (!holds(path)) {
      return path.getFileSystem(configuration);
    }
    LocalDisk disk = new LocalDisk();
    disk.initialize(URI.create("file:///"), configuration);
    return disk;
  }

  public static boolean holds(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  public static java.nio.file.Path file(Path path) {
    return new File(path.toUri().getPath()).toPath();
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission unused)
      throws IOException {
    return append ? super.createOutputStreamWithMode(path, true, unused) : new Synced(file(path));
  }

  @Override
  protected boolean mkOneDirWithMode(Path path, File folder, FsPermission unused)
      throws IOException {
    Files.createDirectories(folder.toPath());
    return true;
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Files.move(file(from), file(to), StandardCopyOption.ATOMIC_MOVE);
    return true;
  }

  /** Hadoop syncs only a stream that has its interface. */
  private static final class Synced extends FileOutput implements Syncable {
    Synced(java.nio.file.Path file) throws IOException {
      super(file);
    }

    @Override
    public void hflush() {}
  }
}
