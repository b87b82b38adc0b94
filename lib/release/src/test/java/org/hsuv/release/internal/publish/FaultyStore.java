package org.hsuv.release.internal.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hsuv.release.internal.folder.ReleaseStore;

/** A store in which one change to the folder, counted from 1, goes wrong. */
final class FaultyStore extends ReleaseStore {
  private final boolean atomic;
  private final Fault fault;
  private int left;
  private boolean inPlace;

  interface Fault {
    void strike() throws IOException;
  }

  /** Stands for the end of the process: nothing in the publisher catches it. */
  static final class Killed extends Error {
    private static final long serialVersionUID = 1L;
  }

  FaultyStore(Path out, boolean atomic, int step, Fault fault) throws IOException {
    super(Sample.hadoop(out), Sample.HADOOP);
    this.atomic = atomic;
    this.left = step;
    this.fault = fault;
  }

  /** Publishes a sample from a process of its own, which halts at a step: OUT NAME STEP. */
  public static void main(String[] args) throws IOException {
    ReleaseStore store =
        new FaultyStore(
            Path.of(args[0]), true, Integer.parseInt(args[2]), () -> Runtime.getRuntime().halt(9));
    for (String name : args[1].split(",")) {
      Sample.named(name).publish(store, Publisher.Repeat.REUSE);
    }
  }

  /** As on Azure, where a kill may leave half of a file that was being replaced. */
  FaultyStore replacingInPlace(boolean so) {
    inPlace = so;
    return this;
  }

  @Override
  public boolean replacesAtomically() {
    return !inPlace;
  }

  boolean struck() {
    return left <= 0;
  }

  @Override
  public boolean renamesAtomically() {
    return atomic;
  }

  @Override
  public void write(org.apache.hadoop.fs.Path path, byte[] content) throws IOException {
    stepLeaving(path);
    super.write(path, content);
  }

  @Override
  public void commit(org.apache.hadoop.fs.Path path, List<String> lines) throws IOException {
    stepLeaving(temporary(path));
    super.commit(path, lines);
    step();
  }

  @Override
  public void replace(org.apache.hadoop.fs.Path path, List<String> lines) throws IOException {
    stepLeaving(inPlace ? path : temporary(path));
    super.replace(path, lines);
  }

  @Override
  public void move(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
      throws IOException {
    step();
    super.move(from, to);
  }

  @Override
  public void delete(org.apache.hadoop.fs.Path path) throws IOException {
    if (exists(path)) {
      step();
    }
    super.delete(path);
  }

  @Override
  public void link(String id) throws IOException {
    if (!files().text(CURRENT + "/manifest.json").orElse("").contains('"' + id + '"')) {
      stepLeaving(temporary(path(CURRENT)));
    }
    super.link(id);
  }

  @Override
  public void unlink() throws IOException {
    step();
    super.unlink();
  }

  /** A step that, if it is the one, leaves half a file. */
  private void stepLeaving(org.apache.hadoop.fs.Path torn) throws IOException {
    if (left == 1) {
      super.write(torn, new byte[] {'{'});
    }
    step();
  }

  private void step() throws IOException {
    if (--left == 0) {
      fault.strike();
    }
  }
}
