package org.hsuv.report.internal.chart;

import java.util.List;

/**
 * How a series looks. Each colour comes with a dash, a shape and a hatch of its own, so that series
 * can be told apart in grey print and by a reader who is colour-blind.
 *
 * @param colour one of the {@link Palette}
 * @param size the radius of a point, in pixels
 */
public record Style(String colour, Dash dash, Shape shape, Hatch hatch, double size) {
  public static final Style BLUE = of("var(--blue)", Dash.SOLID, Shape.CIRCLE, Hatch.FALLING);
  public static final Style ORANGE = of("var(--orange)", Dash.DASHED, Shape.SQUARE, Hatch.RISING);
  public static final Style GREEN = of("var(--green)", Dash.DOTTED, Shape.TRIANGLE, Hatch.SOLID);
  public static final Style PURPLE = of("var(--purple)", Dash.DASH_DOT, Shape.DIAMOND, Hatch.LEVEL);
  public static final Style GREY = of("var(--grey)", Dash.LONG, Shape.RING, Hatch.UPRIGHT);
  public static final Style RED = of("var(--red)", Dash.SHORT, Shape.CROSS, Hatch.CROSSED);
  public static final Style YELLOW =
      of("var(--yellow)", Dash.DASH_DOT_DOT, Shape.WEDGE, Hatch.DOTS);

  /** For lines of reference, such as a threshold. */
  public static final Style INK = of(Palette.INK, Dash.DASHED, Shape.PLUS, Hatch.SOLID);

  private static final List<Style> SERIES = List.of(BLUE, ORANGE, GREEN, PURPLE, GREY, RED, YELLOW);

  /** The pattern of a line. */
  public enum Dash {
    SOLID("none"),
    DASHED("7 4"),
    DOTTED("2 3"),
    DASH_DOT("8 3 2 3"),
    LONG("12 4"),
    SHORT("4 2"),
    DASH_DOT_DOT("8 2 2 2 2 2");

    final String lengths;

    Dash(String lengths) {
      this.lengths = lengths;
    }
  }

  /** The outline of a point. */
  public enum Shape {
    CIRCLE,
    SQUARE,
    TRIANGLE,
    DIAMOND,
    RING,
    CROSS,
    WEDGE,
    PLUS
  }

  /** The fill of a bar, drawn on a tile of 6 pixels. */
  public enum Hatch {
    SOLID(""),
    RISING("M-1 1l2-2M0 6l6-6M5 7l2-2"),
    FALLING("M-1 5l2 2M0 0l6 6M5-1l2 2"),
    CROSSED("M0 6l6-6M0 0l6 6"),
    LEVEL("M0 3h6"),
    UPRIGHT("M3 0v6"),
    DOTS("M2.3 3h1.4");

    final String tile;

    Hatch(String tile) {
      this.tile = tile;
    }
  }

  private static Style of(String colour, Dash dash, Shape shape, Hatch hatch) {
    return new Style(colour, dash, shape, hatch, 3.5);
  }

  /** The style of the series at a position, from 0. The first 49 differ in colour or in cues. */
  public static Style series(int position) {
    Style cues = SERIES.get((position + position / SERIES.size()) % SERIES.size());
    return of(SERIES.get(position % SERIES.size()).colour, cues.dash, cues.shape, cues.hatch);
  }

  public Style with(Dash other) {
    return new Style(colour, other, shape, hatch, size);
  }

  public Style with(Shape other) {
    return new Style(colour, dash, other, hatch, size);
  }

  public Style with(Hatch other) {
    return new Style(colour, dash, shape, other, size);
  }

  /** With a shape that has an inside, so that an open point can be told from the rest. */
  public Style filled() {
    return switch (shape) {
      case RING -> with(Shape.CIRCLE);
      case CROSS -> with(Shape.WEDGE);
      case PLUS -> with(Shape.DIAMOND);
      case CIRCLE, SQUARE, TRIANGLE, DIAMOND, WEDGE -> this;
    };
  }

  public Style sized(double radius) {
    return new Style(colour, dash, shape, hatch, radius);
  }
}
