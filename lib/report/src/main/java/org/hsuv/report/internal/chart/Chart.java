package org.hsuv.report.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.hsuv.report.internal.chart.DataMark.Kind;

/**
 * A picture with two axes, as an SVG file or as SVG within a page. All text is escaped.
 *
 * <pre>{@code
 * new Chart("Utility by age", "Utility falls with age.", Axis.of("Age"), Axis.of("Utility"))
 *     .band("Everyone", Style.BLUE, ages, lows, highs)
 *     .line("Everyone", Style.BLUE, ages, means)
 *     .file("");
 * }</pre>
 *
 * <p>Marks with one label share an entry in the legend, and an empty label gives none. NaN leaves a
 * gap. The axes grow to hold what is added, so each belongs to one chart.
 */
public final class Chart {
  /** Two charts of this width fit side by side on a laptop, and one can be read on a phone. */
  private static final int INLINE_WIDTH = 440;

  private static final int FILE_WIDTH = 640;
  private static final int FILE_MARGIN = 16;

  private final String title;
  private final String description;
  private final Axis x;
  private final Axis y;
  private final List<DataMark> marks = new ArrayList<>();
  private final List<BiConsumer<PlotArea, Pen>> labels = new ArrayList<>();
  private double aspect = 0.55;

  /**
   * The description says what the picture shows, for someone who cannot see it. If it is empty, the
   * axes are named instead.
   */
  public Chart(String title, String description, Axis x, Axis y) {
    this.title = title;
    this.description = description;
    this.x = x;
    this.y = y;
  }

  public String title() {
    return title;
  }

  public String description() {
    return description;
  }

  /** Sets the plotting area's height, as a share of the picture's width: 0.55 by default. */
  public Chart aspect(double share) {
    aspect = share;
    return this;
  }

  public Chart line(String label, Style style, double[] xs, double[] ys) {
    return over(Kind.LINE, label, style, xs, ys);
  }

  public Chart points(String label, Style style, double[] xs, double[] ys) {
    return over(Kind.POINTS, label, style, xs, ys);
  }

  /** Points, of which those that rest on a small sample are open. The test takes a position. */
  public Chart points(String label, Style style, double[] xs, double[] ys, IntPredicate small) {
    double[] open = new double[ys.length];
    Arrays.setAll(open, i -> small.test(i) ? ys[i] : Double.NaN);
    return points(label, style.filled(), xs, ys).over(Kind.SMALL, "", style.filled(), xs, open);
  }

  public boolean hasSmall() {
    return marks.stream().anyMatch(mark -> mark.kind == Kind.SMALL);
  }

  /** A line through its points. */
  public Chart series(String label, Style style, double[] xs, double[] ys) {
    return line(label, style, xs, ys).points(label, style, xs, ys);
  }

  /** A tint between two lines: the lows and the highs. */
  public Chart band(String label, Style style, double[] xs, double[]... limits) {
    return over(Kind.BAND, label, style, xs, limits);
  }

  /** An upright stroke from each low to its high. */
  public Chart intervals(String label, Style style, double[] xs, double[]... limits) {
    return over(Kind.INTERVALS, label, style, xs, limits);
  }

  /** Hatched bars of one width. To stack them, give one series' tops as the next one's bottoms. */
  public Chart bars(
      String label, Style style, double[] centres, double width, double[] bottoms, double[] tops) {
    double[] lefts = Arrays.stream(centres).map(centre -> centre - width / 2).toArray();
    double[] rights = Arrays.stream(centres).map(centre -> centre + width / 2).toArray();
    x.including(lefts).including(rights);
    y.including(bottoms).including(tops);
    return add(new DataMark(Kind.BARS, label, style, lefts, rights, bottoms, tops));
  }

  /** A tint behind everything. An infinite side reaches the frame; the axes do not grow for it. */
  public Chart shade(
      String label, Style style, double left, double right, double bottom, double top) {
    return add(
        new DataMark(Kind.SHADE, label, style, one(left), one(right), one(bottom), one(top)));
  }

  /** A line of reference from the bottom to the top. */
  public Chart vertical(String label, Style style, double at) {
    x.including(at);
    return add(new DataMark(Kind.RULE, label, style, one(1), one(0), one(at)));
  }

  /** A level line of reference. */
  public Chart horizontal(String label, Style style, double at) {
    y.including(at);
    return add(new DataMark(Kind.RULE, label, style, one(0), one(1), one(at)));
  }

  /** A line of reference through the origin: equality, or a threshold on the plane. */
  public Chart diagonal(String label, Style style, double slope) {
    return add(new DataMark(Kind.RULE, label, style, one(-slope), one(1), one(0)));
  }

  /** A tint over all that lies within a margin of the line y = x. */
  public Chart corridor(String label, Style style, double margin) {
    return add(new DataMark(Kind.CORRIDOR, label, style, one(margin)));
  }

  /** Text just above a point, moved if need be to stay within the frame. */
  public Chart text(String text, double atX, double atY) {
    if (Double.isFinite(atX) && Double.isFinite(atY)) {
      labels.add(
          (frame, pen) -> {
            double width = SvgMarkup.width(text);
            double start =
                Math.max(frame.left, Math.min(frame.right - width, frame.x(atX) - width / 2));
            double base = Math.max(frame.top + 2, Math.min(frame.bottom, frame.y(atY)) - 5);
            pen.label(text, start + width / 2, base, "middle");
          });
    }
    return this;
  }

  /** Text in a corner, such as the name of a quadrant. */
  public Chart corner(String text, boolean left, boolean top) {
    labels.add(
        (frame, pen) -> {
          List<String> lines = SvgMarkup.wrap(text, (frame.right - frame.left) / 2 - 8);
          double base =
              top ? frame.top + 16 : frame.bottom - 7 - (lines.size() - 1) * PlotArea.LINE;
          for (String line : lines) {
            pen.label(line, left ? frame.left + 5 : frame.right - 5, base, left ? "start" : "end");
            base += PlotArea.LINE;
          }
        });
    return this;
  }

  /** A whole SVG document on a white ground, with its title and a note, as it has no page. */
  public String file(String footnote) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + Palette.light(draw("chart", true, footnote))
        + "\n";
  }

  /** An element for a page, which shows the title itself. The id is unique within the page. */
  public String inline(String id) {
    return draw(id, false, "");
  }

  private String draw(String id, boolean alone, String footnote) {
    int width = alone ? FILE_WIDTH : INLINE_WIDTH;
    int margin = alone ? FILE_MARGIN : 0;
    List<String> heading = alone ? SvgMarkup.wrap(title, width * 0.75) : List.of();
    PlotArea frame =
        new PlotArea(x, y, alone ? heading.size() * 21 + 8 : 0, width, Math.rint(width * aspect));
    Legend legend = new Legend(marks, frame.end() + 4, width);
    int wide = width + 2 * margin;
    List<String> foot = SvgMarkup.wrap(footnote, width - 2);
    int high = (int) Math.ceil(legend.end()) + foot.size() * PlotArea.LINE + 2 * margin;
    Pen pen = new Pen(id);
    SvgMarkup svg = pen.svg;
    List<Object> root = new ArrayList<>();
    if (alone) {
      root.addAll(List.of("xmlns", "http://www.w3.org/2000/svg"));
    }
    root.addAll(List.of("viewBox", -margin + " " + -margin + " " + wide + " " + high));
    root.addAll(List.of("width", wide, "height", high, "role", "img", "fill", Palette.INK));
    root.addAll(List.of("font-family", "Helvetica,Arial,sans-serif", "font-size", PlotArea.FONT));
    svg.open("svg", root.toArray()).text("title", title);
    svg.text("desc", description.isEmpty() ? y.title() + " against " + x.title() : description);
    if (alone) {
      svg.empty(
          "rect", "x", -margin, "y", -margin, "width", wide, "height", high, "fill", Palette.PAPER);
    }
    for (int i = 0; i < heading.size(); i++) {
      svg.textAt(heading.get(i), 1, 15 + i * 21, "font-size", 16, "font-weight", "bold");
    }
    frame.draw(svg);
    plot(id, frame, pen);
    legend.draw(pen);
    for (int i = 0; i < foot.size(); i++) {
      double base = legend.end() + (i + 1) * PlotArea.LINE;
      svg.textAt(foot.get(i), 1, base, "font-size", 12, "fill", Palette.SOFT);
    }
    return svg.close("svg").toString();
  }

  private void plot(String id, PlotArea frame, Pen pen) {
    SvgPath area =
        new SvgPath().box(frame.left - 1, frame.top - 1, frame.right + 1, frame.bottom + 1);
    pen.svg.open("clipPath", "id", id + "-area").empty("path", "d", area).close("clipPath");
    for (Kind kind : Kind.values()) {
      List<DataMark> layer = marks.stream().filter(mark -> mark.kind == kind).toList();
      if (kind == Kind.POINTS || kind == Kind.SMALL) {
        // Not clipped, so that a point on the edge is drawn whole.
        layer.forEach(mark -> mark.draw(frame, pen));
      } else if (!layer.isEmpty()) {
        pen.svg.open("g", "clip-path", "url(#" + id + "-area)");
        layer.forEach(mark -> mark.draw(frame, pen));
        pen.svg.close("g");
      }
    }
    labels.forEach(label -> label.accept(frame, pen));
  }

  private Chart over(Kind kind, String label, Style style, double[] xs, double[]... ys) {
    x.including(xs);
    Arrays.stream(ys).forEach(y::including);
    return add(
        new DataMark(
            kind,
            label,
            style,
            Stream.concat(Stream.<double[]>of(xs), Stream.of(ys)).toArray(double[][]::new)));
  }

  private Chart add(DataMark mark) {
    if (mark.shows()) {
      marks.add(mark);
    }
    return this;
  }

  private static double[] one(double value) {
    return new double[] {value};
  }
}
