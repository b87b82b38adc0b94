package org.hsuv.report.internal.chart;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One thing drawn from data. Wherever a number is NaN, nothing is drawn and a line breaks.
 *
 * <p>The kinds are in the order of painting, so that bands never hide lines or points.
 */
final class DataMark {
  enum Kind {
    SHADE,
    CORRIDOR,
    BAND,
    BARS,
    INTERVALS,
    LINE,
    POINTS,
    SMALL,
    RULE
  }

  final Kind kind;
  final String label;
  final Style style;
  private final double[][] data;

  /** The data are columns of equal length, in the order of the method of {@link Chart}. */
  DataMark(Kind kind, String label, Style style, double[]... data) {
    this.kind = kind;
    this.label = label;
    this.style = style;
    this.data = data;
    for (double[] column : data) {
      if (column.length != data[0].length) {
        throw new IllegalArgumentException(
            "'" + label + "' has " + data[0].length + " and " + column.length + " coordinates");
      }
    }
  }

  /** Whether there is anything to draw, and so to name in the legend. */
  boolean shows() {
    return IntStream.range(0, data[0].length).anyMatch(this::given);
  }

  void draw(PlotArea frame, Pen pen) {
    switch (kind) {
      case SHADE -> pen.tint(boxes(frame), style);
      case CORRIDOR -> pen.tint(corridor(frame), style);
      case BAND -> pen.tint(band(frame), style);
      case BARS -> pen.hatch(boxes(frame), style);
      case RULE -> pen.stroke(rule(frame), style, 1.2);
      case INTERVALS -> pen.stroke(intervals(frame), style.with(Style.Dash.SOLID), 1.2);
      case LINE -> pen.stroke(line(frame), style, 2);
      case POINTS -> pen.points(points(frame), style);
      case SMALL -> pen.open(points(frame), style);
    }
  }

  /** Draws the legend's sample of this mark, 26 pixels wide, from x and centred on y. */
  void sample(Pen pen, double x, double y) {
    switch (kind) {
      case SHADE, CORRIDOR, BAND -> pen.tint(new SvgPath().box(x, y - 6, x + 26, y + 6), style);
      case BARS -> pen.hatch(new SvgPath().box(x + 4, y - 6, x + 22, y + 6), style);
      case RULE, LINE ->
          pen.stroke(new SvgPath().move(x, y).line(x + 26, y), style, kind == Kind.LINE ? 2 : 1.2);
      case INTERVALS ->
          pen.stroke(
              new SvgPath().move(x + 13, y - 7).line(x + 13, y + 7),
              style.with(Style.Dash.SOLID),
              1.2);
      case POINTS, SMALL ->
          pen.points(
              new SvgPath().stamp(x + 13, y, SvgPath.shape(style.shape(), 3.5)), style.sized(3.5));
    }
  }

  private boolean given(int i) {
    if (i < 0 || i >= data[0].length) {
      return false;
    }
    for (double[] column : data) {
      if (Double.isNaN(column[i])) {
        return false;
      }
    }
    return true;
  }

  private SvgPath line(PlotArea frame) {
    SvgPath path = new SvgPath();
    for (int i = 0; i < data[0].length; i++) {
      if (given(i) && given(i - 1)) {
        path.line(frame.x(data[0][i]), frame.y(data[1][i]));
      } else if (given(i)) {
        path.move(frame.x(data[0][i]), frame.y(data[1][i]));
      }
    }
    return path;
  }

  private SvgPath band(PlotArea frame) {
    SvgPath path = new SvgPath();
    for (int i = 0; i < data[0].length; i++) {
      if (given(i) && !given(i - 1)) {
        path.move(frame.x(data[0][i]), frame.y(data[1][i]));
        int end = i;
        for (; given(end); end++) {
          path.line(frame.x(data[0][end]), frame.y(data[2][end]));
        }
        for (int j = end - 1; j > i; j--) {
          path.line(frame.x(data[0][j]), frame.y(data[1][j]));
        }
        path.close();
      }
    }
    return path;
  }

  /** Points that fall on one pixel are drawn once, which bounds the size of a large cloud. */
  private SvgPath points(PlotArea frame) {
    SvgPath path = new SvgPath();
    SvgPath shape = SvgPath.shape(style.shape(), style.size());
    Set<Long> drawn = new HashSet<>();
    for (int i = 0; i < data[0].length; i++) {
      double x = frame.x(data[0][i]);
      double y = frame.y(data[1][i]);
      if (frame.holds(x, y) && drawn.add(Math.round(x) * 100_000 + Math.round(y))) {
        path.stamp(x, y, shape);
      }
    }
    return path;
  }

  private SvgPath intervals(PlotArea frame) {
    SvgPath path = new SvgPath();
    for (int i = 0; i < data[0].length; i++) {
      if (given(i)) {
        double x = frame.x(data[0][i]);
        path.move(x, frame.y(data[1][i])).line(x, frame.y(data[2][i]));
      }
    }
    return path;
  }

  private SvgPath boxes(PlotArea frame) {
    SvgPath path = new SvgPath();
    for (int i = 0; i < data[0].length; i++) {
      if (given(i) && data[2][i] != data[3][i]) {
        path.box(
            within(frame.x(data[0][i]), frame.left, frame.right),
            within(frame.y(data[3][i]), frame.top, frame.bottom),
            within(frame.x(data[1][i]), frame.left, frame.right),
            within(frame.y(data[2][i]), frame.top, frame.bottom));
      }
    }
    return path;
  }

  private SvgPath corridor(PlotArea frame) {
    double margin = data[0][0];
    return new SvgPath()
        .move(frame.left, frame.y(frame.valueAt(0) - margin))
        .line(frame.left, frame.y(frame.valueAt(0) + margin))
        .line(frame.right, frame.y(frame.valueAt(1) + margin))
        .line(frame.right, frame.y(frame.valueAt(1) - margin))
        .close();
  }

  /** The line a·x + b·y = c, from one side of the frame to the other. */
  private SvgPath rule(PlotArea frame) {
    double a = data[0][0];
    double b = data[1][0];
    double c = data[2][0];
    if (b == 0) {
      return new SvgPath().move(frame.x(c / a), frame.top).line(frame.x(c / a), frame.bottom);
    }
    return new SvgPath()
        .move(frame.left, frame.y((c - a * frame.valueAt(0)) / b))
        .line(frame.right, frame.y((c - a * frame.valueAt(1)) / b));
  }

  private static double within(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
