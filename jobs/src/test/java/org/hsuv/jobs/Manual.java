package org.hsuv.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsuv.testkit.Folders;

/** The manual's pages, for the tests that read them. */
final class Manual {
  /** A fenced block: its language, and its lines. */
  static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");

  private Manual() {}

  /** The README and every page of docs, or only those that {@code -Dhsuv.pages=REGEX} finds. */
  static List<String> pages() throws IOException {
    Path project = Folders.project("");
    try (Stream<Path> docs = Files.walk(project.resolve("docs"))) {
      return Stream.concat(Stream.of(project.resolve("README.md")), docs.sorted())
          .map(file -> project.relativize(file).toString())
          .filter(name -> name.endsWith(".md"))
          .filter(Pattern.compile(System.getProperty("hsuv.pages", "")).asPredicate())
          .toList();
    }
  }
}
