package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Small synthetic runs that load the classes which most jobs need, for the launcher to archive: a
 * join, an expression, a query, publishing and the reading of Parquet.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] args) throws IOException {
    run(Path.of(args[0]));
    System.exit(0);
  }

  static void run(Path folder) throws IOException {
    String out = folder.resolve("out").toString();
    Path linked = synth(folder, "linked", 2000);
    Files.writeString(
        linked,
        "\ndomain = \"case when age / 2 between 0 and 99 then substr(id, 1, 1) <> 'x' end\"\n",
        StandardOpenOption.APPEND);
    hsuv("catalogue", linked.toString(), "--out", out, "--master", "local[2]");
    hsuv("inspect", out + "/current/flow.parquet");
    hsuv("states", synth(folder, "states", 100).toString(), "--out", out, "--master", "local[2]");
  }

  private static Path synth(Path folder, String survey, int people) {
    Path into = folder.resolve(survey);
    hsuv(
        "synth",
        "--survey",
        survey,
        "--respondents",
        Integer.toString(people),
        "--out",
        into.toString());
    return into.resolve("study.conf");
  }

  private static void hsuv(String... words) {
    StringWriter said = new StringWriter();
    if (Cli.run(new PrintWriter(said), new PrintWriter(said), words) != 0) {
      throw new IllegalStateException(said.toString());
    }
  }
}
