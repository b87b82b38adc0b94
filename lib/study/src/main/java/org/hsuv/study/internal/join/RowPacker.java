package org.hsuv.study.internal.join;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.hsuv.files.internal.RowCursor;

/**
 * Packs each row of a run into bytes: its origin, then each cell's text and number. A column of a
 * DataFrame has one type and would lose one of the two, so that 008 became 8 or 1,5 no number.
 */
public final class RowPacker {
  static final byte MISSING = 0;

  /** An int whose text is its own digits. */
  static final byte WHOLE = 1;

  /** A double, the length of the text, and the text in UTF-8. */
  static final byte SPELT = 2;

  private final RowCursor rows;
  private final int width;
  private ByteBuffer bytes = ByteBuffer.allocate(256);
  private long origin;

  /** Packs the cursor's first {@code width} columns. */
  public RowPacker(int run, RowCursor rows, int width) {
    this.rows = rows;
    this.width = width;
    origin = RowOrigins.start(run);
  }

  public static long origin(byte[] packed) {
    return ByteBuffer.wrap(packed).getLong();
  }

  /** Packs the current row. Call it once for every row. */
  public byte[] pack() {
    bytes.clear().putLong(++origin);
    for (int column = 0; column < width; column++) {
      String text = rows.text(column);
      bytes = withRoom(bytes, 16 + 3 * text.length());
      if (text.isEmpty()) {
        bytes.put(MISSING);
        continue;
      }
      double number = rows.number(column);
      if (number == (int) number && text.equals(Integer.toString((int) number))) {
        bytes.put(WHOLE).putInt((int) number);
      } else {
        byte[] spelt = text.getBytes(StandardCharsets.UTF_8);
        bytes.put(SPELT).putDouble(number).putInt(spelt.length).put(spelt);
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  /** The buffer, or a larger copy if it cannot take so many more bytes. */
  static ByteBuffer withRoom(ByteBuffer bytes, int more) {
    return bytes.remaining() >= more
        ? bytes
        : ByteBuffer.allocate(2 * (bytes.position() + more)).put(bytes.flip());
  }
}
