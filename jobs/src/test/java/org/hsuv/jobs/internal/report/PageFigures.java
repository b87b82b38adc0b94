package org.hsuv.jobs.internal.report;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.hsuv.release.internal.stored.StoredRelease;

/** Holds the figures on a release's page to its CSV files. */
final class PageFigures {
  private static final String FIGURE = "[−-]?\\d[\\d,]*(?:\\.\\d+)?(?:[Ee][−-]\\d+)?%?";

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([Ee]-?\\d+)?");

  /**
   * The columns that the page works out from several published figures, which have their own tests.
   */
  private static final Set<String> WORKED_OUT =
      Set.of("Crude", "Adjusted", "Loss", "Baseline: without it");

  /**
   * Axes, code, the form and worked examples have their own tests, and two findings have no table.
   */
  private static final String NOT_TABULATED =
      "(?s)(?<!To cite</span>)<(svg|code|select)\\b.*?</\\1>|<ol hidden.*?</ol>|<(section|details) id=\"example.*?</\\2>"
          + "|<li>Joined .*?</li>|runs (high|low) by [\\d.]+|shapiro_wilk up to 5,000";

  private final Map<String, List<NamedCsvRecord>> tables = new HashMap<>();
  private final List<double[]> rows = new ArrayList<>();
  private final TreeSet<Double> published = new TreeSet<>();
  private final List<String> faults = new ArrayList<>();

  /** A figure as shown, which stands for anything within half of its last place. */
  private record Shown(double value, double half, int figures) {
    static Shown of(String text) {
      BigDecimal number = new BigDecimal(text.replace('−', '-').replaceAll("[,%]", ""));
      number = text.endsWith("%") ? number.movePointLeft(2) : number;
      return new Shown(
          number.doubleValue(),
          number.ulp().doubleValue() * 0.500001,
          number.signum() == 0 ? 0 : number.precision());
    }

    boolean standsFor(double exact) {
      return Math.abs(exact - value) <= half;
    }
  }

  /** The page is that of the latest release in a folder. */
  PageFigures(Path out, String page) throws IOException {
    try (Stream<Path> files = Files.list(out.resolve("current/csv"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        read(file);
      }
    }
    rows.forEach(row -> Arrays.stream(row).forEach(published::add));
    addTotals("flow", "n", reason -> reason);
    addTotals("withheld", "n_rows", reason -> reason.equals("small"));
    // A study's own choices are in the manifest.
    Arrays.stream(numbers(StoredRelease.open(out).provenance().facts().values().stream()))
        .forEach(published::add);
    String body = page.substring(page.indexOf("<main>"), page.indexOf("</main>"));
    String grid = "(?s)<table data-table=\"([\\w ]+)\".*?</table>";
    found(grid, body).forEach(table -> table(table.group(1), table.group()));
    prose(text(body.replaceAll(grid, " ").replaceAll(NOT_TABULATED, " ")));
  }

  /** Each figure that is not what the CSV files hold, rounded. */
  List<String> faults() {
    return faults;
  }

  private void read(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      List<NamedCsvRecord> records = csv.stream().toList();
      tables.put(file.getFileName().toString().replace(".csv", ""), records);
      published.add((double) records.size());
      records.forEach(row -> rows.add(numbers(row.getFields().stream())));
    }
  }

  /** Counts as published the sum of a column, and its sum for each kind of reason. */
  private void addTotals(String table, String column, Function<String, Object> kind) {
    Map<Object, Double> sums = new HashMap<>();
    for (NamedCsvRecord row : tables.getOrDefault(table, List.of())) {
      for (double n : numbers(Stream.of(row.getField(column)))) {
        sums.merge(kind.apply(row.getField("reason")), n, Double::sum);
        sums.merge("all", n, Double::sum);
      }
    }
    published.addAll(sums.values());
  }

  private void table(String name, String html) {
    List<MatchResult> headings = found("<th ([^>]*)>([^<]*)", html);
    for (MatchResult row : found("(?s)<tr><td.*?(?=<tr>|</tbody>)", html)) {
      List<NamedCsvRecord> sources =
          Stream.of(name.split(" ", -1))
              .flatMap(one -> tables.getOrDefault(one, List.of()).stream())
              .toList();
      List<MatchResult> cells = found("(?s)<td([^>]*)>(.*?)(?=<td|\\z)", row.group());
      for (int c = 0; c < cells.size(); c++) {
        String heading = text(headings.get(c).group(2));
        String column = attribute("data-column", headings.get(c).group(1));
        String text = text(cells.get(c).group(2));
        String place = name + ", " + heading + ": " + text;
        if (headings.get(c).group(1).contains("class=\"t\"")) {
          // A row's words tell which row of the CSV its figures must come from.
          if (!column.isEmpty() && !text.matches("yes|no")) {
            sources =
                sources.stream()
                    .filter(
                        source ->
                            source.getField(column).replaceFirst("^'", "").strip().equals(text))
                    .toList();
          }
          continue;
        }
        String unrounded = attribute("data-v", cells.get(c).group(1));
        double[] values =
            numbers(
                Stream.of((unrounded.isEmpty() ? text : unrounded).split(" ", -1))
                    .limit(unrounded.isEmpty() && text.contains(" ") ? 0 : 3));
        rounded(
            place,
            text,
            values,
            cells.get(c).group(1).contains("data-worded"),
            heading.matches("(.*, )?P"));
        if (!column.isEmpty()) {
          sources = sources.stream().filter(source -> gives(source, column, values)).toList();
          check(!sources.isEmpty(), place + " is not in its row of the CSV");
        } else if (!WORKED_OUT.contains(heading)
            && !(name.equals("flow") && heading.equals("Share"))) {
          check(Arrays.stream(values).allMatch(published::contains), place + " is in no CSV");
        }
      }
    }
  }

  private static boolean gives(NamedCsvRecord source, String column, double[] values) {
    String field = source.getField(column);
    if (values.length == 0 || field.isEmpty()) {
      return values.length == 0 && field.isEmpty();
    }
    return Double.parseDouble(field) == values[0]
        && Arrays.stream(values)
            .allMatch(
                value ->
                    Arrays.stream(numbers(source.getFields().stream()))
                        .anyMatch(own -> own == value));
  }

  /** The text is the values rounded, and the first keeps two significant figures if it has them. */
  private void rounded(
      String place, String text, double[] values, boolean worded, boolean probability) {
    List<Shown> shown =
        found(FIGURE, text).stream().map(figure -> Shown.of(figure.group())).toList();
    if (text.equals("<0.001")) {
      check(values[0] < 0.001, place + " is not so small");
    } else if (values.length > 0) {
      check(worded || shown.size() == values.length, place + " lacks a figure");
      for (int i = 0; i < Math.min(shown.size(), values.length); i++) {
        check(shown.get(i).standsFor(values[i]), place + " is not " + values[i]);
      }
      check(
          worded
              || probability
              || shown.get(0).figures > 1
              || Math.abs(shown.get(0).value - values[0]) < 1e-9,
          place + " has too few figures for " + values[0]);
    }
  }

  /**
   * In sentences and plots, a figure and its limits come from one row, and any other from some row.
   */
  private void prose(String text) {
    String interval = "(%1$s) \\((?:95%% CI )?(%1$s) to (%1$s)\\)".formatted(FIGURE);
    for (MatchResult three : found(interval, text)) {
      List<Shown> shown = Stream.of(1, 2, 3).map(three::group).map(Shown::of).toList();
      check(
          rows.stream()
              .anyMatch(
                  row ->
                      shown.stream().allMatch(one -> Arrays.stream(row).anyMatch(one::standsFor))),
          three.group() + " is in no row");
    }
    String rest = text.replaceAll(interval, "");
    for (MatchResult one :
        found(
            "(?<![\\w.,/(-])(\\d+\\.\\d{3,}|\\d+\\.\\d+%|\\d+(,\\d{3})+(\\.\\d+)?)(?![\\w/-])",
            rest)) {
      Shown shown = Shown.of(one.group());
      check(
          Stream.of(
                  shown.value,
                  -shown.value,
                  one.group().endsWith("%") ? 1 - shown.value : shown.value)
              .anyMatch(
                  value -> !published.subSet(value - shown.half, value + shown.half).isEmpty()),
          rest.substring(Math.max(0, one.start() - 40), one.end()).replaceAll("\\s+", " ")
              + " is in no CSV");
    }
  }

  private void check(boolean holds, String fault) {

    if (!holds) {
      faults.add(fault);
    }
  }

  private static double[] numbers(Stream<String> fields) {
    return fields.filter(NUMBER.asMatchPredicate()).mapToDouble(Double::parseDouble).toArray();
  }

  private static String attribute(String name, String tag) {
    int start = tag.indexOf(name + "=\"") + name.length() + 2;
    return tag.contains(name + "=\"") ? tag.substring(start, tag.indexOf('"', start)) : "";
  }

  private static String text(String html) {
    return StringEscapeUtils.unescapeHtml4(
            html.replaceAll("</?small>", "").replaceAll("<[^>]*>", " "))
        .strip();
  }

  private static List<MatchResult> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }
}
