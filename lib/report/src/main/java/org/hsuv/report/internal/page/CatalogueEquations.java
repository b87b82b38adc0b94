package org.hsuv.report.internal.page;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.norms.CatalogueLevel;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView.Model;
import org.hsuv.report.internal.findings.CatalogueFindings;

/** A catalogue's equations, each with all that is needed to put it in a model and to cite it. */
final class CatalogueEquations {
  private final CatalogueIndex catalogue;
  private final Provenance provenance;
  private int quoted;

  CatalogueEquations(CatalogueIndex catalogue, Provenance provenance) {
    this.catalogue = catalogue;
    this.provenance = provenance;
  }

  /** Those of the whole survey. */
  Chapter chapter() {
    Chapter chapter = new Chapter("equations", "Equations");
    if (catalogue.view.models().isEmpty()) {
      return chapter.text("No subgroup had enough respondents for a model.");
    }
    chapter.text(
        introduction()
            + " The Calculator sheet of tables.xlsx has all but the adjusted one as live formulas, with what a probabilistic analysis needs.");
    Chapter others =
        new Chapter("other-equations", "With and without each condition")
            .text(
                catalogue.crowded()
                    ? "Only the commonest conditions have their covariances here. All are in csv/covariances.csv."
                    : "");
    for (Model model : catalogue.view.models()) {
      add(condition(model).equals(ALL) ? chapter : others, model, "", "");
    }
    return others.isEmpty() ? chapter : chapter.fold(others, "");
  }

  /** Adds those of a breakdown's levels, if there are any. */
  Chapter addTo(Chapter chapter, List<CatalogueLevel> levels) {
    if (levels.stream().allMatch(level -> catalogue.view.models(level).isEmpty())) {
      return chapter;
    }
    Chapter own =
        new Chapter(chapter.values().get("id") + "-equations", "Each level's equations")
            .text(introduction());
    for (CatalogueLevel level : levels) {
      catalogue
          .view
          .models(level)
          .forEach(model -> add(own, model, ", " + level.inWords(), "@" + level.id()));
    }
    return chapter.fold(own, "");
  }

  private String introduction() {
    return (Opening.scale(provenance)
            + " The equations take age in years, and male and each condition as 1 or 0. They are not capped at 1, and hold only over the ages fitted.")
        .strip();
  }

  private static String condition(Model model) {
    return model.people().orElse(EVERYONE).condition();
  }

  private void add(Chapter chapter, Model model, String level, String suffix) {
    DoubleSummaryStatistics ages = model.ages(ALL);
    String id = model.id() + suffix;
    String whom = CatalogueFindings.people(catalogue.view, model) + level;
    String sample =
        (model.fit().has("n") ? "n = " + Figures.fixed(model.fit().number("n"), 0) : "n withheld")
            + (ages.getCount() == 0
                ? ""
                : ", ages " + Figures.range(ages.getMin(), ages.getMax(), 0));
    String omitted = EquationText.omissions(model.terms());
    if (model.adjusted()) {
      chapter.text(
          "In the next equation, “conditions” is how many a person has, and a covariate's first category is its reference.");
    }
    chapter.code(
        "%s (model %s, %s)%s".formatted(whom, id, sample, omitted),
        List.of(EquationText.ofCatalogue(model.terms())));
    if (catalogue.crowded()
        && !condition(model).equals(ALL)
        && catalogue.anchor(condition(model)).isEmpty()) {
      return;
    }
    EquationText.Formula formula = EquationText.inCells(model.terms());
    Chapter own =
        new Chapter("equation-" + ++quoted, "Excel, covariance and citation")
            .code(formula.label(), List.of(formula.text()));
    UtilityScale scale = UtilityScale.of(provenance.facts());
    String sentence =
        "Utility%s was predicted from age, age squared and sex by weighted least squares, in the model %s (%s; %s)%s"
            .formatted(
                scale.known() ? " on " + scale.label() : "",
                id,
                Labels.inSentence(whom),
                sample,
                omitted.isEmpty() ? "." : omitted);
    chapter.fold(new Quotation(model.terms(), model.covariances()).addTo(own, id, sentence), "");
  }
}
