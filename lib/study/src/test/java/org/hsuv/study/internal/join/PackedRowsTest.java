package org.hsuv.study.internal.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsuv.study.internal.input.JoinResult;
import org.hsuv.study.internal.rows.Lookahead;
import org.hsuv.study.internal.rows.ValueCursor;
import org.hsuv.study.internal.rows.Wave;

class PackedRowsTest {
  private static final List<String> CELLS = List.of("", "7", "-3", "008", "1.50", "né", "1e2");
  private static final RowOrigins ORIGINS =
      new RowOrigins(List.of(new RowOrigins.Run(new Wave("all", 1, "t", List.of()), null, 0)));

  /** Some keys have more rows than a block holds, and blocks reach a task in any order. */
  @Property(seed = "1", tries = 30)
  void eachKeyGetsItsRowsBackInTheFilesOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<List<String>> rows = new ArrayList<>();
    for (int run = 0; run < 20; run++) {
      String key = List.of("k0", "k1", "k2", "né", "").get(random.nextInt(5));
      for (int left = 1 + random.nextInt(random.nextInt(8) == 0 ? 2500 : 4); left > 0; left--) {
        rows.add(List.of(CELLS.get(random.nextInt(7)), CELLS.get(random.nextInt(7)), key));
      }
    }
    List<String> keys = List.of("k0", "k1", "k1", "né", "none", "");
    List<byte[]> blocks = shuffled(people(keys), rows, random);
    assertThat(blocks.size() - keys.size()).isLessThan(rows.size());

    List<String> seen = new ArrayList<>();
    new JoinTable(true)
        .join(blocks.iterator())
        .forEachRemaining(
            joined -> {
              String key = cursor(joined[0]).text(0);
              seen.add(key);
              PackedCursor read = cursor(joined[1]);
              int[] own =
                  IntStream.range(0, rows.size())
                      .filter(i -> !key.isEmpty() && rows.get(i).get(2).equals(key))
                      .toArray();
              assertThat(read.isUnmatched(0)).isEqualTo(key.isEmpty());
              assertThat(read.elements(0)).isEqualTo(own.length);
              for (int element = 0; element < own.length; element++) {
                read.select(0, element);
                assertThat(List.of(read.text(0), read.text(1), key))
                    .isEqualTo(rows.get(own[element]));
                assertThat(read.place()).isEqualTo("t, row " + (own[element] + 1));
              }
              assertThat(read.next()).isFalse();
            });
    assertThat(seen).containsExactlyInAnyOrderElementsOf(keys);
  }

  @Property(seed = "1", tries = 30)
  void keysAreCountedAlikeInAnyNumberOfBuckets(@ForAll long seed) {
    List<byte[]> blocks =
        shuffled(
            people(List.of("7", "7", "12", "", "99", "8", "98", "999", "5")),
            people(List.of("7", "0012", "012", "08", "", "", "99", "999", "999", "05", "5")),
            new Random(seed));
    List<List<Double>> doubtful = List.of(List.of(99.0, 999.0));
    KeyCounts counts =
        IntStream.range(0, 3)
            .mapToObj(
                task -> blocks.stream().filter(block -> KeyedBlocks.bucket(block) % 3 == task))
            .map(some -> new KeyCounts(some.iterator(), doubtful))
            .reduce(KeyCounts::merge)
            .orElseThrow();
    assertThat(counts.ours().rows()).isEqualTo(new JoinResult.Side(5, 4, 1));
    assertThat(counts.theirs().rows()).isEqualTo(new JoinResult.Side(5, 6, 2));
    assertThat(counts.ours().firstKey()).contains("12");
    assertThat(counts.ours().repeatedKey()).contains("7");
    assertThat(counts.theirs().repeatedKey()).contains("999");
    assertThat(counts.apartByZeros()).contains(Map.entry("12", "0012"));
    assertThat(counts.matchedMissingCode(0)).contains(999.0);
  }

  private static List<List<String>> people(List<String> keys) {
    return keys.stream().map(key -> List.of(key, "", key)).toList();
  }

  /** The blocks of both sides, whose rows have two cells and then a key. */
  private static List<byte[]> shuffled(
      List<List<String>> ours, List<List<String>> theirs, Random random) {
    int buckets = 1 + random.nextInt(9);
    List<byte[]> blocks = new ArrayList<>();
    for (KeyedBlocks.Side side : KeyedBlocks.Side.values()) {
      Listed cursor = new Listed(side == KeyedBlocks.Side.OURS ? ours : theirs);
      RowPacker packer = new RowPacker(0, cursor, 2);
      new KeyedBlocks(
              Lookahead.ofRows(
                  cursor::next, () -> new KeyedBlocks.Keyed(cursor.text(2), packer.pack())),
              side,
              buckets)
          .forEachRemaining(blocks::add);
    }
    Collections.shuffle(blocks, random);
    blocks.sort(KeyedBlocks::compare);
    return blocks;
  }

  private static PackedCursor cursor(byte[] step) {
    PackedCursor read =
        new PackedCursor(ORIGINS, 2, new ArrayDeque<>(List.of(step))::poll, () -> "");
    assertThat(read.next()).isTrue();
    return read;
  }

  private static final class Listed extends ValueCursor {
    private final List<List<String>> rows;
    private int at = -1;

    Listed(List<List<String>> rows) {
      this.rows = rows;
    }

    @Override
    public boolean next() {
      return ++at < rows.size();
    }

    @Override
    protected Object value(int column) {
      return rows.get(at).get(column);
    }

    @Override
    public String place() {
      return "";
    }
  }
}
