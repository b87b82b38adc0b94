package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.findings.InputLabels;

/** One option's one-way analysis, as bars from its base case, with the widest at the top. */
record Tornado(DecisionExhibits economics, InputLabels labels) {
  private static final int MOST_BARS = 15;
  private static final String BENEFIT = "incremental_net_benefit";

  /** Draws the rows of a one-way table around the option's row of the results. */
  void addTo(Chapter chapter, Row option, List<Row> inputs) {
    double base = option.number(BENEFIT);
    List<Row> moving =
        inputs.stream()
            .filter(row -> width(row, base) >= 0.5)
            .sorted(Comparator.comparingDouble(row -> -width(row, base)))
            .toList();
    if (moving.isEmpty()) {
      chapter.text(
          "No uncertain input moves the net benefit of " + economics.tables().name(option) + ".");
      return;
    }
    List<Row> shown = moving.subList(0, Math.min(MOST_BARS, moving.size()));
    boolean turns =
        shown.stream().flatMapToDouble(row -> benefits(row, base)).anyMatch(end -> end * base <= 0);
    String cut = " Of %s inputs, these %s move it most.".formatted(inputs.size(), shown.size());
    new Forest(
            "What moves the net benefit of " + economics.tables().name(option),
            Axis.of(economics.priced("Extra net benefit")))
        .origin(base)
        .reference(
            "Left of this line, the comparator is the better of the two", turns ? 0 : Double.NaN)
        .key(name("low"), "pale")
        .key(name("high"), "deep")
        .addTo(
            chapter,
            shown.stream().map(row -> line(row, base)).toList(),
            "Bars start at the base case of "
                + Figures.fixed(base, 0)
                + "."
                + (shown.size() < inputs.size() ? cut : ""));
  }

  private Forest.Entry line(Row row, double base) {
    List<Forest.Bar> bars = new ArrayList<>();
    Map<String, Double> values = new LinkedHashMap<>();
    StringJoiner text = new StringJoiner(" to ");
    for (String end : List.of("low", "high")) {
      double benefit = benefit(row, end);
      text.add(Double.isNaN(benefit) ? "no result" : Figures.fixed(benefit, 0));
      values.put("input at its " + end + " end", benefit);
      bars.add(new Forest.Bar(name(end), base, benefit));
    }
    bars.removeIf(bar -> Double.isNaN(bar.to()));
    // The longer bar is drawn first, so that both show where they lie on one side.
    bars.sort(Comparator.comparingDouble(bar -> -Math.abs(bar.to() - base)));
    String label =
        "%s: %s to %s"
            .formatted(
                labels.of(row.text("input")),
                Figures.significant(row.number("low")),
                Figures.significant(row.number("high")));
    return new Forest.Entry(label, "", Cell.several(text.toString(), values), false, bars);
  }

  private static String name(String end) {
    return "Input at its " + end + " end";
  }

  private static double benefit(Row row, String end) {
    return row.number(BENEFIT + "_" + end);
  }

  private static DoubleStream benefits(Row row, double base) {
    return DoubleStream.of(base, benefit(row, "low"), benefit(row, "high"))
        .filter(Double::isFinite);
  }

  private static double width(Row row, double base) {
    DoubleSummaryStatistics extent = benefits(row, base).summaryStatistics();
    return extent.getMax() - extent.getMin();
  }
}
