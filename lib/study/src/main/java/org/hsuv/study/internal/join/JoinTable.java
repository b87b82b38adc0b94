package org.hsuv.study.internal.join;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Queue;
import org.hsuv.study.internal.input.RowKey;
import org.hsuv.study.internal.join.KeyedBlocks.Keyed;
import org.hsuv.study.internal.rows.Lookahead;

/** A joined file's packed rows by key: those of one bucket, or all of a small file's. */
public final class JoinTable {
  private static final byte[] NO_ROWS = {};

  private final Map<String, ByteArrayOutputStream> byKey = new HashMap<>();
  private final boolean many;
  private int bucket;

  /** Takes whether the file has a list of rows for each key. */
  public JoinTable(boolean many) {
    this.many = many;
  }

  /**
   * Takes the blocks of both sides {@link KeyedBlocks#compare in order}, and gives the input's
   * rows, each {@link #joined}. It keeps the joined file's rows only until their bucket ends.
   */
  public Iterator<byte[][]> join(Iterator<byte[]> blocks) {
    Queue<Keyed> waiting = new ArrayDeque<>();
    return Lookahead.of(
        () -> {
          while (waiting.isEmpty() && blocks.hasNext()) {
            byte[] block = blocks.next();
            if (KeyedBlocks.bucket(block) != bucket) {
              bucket = KeyedBlocks.bucket(block);
              byKey.clear();
            }
            if (KeyedBlocks.side(block) == KeyedBlocks.Side.OURS) {
              waiting.addAll(KeyedBlocks.rows(block));
            } else {
              add(block);
            }
          }
          return waiting.isEmpty() ? null : joined(waiting.remove());
        });
  }

  /** Takes the joined file's next block. */
  public void add(byte[] block) {
    for (Keyed row : KeyedBlocks.rows(block)) {
      if (!row.key().equals(RowKey.BLANK)) {
        byKey
            .computeIfAbsent(row.key(), key -> new ByteArrayOutputStream())
            .writeBytes(row.packed()[0]);
      }
    }
  }

  /** What was packed of an input's row, and then of the rows that it matches. */
  public byte[][] joined(Keyed row) {
    ByteArrayOutputStream matched = byKey.get(row.key());
    // Only someone who has a key can be known to have no rows.
    byte[] none = many && !row.key().equals(RowKey.BLANK) ? NO_ROWS : PackedCursor.UNKNOWN;
    byte[][] all = Arrays.copyOf(row.packed(), row.packed().length + 1);
    all[all.length - 1] = matched == null ? none : matched.toByteArray();
    return all;
  }
}
