package org.hsuv.jobs;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.hsuv.jobs.internal.cli.StandardOutput;
import org.hsuv.jobs.internal.cli.YarnDriver;

/** The {@code hsuv} command, and the main class for {@code spark-submit}. */
public final class Main {
  private Main() {}

  /**
   * Runs a command. Exit 0 is success, 2 is bad input or usage, and 1 is anything else.
   *
   * @param args the command and its arguments
   */
  public static void main(String[] args) {
    if (YarnDriver.isThisProcess()) {
      YarnDriver.run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args);
      return;
    }
    int exit =
        StandardOutput.run(
            new FileOutputStream(FileDescriptor.out), utf8(FileDescriptor.err), args);
    // Exiting ends any thread that a library has left, but a cluster's driver ends by returning.
    if (exit != 0 || !"cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      System.exit(exit);
    }
  }

  private static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }
}
