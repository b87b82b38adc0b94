package org.hsuv.report.internal.page;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.hsuv.report.internal.page.Figures.column;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
