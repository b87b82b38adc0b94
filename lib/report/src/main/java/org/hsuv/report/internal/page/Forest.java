package org.hsuv.report.internal.page;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Axis.Scale;

/**
 * Labelled estimates or bars along one axis, each beside its figure, which a reader can copy as a
 * table. It is laid out by the browser, with positions as percentages, so that long labels wrap on
 * a phone and it can run over printed pages.
 */
final class Forest {
  /** The narrowest that the axis is shown, in pixels, which decides how many ticks fit. */
  private static final int NARROWEST = 330;

  /** Its name is one of those in the {@link #key}. */
  record Bar(String name, double from, double to) {}

  /**
   * One line of the plot. With no bars, it has a point at its figure, and any interval.
   *
   * @param anchor the id on the page that the label links to, or ""
   * @param hollow whether the point is drawn open, as the caption explains
   */
  record Entry(String label, String anchor, Cell figure, boolean hollow, List<Bar> bars) {
    Entry(String label, String anchor, Cell figure, boolean hollow) {
      this(label, anchor, figure, hollow, List.of());
    }

    /** Its point, its lower limit or its upper one; NaN where there is none. */
    double at(int value) {
      return bars.isEmpty() && value < figure.values().size()
          ? figure.values().get(value)
          : Double.NaN;
    }
  }

  private final String title;
  private final Axis axis;
  private final Map<String, String> colours = new LinkedHashMap<>();
  private final DoubleSummaryStatistics extent = new DoubleSummaryStatistics();
  private String referenceLabel = "";
  private double reference = Double.NaN;
  private double origin;

  /** The axis's title heads the figures. */
  Forest(String title, Axis axis) {
    this.title = title;
    this.axis = axis;
  }

  /** Draws a dashed line, unless its place is NaN. */
  Forest reference(String label, double at) {
    referenceLabel = label;
    reference = at;
    return this;
  }

  /** Moves the solid line from 0. */
  Forest origin(double at) {
    origin = at;
    return this;
  }

  /** Gives the bars of this name a colour. */
  Forest key(String name, String colour) {
    colours.put(name, "var(--" + colour + ")");
    return this;
  }

  /** Makes room for entries, so that two plots can share a scale. */
  Forest covering(List<Entry> entries) {
    for (Entry entry : entries) {
      IntStream.range(0, 3).mapToDouble(entry::at).filter(Double::isFinite).forEach(extent);
      entry.bars.forEach(bar -> DoubleStream.of(bar.from, bar.to).forEach(extent));
    }
    return this;
  }

  void addTo(Chapter chapter, List<Entry> entries, String note) {
    if (entries.isEmpty()) {
      return;
    }
    covering(entries);
    // It starts at the lowest figure, so that a limit just under 0 does not cost a whole tick.
    Scale scale =
        axis.range(Math.min(origin, extent.getMin()), Double.NaN)
            .including(origin, reference, extent.getMax())
            .across(NARROWEST);
    colours
        .keySet()
        .retainAll(entries.stream().flatMap(entry -> entry.bars.stream()).map(Bar::name).toList());
    List<Cell> figures = entries.stream().map(Entry::figure).toList();
    Map<String, Object> values = Mark.slots(figures.stream());
    values.put("title", title);
    values.put("heading", axis.title());
    values.put("parts", Cell.parts(figures.stream()));
    values.put(
        "ticks",
        scale.ticks().stream()
            .map(tick -> Map.of("at", place(scale, tick.value()), "text", tick.label()))
            .toList());
    values.put("origin", place(scale, origin));
    values.put("reference", place(scale, reference));
    values.put("referenceLabel", referenceLabel);
    values.put(
        "key",
        colours.entrySet().stream()
            .map(one -> Map.of("name", one.getKey(), "colour", one.getValue()))
            .toList());
    values.put("rows", entries.stream().map(entry -> row(entry, scale)).toList());
    values.put("note", note);
    chapter.plot("forest", values);
  }

  private Map<String, ?> row(Entry entry, Scale scale) {
    return Map.of(
        "label", entry.label,
        "anchor", entry.anchor,
        "at", place(scale, entry.at(0)),
        "low", place(scale, entry.at(1)),
        "high", place(scale, entry.at(2)),
        "hollow", entry.hollow,
        "bars", entry.bars.stream().map(bar -> bar(bar, scale)).toList(),
        "text", entry.figure.text(),
        "attributes", entry.figure.attributes());
  }

  private Map<String, String> bar(Bar bar, Scale scale) {
    return Map.of(
        "colour", Objects.requireNonNull(colours.get(bar.name)),
        "x", place(scale, Math.min(bar.from, bar.to)),
        "width", place(scale, scale.from() + Math.abs(bar.to - bar.from)));
  }

  private static String place(Scale scale, double value) {
    return Double.isFinite(value) ? Numbers.fixed(100 * scale.share(value), 2) + "%" : "";
  }
}
