package org.hsuv.report.internal.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.Term;
import org.hsuv.core.internal.mapping.fit.FitResults;
import org.hsuv.core.internal.mapping.fit.FitSpec;
import org.hsuv.core.internal.mapping.fit.FittedModel;
import org.hsuv.core.internal.mapping.fit.FittedModels;
import org.hsuv.core.internal.mapping.fit.LikelihoodModel;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.regression.Accuracy;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.text.Numbers;

/** Says what a mapping study shows, and what its user should check. */
public final class FitFindings {
  static final About MODELS = About.table("models");
  private static final About ACCURACY = About.table("mapping_accuracy");
  private static final About COEFFICIENTS = About.table("coefficients");

  private final FitResults found;
  private final FitSpec spec;
  private final List<Note> notes = new ArrayList<>();

  private FitFindings(FitResults found) {
    this.found = found;
    spec = found.fits().spec();
  }

  /** A study's results, with its findings before their notes and its warnings after. */
  public static Results of(FitResults found, Results tables) {
    FitFindings words = new FitFindings(found);
    LeadingMapping.of(tables).forEach(words::describeBest);
    words.notes.addAll(SearchFindings.components(found.fits(), FitView.fitted(tables)));
    words.describe(found.fits());
    for (String id : words.spec.subgroups()) {
      if (tables.table("mapping_subgroups").where(Map.of("subgroup", id)).isEmpty()) {
        String text =
            "The subgroup %s is withheld: its levels are too small, or differ by a few people from an earlier subgroup's.";
        words.notes.add(Note.remark(About.table("mapping_subgroups"), text.formatted(id)));
      }
    }
    words.notes.addAll(tables.notes());
    found.fits().searches().forEach(search -> words.notes.addAll(SearchFindings.warnings(search)));
    found.fits().models().forEach(words::check);
    return new Results(tables.tables()).with(words.notes);
  }

  private void describe(FittedModels fits) {
    notes.add(
        Note.finding(
            MODELS,
            "Fitted %s to %s respondents, with %s standard errors."
                .formatted(
                    Numbers.counted(fits.models().size(), "model"),
                    Numbers.grouped(fits.moments().count()),
                    spec.standardErrors())));
    for (FittedModel model : fits.models()) {
      if (!model.spec().select().equals("none")) {
        List<String> names = model.names();
        List<String> chosen = names.subList(1 + model.spec().terms().size(), names.size());
        notes.add(
            Note.finding(
                About.table("mapping_selection"),
                "For %s, %s selection chose %s."
                    .formatted(
                        model.spec().id(),
                        model.spec().select(),
                        chosen.isEmpty() ? "no further term" : String.join(", ", chosen))));
      }
    }
  }

  private void describeBest(LeadingMapping leading) {
    FitView model = leading.model();
    String where =
        switch (leading.sample()) {
          case IN_SAMPLE -> "in sample";
          case CROSS_VALIDATION -> "in cross-validation";
          case HELD_OUT -> "in the held-out rows";
        };
    List<String> ties = leading.ties().stream().map(FitView::id).toList();
    String tied =
        "That is a near tie with %s, whose RMSE is within %s of it."
            .formatted(TrialPhrases.list(ties), TrialPhrases.percent(LeadingMapping.TIE));
    notes.add(
        Note.finding(
                ACCURACY,
                "Model %s (%s) predicts %s, with %s %s %s, and a mean absolute error of %s. Its R squared is %s."
                    .formatted(
                        model.id(),
                        model.kind(),
                        model.predicts(),
                        leading.rivals().isEmpty() || !ties.isEmpty()
                            ? "an RMSE of"
                            : "the lowest RMSE, at",
                        Numbers.fixed(leading.error("rmse"), 4),
                        where,
                        Numbers.fixed(leading.error("mae"), 4),
                        Numbers.fixed(model.row().number("r_squared"), 3)))
            .with(ties.isEmpty() ? List.of() : List.of(tied)));
    for (Accuracy poor : found.poorHealth(model.id(), leading.sample()).stream().toList()) {
      notes.add(
          Note.finding(
              ACCURACY,
              "Where the observed utility is below 0.5, %s runs %s by %s on average."
                  .formatted(
                      model.id(),
                      poor.bias() < 0 ? "low" : "high",
                      Numbers.fixed(Math.abs(poor.bias()), 3))));
    }
  }

  private void check(FittedModel model) {
    String id = model.spec().id();
    long df = found.df(id);
    int terms = model.equation().names().size();
    String constant =
        spec.disclosure().strict()
            ? "constant, or sets apart fewer than " + spec.disclosure().minN() + " people"
            : "constant";
    for (Term term : model.aliased()) {
      notes.add(
          Note.caution(
              COEFFICIENTS,
              "In model %s, the term %s is %s, so the model was fitted without it."
                  .formatted(
                      id, term, found.constant(term) ? constant : "collinear with earlier terms")));
    }
    if (spec.folds() > 1 && model.withoutFold().isEmpty()) {
      String why =
          model instanceof LikelihoodModel ? "its fit does not converge" : "too few rows are left";
      notes.add(
          Note.caution(
              ACCURACY,
              "Model %s is not cross-validated: without one of the folds, %s.".formatted(id, why)));
    }
    if (df == 0) {
      notes.add(
          Note.caution(
              COEFFICIENTS,
              "Model " + id + " has no standard errors: the design leaves no degrees of freedom."));
    } else if (spec.designed() && df < terms) {
      notes.add(
          Note.caution(
              About.table("covariances"),
              "Model %s has %s terms but the design has %s degrees of freedom, so its covariances are singular."
                  .formatted(id, terms, df)));
    }
  }
}
