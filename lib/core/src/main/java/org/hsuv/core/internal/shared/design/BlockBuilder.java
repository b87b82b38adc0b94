package org.hsuv.core.internal.shared.design;

import java.util.Arrays;

/** Gathers rows into one {@link RowBlock}. */
public final class BlockBuilder {
  private static final int MOST_ROWS = 1 << 16;
  private static final int MOST_NUMBERS = 1 << 20;
  private static final int FIRST_SIZE = 64;

  final UnitNames names = new UnitNames();
  int rows;
  int[] run = new int[FIRST_SIZE];
  double[] weight = new double[FIRST_SIZE];
  double[] outcome = new double[FIRST_SIZE];
  int[] codeStart = new int[FIRST_SIZE + 1];
  int[] codes = new int[FIRST_SIZE];
  final int width;
  double[] numbers;
  double[][] replicates = {};

  private String stratum = "";
  private String psu = "";

  /** Starts a block whose rows have this many numbers each. */
  public BlockBuilder(int width) {
    this.width = width;
    numbers = new double[FIRST_SIZE * width];
  }

  public void add(DesignRow row, double rowOutcome, int[] rowCodes, double[] rowNumbers) {
    makeRoom(rowCodes.length, row.replicates.length);
    if (rows == 0 || !psu.equals(row.psu) || !stratum.equals(row.stratum)) {
      stratum = row.stratum;
      psu = row.psu;
      names.add(stratum, psu);
    }
    run[rows] = names.runs() - 1;
    weight[rows] = row.weight;
    outcome[rows] = rowOutcome;
    for (int r = 0; r < row.replicates.length; r++) {
      replicates[r][rows] = row.replicates[r];
    }
    System.arraycopy(rowCodes, 0, codes, codeStart[rows], rowCodes.length);
    System.arraycopy(rowNumbers, 0, numbers, rows * width, width);
    codeStart[rows + 1] = codeStart[rows] + rowCodes.length;
    rows++;
  }

  public boolean full() {
    return rows >= MOST_ROWS || rows * (width + replicates.length) >= MOST_NUMBERS;
  }

  public RowBlock build() {
    return new RowBlock(this);
  }

  private void makeRoom(int moreCodes, int replicateCount) {
    if (rows == run.length) {
      run = Arrays.copyOf(run, 2 * rows);
      weight = Arrays.copyOf(weight, 2 * rows);
      outcome = Arrays.copyOf(outcome, 2 * rows);
      codeStart = Arrays.copyOf(codeStart, 2 * rows + 1);
      numbers = Arrays.copyOf(numbers, 2 * rows * width);
      Arrays.setAll(replicates, r -> Arrays.copyOf(replicates[r], run.length));
    }
    if (codeStart[rows] + moreCodes > codes.length) {
      codes = Arrays.copyOf(codes, 2 * (codeStart[rows] + moreCodes));
    }
    // A row that is not analysed may come without its replicates, and then has 0 for each.
    if (replicates.length < replicateCount) {
      replicates = new double[replicateCount][run.length];
    }
  }
}
