package org.hsuv.report.internal.page;

import static org.hsuv.report.internal.page.Figures.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.ValidationSample;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;

/** The pictures of one mapping model. Their points are bins, and never respondents. */
final class MappingCharts {
  private static final double BIN = 0.05;

  private MappingCharts() {}

  /** Those that have anything to show, with the one across severity first. */
  static List<Chart> of(FitView model) {
    List<Chart> charts = new ArrayList<>();
    if (!model.rows("mapping_severity").isEmpty()) {
      charts.add(severity(model, model.rows("mapping_severity")));
    }
    charts.add(distribution(model, model.rows("mapping_distribution")));
    charts.add(calibration(model, model.rows("mapping_calibration")));
    charts.add(acrossRange(model, model.rows("mapping_accuracy")));
    return charts;
  }

  private static Chart severity(FitView model, List<Row> bands) {
    double[] x = column(bands, "predictor_mean");
    Style observed = Style.ORANGE.with(Style.Dash.SOLID).sized(3);
    String predictor = bands.get(0).text("predictor");
    String source = Labels.inSentence(model.source(predictor));
    return new Chart(
            model.id() + ": observed and predicted means by " + predictor,
            "Each point is the mean of a band of "
                + predictor
                + " among the fitted respondents, with its 95% interval."
                + (source.isEmpty() ? "" : " Here " + predictor + " is " + source + "."),
            Axis.of(predictor),
            Axis.of("Mean utility"))
        .band("Predicted", Style.BLUE, x, Figures.limits(bands, "predicted_"))
        .line("Predicted", Style.BLUE, x, column(bands, "predicted"))
        .intervals("Observed", observed, x, Figures.limits(bands, "observed_"))
        .points("Observed", observed, x, column(bands, "observed"));
  }

  /** Each bin has an observed and a simulated bar. Full health, and all above it, come after 1. */
  private static Chart distribution(FitView model, List<Row> all) {
    List<Row> bins =
        all.stream()
            .filter(
                bin -> bin.number("observed_share") > 0 || bin.number("simulated_share") >= 0.0005)
            .toList();
    double[] left =
        bins.stream()
            .mapToDouble(
                bin -> bin.number("utility_low") + (bin.text("range").equals(">1") ? BIN : 0))
            .toArray();
    Function<Double, double[]> along =
        share -> Arrays.stream(left).map(start -> start + share * BIN).toArray();
    double[] ground = new double[left.length];
    boolean above = bins.stream().anyMatch(bin -> bin.text("range").equals(">1"));
    return new Chart(
            model.id() + ": observed and simulated utilities",
            "Shares in bins of 0.05. The bars at 1 are full health"
                + (above ? ", and the last holds all above it." : ".")
                + (bins.stream().allMatch(bin -> bin.has("observed_share"))
                    ? ""
                    : " An observed bar is withheld where it could give away a few people."),
            Axis.of("Utility"),
            Axis.of("Share of respondents").percent())
        .bars(
            "Observed",
            Style.ORANGE.with(Style.Hatch.SOLID),
            along.apply(0.29),
            0.42 * BIN,
            ground,
            column(bins, "observed_share"))
        .bars(
            "Simulated",
            Style.BLUE,
            along.apply(0.71),
            0.42 * BIN,
            ground,
            column(bins, "simulated_share"));
  }

  private static Chart calibration(FitView model, List<Row> bins) {
    double[] predicted = column(bins, "mean_predicted");
    double[] observed = column(bins, "mean_observed");
    Axis x = Axis.of("Predicted utility").including(predicted).including(observed);
    Chart chart =
        new Chart(
            model.id() + ": observed against predicted",
            "Each point is the mean of a bin of predictions. Bins with too few people are withheld.",
            x,
            Axis.of("Observed utility").including(predicted).including(observed));
    Plots.equality(chart, model.row().number("mid"));
    Plots.by(bins, ValidationSample::of)
        .forEach(
            (sample, rows) ->
                chart.points(
                    sample.label,
                    style(sample),
                    column(rows, "mean_predicted"),
                    column(rows, "mean_observed")));
    return chart;
  }

  private static Chart acrossRange(FitView model, List<Row> accuracy) {
    Chart chart =
        new Chart(
            model.id() + ": error across the range",
            "Above 0, the model runs high. Regressions tend to at the bottom of the range.",
            Axis.of("Observed utility"),
            Axis.of("Mean of predicted minus observed"));
    double mid = model.row().number("mid");
    chart
        .shade(
            Plots.WITHIN_MID,
            Style.GREY,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            -mid,
            mid)
        .horizontal("", Style.INK, 0);
    Plots.by(
            accuracy.stream().filter(row -> !row.text("range").equals("all")).toList(),
            ValidationSample::of)
        .forEach(
            (sample, rows) ->
                chart.series(
                    sample.label,
                    style(sample),
                    column(rows, "mean_observed"),
                    column(rows, "mean_error")));
    return chart;
  }

  /** The samples' points nearly coincide, so the later ones are outlines. */
  private static Style style(ValidationSample sample) {
    return switch (sample) {
      case IN_SAMPLE -> Style.BLUE.sized(3);
      case CROSS_VALIDATION -> Style.ORANGE.with(Style.Shape.RING).sized(5);
      case HELD_OUT -> Style.GREEN.with(Style.Shape.CROSS);
    };
  }
}
