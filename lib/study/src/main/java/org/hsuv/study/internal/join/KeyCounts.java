package org.hsuv.study.internal.join;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsuv.study.internal.input.JoinResult;
import org.hsuv.study.internal.input.RowKey;
import org.hsuv.study.internal.join.KeyedBlocks.Keyed;
import org.hsuv.study.internal.join.KeyedBlocks.Side;
import org.hsuv.study.internal.rows.CellValue;
import org.jspecify.annotations.Nullable;

/** What the keys of a join's two sides come to. Its size does not grow with their number. */
public final class KeyCounts implements Serializable {
  private static final Pattern ZEROS = Pattern.compile("(?<=^|" + RowKey.BETWEEN + ")0+(?=\\d)");

  private final OneSide ours = new OneSide();
  private final OneSide theirs = new OneSide();

  /** For each column of the key, the missing codes that may be true keys. */
  private final List<List<Double>> doubtful;

  /** Each of those codes, and each of their neighbours, that a key has; and if any such matches. */
  private final Map<Value, Boolean> near = new HashMap<>();

  /** The first key of the input that only leading zeros keep from one of the joined file's. */
  private final TreeMap<String, String> zeros = new TreeMap<>();

  private record Value(int column, double number) implements Serializable {}

  /** One side's rows. Its keys are the first in order of text, and never blank. */
  public static final class OneSide implements Serializable {
    private long matched;
    private long unmatched;
    private long blank;
    private @Nullable String first;
    private @Nullable String repeated;

    public JoinResult.Side rows() {
      return new JoinResult.Side(matched, unmatched + blank, blank);
    }

    public Optional<String> firstKey() {
      return Optional.ofNullable(first);
    }

    /** A key that several rows hold. */
    public Optional<String> repeatedKey() {
      return Optional.ofNullable(repeated);
    }

    private void add(String key, long rows, long others) {
      if (key.equals(RowKey.BLANK)) {
        blank += rows;
      } else if (rows > 0) {
        matched += others > 0 ? rows : 0;
        unmatched += others > 0 ? 0 : rows;
        first = least(first, key);
        repeated = rows > 1 ? least(repeated, key) : repeated;
      }
    }

    private void merge(OneSide other) {
      matched += other.matched;
      unmatched += other.unmatched;
      blank += other.blank;
      first = least(first, other.first);
      repeated = least(repeated, other.repeated);
    }

    private static @Nullable String least(@Nullable String one, @Nullable String other) {
      return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
    }
  }

  /** Counts the keys of some whole buckets, whose blocks are in order. */
  public KeyCounts(Iterator<byte[]> blocks, List<List<Double>> doubtful) {
    this.doubtful = doubtful;
    Map<String, long[]> rows = new HashMap<>();
    int bucket = 0;
    while (blocks.hasNext()) {
      byte[] block = blocks.next();
      if (KeyedBlocks.bucket(block) != bucket) {
        bucket = KeyedBlocks.bucket(block);
        addBucket(rows);
        rows.clear();
      }
      int side = KeyedBlocks.side(block) == Side.OURS ? 0 : 1;
      for (Keyed row : KeyedBlocks.rows(block)) {
        rows.computeIfAbsent(row.key(), key -> new long[2])[side]++;
      }
    }
    addBucket(rows);
  }

  public OneSide ours() {
    return ours;
  }

  public OneSide theirs() {
    return theirs;
  }

  /** A key of the input and one of the joined file that match nothing, but for leading zeros. */
  public Optional<Map.Entry<String, String>> apartByZeros() {
    return Optional.ofNullable(zeros.firstEntry());
  }

  /**
   * One of the study's missing codes, such as 99, is a true key among 98 and 100. Where it stands
   * alone in a column of the key and matches, it may be joining people whose keys are unknown.
   */
  public Optional<Double> matchedMissingCode(int column) {
    List<Double> codes = doubtful.get(column);
    return codes.stream()
        .filter(code -> near.getOrDefault(new Value(column, code), false))
        .filter(
            code ->
                Stream.of(code - 1, code + 1)
                    .noneMatch(
                        other ->
                            near.containsKey(new Value(column, other)) && !codes.contains(other)))
        .findFirst();
  }

  public KeyCounts merge(KeyCounts other) {
    ours.merge(other.ours);
    theirs.merge(other.theirs);
    other.near.forEach((value, matches) -> near.merge(value, matches, Boolean::logicalOr));
    other.zeros.forEach(this::addZeros);
    return this;
  }

  /** Takes how many rows hold each key, in the input and in the joined file. */
  private void addBucket(Map<String, long[]> byKey) {
    Map<String, String> onlyTheirs = new HashMap<>();
    byKey.forEach(
        (key, rows) -> {
          ours.add(key, rows[0], rows[1]);
          theirs.add(key, rows[1], rows[0]);
          addNear(key, rows[0] > 0 && rows[1] > 0);
          if (rows[0] == 0) {
            onlyTheirs.merge(
                bare(key), key, (one, other) -> one.compareTo(other) < 0 ? one : other);
          }
        });
    if (!onlyTheirs.isEmpty()) {
      byKey.forEach(
          (key, rows) -> {
            String other = rows[1] == 0 ? onlyTheirs.get(bare(key)) : null;
            if (other != null) {
              addZeros(key, other);
            }
          });
    }
  }

  private void addZeros(String key, String other) {
    zeros.put(key, other);
    zeros.tailMap(zeros.firstKey(), false).clear();
  }

  private void addNear(String key, boolean matches) {
    for (int column = 0; column < doubtful.size() && !key.equals(RowKey.BLANK); column++) {
      if (doubtful.get(column).isEmpty()) {
        continue;
      }
      double number = CellValue.parse(key.split(RowKey.BETWEEN, -1)[column]);
      for (double code : doubtful.get(column)) {
        if (Math.abs(number - code) == 1 || number == code) {
          near.merge(new Value(column, number), matches, Boolean::logicalOr);
        }
      }
    }
  }

  private static String bare(String key) {
    return key.startsWith("0") || key.contains(RowKey.BETWEEN + "0")
        ? ZEROS.matcher(key).replaceAll("")
        : key;
  }
}
