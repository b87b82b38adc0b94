package org.hsuv.release.internal.stored;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Read access to a folder, on the local disk or elsewhere. Paths are relative, with slashes. */
public interface ReleaseFiles {
  /** Opens a file, or throws {@link FileNotFoundException}. */
  InputStream open(String path) throws IOException;

  /** The names within a folder; none if there is no such folder. */
  List<String> list(String folder) throws IOException;

  /** The full path or URI of a file, or of the folder itself for "". */
  String locate(String path);

  /** A whole file, if it is there. A failure to read is unchecked. */
  default Optional<byte[]> bytes(String path) {
    try (InputStream in = open(path)) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException | NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  default Optional<String> text(String path) {
    return bytes(path).map(content -> new String(content, StandardCharsets.UTF_8));
  }

  /** A folder on the local disk. */
  static ReleaseFiles local(Path root) {
    return new ReleaseFiles() {
      @Override
      public InputStream open(String path) throws IOException {
        if (!Files.isRegularFile(root.resolve(path))) {
          throw new FileNotFoundException(locate(path));
        }
        return Files.newInputStream(root.resolve(path));
      }

      @Override
      public List<String> list(String folder) throws IOException {
        if (!Files.isDirectory(root.resolve(folder))) {
          return List.of();
        }
        try (Stream<Path> entries = Files.list(root.resolve(folder))) {
          return entries.map(entry -> entry.getFileName().toString()).toList();
        }
      }

      @Override
      public String locate(String path) {
        return root.resolve(path).toString();
      }
    };
  }
}
