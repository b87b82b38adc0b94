package org.hsuv.report.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.hsuv.core.internal.mapping.equation.Equation;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.mapping.equation.Term;
import org.hsuv.core.internal.shared.instrument.Instrument;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.report.internal.page.MappingSteps;

/**
 * One mapping as live formulas, on a sheet that needs no other: the inputs, the results, the
 * working, and the coefficients with their covariance. The working has a column at the estimates,
 * one at a draw, and two for each linear part, which is nudged up and down to give the slopes for
 * the standard error. So that is written once for every family.
 */
public final class MappingSheet {
  private static final int MOST_MODELS = 60;
  private static final int LONGEST_NAME = 31;
  private static final String NUDGE = "0.00001";

  // Rows, from 0.
  private static final int RESULTS = 5;
  private static final int RANDOM = RESULTS + 5;
  private static final int INPUTS = RANDOM + 3;

  // Columns of the coefficients.
  private static final int ESTIMATE = 1;
  private static final int TIMES = 2;
  private static final int GRADIENT = 3;
  private static final int NORMAL = 4;
  private static final int DRAWN = 5;
  private static final int COVARIANCE = 6;

  // Columns of the working and of the inputs.
  private static final int AT_DRAW = 2;
  private static final int NUDGED = 3;
  private static final int VALID = 2;
  private static final int ALLOWED = 3;

  private final Worksheet sheet;
  private final Mapping mapping;
  private final MappingSteps working;
  private final List<Equation.Coefficient> layout;

  /** The names of the working's rows. */
  private final List<String> names = new ArrayList<>();

  // The first row under each heading.
  private final int steps;
  private final int coefficients;
  private final int states;

  private MappingSheet(Worksheet sheet, Mapping mapping) {
    this.sheet = sheet;
    this.mapping = mapping;
    working = new MappingSteps(mapping.equation());
    layout = mapping.equation().layout();
    names.addAll(working.parts());
    names.addAll(working.steps().keySet());
    steps = INPUTS + mapping.predictors().size() + 2;
    coefficients = steps + names.size() + 2;
    states = coefficients + layout.size() + 2;
  }

  /** Adds a sheet for each model that has a fit. */
  public static void addAll(Workbook book, AboutSheet about, Provenance provenance, Results results)
      throws IOException {
    List<FitView> models = FitView.fitted(results);
    for (int m = 0; m < Math.min(MOST_MODELS, models.size()); m++) {
      FitView model = models.get(m);
      String name = (m + 1) + " " + model.id();
      Worksheet sheet = book.newWorksheet(name.substring(0, Math.min(LONGEST_NAME, name.length())));
      MappingSheet one = new MappingSheet(sheet, model.mapping(provenance));
      one.heading(model, provenance.synthetic());
      one.results((long) model.row().number("df"));
      one.inputs(one.mapping.predictors().stream().mapToDouble(model::typical).toArray());
      one.working();
      one.coefficients();
      sheet.finish();
      about.sheet(sheet, "Live formulas for the model " + model.id() + ", with its covariance.");
    }
  }

  private void heading(FitView model, boolean synthetic) {
    SheetCells.title(sheet, "Model " + model.id() + ": " + model.kind(), synthetic);
    SheetCells.text(
        sheet,
        2,
        0,
        "Change the shaded cells to predict %s for one person.%s"
            .formatted(
                model.predicts(),
                model.family() != Family.OLS
                    ? " The model is not linear, so a cohort's mean scores do not give its mean utility."
                    : ""));
    sheet.width(0, 38);
    IntStream.rangeClosed(
            1, Math.max(NUDGED + 2 * working.parts().size(), COVARIANCE + 2 * layout.size()))
        .forEach(column -> sheet.width(column, 15));
  }

  private void results(long df) {
    SheetCells.header(sheet, RESULTS - 1, "Result", "Value");
    String valid =
        mapping.predictors().isEmpty()
            ? "TRUE"
            : "AND(" + range(INPUTS, VALID, mapping.predictors().size(), 1) + ")";
    String gradient = range(coefficients, GRADIENT, layout.size(), 1);
    String margin = "TINV(0.05," + df + ")*" + cell(RESULTS + 1, 1);
    Map<String, String> results = new LinkedHashMap<>();
    results.put("Utility", utility(ESTIMATE));
    if (mapping.hasCovariance()) {
      results.put(
          "Standard error",
          "SQRT(MAX(0,SUMPRODUCT(%s,MMULT(%s,%s))))"
              .formatted(
                  gradient,
                  range(coefficients, COVARIANCE, layout.size(), layout.size()),
                  gradient));
      results.put("Lower 95% limit", utility(ESTIMATE) + "-" + margin);
      results.put("Upper 95% limit", utility(ESTIMATE) + "+" + margin);
      results.put("Utility at the drawn coefficients", utility(AT_DRAW));
      SheetCells.text(sheet, RANDOM, 0, "Draw at random? (yes or no)");
      SheetCells.text(sheet, RANDOM, 1, "no");
      SheetCells.input(sheet, RANDOM, 1);
    }
    int row = RESULTS;
    for (Map.Entry<String, String> result : results.entrySet()) {
      SheetCells.text(sheet, row, 0, result.getKey());
      SheetCells.formula(
          sheet,
          row,
          1,
          "IF(%s,%s,\"%s\")"
              .formatted(valid, result.getValue(), row == RESULTS ? "Mend the inputs" : ""));
      sheet.style(row++, 1).format("0.0000").bold().set();
    }
  }

  private void inputs(double[] typical) {
    SheetCells.header(sheet, INPUTS - 1, "Input", "Value", "Valid?", "Allowed");
    for (int p = 0; p < typical.length; p++) {
      Predictor predictor = mapping.predictors().get(p);
      List<String> categories = predictor.categories();
      int row = INPUTS + p;
      String value = cell(row, 1);
      SheetCells.text(sheet, row, 0, predictor.name());
      if (predictor.categorical()) {
        SheetCells.text(sheet, row, 1, categories.get((int) typical[p]));
        IntStream.range(0, categories.size())
            .forEach(c -> SheetCells.text(sheet, row, ALLOWED + c, categories.get(c)));
        SheetCells.formula(
            sheet,
            row,
            VALID,
            "SUMPRODUCT(--(%s=%s&\"\"))=1"
                .formatted(range(row, ALLOWED, 1, categories.size()), value));
      } else {
        sheet.value(row, 1, typical[p]);
        String fitted =
            mapping.about().seen().stream()
                .filter(seen -> seen.name().equals(predictor.name()))
                .map(
                    seen ->
                        "; few or none were fitted outside "
                            + Numbers.plain(seen.min())
                            + " to "
                            + Numbers.plain(seen.max()))
                .collect(Collectors.joining());
        SheetCells.text(sheet, row, ALLOWED, predictor.valid() + fitted);
        SheetCells.formula(
            sheet,
            row,
            VALID,
            "AND(ISNUMBER("
                + value
                + ")"
                + bound(value + ">=", predictor.min())
                + bound(value + "<=", predictor.max())
                + ")");
      }
      SheetCells.input(sheet, row, 1);
    }
  }

  private void working() {
    List<String> headings = new ArrayList<>(List.of("Working", "At the estimates", "At the draw"));
    working.parts().forEach(part -> headings.addAll(List.of(part + " up", part + " down")));
    SheetCells.header(sheet, steps - 1, headings.toArray(String[]::new));
    for (int n = 0; n < names.size(); n++) {
      SheetCells.text(sheet, steps + n, 0, names.get(n));
      for (int column = 1; column < headings.size(); column++) {
        SheetCells.formula(
            sheet,
            steps + n,
            column,
            n < working.parts().size() ? part(n, column) : step(names.get(n), column));
      }
    }
  }

  /** A part's coefficients lie together. */
  private String part(int part, int column) {
    if (column >= NUDGED) {
      int nudged = column - NUDGED;
      return cell(steps + part, ESTIMATE)
          + (nudged / 2 != part ? "" : (nudged % 2 == 0 ? "+" : "-") + NUDGE);
    }
    int first = coefficients + (int) layout.stream().filter(c -> c.part() < part).count();
    int count = (int) layout.stream().filter(c -> c.part() == part).count();
    return count == 0
        ? "0"
        : "SUMPRODUCT(%s,%s)"
            .formatted(
                range(first, column == AT_DRAW ? DRAWN : ESTIMATE, count, 1),
                range(first, TIMES, count, 1));
  }

  private String step(String name, int column) {
    String formula = Objects.requireNonNull(working.steps().get(name));
    String own =
        formula.equals(MappingSteps.OVER_STATES)
            ? overStates()
            : formula
                .replaceAll("dnorm\\(([^)]*)\\)", "NORMDIST($1,0,1,FALSE)")
                .replace("pnorm(", "NORMSDIST(")
                .replace("exp(", "EXP(");
    return MappingSteps.fill(own, used -> cell(steps + names.indexOf(used), column))
        .replace(" ", "");
  }

  private String overStates() {
    int count = mapping.equation().link().scale().states().length;
    StringJoiner product =
        new StringJoiner(",", "SUMPRODUCT(", ")").add(range(states, 1, count, 1));
    int column = 2;
    for (List<String> levels : working.probabilities()) {
      String held = range(states, column++, count, 1);
      product.add(
          IntStream.range(0, levels.size())
              .mapToObj(l -> "(%s=%s)*%s".formatted(held, l + 1, levels.get(l)))
              .collect(Collectors.joining("+")));
    }
    return product.toString();
  }

  private void coefficients() {
    int size = layout.size();
    double[] estimates = mapping.equation().coefficients();
    double[][] covariance = mapping.covariance();
    double[][] factor = Matrices.cholesky(covariance);
    List<String> headings =
        new ArrayList<>(
            List.of("Coefficient", "Estimate", "Multiplies", "Gradient", "Normal draw", "Drawn"));
    IntStream.rangeClosed(1, covariance.length).forEach(c -> headings.add("Covariance " + c));
    IntStream.rangeClosed(1, covariance.length).forEach(c -> headings.add("Cholesky " + c));
    SheetCells.header(sheet, coefficients - 1, headings.toArray(String[]::new));
    for (int c = 0; c < size; c++) {
      int row = coefficients + c;
      int up = NUDGED + 2 * layout.get(c).part();
      Term term = layout.get(c).term();
      SheetCells.text(sheet, row, 0, layout.get(c).name());
      sheet.value(row, ESTIMATE, estimates[c]);
      SheetCells.formula(
          sheet,
          row,
          TIMES,
          term == null
              ? "1"
              : term.factors().stream().map(this::variable).collect(Collectors.joining("*")));
      SheetCells.formula(
          sheet,
          row,
          GRADIENT,
          "(%s-%s)/(2*%s)*%s".formatted(utility(up), utility(up + 1), NUDGE, cell(row, TIMES)));
      SheetCells.formula(
          sheet, row, NORMAL, "IF(%s=\"yes\",NORMSINV(RAND()),0)".formatted(cell(RANDOM, 1)));
      String shift =
          "+SUMPRODUCT(MMULT(%s,%s))"
              .formatted(
                  range(row, COVARIANCE + size, 1, size), range(coefficients, NORMAL, size, 1));
      SheetCells.formula(
          sheet, row, DRAWN, cell(row, ESTIMATE) + (mapping.hasCovariance() ? shift : ""));
      for (int other = 0; other < covariance.length; other++) {
        sheet.value(row, COVARIANCE + other, covariance[c][other]);
        sheet.value(row, COVARIANCE + size + other, other <= c ? factor[c][other] : 0);
      }
    }
    mapping
        .equation()
        .responses()
        .ifPresent(link -> states(link.instrument(), link.scale().states()));
  }

  private void states(Instrument instrument, double[] utilities) {
    SheetCells.header(
        sheet,
        states - 1,
        Stream.concat(Stream.of("State", "Utility"), instrument.abbreviations().stream())
            .toArray(String[]::new));
    for (int state = 0; state < utilities.length; state++) {
      SheetCells.text(sheet, states + state, 0, instrument.state(state));
      sheet.value(states + state, 1, utilities[state]);
      int[] levels = instrument.levels(state);
      for (int d = 0; d < levels.length; d++) {
        sheet.value(states + state, 2 + d, levels[d]);
      }
    }
  }

  /**
   * A category is compared with the cell that holds its code, so no user's text is in a formula.
   */
  private String variable(int variable) {
    int row = INPUTS + mapping.variables().owner(variable);
    int category = mapping.variables().category(variable);
    return category == 0
        ? cell(row, 1)
        : "IF(%s&\"\"=%s,1,0)".formatted(cell(row, 1), cell(row, ALLOWED + category));
  }

  private static String bound(String comparison, double limit) {
    return Double.isFinite(limit) ? "," + comparison + Numbers.plain(limit) : "";
  }

  private String utility(int column) {
    return cell(steps + names.indexOf(MappingSteps.UTILITY), column);
  }

  private String cell(int row, int column) {
    return range(row, column, 1, 1).split(":", -1)[0];
  }

  private String range(int row, int column, int rows, int columns) {
    return sheet.range(row, column, row + rows - 1, column + columns - 1).toAbsoluteString();
  }
}
