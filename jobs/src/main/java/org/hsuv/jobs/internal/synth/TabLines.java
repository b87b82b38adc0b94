package org.hsuv.jobs.internal.synth;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Tab-delimited numbers. A general CSV writer needs a string for each cell. */
final class TabLines implements Closeable {
  private final Writer out;
  private final Runnable afterRow;
  private final StringBuilder line = new StringBuilder();

  TabLines(OutputStream out, Runnable afterRow) {
    this.afterRow = afterRow;
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
  }

  void header(List<String> names) throws IOException {
    out.write(String.join("\t", names) + "\n");
  }

  void add(int value) {
    line.append(value).append('\t');
  }

  /** Adds a positive number to two decimal places. */
  void addDecimal(double value) {
    int hundredths = (int) Math.round(value * 100);
    line.append(hundredths / 100).append('.').append(hundredths / 10 % 10);
    add(hundredths % 10);
  }

  void endRow() throws IOException {
    line.setCharAt(line.length() - 1, '\n');
    out.append(line);
    line.setLength(0);
    afterRow.run();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
