package org.hsuv.report.internal.chart;

import java.util.ArrayList;
import java.util.List;
import org.hsuv.report.internal.chart.Style.Hatch;
import org.hsuv.report.internal.chart.Style.Shape;

/** Paints paths in a style, the same way in the plot and in its legend. */
final class Pen {
  final SvgMarkup svg = new SvgMarkup();
  private final String id;
  private final List<Style> patterns = new ArrayList<>();

  /** A pen whose definitions have ids that start with this one. */
  Pen(String id) {
    this.id = id;
  }

  void stroke(SvgPath path, Style style, double width) {
    svg.path(
        path,
        "fill",
        "none",
        "stroke",
        style.colour(),
        "stroke-width",
        width,
        "stroke-dasharray",
        style.dash().lengths);
  }

  void tint(SvgPath path, Style style) {
    svg.path(path, "fill", style.colour(), "fill-opacity", "0.14");
  }

  void points(SvgPath path, Style style) {
    Shape shape = style.shape();
    if (shape == Shape.RING || shape == Shape.CROSS || shape == Shape.PLUS) {
      stroke(path, style.with(Style.Dash.SOLID), Math.min(1.6, style.size() / 2));
    } else {
      svg.path(path, "fill", style.colour());
    }
  }

  /** Points as outlines, which hide what lies under them. */
  void open(SvgPath path, Style style) {
    svg.path(path, "fill", Palette.PAPER, "stroke", style.colour(), "stroke-width", 1.3);
  }

  void hatch(SvgPath path, Style style) {
    String fill = style.hatch() == Hatch.SOLID ? style.colour() : "url(#" + pattern(style) + ")";
    svg.path(path, "fill", fill, "stroke", style.colour());
  }

  /** Text with an edge of the page's colour, so that it can be read over marks. */
  void label(String text, double x, double y, String anchor) {
    svg.textAt(
        text,
        x,
        y,
        "text-anchor",
        anchor,
        "stroke",
        Palette.PAPER,
        "stroke-width",
        3,
        "stroke-linejoin",
        "round",
        "paint-order",
        "stroke");
  }

  private String pattern(Style style) {
    if (!patterns.contains(style)) {
      patterns.add(style);
      svg.open(
              "pattern",
              "id",
              name(style),
              "width",
              6,
              "height",
              6,
              "patternUnits",
              "userSpaceOnUse")
          .empty("path", "d", "M0 0h6v6H0z", "fill", style.colour(), "fill-opacity", "0.3")
          .empty("path", "d", style.hatch().tile, "stroke", style.colour(), "stroke-width", 1.3)
          .close("pattern");
    }
    return name(style);
  }

  private String name(Style style) {
    return id + "-fill" + patterns.indexOf(style);
  }
}
