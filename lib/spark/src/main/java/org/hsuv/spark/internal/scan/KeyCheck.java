package org.hsuv.spark.internal.scan;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.files.internal.RowCursor;
import org.hsuv.spark.internal.job.InOrder;
import org.hsuv.study.internal.input.InputSource;
import org.hsuv.study.internal.input.Join;
import org.hsuv.study.internal.input.JoinKey;
import org.hsuv.study.internal.input.JoinResult;
import org.hsuv.study.internal.input.RowKey;
import org.hsuv.study.internal.input.StudyInputs;
import org.hsuv.study.internal.join.KeyCounts;
import org.hsuv.study.internal.join.KeyedBlocks;
import org.hsuv.study.internal.join.KeyedBlocks.Keyed;
import org.hsuv.study.internal.join.KeyedBlocks.Side;
import org.hsuv.study.internal.rows.Code;
import org.hsuv.study.internal.rows.Codes;
import org.hsuv.study.internal.rows.Lookahead;
import org.hsuv.study.internal.rows.StudyColumns.Wanted;
import org.hsuv.study.internal.rows.Wave;

/**
 * Counts the keys of every join, on both sides, and of {@code id}, before any row is analysed. It
 * throws for a repeated person or key, or a join that matches nobody.
 */
final class KeyCheck {
  /** A billion rows then come to a million a bucket. */
  private static final int BUCKETS = 1000;

  private KeyCheck() {}

  /** Reads the key of each row of a run. */
  private interface Reader extends Serializable {
    Supplier<String> bind(Wave wave, RowCursor rows);
  }

  /** The keys of one side of a join, or of one input's people. */
  private record Keys(Side side, Reader reader, JavaRDD<SourceRows.OpenRun> runs) {
    JavaRDD<byte[]> blocks(int buckets) {
      Side own = side;
      Reader read = reader;
      return runs.flatMap(
          run -> {
            Supplier<String> keys = read.bind(run.wave(), run.rows());
            return new KeyedBlocks(
                Lookahead.ofRows(run.rows()::next, () -> new Keyed(keys.get())), own, buckets);
          });
    }

    /** The places of the first two rows that hold a key. */
    List<String> places(String sought) {
      Reader read = reader;
      return runs.flatMap(
              run -> {
                Supplier<String> keys = read.bind(run.wave(), run.rows());
                return Lookahead.ofRows(
                    run.rows()::next, () -> keys.get().equals(sought) ? run.rows().place() : "");
              })
          .filter(place -> !place.isEmpty())
          .take(2);
    }
  }

  /** Checks an input's next join. Its key may come from those before it, which are checked. */
  static JoinResult nextJoin(EntryScan scan) throws IOException {
    int at = scan.counted().size();
    Join join = scan.entry().joins().get(at);
    List<JoinKey> keys = new ColumnPlan(scan).keys(at);
    Keys ours = new Keys(Side.OURS, keys.get(0)::bind, scan.runs(join.ours(), true));
    Keys theirs = new Keys(Side.THEIRS, keys.get(1)::bind, scan.theirKey(at));
    List<Codes> missing = keys.get(0).parts().stream().map(JoinKey.Part::missing).toList();
    KeyCounts counts =
        count(
            List.of(ours, theirs),
            missing.stream()
                .map(codes -> codes.all().stream().map(Code::from).filter(codes::mayBeKey).toList())
                .toList());

    String place = join.input().section().place("on");
    for (int column = 0; column < missing.size(); column++) {
      Optional<Double> code = counts.matchedMissingCode(column);
      if (code.isPresent()) {
        throw new BadInputException(
            "%s matches on the key %s, which the study lists as missing. Write %s = [%2$s] if it is no key, or %3$s = [] if it is one."
                .formatted(place, Numbers.plain(code.get()), missing.get(column).key()));
      }
    }
    if (counts.apartByZeros().isPresent()) {
      Map.Entry<String, String> pair = counts.apartByZeros().get();
      throw new BadInputException(
          "%s: the input's key %s does not match the joined file's %s, since leading zeros count. Restore those that were lost, or join on a derived column such as \"lpad(id, 3, '0')\" or \"bigint(id)\"."
              .formatted(place, RowKey.shown(pair.getKey(), 0), RowKey.shown(pair.getValue(), 0)));
    }
    Optional<String> key = counts.theirs().repeatedKey();
    if (key.isPresent() && !join.isMany()) {
      throw new BadInputException(
          ("%s: the key %s is in two rows of the joined file: %s. Add a column to 'on' that tells"
                  + " them apart or, if a person can have several, list the columns in 'many'.")
              .formatted(place, RowKey.shown(key.get(), 0), places(List.of(theirs), key.get())));
    }
    if (counts.ours().rows().matched() == 0) {
      throw new BadInputException(
          "%s matches nobody: %s, and %s. Check the columns, and that both are spelt alike."
              .formatted(
                  place,
                  example(counts.ours(), scan.entry().sources()),
                  example(counts.theirs(), join.sources())));
    }
    return new JoinResult(scan.entry(), join, counts.ours().rows(), counts.theirs().rows());
  }

  /** Checks that no {@code id} is in two rows of one wave. */
  static void people(StudyInputs inputs, List<EntryScan> entries) throws IOException {
    if (inputs.id().isEmpty()) {
      return;
    }
    List<Wanted> wave =
        inputs.columns().all().stream().filter(one -> one.keys().contains("wave.column")).toList();
    List<Wanted> person = Stream.concat(wave.stream(), inputs.id().stream()).toList();
    JoinKey key =
        new JoinKey(
            IntStream.range(0, person.size()).toArray(),
            Collections.nCopies(person.size(), JoinKey.Part.of(Codes.NONE, List.of())));
    List<Keys> all = new ArrayList<>();
    for (EntryScan entry : entries) {
      all.add(new Keys(Side.OURS, withinWave(key), entry.runs(person, true)));
    }
    Optional<String> twice = count(all, List.of()).ours().repeatedKey();
    if (twice.isPresent()) {
      throw new BadInputException(
          ("%s: the person %s is in two rows of one wave: %s. Keep one row for each person, or add"
                  + " the column that tells them apart to id.")
              .formatted(
                  inputs.id().get(0).place(),
                  RowKey.shown(twice.get(), 1 + wave.size()),
                  places(all, twice.get())));
    }
  }

  /** A person's key starts with their input's wave. */
  private static Reader withinWave(JoinKey key) {
    return (wave, rows) -> {
      Supplier<String> keys = key.bind(wave, rows);
      return () -> {
        String found = keys.get();
        return found.equals(RowKey.BLANK) ? found : RowKey.both(wave.name(), found);
      };
    };
  }

  private static KeyCounts count(List<Keys> sides, List<List<Double>> doubtful) {
    KeyShuffle shuffle = new KeyShuffle(sides.stream().<JavaRDD<?>>map(Keys::runs).toList());
    JavaRDD<byte[]> blocks =
        sides.stream()
            .map(side -> side.blocks(shuffle.buckets(BUCKETS)))
            .reduce(JavaRDD::union)
            .orElseThrow();
    JavaRDD<KeyCounts> counts =
        shuffle
            .apply(blocks)
            .mapPartitions(some -> List.of(new KeyCounts(some, doubtful)).iterator());
    return InOrder.merge(counts, KeyCounts::merge).orElseThrow();
  }

  private static String example(KeyCounts.OneSide side, List<InputSource> sources) {
    return sources.get(0).name()
        + side.firstKey()
            .map(key -> " has keys such as " + RowKey.shown(key, 0))
            .orElse(" has no row with a key");
  }

  /** The first two rows that hold a key. */
  private static String places(List<Keys> sides, String key) {
    return sides.stream()
        .flatMap(side -> side.places(key).stream())
        .limit(2)
        .collect(Collectors.joining(" and "));
  }
}
