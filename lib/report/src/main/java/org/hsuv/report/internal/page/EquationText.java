package org.hsuv.report.internal.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.mapping.equation.Equation;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.mapping.equation.Term;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.table.Row;
import org.jspecify.annotations.Nullable;

/**
 * A model's coefficients as lines that R reads as they stand, or as a formula for a spreadsheet.
 */
public final class EquationText {
  /** Enough that an equation in R gives the published predictions to six places. */
  private static final MathContext DIGITS = new MathContext(8);

  /** All that a spreadsheet keeps. */
  private static final MathContext CELL_DIGITS = new MathContext(15);

  /** R's console cuts a long line short. */
  private static final int STATES_IN_A_LINE = 15;

  /** A name that is not one of R's own words. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?!(if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(_\\w+_)?)$)[A-Za-z][\\w.]*");

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  /** The inputs that a formula has met, each of which takes the next cell of row 2; null for R. */
  private final @Nullable List<String> inputs;

  /**
   * An equation for a spreadsheet.
   *
   * @param label says which cell holds each input
   */
  public record Formula(String label, String text) {}

  private EquationText(@Nullable List<String> inputs) {
    this.inputs = inputs;
  }

  public static String ofCatalogue(List<Row> terms) {
    return "utility = " + new EquationText(null).catalogue(terms);
  }

  public static Formula inCells(List<Row> terms) {
    return inCells(cells -> cells.catalogue(terms));
  }

  /** Only for least squares, which has one part and no steps. */
  public static Formula inCells(Equation equation) {
    return inCells(cells -> cells.part(equation, 0));
  }

  /** Lines of R that need nothing else: they set one person's inputs, and print the prediction. */
  static List<String> script(Mapping mapping, double[] inputs) {
    List<String> lines = new ArrayList<>();
    EquationText r = new EquationText(null);
    for (int p = 0; p < inputs.length; p++) {
      Predictor predictor = mapping.predictors().get(p);
      lines.add(r.name(predictor.name()) + " = " + r.code(answer(predictor, inputs[p])));
    }
    lines.addAll(ofMapping(mapping.equation()));
    lines.add("print(utility)");
    return lines;
  }

  /** A predictor's number, or its category's code. */
  static String answer(Predictor predictor, double value) {
    return predictor.categorical()
        ? predictor.categories().get((int) value)
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** A mapping as lines of R: one for each linear part, and then the steps to the utility. */
  public static List<String> ofMapping(Equation equation) {
    EquationText r = new EquationText(null);
    if (equation.family() == Family.OLS) {
      return List.of("utility = " + r.part(equation, 0));
    }
    MappingSteps working = new MappingSteps(equation);
    List<String> lines = new ArrayList<>();
    // A dot sets these names apart from the predictors', which never hold one.
    UnaryOperator<String> own = name -> name.equals(MappingSteps.UTILITY) ? name : "." + name;
    for (int p = 0; p < working.parts().size(); p++) {
      lines.add(own.apply(working.parts().get(p)) + " = " + r.part(equation, p));
    }
    for (Map.Entry<String, String> step : working.steps().entrySet()) {
      String formula = step.getValue();
      if (formula.equals(MappingSteps.OVER_STATES)) {
        lines.addAll(r.states(equation.link().scale().states()));
        formula =
            working.probabilities().stream()
                .map(levels -> "c(" + String.join(", ", levels) + ")")
                .collect(Collectors.joining(" %x% ", "sum(.states * ", ")"));
      }
      lines.add(own.apply(step.getKey()) + " = " + MappingSteps.fill(formula, own));
    }
    return lines;
  }

  /** A sentence on the terms that the equation lacks, led by a full stop; empty if it has all. */
  public static String omissions(List<Row> terms) {
    String absent =
        terms.stream()
            .filter(row -> !given(row))
            .map(row -> row.text("term") + " (" + PageTable.remark(row) + ")")
            .collect(Collectors.joining(", "));
    return absent.isEmpty() ? "" : ". It has no term for " + absent + ".";
  }

  static boolean given(Row term) {
    return term.has("estimate") && !term.text("status").equals("aliased");
  }

  private static Formula inCells(Function<EquationText, String> sum) {
    List<String> inputs = new ArrayList<>();
    String formula = "=" + sum.apply(new EquationText(inputs));
    List<String> places =
        inputs.stream().map(id -> id + " in " + cell(inputs.indexOf(id))).toList();
    return new Formula(
        "For Excel" + (places.isEmpty() ? "" : ", with " + TrialPhrases.list(places)), formula);
  }

  private static String cell(int position) {
    return column(position) + "2";
  }

  /** The letters of a spreadsheet's column, counted from 0. */
  public static String column(int position) {
    return (position < 26 ? "" : column(position / 26 - 1)) + (char) ('A' + position % 26);
  }

  private List<String> states(double[] utilities) {
    List<String> lines =
        new ArrayList<>(
            List.of(".states = c(  # Each state's utility, from 11111, 11112 and so on."));
    for (int from = 0; from < utilities.length; from += STATES_IN_A_LINE) {
      int to = Math.min(utilities.length, from + STATES_IN_A_LINE);
      lines.add(
          Arrays.stream(utilities, from, to)
              .mapToObj(this::number)
              .collect(Collectors.joining(", ", "", to < utilities.length ? "," : ")")));
    }
    return lines;
  }

  private String catalogue(List<Row> terms) {
    StringBuilder sum = new StringBuilder();
    for (Row row : terms) {
      if (given(row)) {
        String term = row.text("term");
        append(sum, row.number("estimate"), term.equals("intercept") ? "" : "*" + variable(term));
      }
    }
    return sum.toString();
  }

  private String variable(String term) {
    if (term.equals("age_squared")) {
      return name("age") + "^2";
    }
    if (term.matches("conditions=\\d+\\+")) {
      return "(" + name("conditions") + " >= " + term.replaceAll("\\D", "") + ")";
    }
    return term.contains("=") ? factor(term) : name(term);
  }

  private String part(Equation equation, int part) {
    StringBuilder sum = new StringBuilder();
    double[] estimates = equation.coefficients();
    for (int c = 0; c < estimates.length; c++) {
      Term term = equation.layout().get(c).term();
      if (equation.layout().get(c).part() == part) {
        append(sum, estimates[c], term == null ? "" : "*" + product(term.name()));
      }
    }
    return sum.isEmpty() ? "0" : sum.toString();
  }

  /** A term is a product of factors such as {@code pf}, {@code pf^2} and {@code sex=2}. */
  private String product(String term) {
    return Arrays.stream(term.split("\\*", -1)).map(this::factor).collect(Collectors.joining("*"));
  }

  private void append(StringBuilder sum, double estimate, String times) {
    sum.append(sum.isEmpty() ? (estimate < 0 ? "-" : "") : estimate < 0 ? " - " : " + ");
    sum.append(number(Math.abs(estimate))).append(times);
  }

  private String number(double value) {
    return BigDecimal.valueOf(value)
        .round(inputs == null ? DIGITS : CELL_DIGITS)
        .stripTrailingZeros()
        .toPlainString();
  }

  private String factor(String factor) {
    int equals = factor.indexOf('=');
    if (equals >= 0) {
      return "("
          + name(factor.substring(0, equals))
          + (inputs == null ? " == " : " = ")
          + code(factor.substring(equals + 1))
          + ")";
    }
    int power = factor.lastIndexOf('^');
    return power < 0 ? name(factor) : name(factor.substring(0, power)) + factor.substring(power);
  }

  private String code(String code) {
    if (NUMBER.matcher(code).matches()) {
      return code;
    }
    return inputs == null ? quoted(code, "\"") : '"' + code.replace("\"", "\"\"") + '"';
  }

  /** In R, an id such as heart-attack would be read as a subtraction unless it were quoted. */
  private String name(String id) {
    if (inputs == null) {
      return NAME.matcher(id).matches() ? id : quoted(id, "`");
    }
    if (!inputs.contains(id)) {
      inputs.add(id);
    }
    return cell(inputs.indexOf(id));
  }

  private static String quoted(String text, String quote) {
    return quote + text.replace("\\", "\\\\").replace(quote, "\\" + quote) + quote;
  }
}
