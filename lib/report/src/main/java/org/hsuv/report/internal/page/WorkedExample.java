package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.mapping.equation.Equation;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.LinearPart;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.mapping.equation.MixtureLink;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.text.Numbers;

/** One typical person's prediction by a mapping, in sums that a reader can check, and in R. */
final class WorkedExample {
  private final Mapping mapping;
  private final Equation equation;
  private final double[] inputs;
  private final double[] variables;

  WorkedExample(FitView model, Mapping mapping) {
    this.mapping = mapping;
    equation = mapping.equation();
    inputs = mapping.predictors().stream().mapToDouble(model::typical).toArray();
    variables = mapping.variables().of(inputs);
  }

  Chapter addTo(Chapter chapter) {
    List<String> person = new ArrayList<>();
    for (Predictor predictor : mapping.predictors()) {
      person.add(predictor.name() + " = " + EquationText.answer(predictor, inputs[person.size()]));
    }
    double se = mapping.seOfPrediction(inputs);
    Map<String, String> steps = equation.family() == Family.OLS ? terms() : steps();
    return chapter
        .text(
            "For a person%s, model %s predicts a utility of %s%s. It comes from these sums%s."
                .formatted(
                    person.isEmpty() ? "" : " with " + TrialPhrases.list(person),
                    mapping.name(),
                    total(),
                    Double.isNaN(se)
                        ? ""
                        : ", with a standard error of "
                            + Cell.fixed(se, 4).text()
                            + " from the coefficients",
                    equation.family() != Family.OLS && equation.link() instanceof MixtureLink
                        ? ", where Φ and φ are the standard normal distribution function and density"
                        : ""))
        .facts(steps)
        .code(
            "The same in R. For another person, change the values at the top",
            EquationText.script(mapping, inputs));
  }

  private String total() {
    return Figures.fixed(mapping.predict(inputs), 4);
  }

  private Map<String, String> terms() {
    Map<String, String> steps = new LinkedHashMap<>();
    double[] values = equation.gradient(variables);
    double[] estimates = equation.coefficients();
    for (int c = 0; c < values.length; c++) {
      steps.put(
          equation.names().get(c),
          "%s × %s = %s"
              .formatted(
                  figure(estimates[c]),
                  operand(values[c]),
                  Figures.fixed(estimates[c] * values[c], 5)));
    }
    steps.put("Utility, their sum", total());
    return steps;
  }

  private Map<String, String> steps() {
    Map<String, String> steps = new LinkedHashMap<>();
    MappingSteps working = new MappingSteps(equation);
    double[] eta = equation.eta(variables);
    Map<String, Double> values = new HashMap<>(equation.link().steps(eta));
    for (int p = 0; p < eta.length; p++) {
      values.put(working.parts().get(p), eta[p]);
      steps.put(part(equation.link().parts().get(p)), equal(sum(p), figure(eta[p])));
    }
    // A level that is never predicted has no step of its own.
    ToDoubleFunction<String> value = name -> values.getOrDefault(name, 0.0);
    working
        .steps()
        .forEach(
            (name, formula) -> {
              String sum =
                  formula.equals(MappingSteps.OVER_STATES)
                      ? "The sum, over the %s states in the R code, of each one's utility × the probabilities of its levels"
                          .formatted(Numbers.grouped(equation.link().scale().states().length))
                      : MappingSteps.fill(formula, known -> operand(value.applyAsDouble(known)))
                          .replace("*", "×")
                          .replace('-', '−')
                          .replace("pnorm", "Φ")
                          .replace("dnorm", "φ")
                          .replaceAll("\\(\\(([^()]*)\\)\\)", "($1)");
              steps.put(
                  step(name),
                  equal(
                      sum,
                      name.equals(MappingSteps.UTILITY)
                          ? total()
                          : figure(value.applyAsDouble(name))));
            });
    return steps;
  }

  /** A linear part, with the person's values in it. */
  private String sum(int part) {
    List<String> terms = new ArrayList<>();
    double[] estimates = equation.coefficients();
    for (int c = 0; c < estimates.length; c++) {
      Equation.Coefficient one = equation.layout().get(c);
      if (one.part() == part) {
        terms.add(
            figure(estimates[c])
                + (one.term() == null ? "" : " × " + operand(one.multiplies(variables))));
      }
    }
    return String.join(" + ", terms).replace("+ −", "− ");
  }

  private static String equal(String sum, String result) {
    return sum.isEmpty() || sum.equals(result) ? result : sum + " = " + result;
  }

  private static String figure(double value) {
    return Cell.coefficient(value).text();
  }

  private static String operand(double value) {
    return value < 0 ? "(" + figure(value) + ")" : figure(value);
  }

  private static String part(LinearPart part) {
    return switch (part.kind()) {
          case MEAN -> "Mean";
          case LOG_SIGMA -> "Log σ";
          case LOG_ODDS -> "Log odds";
        }
        + " ("
        + part.label()
        + ")";
  }

  private static String step(String name) {
    return Labels.capitalised(
        name.replace("share_full", "Probability of full health")
            .replaceFirst("^(sigma|a|b|share|expected)(\\d+)$", "$1 in component $2")
            .replaceFirst("^sigma", "Spread σ")
            .replaceFirst("^a\\b", "Standard score of the floor")
            .replaceFirst("^b\\b", "Standard score of the ceiling")
            .replaceFirst("^expected", "Expected utility")
            .replaceFirst("^p_(..)(.)", "Probability that $1 is level $2"));
  }
}
