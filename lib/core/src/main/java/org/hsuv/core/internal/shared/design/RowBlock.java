package org.hsuv.core.internal.shared.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Some rows of a survey as a few primitive arrays, which are cheap to cache and to shuffle. Beside
 * its place in the design, a row has an outcome, any number of codes and a fixed count of numbers,
 * whose meaning is up to the {@link Estimates}. A row with no codes only counts towards the design.
 * Neighbouring rows of one PSU are a <em>run</em>. Where each row is its own PSU, a stratum's rows
 * share one name for it.
 */
public final class RowBlock implements Serializable {
  final UnitNames names;

  /** By row, its run. */
  final int[] run;

  public final double[] weight;
  public final double[] outcome;

  /** Where each row's codes start, with the total last. */
  public final int[] codeStart;

  public final int[] codes;

  /** How many numbers each row has. */
  public final int width;

  public final double[] numbers;

  /** By replicate and then by row; none where the design, or every row of this block, has none. */
  final double[][] replicates;

  RowBlock(BlockBuilder built) {
    replicates =
        Arrays.stream(built.replicates)
            .map(all -> Arrays.copyOf(all, built.rows))
            .toArray(double[][]::new);
    names = built.names.trim();
    run = Arrays.copyOf(built.run, built.rows);
    weight = Arrays.copyOf(built.weight, built.rows);
    outcome = Arrays.copyOf(built.outcome, built.rows);
    codeStart = Arrays.copyOf(built.codeStart, built.rows + 1);
    codes = Arrays.copyOf(built.codes, codeStart[built.rows]);
    width = built.width;
    numbers = Arrays.copyOf(built.numbers, built.rows * width);
  }

  private RowBlock(RowBlock same, int[] codes, double[][] replicates) {
    names = same.names;
    run = same.run;
    weight = same.weight;
    outcome = same.outcome;
    codeStart = same.codeStart;
    width = same.width;
    numbers = same.numbers;
    this.codes = codes;
    this.replicates = replicates;
  }

  /** Some of a block's rows, given for each of its rows a run that names its PSU. */
  private RowBlock(RowBlock from, int[] rows, int[] runs) {
    names = new UnitNames();
    run = new int[rows.length];
    codeStart = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      if (i == 0 || runs[rows[i]] != runs[rows[i - 1]]) {
        names.add(from.names, runs[rows[i]]);
      }
      run[i] = names.runs() - 1;
      codeStart[i + 1] = codeStart[i] + from.codeStart[rows[i] + 1] - from.codeStart[rows[i]];
    }
    names.trim();
    codes = new int[codeStart[rows.length]];
    for (int i = 0; i < rows.length; i++) {
      int count = codeStart[i + 1] - codeStart[i];
      System.arraycopy(from.codes, from.codeStart[rows[i]], codes, codeStart[i], count);
    }
    weight = select(from.weight, rows, 1);
    outcome = select(from.outcome, rows, 1);
    width = from.width;
    numbers = select(from.numbers, rows, width);
    replicates =
        Arrays.stream(from.replicates).map(all -> select(all, rows, 1)).toArray(double[][]::new);
  }

  private RowBlock(List<RowBlock> blocks) {
    names = UnitNames.join(blocks.stream().map(block -> block.names).toList());
    weight = join(blocks, block -> block.weight);
    outcome = join(blocks, block -> block.outcome);
    width = blocks.get(0).width;
    numbers = join(blocks, block -> block.numbers);
    replicates = new double[0][];
    run = new int[weight.length];
    codeStart = new int[run.length + 1];
    codes = new int[blocks.stream().mapToInt(block -> block.codes.length).sum()];
    int at = 0;
    int runs = 0;
    for (RowBlock block : blocks) {
      int first = codeStart[at];
      System.arraycopy(block.codes, 0, codes, first, block.codes.length);
      for (int row = 0; row < block.rows(); row++) {
        run[at] = runs + block.run[row];
        codeStart[++at] = first + block.codeStart[row + 1];
      }
      runs += block.names.runs();
    }
  }

  /** All the rows of one or more blocks, as one, with no replicates. */
  public static RowBlock join(List<RowBlock> blocks) {
    return new RowBlock(blocks);
  }

  /** The same rows with as many other codes. */
  public RowBlock withCodes(int[] others) {
    return new RowBlock(this, others, replicates);
  }

  /** The same rows with only a range of their replicates. */
  public RowBlock withReplicates(int from, int to) {
    return replicates.length == 0
        ? this
        : new RowBlock(this, codes, Arrays.copyOfRange(replicates, from, to));
  }

  public int rows() {
    return run.length;
  }

  public boolean analysed(int row) {
    return codeStart[row + 1] > codeStart[row];
  }

  /** A hash of the content, which is the same each time that a task is tried. */
  public int fingerprint() {
    return Arrays.hashCode(weight) + Arrays.hashCode(codes) + Arrays.hashCode(numbers);
  }

  /** Deals the rows out by a function of the hash codes of their stratum and PSU. */
  public Map<Integer, RowBlock> split(IntBinaryOperator target) {
    int[] targets = new int[names.runs()];
    Arrays.setAll(targets, at -> target.applyAsInt(names.stratumHash(at), names.psuHash(at)));
    return split(targets);
  }

  /** The rows of each stratum. */
  Iterable<RowBlock> byStratum() {
    return split(names.firsts(false)).values();
  }

  /** The same rows, with each PSU as one run and each stratum's runs together. */
  RowBlock inOrder() {
    int[] psus = byRow(names.firsts(true));
    int[] rows = sorted(IntStream.range(0, rows()).toArray(), psus);
    return new RowBlock(this, sorted(rows, byRow(names.firsts(false))), psus);
  }

  private Map<Integer, RowBlock> split(int[] targetOfRun) {
    if (rows() > 0 && Arrays.stream(targetOfRun).allMatch(target -> target == targetOfRun[0])) {
      return Map.of(targetOfRun[0], this);
    }
    int[] targets = byRow(targetOfRun);
    int[] rows = sorted(IntStream.range(0, rows()).toArray(), targets);
    Map<Integer, RowBlock> parts = new HashMap<>();
    for (int from = 0, to = 0; from < rows.length; from = to) {
      while (to < rows.length && targets[rows[to]] == targets[rows[from]]) {
        to++;
      }
      parts.put(targets[rows[from]], new RowBlock(this, Arrays.copyOfRange(rows, from, to), run));
    }
    return parts;
  }

  private int[] byRow(int[] byRun) {
    int[] values = new int[rows()];
    Arrays.setAll(values, row -> byRun[run[row]]);
    return values;
  }

  /** A counting sort of rows by their small keys, which keeps the order of equals. */
  private static int[] sorted(int[] rows, int[] keys) {
    int[] next = new int[Arrays.stream(keys).max().orElse(0) + 2];
    for (int key : keys) {
      next[key + 1]++;
    }
    for (int key = 1; key < next.length; key++) {
      next[key] += next[key - 1];
    }
    int[] sorted = new int[rows.length];
    for (int row : rows) {
      sorted[next[keys[row]]++] = row;
    }
    return sorted;
  }

  private static double[] select(double[] values, int[] rows, int width) {
    double[] some = new double[rows.length * width];
    for (int i = 0; i < rows.length; i++) {
      if (width == 1) {
        some[i] = values[rows[i]];
      } else {
        System.arraycopy(values, rows[i] * width, some, i * width, width);
      }
    }
    return some;
  }

  private static double[] join(List<RowBlock> blocks, Function<RowBlock, double[]> values) {
    double[] all = new double[blocks.stream().map(values).mapToInt(some -> some.length).sum()];
    int at = 0;
    for (RowBlock block : blocks) {
      double[] some = values.apply(block);
      System.arraycopy(some, 0, all, at, some.length);
      at += some.length;
    }
    return all;
  }
}
