package org.hsuv.study.internal.join;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Supplier;
import org.hsuv.files.internal.RowCursor;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a {@link RowPacker} packed. Each step holds the rows that one person matched: none,
 * one, or the elements of a list, in the order of their files.
 */
public final class PackedCursor implements RowCursor {
  /** The step of someone who could have had no match. An empty list is another empty step. */
  public static final byte[] UNKNOWN = {};

  private final RowOrigins origins;
  private final Supplier<byte @Nullable []> steps;
  private final Supplier<String> unmatched;
  private final int width;
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private int rows;
  private boolean unknown;

  /** For each row, where its origin starts and then where each cell does. */
  private int[] starts = new int[0];

  /** Where the selected row is in those. */
  private int selected;

  /**
   * @param steps gives each step's rows, end to end, and then null
   * @param unmatched the place of a step that has none
   */
  public PackedCursor(
      RowOrigins origins,
      int width,
      Supplier<byte @Nullable []> steps,
      Supplier<String> unmatched) {
    this.origins = origins;
    this.steps = steps;
    this.unmatched = unmatched;
    this.width = width;
  }

  @Override
  public boolean next() {
    byte[] step = steps.get();
    if (step == null) {
      return false;
    }
    unknown = step == UNKNOWN;
    bytes = ByteBuffer.wrap(step);
    selected = 0;
    rows = 0;
    int at = 0;
    while (at < bytes.capacity()) {
      at = index(at);
    }
    return true;
  }

  /** Notes the row that starts here, and gives its end. */
  private int index(int start) {
    int first = rows++ * (width + 1);
    if (starts.length <= first + width) {
      starts = Arrays.copyOf(starts, 2 * (first + width + 1));
    }
    starts[first] = start;
    int at = start + Long.BYTES;
    for (int i = 1; i <= width; i++) {
      starts[first + i] = at;
      at +=
          switch (bytes.get(at)) {
            case RowPacker.MISSING -> 1;
            case RowPacker.WHOLE -> 5;
            default -> 13 + bytes.getInt(at + 9);
          };
    }
    return at;
  }

  @Override
  public boolean isUnmatched(int column) {
    return unknown;
  }

  @Override
  public int elements(int column) {
    return rows;
  }

  /** Moves every column to the element, since the lists of one join are of one length. */
  @Override
  public void select(int column, int element) {
    selected = element * (width + 1);
  }

  @Override
  public boolean isMissing(int column) {
    return rows == 0 || bytes.get(start(column)) == RowPacker.MISSING;
  }

  @Override
  public double number(int column) {
    if (isMissing(column)) {
      return Double.NaN;
    }
    int at = start(column);
    return bytes.get(at) == RowPacker.WHOLE ? bytes.getInt(at + 1) : bytes.getDouble(at + 1);
  }

  @Override
  public String text(int column) {
    if (isMissing(column)) {
      return "";
    }
    int at = start(column);
    return bytes.get(at) == RowPacker.WHOLE
        ? Integer.toString(bytes.getInt(at + 1))
        : new String(bytes.array(), at + 13, bytes.getInt(at + 9), StandardCharsets.UTF_8);
  }

  @Override
  public String place() {
    return rows == 0 ? unmatched.get() : origins.place(bytes.getLong(starts[selected]));
  }

  @Override
  public void close() {}

  private int start(int column) {
    return starts[selected + 1 + column];
  }
}
