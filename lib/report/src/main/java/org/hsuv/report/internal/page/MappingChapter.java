package org.hsuv.report.internal.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsuv.core.internal.mapping.equation.Equation;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.LinearPart;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.text.Numbers;

/** Each mapping model in full: its equation, pictures, coefficients and a worked example. */
final class MappingChapter {
  /** A larger matrix cannot be read on a page. */
  private static final int MOST_COVARIANCES = 25;

  private final FitView model;
  private final String id;
  private final Mapping mapping;
  private final List<Row> terms;

  MappingChapter(Provenance provenance, FitView model) {
    this.model = model;
    id = model.id();
    mapping = model.mapping(provenance);
    terms = model.rows("coefficients");
  }

  /** Adds the model to a chapter, in which it has this number. */
  void addTo(Chapter chapter, int number) {
    chapter.heading("Model " + id + ": " + model.kind());
    String label =
        "Fitted on "
            + Figures.fixed(model.row().number("n"), 0)
            + " respondents"
            + EquationText.omissions(terms);
    List<String> lines = EquationText.ofMapping(mapping.equation());
    if (lines.size() == 1) {
      chapter.code(label, lines);
    }
    chapter.charts(MappingCharts.of(model));
    if (lines.size() > 1) {
      chapter.fold(
          new Chapter("equations-" + number, "Equations").code(label, lines), "as R reads them");
    }
    chapter.fold(
        new Chapter("terms-" + number, "Coefficients").table(coefficients()),
        terms.size() + " terms");
    if (mapping.hasCovariance()) {
      chapter.fold(
          covariances(new Chapter("covariances-" + number, "Covariances")),
          "for probabilistic analysis");
    }
    chapter.fold(example(new Chapter("example-" + number, "Worked example")), "one person");
  }

  /** Adds one typical person's prediction, step by step. */
  Chapter example(Chapter chapter) {
    double[] inputs = mapping.predictors().stream().mapToDouble(model::typical).toArray();
    String person =
        IntStream.range(0, inputs.length)
            .mapToObj(p -> given(mapping.predictors().get(p), inputs[p]))
            .collect(Collectors.joining(", "));
    Map<String, String> steps = new LinkedHashMap<>();
    double[] variables = mapping.variables().of(inputs);
    Equation equation = mapping.equation();
    if (equation.family() != Family.OLS) {
      double[] eta = equation.eta(variables);
      List<LinearPart> parts = equation.link().parts();
      for (int p = 0; p < eta.length; p++) {
        steps.put(part(parts.get(p)), Figures.fixed(eta[p], 4));
      }
      equation
          .link()
          .steps(eta)
          .forEach((name, value) -> steps.put(step(name), Figures.fixed(value, 4)));
    } else {
      double[] values = equation.gradient(variables);
      double[] estimates = equation.coefficients();
      for (int c = 0; c < values.length; c++) {
        steps.put(
            equation.names().get(c),
            "%s × %s = %s"
                .formatted(
                    Figures.significant(estimates[c]),
                    Figures.significant(values[c]),
                    Figures.fixed(estimates[c] * values[c], 4)));
      }
    }
    double se = mapping.seOfPrediction(inputs);
    return chapter
        .text(
            "For a person%s, model %s predicts a utility of %s%s. It comes from these figures."
                .formatted(
                    person.isEmpty() ? "" : " with " + person,
                    id,
                    Figures.fixed(mapping.predict(inputs), 4),
                    Double.isNaN(se)
                        ? ""
                        : ", with a standard error of "
                            + Figures.fixed(se, 4)
                            + " from the coefficients"))
        .facts(steps);
  }

  private static String given(Predictor predictor, double value) {
    return predictor.name()
        + " = "
        + (predictor.categorical()
            ? predictor.categories().get((int) value)
            : Numbers.plain(value));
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
    return name.replace("share_full", "Probability of full health")
        .replaceFirst("^share(.)", "Share in component $1")
        .replaceFirst("^expected(.)", "Expected utility in component $1")
        .replaceFirst("^p_(..)(.)", "Probability that $1 is level $2");
  }

  PageTable coefficients() {
    PageTable grid =
        new PageTable("Coefficients of " + id, model.tables().apply("coefficients"), terms)
            .column("Term", "term")
            .column("Estimate", "estimate")
            .column("SE", "se")
            .figure("P", row -> Cell.probability(row.number("p_value")));
    return (terms.stream().anyMatch(row -> row.has("vif")) ? grid.number("VIF", "vif", 1) : grid)
        .status();
  }

  private Chapter covariances(Chapter chapter) {
    List<String> names = mapping.equation().names();
    chapter.text("The model's sheet in tables.xlsx has this matrix unrounded, and draws from it.");
    if (names.size() > MOST_COVARIANCES) {
      return chapter;
    }
    return chapter.table(
        PageTable.equation(
            "Coefficients and covariances of " + id,
            names,
            mapping.equation().coefficients(),
            mapping.covariance()));
  }
}
