package org.hsuv.jobs.internal.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.hsuv.core.internal.shared.text.FullDisk;
import org.jspecify.annotations.Nullable;

/** Keeps a failure to write the results, which a PrintWriter hides: they would look whole. */
public final class StandardOutput extends FilterOutputStream {
  private @Nullable IOException failure;

  private StandardOutput(OutputStream out) {
    super(out);
  }

  /** Runs a command line, which fails if its results could not be written. */
  public static int run(OutputStream stream, PrintWriter err, String... args) {
    StandardOutput out = new StandardOutput(stream);
    int exit = Cli.run(new PrintWriter(out, true, StandardCharsets.UTF_8), err, args);
    IOException failure = out.failure;
    // A reader such as head may leave when it likes.
    if (failure == null || "Broken pipe".equals(failure.getMessage())) {
      return exit;
    }
    err.printf(
        "error: standard output: %s (%s), so the results there are cut short. %s, and run this again.%n",
        FullDisk.caused(failure) ? "the disk is full" : "it cannot be written",
        failure.getMessage(),
        FullDisk.caused(failure)
            ? "Free some space, or send them to another disk"
            : "Send them elsewhere");
    return Math.max(exit, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    if (failure != null) {
      // If room came back, the results would go on after a hole.
      throw failure;
    }
    try {
      out.write(bytes, from, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }
}
