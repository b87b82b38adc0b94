package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.ValidationSample;
import org.hsuv.core.internal.mapping.likelihood.Ending;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.HasId;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.findings.LeadingMapping;

/** What the report of mapping models shows. */
public final class FitChapters {
  private static final int MOST_MODELS = 60;

  private FitChapters() {}

  public static List<Chapter> of(Provenance provenance, Results results, Chapter picture) {
    Chapter example = new Chapter("example", "A prediction, worked through");
    for (LeadingMapping leading : LeadingMapping.of(results).stream().limit(1).toList()) {
      picture.charts(MappingCharts.of(leading.model()).get(0));
      MappingChapter model = new MappingChapter(provenance, leading.model());
      model.example(example.table(model.coefficients()));
    }
    return List.of(respondents(results), compared(results), example, models(provenance, results));
  }

  private static Chapter respondents(Results results) {
    Chapter chapter = new Chapter("sample", "The sample");
    results.find("flow").ifPresent(flow -> chapter.text(missing(flow)));
    for (LeadingMapping leading : LeadingMapping.of(results)) {
      FitView model = leading.model();
      String full =
          model.rows("mapping_distribution").stream()
              .filter(bin -> bin.text("range").equals("1") && bin.has("observed_share"))
              .map(
                  bin ->
                      ", and "
                          + Figures.percent(bin.number("observed_share"), 1)
                          + " are at full health")
              .collect(Collectors.joining());
      String on = model.scale().known() ? " on " + model.predicts() : "";
      for (Row all : model.errors(ValidationSample.IN_SAMPLE).stream().toList()) {
        chapter.text(
            "The fitted respondents' mean utility%s is %s%s."
                .formatted(on, Figures.fixed(all.number("mean_observed"), 3), full));
      }
    }
    return chapter.table(
        new PageTable(
                "The predictors among the fitted respondents", results.table("mapping_predictors"))
            .text(
                "Predictor",
                row ->
                    row.text("predictor")
                        + (row.has("category") ? " = " + row.text("category") : ""))
            .text("What it is", FitChapters::meaning)
            .figure(
                "Mean or share",
                row ->
                    row.has("category")
                        ? Cell.percent(row.number("mean"), 1)
                        : Cell.significant(row.number("mean")))
            .figure("SD", row -> Cell.significant(row.number("sd")))
            .figure(
                "Range",
                row ->
                    row.has("lowest")
                        ? Cell.range(
                            Figures.significant(row.number("lowest"))
                                + " to "
                                + Figures.significant(row.number("highest")),
                            row.number("lowest"),
                            row.number("highest"))
                        : Cell.NONE)
            .note(
                "The equations take each predictor as it stands here, neither centred nor rescaled. Few or none lie outside these ranges, so a prediction from there is an extrapolation."));
  }

  private static String meaning(Row predictor) {
    if (predictor.has("category")) {
      return predictor.text("source")
          + (predictor.number("position") == 0
              ? ": the reference category"
              : ": 1 in this category, and otherwise 0");
    }
    Predictor limits =
        Predictor.number(
            "",
            predictor.has("min") ? predictor.number("min") : Double.NEGATIVE_INFINITY,
            predictor.has("max") ? predictor.number("max") : Double.POSITIVE_INFINITY);
    return predictor.text("source")
        + (predictor.has("min") || predictor.has("max") ? "; it must be " + limits.valid() : "");
  }

  private static String missing(Table flow) {
    if (flow.rows().stream().anyMatch(row -> !row.has("n") || row.text("reason").equals("other"))) {
      return "Nothing was imputed. The method below accounts for the rows, but for counts that are too small to publish.";
    }
    ToDoubleFunction<Map<String, String>> count =
        key -> flow.where(key).stream().mapToDouble(row -> row.number("n")).sum();
    return ("Of %s rows read, %s were fitted. The utility was missing in %s, and a predictor in %s more."
            + " Nothing was imputed, and the method below accounts for every row.")
        .formatted(
            Stream.of(
                    Map.<String, String>of(),
                    Map.of("reason", "analysed"),
                    Map.of("reason", "utility_missing"),
                    Map.of("reason", "predictor_missing"))
                .map(key -> Figures.fixed(count.applyAsDouble(key), 0))
                .toArray());
  }

  private static Chapter compared(Results results) {
    Chapter chapter = new Chapter("compared", "The models compared");
    Table models = results.table("models");
    Table accuracy = results.table("mapping_accuracy");
    List<Row> overall = accuracy.where(Map.of("range", "all"));
    Function<Row, FitView> view = row -> new FitView(results::table, row);
    // An error on one scale cannot be set against an error on another's.
    Plots.by(models.rows(), view.andThen(FitView::scale))
        .forEach((scale, own) -> errors(chapter, scale, own, Plots.by(overall, "model")));
    chapter
        .table(
            new PageTable("Accuracy for respondents", overall)
                .column("Model", "model")
                .text("Sample", row -> ValidationSample.of(row).label)
                .number("n", "n", 0)
                .number("Mean error", "mean_error", 4)
                .number("MAE", "mae", 4)
                .number("RMSE", "rmse", 4)
                .percent("Within 0.05", "share_within_0_05", 1)
                .percent("Within MID", "share_within_mid", 1)
                .note(
                    "Error is predicted minus observed. MID is the minimal important difference."))
        .table(likelihoods(models, view))
        .table(diagnostics(models));
    results.find("mapping_starts").ifPresent(table -> chapter.table(starts(table, models)));
    results.find("mapping_subgroup_accuracy").ifPresent(table -> chapter.table(subgroups(table)));
    return chapter;
  }

  private static void errors(
      Chapter chapter, UtilityScale scale, List<Row> models, Map<String, List<Row>> errors) {
    List<Forest.Entry> entries = new ArrayList<>();
    for (Row model : models) {
      for (Row row : errors.getOrDefault(model.text("model"), List.of())) {
        String label =
            row.text("model") + ", " + ValidationSample.of(row).label.toLowerCase(Locale.ROOT);

        boolean fitted = ValidationSample.of(row) == ValidationSample.IN_SAMPLE;
        entries.add(new Forest.Entry(label, "", Cell.fixed(row.number("rmse"), 4), fitted));
      }
    }
    String title = "Root mean squared error" + (scale.known() ? ", " + scale.label() : "");
    new Forest(title, Axis.of("RMSE"))
        .addTo(
            chapter,
            entries,
            "Lower is better. An open point is for the rows that the model was fitted on.");
  }

  private static PageTable likelihoods(Table models, Function<Row, FitView> view) {
    return new PageTable("Families and likelihoods", models)
        .column("Model", "model")
        .text("Family", row -> Labels.capitalised(view.apply(row).kind()))
        .number("Coefficients", "terms", 0)
        .number("Log-likelihood", "log_likelihood", 1)
        .number("AIC", "aic", 1)
        .number("BIC", "bic", 1)
        .status()
        .note(
            "Lower AIC and BIC are better. Compare them only within a family, as between mixtures"
                + " with different numbers of components, or between the two logits.");
  }

  private static PageTable starts(Table starts, Table models) {
    Set<String> mixtures =
        models.rows().stream()
            .filter(row -> row.number("components") > 1)
            .map(row -> row.text("model"))
            .collect(Collectors.toSet());
    return new PageTable(
            "Where each mixture's starts ended",
            starts.rows().stream().filter(row -> mixtures.contains(row.text("model"))).toList())
        .column("Model", "model")
        .text("End", FitChapters::end)
        .number("Starts", "starts", 0)
        .number("Log-likelihood", "log_likelihood", 2)
        .number("Smallest σ", "smallest_sigma", 4)
        .note("A maximum that many starts reach is unlikely to be beaten by one that none did.");
  }

  private static String end(Row row) {
    return switch (HasId.of(Ending.class, row.text("status"))) {
      case OK -> row.number("position") == 1 ? "The best maximum" : "A lower maximum";
      case SEPARATED -> "No maximum: a coefficient grew without limit";
      case COLLAPSED -> "A component shrank onto one value";
      case SCREENED_OUT -> "Fitted a sample of the rows poorly";
      case NOT_CONVERGED -> "Did not converge";
    };
  }

  private static PageTable diagnostics(Table models) {
    return new PageTable(
            "Diagnostics of least squares", models.where(Map.of("family", Family.OLS.id())))
        .column("Model", "model")
        .number("Terms", "terms", 0)
        .number("R²", "r_squared", 3)
        .number("Adjusted R²", "adjusted_r_squared", 3)
        .percent("Predictions over 1", "share_above_one", 1)
        .figure("Constant variance, P", row -> Cell.probability(row.number("cook_weisberg_p")))
        .figure("Normal residuals, P", row -> Cell.probability(row.number("normality_p")));
  }

  private static PageTable subgroups(Table table) {
    return new PageTable("Accuracy for subgroups' means, and for their differences", table)
        .column("Model", "model")
        .text("Sample", row -> ValidationSample.of(row).label)
        .column("Predicted from", "basis")
        .column("Of", "measure")
        .number("n", "n", 0)
        .number("Mean error", "mean_error", 4)
        .number("MAE", "mae", 4)
        .percent("Within MID", "share_within_mid", 0);
  }

  private static Chapter models(Provenance provenance, Results results) {
    Chapter chapter = new Chapter("models", "Each model");
    List<FitView> models = FitView.fitted(results);
    for (int m = 0; m < Math.min(MOST_MODELS, models.size()); m++) {
      new MappingChapter(provenance, models.get(m)).addTo(chapter, m + 1);
    }
    return chapter.text(
        models.size() > MOST_MODELS ? "The other models are in the release's tables." : "");
  }
}
