package org.hsuv.report.internal.page;

import java.util.List;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.mapping.equation.Equation;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.text.Numbers;

/** Each mapping model in full: its equation, pictures, coefficients and a worked example. */
final class MappingChapter {
  private static final int MOST_DESCRIBED = 3;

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
    if (mapping.equation().family() == Family.OLS) {
      chapter.code(label, EquationText.ofMapping(mapping.equation()));
    } else {
      chapter.text(label + (label.endsWith(".") ? "" : "."));
    }
    chapter
        .charts(MappingCharts.of(model))
        .fold(
            example(new Chapter("example-" + number, "Worked example")), "with its equations in R")
        .fold(
            new Chapter("terms-" + number, "Coefficients").table(coefficients()),
            Numbers.counted(terms.size(), "term"))
        .fold(quoted(new Chapter("covariances-" + number, "Excel, covariance and citation")), "");
  }

  Chapter example(Chapter chapter) {
    return new WorkedExample(model, mapping).addTo(chapter);
  }

  private Chapter quoted(Chapter chapter) {
    Equation equation = mapping.equation();
    if (equation.family() == Family.OLS) {
      EquationText.Formula formula = EquationText.inCells(equation);
      chapter.code(formula.label(), List.of(formula.text()));
    }
    chapter.text(
        "The model's sheet in tables.xlsx has every step as a live formula, and draws from the covariance.");
    String sentence =
        "Utility%s was mapped%s by the model %s (%s). %s"
            .formatted(
                model.scale().known() ? " on " + model.predicts() : "",
                mapping.inputs().isEmpty()
                    ? ""
                    : " from "
                        + TrialPhrases.list(mapping.inputs().stream().map(this::cited).toList()),
                id,
                model.kind(),
                mapping.about().accuracy());
    return new Quotation(terms, model.rows("covariances")).addTo(chapter, id, sentence);
  }

  /** A predictor, with what it is where the model has few enough for a sentence. */
  private String cited(String predictor) {
    String source = Labels.inSentence(model.source(predictor));
    return source.isEmpty() || mapping.inputs().size() > MOST_DESCRIBED
        ? predictor
        : predictor + " (" + source + ")";
  }

  PageTable coefficients() {
    PageTable grid =
        new PageTable("Coefficients of " + id, terms)
            .column("Term", "term")
            .column("Estimate", "estimate")
            .column("SE", "se")
            .figure("P", row -> Cell.probability(row.number("p_value")));
    return (terms.stream().anyMatch(row -> row.has("vif")) ? grid.number("VIF", "vif", 1) : grid)
        .status();
  }
}
