package org.hsuv.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hsuv.jobs.Processes;
import org.hsuv.jobs.Programs;

/** Types into workbooks, and has LibreOffice work out their formulas. */
final class Office {
  private Office() {}

  /** Writes each workbook, with its formulas' values, in the folder {@code done} beside it. */
  static void calculate(Path folder, List<Path> books) throws IOException, InterruptedException {
    convert(folder, List.of("--convert-to", "xlsx"), books);
  }

  /**
   * What a sheet holds after a paste, as flat XML. There is no clipboard without a screen, so the
   * copy is read from a file, by the filter that a paste of its kind goes through.
   */
  static String paste(Path folder, String copied, String filter)
      throws IOException, InterruptedException {
    Path file = Files.writeString(Files.createTempFile(folder, "copied", ".txt"), copied);
    convert(folder, List.of("--infilter=" + filter, "--convert-to", "fods"), List.of(file));
    return Files.readString(
        folder.resolve("done").resolve(file.getFileName().toString().replace(".txt", ".fods")));
  }

  private static void convert(Path folder, List<String> how, List<Path> books)
      throws IOException, InterruptedException {
    Optional<Path> office = Programs.find("soffice", "libreoffice");
    assumeTrue(office.isPresent(), "Skipped: this test needs LibreOffice on the PATH.");
    try (Processes processes = new Processes(folder)) {
      processes
          .start(
              office.get(),
              "--headless",
              "-env:UserInstallation=" + folder.resolve("profile").toUri(),
              how,
              "--outdir",
              folder.resolve("done"),
              books)
          .awaitExit(0);
    }
  }

  /** Replaces some cells of a sheet, which counts from 1. */
  static void type(Path book, int number, Map<String, Object> cells) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(book)) {
      Path sheet = zip.getPath("xl/worksheets/sheet" + number + ".xml");
      String xml = Files.readString(sheet);
      for (Map.Entry<String, Object> cell : cells.entrySet()) {
        Matcher old = Pattern.compile("(<c r=\"" + cell.getKey() + "\").*?</c>").matcher(xml);
        assertThat(old.find()).as(cell.getKey()).isTrue();
        String content =
            cell.getValue() instanceof String
                ? " t=\"inlineStr\"><is><t>%s</t></is>"
                : "><v>%s</v>";
        xml = old.replaceFirst("$1" + content.formatted(cell.getValue()) + "</c>");
      }
      Files.writeString(sheet, xml);
    }
  }
}
