package org.hsuv.release.internal.folder;

import io.delta.storage.AzureLogStore;
import io.delta.storage.GCSLogStore;
import io.delta.storage.HDFSLogStore;
import io.delta.storage.HadoopFileSystemLogStore;
import io.delta.storage.LogStore;
import io.delta.storage.S3SingleDriverLogStore;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.text.FileOutput;

/** Picks the LogStore, which makes a file appear whole and only once, as Delta itself would. */
final class LogStores {
  private LogStores() {}

  static LogStore of(Path path, Configuration configuration) {
    String scheme = String.valueOf(path.toUri().getScheme());
    for (String key : List.of(scheme + ".impl", "class")) {
      for (String prefix : List.of("spark.delta.logStore.", "delta.logStore.")) {
        String type = configuration.get(prefix + key);
        if (type != null) {
          return named(prefix + key, type, configuration);
        }
      }
    }
    return switch (scheme) {
      case "file" -> new Local(configuration);
      case "s3", "s3a", "s3n" -> new S3SingleDriverLogStore(configuration);
      case "gs" -> new GCSLogStore(configuration);
      default ->
          ReleaseStore.isAzure(path)
              ? new AzureLogStore(configuration)
              : new HDFSLogStore(configuration);
    };
  }

  private static LogStore named(String key, String type, Configuration configuration) {
    // Delta's older Scala classes each have a twin of the same name in its storage library.
    String twin = type.replace("org.apache.spark.sql.delta.storage.", "io.delta.storage.");
    try {
      return Class.forName(twin, true, configuration.getClassLoader())
          .asSubclass(LogStore.class)
          .getConstructor(Configuration.class)
          .newInstance(configuration);
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new BadInputException(
          key
              + ": cannot use "
              + type
              + " ("
              + e
              + "). Name an io.delta.storage.LogStore whose"
              + " jar is on the class path.");
    }
  }

  /** Writes beside the target, then links, which fails if another process got there first. */
  private static final class Local extends HadoopFileSystemLogStore {
    Local(Configuration configuration) {
      super(configuration);
    }

    @Override
    public void write(Path path, Iterator<String> lines, Boolean overwrite, Configuration unused)
        throws IOException {
      StringBuilder text = new StringBuilder();
      lines.forEachRemaining(line -> text.append(line).append('\n'));
      java.nio.file.Path target = LocalDisk.file(path);
      java.nio.file.Path draft = LocalDisk.file(ReleaseStore.temporary(path));
      try {
        try (FileOutput out = new FileOutput(draft)) {
          out.write(text.toString().getBytes(StandardCharsets.UTF_8));
          out.hsync();
        }
        if (overwrite) {
          Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } else {
          claim(draft, target);
        }
      } finally {
        Files.deleteIfExists(draft);
      }
    }

    private static void claim(java.nio.file.Path draft, java.nio.file.Path target)
        throws IOException {
      try {
        Files.createLink(target, draft);
      } catch (FileAlreadyExistsException e) {
        throw e;
      } catch (UnsupportedOperationException | FileSystemException e) {
        // This disk has no hard links. The folder's lock still keeps hsuv's own runs apart.
        Files.move(draft, target);
      }
    }

    @Override
    public Boolean isPartialWriteVisible(Path path, Configuration unused) {
      return false;
    }
  }
}
