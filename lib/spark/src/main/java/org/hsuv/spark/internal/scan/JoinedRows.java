package org.hsuv.spark.internal.scan;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.hsuv.files.internal.RowCursor;
import org.hsuv.study.internal.input.Join;
import org.hsuv.study.internal.input.JoinKey;
import org.hsuv.study.internal.join.JoinTable;
import org.hsuv.study.internal.join.KeyedBlocks;
import org.hsuv.study.internal.join.KeyedBlocks.Keyed;
import org.hsuv.study.internal.join.KeyedBlocks.Side;
import org.hsuv.study.internal.join.PackedCursor;
import org.hsuv.study.internal.join.RowOrigins;
import org.hsuv.study.internal.join.RowPacker;
import org.hsuv.study.internal.rows.Lookahead;
import org.hsuv.study.internal.rows.Wave;
import org.jspecify.annotations.Nullable;

/**
 * An input's rows with the joins made so far. Each looks a row's key up among the joined file's
 * packed rows, so no person is lost or repeated. They are RDD jobs, because the first Spark SQL
 * query of a process takes longer than a small catalogue.
 */
final class JoinedRows {
  /** A joined file of up to so many wanted cells is sent whole to every executor. */
  private static final long BROADCAST_CELLS = 1_000_000;

  /** About how many rows of a larger one a task holds at a time. */
  private static final long BUCKET_ROWS = 100_000;

  /** A task that shares rows out fills a block for each bucket at once. */
  private static final int MOST_BUCKETS = 4000;

  private final JavaRDD<Run> runs;
  private final List<Owner> owners;

  /** The input or a joined file: where its rows come from, and how many columns are packed. */
  private record Owner(String name, RowOrigins origins, int width) implements Serializable {}

  /**
   * Rows of one of the input's files, within a task.
   *
   * @param owners a cursor for the input's columns, and one for each join's so far
   * @param packed the current row of each of those, packed for the next join
   */
  record Run(Wave wave, List<RowCursor> owners, Supplier<byte[][]> packed) {}

  private JoinedRows(JavaRDD<Run> runs, List<Owner> owners) {
    this.runs = runs;
    this.owners = owners;
  }

  /** The input's rows as they lie. */
  static JoinedRows of(SourceRows input, int width) {
    return new JoinedRows(
        input
            .open()
            .map(
                run -> {
                  RowPacker packer = new RowPacker(run.number(), run.rows(), width);
                  return new Run(
                      run.wave(), List.of(run.rows()), () -> new byte[][] {packer.pack()});
                }),
        List.of(new Owner("", input.origins(), width)));
  }

  JavaRDD<Run> runs() {
    return runs;
  }

  /** Makes the entry's next join. */
  JoinedRows join(EntryScan scan, ColumnPlan plan, RowLayout layout) throws IOException {
    int at = owners.size() - 1;
    Join join = scan.entry().joins().get(at);
    List<JoinKey> keys = plan.keys(at);
    JoinKey ourKey = keys.get(0);
    JoinKey theirKey = keys.get(1);
    RowLayout keyColumns = layout.showing(plan.ourKey(at));
    SourceRows file = new SourceRows(scan, plan, at + 1);
    int width = plan.width(at + 1);
    JavaRDD<Iterator<Keyed>> ours = runs.map(run -> keyed(keyColumns.of(run), ourKey, run.packed));
    JavaRDD<Iterator<Keyed>> theirs =
        file.open()
            .map(
                run -> {
                  RowPacker packer = new RowPacker(run.number(), run.rows(), width);
                  return keyed(run, theirKey, () -> new byte[][] {packer.pack()});
                });
    long size = scan.counted().get(at).theirs().rows();
    JavaRDD<byte[][]> rows =
        size * (width + 2) <= BROADCAST_CELLS
            ? inPlace(ours, theirs, join.isMany())
            : shuffled(ours, theirs, join.isMany(), size);
    List<Owner> all = new ArrayList<>(owners);
    all.add(new Owner(join.sources().get(0).name(), file.origins(), width));
    return new JoinedRows(rows.mapPartitions(some -> new Unpacker(some, all)), all);
  }

  private static Iterator<Keyed> keyed(
      SourceRows.OpenRun run, JoinKey key, Supplier<byte[][]> packed) {
    Supplier<String> keys = key.bind(run.wave(), run.rows());
    return Lookahead.ofRows(run.rows()::next, () -> new Keyed(keys.get(), packed.get()));
  }

  /** Sends the whole joined file to the input's rows. */
  private static JavaRDD<byte[][]> inPlace(
      JavaRDD<Iterator<Keyed>> ours, JavaRDD<Iterator<Keyed>> theirs, boolean many) {
    byte[][] blocks =
        blocks(theirs, Side.THEIRS, 1).collect().stream()
            .sorted(KeyedBlocks::compare)
            .toArray(byte[][]::new);
    Broadcast<byte[][]> sent = JavaSparkContext.fromSparkContext(ours.context()).broadcast(blocks);
    return ours.flatMap(run -> run)
        .mapPartitions(
            rows -> {
              JoinTable table = new JoinTable(many);
              Arrays.stream(sent.value()).forEach(table::add);
              return Lookahead.ofRows(rows::hasNext, () -> table.joined(rows.next()));
            });
  }

  /** Moves the rows of both sides to their keys' buckets. */
  private static JavaRDD<byte[][]> shuffled(
      JavaRDD<Iterator<Keyed>> ours, JavaRDD<Iterator<Keyed>> theirs, boolean many, long size) {
    KeyShuffle shuffle = new KeyShuffle(List.of(ours, theirs));
    int buckets = shuffle.buckets((int) Math.min(MOST_BUCKETS, size / BUCKET_ROWS));
    return shuffle
        .apply(blocks(ours, Side.OURS, buckets).union(blocks(theirs, Side.THEIRS, buckets)))
        .mapPartitions(blocks -> new JoinTable(many).join(blocks));
  }

  private static JavaRDD<byte[]> blocks(JavaRDD<Iterator<Keyed>> runs, Side side, int buckets) {
    return runs.flatMap(rows -> new KeyedBlocks(rows, side, buckets));
  }

  /** Cuts a partition into runs of one file's rows, since each file has its own labels. */
  private static final class Unpacker extends Lookahead<Run> {
    private final Iterator<byte[][]> rows;
    private final List<Owner> owners;
    private byte @Nullable [][] ahead;
    private byte[][] row = {};

    Unpacker(Iterator<byte[][]> rows, List<Owner> owners) {
      this.rows = rows;
      this.owners = owners;
    }

    @Override
    protected @Nullable Run fetch() {
      Wave wave = waveAhead();
      if (wave == null) {
        return null;
      }
      Owner input = owners.get(0);
      RowCursor own = new PackedCursor(input.origins, input.width, () -> step(wave), () -> "");
      List<RowCursor> cursors = new ArrayList<>(List.of(own));
      for (Owner joined : owners.subList(1, owners.size())) {
        int field = cursors.size();
        cursors.add(
            new PackedCursor(
                joined.origins,
                joined.width,
                () -> row[field],
                () -> own.place() + " (which has no match in " + joined.name + ")"));
      }
      return new Run(wave, cursors, () -> row);
    }

    private @Nullable Wave waveAhead() {
      if (ahead == null && rows.hasNext()) {
        ahead = rows.next();
      }
      return ahead == null ? null : owners.get(0).origins.wave(RowPacker.origin(ahead[0]));
    }

    private byte @Nullable [] step(Wave wave) {
      if (!wave.equals(waveAhead()) || ahead == null) {
        return null;
      }
      row = ahead;
      ahead = null;
      return row[0];
    }
  }
}
