package org.hsuv.core.internal.shared.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsuv.core.BadInputException;

/**
 * Knows a full disk behind any failure, and says where it is and what to do. The system's error
 * names no file, so hsuv writes its own through {@link FileOutput}, and any other is Spark's.
 */
public final class FullDisk {
  /** Java keeps only the system's words, and Spark may keep only the words of Java's exception. */
  private static final Pattern WORDS =
      Pattern.compile(
          "No space left on device|Dis[kc] quota exceeded|There is not enough space on the disk");

  private static final Pattern HDFS_QUOTA =
      Pattern.compile("The DiskSpace quota of (.+) is exceeded");
  private static final Pattern WORKER = Pattern.compile("\\((\\S+) executor \\d+\\)");
  private static final String ELSEWHERE = "write to another disk";
  private static final String TEMPORARY = "java.io.tmpdir";
  private static final String SPARKS = "spark.local.dir";
  private static final String SPARKS_VARIABLE = "SPARK_LOCAL_DIRS";

  /** Room for the native libraries that Spark and Parquet unpack. */
  private static final int LEAST_SCRATCH = 2 << 20;

  private FullDisk() {}

  /** Whether a failure came of a full disk. */
  public static boolean caused(Throwable failure) {
    return advice(failure).isPresent();
  }

  /** The place and the fix, if a failure came of a full disk. */
  public static Optional<String> advice(Throwable failure) {
    if (BadInputException.behind(failure).isPresent()) {
      return Optional.empty();
    }
    String words = null;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      Matcher quota = HDFS_QUOTA.matcher(String.valueOf(cause.getMessage()));
      if (quota.find()) {
        return Optional.of(message(quota.group(1), "its HDFS quota is used up", "raise the quota"));
      }
      Matcher found = WORDS.matcher(String.valueOf(cause.getMessage()));
      if (found.find()) {
        words = found.group();
        if (cause instanceof FileSystemException named && named.getFile() != null) {
          return Optional.of(inFolder(folderOf(named.getFile()), words));
        }
        if (cause.getClass().getName().equals("org.apache.hadoop.fs.FSError")) {
          // Only Delta's own code writes to a local disk through Hadoop's streams.
          return Optional.of(message("The folder of releases", words, ELSEWHERE));
        }
      }
    }
    return Optional.ofNullable(words).map(said -> inSparks(failure, said));
  }

  /**
   * Tries the scratch folders before any work. The libraries that first use them end the process,
   * or print a stack trace, if they are full.
   */
  public static void checkScratch() throws IOException {
    List<String> folders =
        Stream.concat(Stream.of(System.getProperty(TEMPORARY)), sparksFolders())
            .distinct()
            .toList();
    for (String folder : folders) {
      try {
        tryToWrite(Path.of(folder));
      } catch (IOException e) {
        // Spark makes a folder that is missing, and passes over one that it may not use.
        if (caused(e)) {
          throw e;
        }
      }
    }
  }

  private static void tryToWrite(Path folder) throws IOException {
    Path trial = Files.createTempFile(folder, "hsuv-", ".tmp");
    try (OutputStream out = new FileOutput(trial)) {
      out.write(new byte[LEAST_SCRATCH]);
    } finally {
      Files.delete(trial);
    }
  }

  private static String inFolder(Path folder, String words) {
    String other = ELSEWHERE;
    if (sparksFolders().map(Path::of).anyMatch(folder::equals)) {
      other = anotherScratch(SPARKS);
    }
    if (folder.equals(Path.of(System.getProperty(TEMPORARY)))) {
      other = anotherScratch(TEMPORARY);
    }
    return message(folder.toString(), words, other);
  }

  private static String inSparks(Throwable failure, String words) {
    Matcher worker = WORKER.matcher(String.valueOf(failure.getMessage()));
    if (worker.find()) {
      String place = "Spark's scratch folder on " + worker.group(1);
      return message(place, words, "give that worker a larger one");
    }
    String folders = String.join(", ", sparksFolders().toList());
    return message(folders + ", Spark's scratch folder", words, anotherScratch(SPARKS));
  }

  private static String message(String place, String words, String other) {
    return "%s: the disk is full (%s). Free some space there, or %s, and run this again."
        .formatted(place, words, other);
  }

  private static String anotherScratch(String key) {
    boolean overruled = key.equals(SPARKS) && System.getenv(SPARKS_VARIABLE) != null;
    return "name another scratch folder with "
        + (overruled ? SPARKS_VARIABLE : "HSUV_OPTS=-D" + key)
        + "=DIR";
  }

  /** In Spark's own order of choice. */
  private static Stream<String> sparksFolders() {
    String given = System.getProperty(SPARKS, System.getProperty(TEMPORARY));
    return Stream.of(System.getenv().getOrDefault(SPARKS_VARIABLE, given).split(","));
  }

  /** The nearest folder that is still there, once a failed run has cleared its files away. */
  private static Path folderOf(String file) {
    Path folder = Path.of(file).toAbsolutePath();
    while (!Files.isDirectory(folder) && folder.getParent() != null) {
      folder = folder.getParent();
    }
    return folder;
  }
}
