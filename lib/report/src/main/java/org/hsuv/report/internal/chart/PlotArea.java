package org.hsuv.report.internal.chart;

import java.util.List;
import org.hsuv.report.internal.chart.Axis.Scale;
import org.hsuv.report.internal.chart.Axis.Tick;

/** The plotting area, with margins that fit its labels. It turns values into pixels. */
final class PlotArea {
  static final int FONT = 13;
  static final int LINE = 17;

  final double left;
  final double right;
  final double top;
  final double bottom;
  private final Scale across;
  private final Scale up;
  private final List<String> xTitle;
  private final List<String> yTitle;
  private final double start;

  /** A frame that begins at a depth in the picture, and whose plotting area has this height. */
  PlotArea(Axis x, Axis y, double start, double width, double height) {
    this.start = start;
    yTitle = SvgMarkup.wrap(y.title(), width - 4);
    top = start + yTitle.size() * LINE + 12;
    bottom = top + height;
    up = y.up(height);
    left = Math.max(26, Math.ceil(Axis.widest(up.ticks())) + 10);
    across = x.across(width - left - 24);
    double overhang = 10;
    for (Tick tick : across.ticks()) {
      double beyond = (1 - across.share(tick.value())) * (width - left - 40);
      overhang = Math.max(overhang, SvgMarkup.width(tick.label()) / 2 + 2 - beyond);
    }
    right = width - Math.ceil(overhang);
    xTitle = SvgMarkup.wrap(x.title(), right - left);
  }

  double x(double value) {
    return left + across.share(value) * (right - left);
  }

  double y(double value) {
    return bottom - up.share(value) * (bottom - top);
  }

  /** The value at a share of the way along the level axis. */
  double valueAt(double share) {
    return across.from() + share * (across.to() - across.from());
  }

  boolean holds(double x, double y) {
    return x >= left - 0.5 && x <= right + 0.5 && y >= top - 0.5 && y <= bottom + 0.5;
  }

  /** The depth at which the frame and its labels end. */
  double end() {
    return bottom + 26 + xTitle.size() * LINE;
  }

  void draw(SvgMarkup svg) {
    SvgPath grid = new SvgPath();
    SvgPath axis = new SvgPath().move(left, bottom).line(right, bottom);
    svg.open("g", "text-anchor", "end");
    for (Tick tick : up.ticks()) {
      double y = y(tick.value());
      grid.move(left, y).line(right, y);
      svg.textAt(tick.label(), left - 7, y + 4.5);
    }
    svg.close("g").open("g", "text-anchor", "middle");
    for (Tick tick : across.ticks()) {
      double x = x(tick.value());
      axis.move(x, bottom).line(x, bottom + 5);
      svg.textAt(tick.label(), Math.max(x, SvgMarkup.width(tick.label()) / 2), bottom + 19);
    }
    for (int i = 0; i < xTitle.size(); i++) {
      svg.textAt(xTitle.get(i), (left + right) / 2, bottom + 38 + i * LINE);
    }
    svg.close("g");
    for (int i = 0; i < yTitle.size(); i++) {
      svg.textAt(yTitle.get(i), 1, start + FONT + i * LINE);
    }
    svg.path(grid, "stroke", Palette.RULE, "fill", "none");
    svg.path(axis, "stroke", Palette.EDGE, "fill", "none");
  }
}
