package org.hsuv.study.internal.storage;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.core.internal.shared.text.FullDisk;
import org.hsuv.files.internal.ByteSource;
import org.hsuv.release.internal.folder.LocalDisk;
import org.hsuv.release.internal.stored.HadoopReleaseFiles;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.jspecify.annotations.Nullable;

/**
 * Files by way of Hadoop's file systems, so that any path may be a URI. It needs no Spark session.
 */
public final class Storage {
  private static final Pattern URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/");
  private static final Pattern GLOB = Pattern.compile("[*?\\[\\]{}\\\\]");

  private final Configuration configuration;
  private @Nullable Map<String, String> settings;

  public Storage(Configuration configuration) {
    this.configuration = configuration;
  }

  public Configuration configuration() {
    return configuration;
  }

  public FileSystem fileSystem(Path path) throws IOException {
    try {
      return path.getFileSystem(configuration);
    } catch (UnsupportedFileSystemException | NoClassDefFoundError e) {
      throw noConnector(path);
    } catch (RuntimeException e) {
      // Hadoop knows the names of some connectors' classes, whether or not it has them.
      throw e.getCause() instanceof ClassNotFoundException ? noConnector(path) : e;
    }
  }

  private static BadInputException noConnector(Path path) {
    return new BadInputException(
        name(path)
            + ": no file system is installed for '"
            + path.toUri().getScheme()
            + ":', or a library that it needs is missing. Check the path, or add that file system's Hadoop connector: in HSUV_CLASSPATH for the hsuv command, or with --packages for spark-submit.");
  }

  /** The absolute form of a path or URI that the user gave. */
  public Path locate(String location) throws IOException {
    Path path = path(location);
    return fileSystem(path).makeQualified(path);
  }

  /** The absolute form of a path that a study file gives, which starts at that file. */
  public Path beside(String study, String location) throws IOException {
    Path path = path(location);
    return path.toUri().getScheme() != null
        ? locate(location)
        : new Path(locate(study).getParent(), path);
  }

  /**
   * The files and folders that a study's path or glob names, in order of name. A name that exists
   * is taken as it is, and the study's own folder is never read as a pattern.
   */
  public List<FileStatus> matching(String study, String location) throws IOException {
    Path literal = beside(study, location);
    FileSystem fileSystem = raw(fileSystem(literal));
    if (fileSystem.exists(literal)) {
      return List.of(fileSystem.getFileStatus(literal));
    }
    if (!GLOB.matcher(location).find()) {
      return List.of();
    }
    return Globs.expand(fileSystem, literal, locate(study).getParent());
  }

  /** Writes a text file in UTF-8, and never over another. */
  public void writeNew(Path path, String text) throws IOException {
    FileSystem fileSystem =
        LocalDisk.holds(path) ? LocalDisk.orRemote(path, configuration()) : fileSystem(path);
    if (fileSystem.exists(path)) {
      throw new BadInputException(name(path) + ": it exists already. Choose a new file's name.");
    }
    try (OutputStream out = fileSystem.create(path, false)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      if (FullDisk.caused(e)) {
        fileSystem.delete(path, false);
        throw e;
      }
      throw new BadInputException(
          name(path)
              + ": it cannot be written ("
              + Failures.reason(e)
              + "). Choose another place.");
    }
  }

  /** A folder of releases, or one release's own. */
  public ReleaseFiles releases(Path folder) throws IOException {
    return new HadoopReleaseFiles(fileSystem(folder), folder);
  }

  /** A file's bytes, which can be read here or on an executor. */
  public ByteSource source(Path path) {
    if (settings == null) {
      settings = changedSettings();
    }
    return new HadoopFile(path.toUri(), name(path), settings, configuration);
  }

  /** Reads and parses a study or model file, with what it includes and the layouts it names. */
  public StudyFile study(String location) throws IOException {
    return study(location, List.of());
  }

  /** The same, with more HOCON laid over the file; a later override wins. */
  public StudyFile study(String location, List<String> overrides) throws IOException {
    return new StudyReader(this, location, overrides).read();
  }

  /** The same from a study's text. Its paths start at the working folder. */
  public StudyFile studyFromText(String text, List<String> overrides) throws IOException {
    return new StudyReader(this, "study", overrides).parse(text);
  }

  /**
   * What messages call a path: short where it is under the working folder, and with no password.
   */
  public static String name(Path path) {
    String text = path.toString();
    if (!"file".equals(path.toUri().getScheme())) {
      return text.replaceFirst("^([^/]*//[^/:@]*):[^/]*@", "$1@");
    }
    String local = path.toUri().getPath();
    String here = System.getProperty("user.dir") + "/";
    return local.startsWith(here) ? local.substring(here.length()) : local;
  }

  /** The path as a glob that matches only itself. */
  public static String escaped(Path path) {
    return GLOB.matcher(path.toString()).replaceAll("\\\\$0");
  }

  /** Users edit local files, which leaves Hadoop's checksum files stale, so there are none. */
  public static FileSystem raw(FileSystem fileSystem) {
    return fileSystem instanceof LocalFileSystem local ? local.getRawFileSystem() : fileSystem;
  }

  /** Hadoop would read the "a:" of "a:b.csv" as a scheme. */
  private static Path path(String location) {
    if (location.isBlank()) {
      throw new BadInputException("A path is empty. Name a file or folder.");
    }
    try {
      if (location.startsWith("file:") && !location.startsWith("file:/")) {
        // The local working folder, even where the default file system is another.
        return new Path(new File(location.substring("file:".length())).getAbsoluteFile().toURI());
      }
      return location.contains(":") && !URI.matcher(location).lookingAt()
          ? new Path(null, null, location)
          : new Path(location);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("'" + location + "' is not a path or URI. Check it.");
    }
  }

  /**
   * Only what differs from Hadoop's defaults goes to executors, since the whole is slow to send.
   */
  private Map<String, String> changedSettings() {
    Map<String, String> changed = new HashMap<>();
    for (Map.Entry<String, String> entry : configuration) {
      String[] sources = configuration.getPropertySources(entry.getKey());
      if (sources == null
          || sources.length == 0
          || !sources[sources.length - 1].endsWith("-default.xml")) {
        changed.put(entry.getKey(), entry.getValue());
      }
    }
    return changed;
  }
}
