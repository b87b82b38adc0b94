package org.hsuv.report.internal.page;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.text.Numbers;

/**
 * A figure in a table on the page: rounded to be read, and unrounded to be sorted and copied.
 *
 * @param values any of which may be NaN
 * @param parts what each of several values adds to the heading, when copied to a column of its own.
 *     A name such as "Level 1" stands in the heading's place
 * @param worded whether the text says more than the values, and so must be copied with them
 */
public record Cell(
    String text, List<Double> values, List<String> parts, Mark mark, boolean worded) {
  static final Cell NONE = words("");

  private static final List<String> LIMITS = List.of("", "lower limit", "upper limit");

  /** Such as an age band, or "dominated". */
  static Cell words(String text) {
    return new Cell(text, List.of(), List.of(), Mark.NONE, false);
  }

  /**
   * To so many decimal places, or to more where those would leave under two significant figures.
   */
  static Cell fixed(double value, int places) {
    return of(Figures.fixed(value, Figures.places(value, places)), List.of(), value);
  }

  static Cell significant(double value) {
    return of(Figures.significant(value), List.of(), value);
  }

  /** With enough figures that an equation read off the page gives the right utility. */
  static Cell coefficient(double value) {
    return of(Figures.significant(value, 6), List.of(), value);
  }

  /**
   * Unrounded, with a plain minus. Covariances need it: rounded, they can give a variance below 0.
   */
  static Cell exact(double value) {
    return of(Numbers.plain(value), List.of(), value);
  }

  /** It is copied as the share. */
  static Cell percent(double share, int places) {
    return of(Figures.percent(share, Figures.places(100 * share, places)), List.of(), share);
  }

  static Cell probability(double p) {
    return of(p < 0.001 ? "<0.001" : Figures.fixed(p, 3), List.of(), p);
  }

  static Cell range(double low, double high, int places) {
    return range(Figures.range(low, high, places), low, high);
  }

  /** A range in the caller's words, which may name a limit that does not exist. */
  static Cell range(String text, double low, double high) {
    return new Cell(text, List.of(low, high), List.of("lower end", "upper end"), Mark.NONE, false);
  }

  /** "0.656 (0.612 to 0.700)", or the figure alone where it has no interval. */
  static Cell estimate(double value, double low, double high, int places) {
    String range = Figures.range(low, high, Figures.places(value, places));
    return of(
        fixed(value, places).text + (range.isEmpty() ? "" : " (" + range + ")"),
        LIMITS,
        value,
        low,
        high);
  }

  /** A row's figure with its interval, whose columns start with a prefix, marked by its status. */
  static Cell estimate(Row row, String column, String prefix, int places) {
    return estimate(
            row.number(column),
            row.number(prefix + "ci_low"),
            row.number(prefix + "ci_high"),
            places)
        .marked(Mark.of(row));
  }

  /** "0.0312 (0.0041)". */
  static Cell withError(double value, double error, int places) {
    String aside = Double.isNaN(error) ? "" : " (" + fixed(error, places).text + ")";
    return of(fixed(value, places).text + aside, List.of("", "SE"), value, error);
  }

  /** Several values, by what each adds to the heading. */
  static Cell several(String text, Map<String, Double> values) {
    return new Cell(
        text, List.copyOf(values.values()), List.copyOf(values.keySet()), Mark.NONE, false);
  }

  /** The parts of a column's cells, with commas between them. */
  static String parts(Stream<Cell> column) {
    return String.join(
        ",", column.map(Cell::parts).max(Comparator.comparingInt(List::size)).orElse(List.of()));
  }

  /** The same values, in words that a reader needs with them: "9,000 saved per QALY lost". */
  Cell worded(String words) {
    return values.stream().allMatch(value -> value.isNaN())
        ? words(words)
        : new Cell(words, values, parts, mark, true);
  }

  /** Only a figure that is given can be small, and only one that is not can be withheld. */
  Cell marked(Mark given) {
    boolean fits =
        switch (given) {
          case NONE -> false;
          case SMALL -> !values.isEmpty();
          case WITHHELD -> text.isEmpty();
        };
    return fits
        ? new Cell(given == Mark.WITHHELD ? "withheld" : text, values, parts, given, worded)
        : this;
  }

  /** The values with a space between them, or nothing where the text is already unrounded. */
  String unrounded() {
    StringJoiner all = new StringJoiner(" ");
    values.forEach(value -> all.add(value.isNaN() ? "" : Numbers.plain(value)));
    String joined = all.toString();
    return joined.equals(text) ? "" : joined;
  }

  /** What the page's style sheet and script need to know of it, as markup for its tag. */
  String attributes() {
    String kind =
        switch (mark) {
          case NONE -> "";
          case SMALL -> " class=few";
          case WITHHELD -> " class=held";
        };
    String all = unrounded();
    return kind + (worded ? " data-worded" : "") + (all.isEmpty() ? "" : " data-v=\"" + all + '"');
  }

  private static Cell of(String text, List<String> parts, Double... values) {
    return Double.isFinite(values[0])
        ? new Cell(text, List.of(values), parts, Mark.NONE, false)
        : NONE;
  }
}
