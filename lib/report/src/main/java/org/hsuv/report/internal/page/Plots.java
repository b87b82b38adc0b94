package org.hsuv.report.internal.page;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.hsuv.report.internal.page.Figures.column;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;

/** Steps from rows to series that the chapters share. */
final class Plots {
  static final String WITHIN_MID = "Within the minimal important difference";

  private Plots() {}

  /** The rows by the text of a column, in the order first met. */
  static Map<String, List<Row>> by(List<Row> rows, String column) {
    return by(rows, row -> row.text(column));
  }

  static <K> Map<K, List<Row>> by(List<Row> rows, Function<Row, K> key) {
    return rows.stream().collect(groupingBy(key, LinkedHashMap::new, toList()));
  }

  /** What the page calls each id: its label, or the id itself where it has none. */
  static Function<String, String> labels(List<Row> rows, String id) {
    Map<String, String> labels = new LinkedHashMap<>();
    for (Row row : rows) {
      if (!row.text("label").isBlank()) {
        labels.put(row.text(id), row.text("label"));
      }
    }
    return key -> labels.getOrDefault(key, key);
  }

  /** Draws a line for each group of rows, each in a style of its own. */
  static Chart lines(
      Chart chart,
      Map<String, List<Row>> groups,
      Function<String, String> label,
      String x,
      String y) {
    int series = 0;
    for (Map.Entry<String, List<Row>> group : groups.entrySet()) {
      List<Row> rows = group.getValue();
      chart.line(
          label.apply(group.getKey()), Style.series(series++), column(rows, x), column(rows, y));
    }
    return chart;
  }

  /** Draws a point for each row, open where it rests on a small sample. */
  static Chart points(
      Chart chart,
      String label,
      Style style,
      List<Row> rows,
      String x,
      String y,
      Predicate<Row> small) {
    List<Row> few = rows.stream().filter(small).toList();
    return chart
        .points(label, style.filled(), column(rows, x), column(rows, y))
        .small(style, column(few, x), column(few, y));
  }

  /** Adds the line of equality, and a band of the minimal important difference either side. */
  static Chart equality(Chart chart, double mid) {
    return chart.diagonal("Equal", Style.INK, 1).corridor(WITHIN_MID, Style.GREY, mid);
  }

  /** At most so many rows, evenly spread and with the last, so that a chart stays small. */
  static List<Row> thinned(List<Row> rows, int most) {
    if (rows.size() <= most) {
      return rows;
    }
    return IntStream.range(0, most)
        .mapToObj(i -> rows.get((int) ((long) i * (rows.size() - 1) / (most - 1))))
        .toList();
  }
}
