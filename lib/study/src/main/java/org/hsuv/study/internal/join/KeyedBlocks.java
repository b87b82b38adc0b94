package org.hsuv.study.internal.join;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.hsuv.core.internal.shared.draws.Streams;
import org.hsuv.study.internal.input.RowKey;
import org.hsuv.study.internal.rows.Lookahead;
import org.jspecify.annotations.Nullable;

/**
 * Shares a run of rows among buckets by their keys, in blocks of bytes, so that a shuffle moves one
 * object for hundreds of rows. Keys that differ only in leading zeros have one bucket.
 *
 * <p>A block starts with its bucket, its side and its first row's origin. So in {@link #compare
 * order}, a bucket has the joined file's rows and then the input's, each file by file.
 */
public final class KeyedBlocks extends Lookahead<byte[]> {
  private static final int HEADER = Integer.BYTES + 1 + Long.BYTES;
  private static final int BLOCK_BYTES = 8 << 10;

  /** The length that stands for {@link PackedCursor#UNKNOWN}. */
  private static final int UNKNOWN = -1;

  private final Iterator<Keyed> rows;
  private final Side side;
  private final @Nullable ByteBuffer[] open;
  private int flushed;

  /** The joined file, and the input. */
  public enum Side {
    THEIRS,
    OURS
  }

  /** A row's key, and whatever was packed of it from each file. */
  public record Keyed(String key, byte[]... packed) {}

  public KeyedBlocks(Iterator<Keyed> rows, Side side, int buckets) {
    this.rows = rows;
    this.side = side;
    open = new ByteBuffer[buckets];
  }

  public static int compare(byte[] one, byte[] other) {
    return Arrays.compareUnsigned(one, 0, HEADER, other, 0, HEADER);
  }

  public static int bucket(byte[] block) {
    return ByteBuffer.wrap(block).getInt();
  }

  static Side side(byte[] block) {
    return Side.values()[block[Integer.BYTES]];
  }

  static List<Keyed> rows(byte[] block) {
    ByteBuffer bytes = ByteBuffer.wrap(block).position(HEADER);
    List<Keyed> rows = new ArrayList<>();
    while (bytes.hasRemaining()) {
      String key = new String(piece(bytes), StandardCharsets.UTF_8);
      byte[][] packed = new byte[bytes.getShort()][];
      for (int i = 0; i < packed.length; i++) {
        packed[i] = piece(bytes);
      }
      rows.add(new Keyed(key, packed));
    }
    return rows;
  }

  private static byte[] piece(ByteBuffer bytes) {
    int length = bytes.getInt();
    if (length == UNKNOWN) {
      return PackedCursor.UNKNOWN;
    }
    byte[] piece = new byte[length];
    bytes.get(piece);
    return piece;
  }

  @Override
  protected byte @Nullable [] fetch() {
    while (rows.hasNext()) {
      Keyed row = rows.next();
      int bucket = bucketOf(row.key);
      ByteBuffer block = add(bucket, row);
      if (block.position() >= BLOCK_BYTES) {
        return take(bucket, block);
      }
    }
    for (; flushed < open.length; flushed++) {
      ByteBuffer block = open[flushed];
      if (block != null) {
        return take(flushed, block);
      }
    }
    return null;
  }

  private int bucketOf(String key) {
    int hash = 0;
    boolean leading = true;
    for (int i = 0; i < key.length(); i++) {
      char letter = key.charAt(i);
      if (letter != '0' || !leading) {
        hash = 31 * hash + letter;
        leading = letter == RowKey.BETWEEN.charAt(0);
      }
    }
    return Streams.bucket(hash, open.length);
  }

  private ByteBuffer add(int bucket, Keyed row) {
    byte[] key = row.key.getBytes(StandardCharsets.UTF_8);
    int size = Integer.BYTES + key.length + Short.BYTES;
    for (byte[] piece : row.packed) {
      size += Integer.BYTES + piece.length;
    }
    ByteBuffer block = open[bucket];
    if (block == null) {
      block = ByteBuffer.allocate(HEADER + size).putInt(bucket).put((byte) side.ordinal());
      block.putLong(row.packed.length == 0 ? 0 : RowPacker.origin(row.packed[0]));
    }
    block = RowPacker.withRoom(block, size);
    open[bucket] = block;
    block.putInt(key.length).put(key).putShort((short) row.packed.length);
    for (byte[] piece : row.packed) {
      block.putInt(piece == PackedCursor.UNKNOWN ? UNKNOWN : piece.length).put(piece);
    }
    return block;
  }

  private byte[] take(int bucket, ByteBuffer block) {
    open[bucket] = null;
    byte[] whole = new byte[block.position()];
    block.get(0, whole);
    return whole;
  }
}
