package org.hsuv.jobs;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.hsuv.jobs.internal.cli.Cli;

/** A command line run in this JVM, with what it printed. */
public record Run(int exit, String out, String err) {
  /** Lines of progress are left out, since only a slow machine prints them. */
  public Run {
    err = err.replaceAll("(?m)^[A-Z][A-Za-z ]+: (.*, )?\\d+ s\n", "");
  }

  public static Run hsuv(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int exit = Cli.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(exit, out.toString(), err.toString());
  }

  /** The rows of a successful run with {@code --format csv}. */
  public List<NamedCsvRecord> rows() {
    if (exit != 0) {
      throw new AssertionError("Exit " + exit + ": " + err);
    }
    return CsvReader.builder().ofNamedCsvRecord(out).stream().toList();
  }
}
