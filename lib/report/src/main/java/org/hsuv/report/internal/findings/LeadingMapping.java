package org.hsuv.report.internal.findings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.ValidationSample;
import org.hsuv.core.internal.shared.result.Results;

/**
 * The model that predicts a utility best: the lowest RMSE in the sternest sample that all have.
 *
 * @param rivals the other models of that utility that have a fit, the better first
 */
public record LeadingMapping(FitView model, ValidationSample sample, List<FitView> rivals) {
  /** An RMSE that is above the lowest by no more than this share of it is as good as equal. */
  static final double TIE = 0.01;

  /** One for each utility that has a model whose errors can be published. */
  public static List<LeadingMapping> of(Results results) {
    Map<String, List<FitView>> byUtility =
        FitView.fitted(results).stream()
            .sorted(Comparator.comparing(model -> !model.utility().equals("main")))
            .collect(
                Collectors.groupingBy(FitView::utility, LinkedHashMap::new, Collectors.toList()));
    return byUtility.values().stream().flatMap(models -> among(models).stream()).toList();
  }

  /** One of its measures of error in that sample. */
  double error(String measure) {
    return model.errors(sample).orElseThrow().number(measure);
  }

  /** The rivals whose RMSE is too near its own to rank them by. */
  List<FitView> ties() {
    return rivals.stream()
        .filter(rival -> rmse(rival, sample) <= (1 + TIE) * error("rmse"))
        .toList();
  }

  private static double rmse(FitView model, ValidationSample sample) {
    return model.errors(sample).orElseThrow().number("rmse");
  }

  private static Optional<LeadingMapping> among(List<FitView> models) {
    return Arrays.stream(ValidationSample.values())
        .filter(sample -> models.stream().allMatch(model -> model.errors(sample).isPresent()))
        .max(Comparator.naturalOrder())
        .map(
            sample -> {
              List<FitView> ranked =
                  models.stream()
                      .sorted(Comparator.comparingDouble(model -> rmse(model, sample)))
                      .toList();
              return new LeadingMapping(ranked.get(0), sample, ranked.subList(1, ranked.size()));
            });
  }
}
