package org.hsuv.core.internal.decisions.trial;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.regression.LeastSquares;

/**
 * Predicts each gap by least squares from the arm, the patient's recorded values at other visits
 * and any covariates. The model is fitted on the patients who have all of those and the visit in
 * question, as R's {@code lm} would be. Where they are too few to leave a degree of freedom, or
 * none is in the gap's arm, the covariates and then the visits furthest away are left out.
 *
 * <p>A row is the arms' indicators, the visits and the covariates. Cross-products are summed once
 * for each pattern of missing columns, and a model adds up the patterns that hold its columns. So a
 * replicate reads each patient once, however many models there are.
 */
final class RegressionImputer implements Imputer {
  private final VisitSeries series;
  private final int width;

  /** Each patient's row, centred, with 0 for a missing value. */
  private final double[][] rows;

  private final double[] centres;
  private final int[] patternOf;
  private final BitSet[] patterns;
  private final Model[] models;
  private final int[] modelOf;
  private final BitSet reduced = new BitSet();

  /** The covariates are by patient, with NaN where one is not known. */
  RegressionImputer(VisitSeries series, double[][] covariates) {
    this.series = series;
    width = series.armCount + series.visits + (covariates.length == 0 ? 0 : covariates[0].length);
    rows = new double[series.arms.length][];
    Arrays.setAll(rows, p -> row(p, covariates[p]));
    Map<BitSet, Integer> positions = new HashMap<>();
    patternOf = new int[rows.length];
    Arrays.setAll(patternOf, p -> positions.computeIfAbsent(held(rows[p]), b -> positions.size()));
    patterns = new BitSet[positions.size()];
    positions.forEach((pattern, position) -> patterns[position] = pattern);
    centres = new double[width];
    IntStream.range(series.armCount, width).forEach(this::centre);
    modelOf = new int[series.gaps()];
    models = chooseModels();
  }

  private double[] row(int patient, double[] covariates) {
    double[] row = new double[width];
    row[series.arms[patient]] = 1;
    System.arraycopy(series.evidence[patient], 0, row, series.armCount, series.visits);
    System.arraycopy(covariates, 0, row, series.armCount + series.visits, covariates.length);
    return row;
  }

  private static BitSet held(double[] row) {
    BitSet held = new BitSet();
    IntStream.range(0, row.length).filter(c -> !Double.isNaN(row[c])).forEach(held::set);
    return held;
  }

  private void centre(int column) {
    centres[column] =
        Arrays.stream(rows)
            .mapToDouble(row -> row[column])
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    for (double[] row : rows) {
      row[column] = Double.isNaN(row[column]) ? 0 : row[column] - centres[column];
    }
  }

  private Model[] chooseModels() {
    int[][] sizes = new int[patterns.length][series.armCount];
    for (int p = 0; p < rows.length; p++) {
      sizes[patternOf[p]][series.arms[p]]++;
    }
    List<Model> chosen = new ArrayList<>();
    Map<List<Integer>, Integer> positions = new HashMap<>();
    for (int gap = 0; gap < series.gaps(); gap++) {
      int patient = series.gapPatients[gap];
      int target = series.armCount + series.gapVisits[gap];
      List<Integer> columns = candidates(patterns[patternOf[patient]], target);
      while (columns.size() > series.armCount + 1
          && !model(columns).supported(sizes, series.arms[patient])) {
        columns.remove(columns.size() - 2);
        reduced.set(gap);
      }
      if (positions.putIfAbsent(columns, chosen.size()) == null) {
        chosen.add(model(columns));
      }
      modelOf[gap] = positions.getOrDefault(columns, 0);
    }
    return chosen.toArray(Model[]::new);
  }

  /** The arms, the visits from nearest to furthest, the covariates, and last the target. */
  private List<Integer> candidates(BitSet held, int target) {
    List<Integer> columns = new ArrayList<>(held.stream().boxed().toList());
    columns.sort(
        Comparator.comparingInt(
            c ->
                c < series.armCount
                    ? 0
                    : c < series.armCount + series.visits ? Math.abs(c - target) : width));
    columns.add(target);
    return columns;
  }

  private Model model(List<Integer> columns) {
    int[] donors =
        IntStream.range(0, patterns.length)
            .filter(pattern -> columns.stream().allMatch(patterns[pattern]::get))
            .toArray();
    return new Model(columns.stream().mapToInt(Integer::intValue).toArray(), donors);
  }

  @Override
  public boolean fallsBack(int gap) {
    return reduced.get(gap);
  }

  @Override
  public double[] impute(TrialSample sample) {
    double[] values = new double[series.gaps()];
    if (values.length == 0) {
      return values;
    }
    double[][] products = crossProducts(sample);
    LeastSquares[] fits = new LeastSquares[models.length];
    for (int gap = 0; gap < values.length; gap++) {
      int patient = series.gapPatients[gap];
      if (sample.counts[patient] > 0) {
        int m = modelOf[gap];
        fits[m] = fits[m] == null ? models[m].fit(products, width) : fits[m];
        // An arm's indicator is aliased when the sample holds no donor from that arm.
        values[gap] =
            fits[m].aliased(series.arms[patient])
                ? Double.NaN
                : centres[series.armCount + series.gapVisits[gap]]
                    + models[m].predict(fits[m].coefficients(), rows[patient]);
      }
    }
    return values;
  }

  /** The lower triangle of Σ count · row rowᵀ, for each pattern. */
  private double[][] crossProducts(TrialSample sample) {
    double[][] products = new double[patterns.length][];
    Arrays.setAll(products, pattern -> new double[width * width]);
    int first = series.armCount;
    for (int p : sample.drawn) {
      int arm = sample.arms[p];
      double[] row = rows[p];
      double[] sums = products[patternOf[p]];
      int count = sample.counts[p];
      // Of the arms' indicators, only the patient's own is not 0.
      sums[arm * width + arm] += count;
      for (int i = first; i < width; i++) {
        double scaled = count * row[i];
        sums[i * width + arm] += scaled;
        for (int j = first; j <= i; j++) {
          sums[i * width + j] += scaled * row[j];
        }
      }
    }
    return products;
  }

  /** One regression: its columns with the target last, and the patterns that hold them all. */
  private record Model(int[] columns, int[] donors) implements Serializable {
    boolean supported(int[][] sizes, int arm) {
      int everyone = Arrays.stream(donors).flatMap(d -> Arrays.stream(sizes[d])).sum();
      return everyone >= columns.length && Arrays.stream(donors).anyMatch(d -> sizes[d][arm] > 0);
    }

    LeastSquares fit(double[][] products, int width) {
      double[][] gram = new double[columns.length][];
      for (int i = 0; i < columns.length; i++) {
        gram[i] = new double[i + 1];
        for (int j = 0; j <= i; j++) {
          int cell = Math.max(columns[i], columns[j]) * width + Math.min(columns[i], columns[j]);
          for (int donor : donors) {
            gram[i][j] += products[donor][cell];
          }
        }
      }
      int terms = columns.length - 1;
      return LeastSquares.solve(gram, Arrays.copyOf(gram[terms], terms));
    }

    double predict(double[] coefficients, double[] row) {
      double sum = 0;
      for (int term = 0; term < coefficients.length; term++) {
        sum += coefficients[term] * row[columns[term]];
      }
      return sum;
    }
  }
}
