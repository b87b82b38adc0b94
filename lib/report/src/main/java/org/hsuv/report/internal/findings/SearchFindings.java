package org.hsuv.report.internal.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.fit.FittedModel;
import org.hsuv.core.internal.mapping.fit.FittedModels;
import org.hsuv.core.internal.mapping.fit.LikelihoodModel;
import org.hsuv.core.internal.mapping.fit.ModelSearch;
import org.hsuv.core.internal.mapping.likelihood.Ending;
import org.hsuv.core.internal.mapping.likelihood.StartsEnded;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.text.Numbers;

/** Says how the searches for a maximum likelihood went, and which mixture they favour. */
public final class SearchFindings {
  /** A σ below this is less than the step between most neighbouring states. */
  private static final double NARROW = 0.02;

  private SearchFindings() {}

  /** Stops a study in which no model has a fit, since it has nothing to publish. */
  public static void requireAFit(FittedModels fits) {
    if (fits.models().isEmpty()) {
      throw new BadInputException(
          fits.searches().stream()
              .map(search -> search.spec().place() + " " + failure(search))
              .toList());
    }
  }

  static List<Note> warnings(ModelSearch search) {
    String model = "Model " + search.spec().id();
    LikelihoodModel fit = search.model();
    if (fit == null) {
      return List.of(Note.caution(FitFindings.MODELS, model + " " + failure(search)));
    }
    List<String> warnings = new ArrayList<>();
    if (search.spec().choice().components() > 1 && search.outcome().starts() == 1) {
      warnings.add(
          "%s reached its best maximum from only 1 of its %s starts, so a better one may exist. Raise its starts."
              .formatted(model, search.starts()));
    }
    if (search.outcome().smallestSigma() < NARROW) {
      warnings.add(
          "%s has a component with a σ of only %s, which may describe a few common states and not a kind of patient. Compare it with fewer components out of sample."
              .formatted(model, Numbers.fixed(search.outcome().smallestSigma(), 4)));
    }
    if (!fit.unobserved().isEmpty()) {
      warnings.add(
          "%s never predicts %s, since few fitted respondents gave that answer, or none. Any who did count as giving the nearest better one."
              .formatted(model, String.join(" or ", fit.unobserved())));
    }
    return warnings.stream().map(text -> Note.caution(FitFindings.MODELS, text)).toList();
  }

  /** One sentence for each set of mixtures that differ only in their number of components. */
  static List<Note> components(FittedModels fits, List<FitView> published) {
    Map<List<?>, List<FittedModel>> rivals =
        fits.models().stream()
            .filter(model -> model.spec().family() == Family.MIXTURE)
            .collect(
                Collectors.groupingBy(
                    model -> List.of(model.spec().utility(), Set.copyOf(model.spec().terms())),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Note> findings = new ArrayList<>();
    for (List<FittedModel> set : rivals.values()) {
      List<Row> ranked =
          set.stream()
              .map(model -> published.get(fits.position(model.spec().id())).row())
              .sorted(Comparator.comparingDouble(row -> row.number("bic")))
              .toList();
      double[] counts =
          ranked.stream()
              .mapToDouble(row -> row.number("components"))
              .distinct()
              .sorted()
              .toArray();
      if (counts.length > 1) {
        Row best = ranked.get(0);
        findings.add(
            Note.finding(
                FitFindings.MODELS,
                "Among mixtures of %s components, BIC favours %s (model %s), by %s over the next.%s"
                    .formatted(
                        TrialPhrases.list(Arrays.stream(counts).mapToObj(Numbers::plain).toList()),
                        Numbers.plain(best.number("components")),
                        best.text("model"),
                        Numbers.fixed(ranked.get(1).number("bic") - best.number("bic"), 1),
                        best.number("components") == counts[counts.length - 1]
                            ? " No mixture with more was fitted."
                            : "")));
      }
    }
    return findings;
  }

  private static String failure(ModelSearch search) {
    StartsEnded end = search.outcome();
    String problem =
        switch (end.ending()) {
          case SEPARATED ->
              "the likelihood has no maximum, as the coefficient "
                  + end.culprit()
                  + " has no finite best value";
          case COLLAPSED -> "a component shrank onto a single value";
          case NOT_CONVERGED, SCREENED_OUT, OK -> "the search did not converge";
        };
    if (search.spec().choice().components() > 1) {
      return "has no fit: none of its %s starts reached a maximum, and in %s of them %s. Use fewer components, fewer terms or membership terms, or more starts."
          .formatted(search.starts(), end.starts(), problem);
    }
    return "has no fit: "
        + problem
        + (end.ending() == Ending.SEPARATED
            ? ". The terms separate the outcomes, as when everyone in a category gives the same answer. Merge rare categories, or remove the term."
            : ". Use fewer terms.");
  }
}
