package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Axis.Scale;

/**
 * Labelled estimates along one axis, with a line of reference. It is laid out by the browser, with
 * positions as percentages, so that long labels wrap on a phone and it can run over printed pages.
 */
final class Forest {
  /** The narrowest that the axis is shown, in pixels, which decides how many ticks fit. */
  static final int NARROWEST = 330;

  /**
   * One line of the plot. Any figure may be NaN.
   *
   * @param anchor the id on the page that the label links to, or ""
   * @param hollow whether the point is drawn open, as the caption explains
   */
  record Entry(
      String label,
      String anchor,
      double value,
      double low,
      double high,
      String text,
      boolean hollow) {}

  private final String title;
  private final String heading;
  private final String referenceLabel;
  private final double reference;
  private final DoubleSummaryStatistics extent = new DoubleSummaryStatistics();
  private boolean ofSamples;

  /** The heading is that of the figures; the reference may be NaN. */
  Forest(String title, String heading, String referenceLabel, double reference) {
    this.title = title;
    this.heading = heading;
    this.referenceLabel = referenceLabel;
    this.reference = reference;
  }

  /** Makes room for entries, so that two plots can share a scale. */
  Forest covering(List<Entry> entries) {
    for (Entry entry : entries) {
      DoubleStream.of(entry.value, entry.low, entry.high).filter(Double::isFinite).forEach(extent);
    }
    return this;
  }

  /** Has the study's rules said of any point that is open, as a small sample's is, or withheld. */
  Forest ofSamples() {
    ofSamples = true;
    return this;
  }

  void addTo(Chapter chapter, List<Entry> entries, String note) {
    if (entries.isEmpty()) {
      return;
    }
    covering(entries);
    // It starts at the lowest figure, so that a limit just under 0 does not cost a whole tick.
    Scale scale =
        Axis.of(heading)
            .range(Math.min(0, extent.getMin()), Double.NaN)
            .including(0, reference, extent.getMax())
            .across(NARROWEST);
    List<Map<String, ?>> rows = new ArrayList<>();
    for (Entry entry : entries) {
      rows.add(
          Map.of(
              "label", entry.label,
              "anchor", entry.anchor,
              "at", place(scale, entry.value),
              "low", place(scale, entry.low),
              "high", place(scale, entry.high),
              "text", entry.text,
              "hollow", entry.hollow));
    }
    chapter.plot(
        "forest",
        Map.of(
            "title",
            title,
            "heading",
            heading,
            "ticks",
            ticks(scale),
            "zero",
            place(scale, 0),
            "reference",
            place(scale, reference),
            "referenceLabel",
            referenceLabel,
            "rows",
            rows,
            "note",
            note,
            "small",
            ofSamples && entries.stream().anyMatch(Entry::hollow) ? Mark.SMALL.slot() : "",
            "withheld",
            ofSamples && entries.stream().anyMatch(entry -> entry.text.equals("withheld"))
                ? Mark.WITHHELD.slot()
                : ""));
  }

  static List<Map<String, String>> ticks(Scale scale) {
    return scale.ticks().stream()
        .map(tick -> Map.of("at", place(scale, tick.value()), "text", tick.label()))
        .toList();
  }

  static String place(Scale scale, double value) {
    return Double.isFinite(value) ? Numbers.fixed(100 * scale.share(value), 2) + "%" : "";
  }
}
