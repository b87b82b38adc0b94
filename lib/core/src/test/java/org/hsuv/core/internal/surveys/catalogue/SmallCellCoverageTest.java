package org.hsuv.core.internal.surveys.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.hsuv.core.HealthUtilities;
import org.hsuv.core.internal.shared.design.LonelyPsu;
import org.hsuv.core.internal.shared.design.StudentT;
import org.hsuv.core.internal.shared.instrument.Instrument;
import org.hsuv.core.internal.shared.instrument.Scorer;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.Toy.Line;
import org.hsuv.testkit.Folders;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Takes the adults of a real survey as a population, and draws small samples of those with
 * diabetes. Each sample also has people without it, for the standardised decrement and multiplier.
 */
@Tag("slow")
class SmallCellCoverageTest {
  private static final int SAMPLES = 2000;
  private static final int COMPARATORS = 300;
  private static final List<String> FIGURES = List.of("", "decrement_", "multiplier_", "baseline_");

  @Test
  void theIntervalsForSkewCoverTheTruthWhereTheUsualOnesDoNot() throws IOException {
    List<Line> weighted = adults();
    List<Line> equal = weighted.stream().map(line -> line.withWeight(1)).toList();
    for (int n : new int[] {30, 64}) {
      Map<String, Double> with = coverage(weighted, n);
      Map<String, Double> without = coverage(equal, n);
      System.out.println("n = " + n + ", with weights: " + with + "; without: " + without);
      assertThat(with.get("symmetric")).isLessThan(0.9);
      for (Map<String, Double> covered : List.of(with, without)) {
        for (String figure : FIGURES) {
          assertThat(covered.get(figure)).as(figure).isBetween(0.92, 0.975);
        }
      }
    }
  }

  /** The truth is the same model, fitted to the whole population. */
  @Test
  void aModelsIntervalsCoverAtEachAge() throws IOException {
    List<Line> cases = adults();
    cases.removeIf(line -> line.answers().equals("n"));
    List<Row> truth = curve(cases);
    for (int n : new int[] {64, 200}) {
      Random random = new Random(n);
      double[] covered = new double[truth.size()];
      for (int sample = 0; sample < SAMPLES / 2; sample++) {
        List<Row> rows = curve(random.ints(n, 0, cases.size()).mapToObj(cases::get).toList());
        for (int at = 0; at < covered.length; at++) {
          covered[at] +=
              covers(rows.get(at), "", truth.get(at).number("utility")) / (SAMPLES / 2.0);
        }
      }
      System.out.println("n = " + n + ", a model's predictions: " + Arrays.toString(covered));
      assertThat(Arrays.stream(covered).min().orElseThrow()).isGreaterThan(0.92);
    }
  }

  /** One in ten has diabetes. A figure counts in the samples that publish it. */
  @Test
  void theHealthProfilesIntervalsCover() throws IOException {
    List<Line> everyone = adults();
    Map<String, Row> truth = profile(everyone);
    for (int n : new int[] {700, 2000}) {
      Random random = new Random(n);
      Map<String, DoubleSummaryStatistics> covered = new TreeMap<>();
      for (int sample = 0; sample < SAMPLES / 2; sample++) {
        profile(random.ints(n, 0, everyone.size()).mapToObj(everyone::get).toList())
            .forEach(
                (key, row) -> {
                  String figure = key.split(" ")[0];
                  covered
                      .computeIfAbsent(key, unused -> new DoubleSummaryStatistics())
                      .accept(
                          covers(
                              row,
                              figure.equals("decrement") ? "decrement_" : "",
                              truth.get(key).number(figure)));
                });
      }
      covered.values().removeIf(one -> one.getCount() < SAMPLES / 4);
      covered.forEach(
          (key, one) -> System.out.println("n = " + n + ", " + key + ": " + one.getAverage()));
      assertThat(covered)
          .hasSizeGreaterThan(10)
          .allSatisfy((key, one) -> assertThat(one.getAverage()).as(key).isBetween(0.92, 0.99));
    }
  }

  /**
   * The cases' rows that have limits, by their figure's column and then their dimension and level.
   */
  private static Map<String, Row> profile(List<Line> lines) {
    Scorer scorer = Scorer.of("eq5d-3l", "uk-tto");
    Instrument eq5d = scorer.instrument();
    CatalogueSpec spec = Toy.with(Toy.spec(1, false, LonelyPsu.FAIL, 10, 64), Outcomes.of(scorer));
    Results results =
        Toy.catalogue(
            spec,
            Toy.block(
                spec, lines, (row, i) -> row.state = eq5d.number(eq5d.parse(lines.get(i).psu()))));
    Map<String, Row> rows = new TreeMap<>();
    for (Row row : results.table("dimensions").where(Map.of("subgroup", "with"))) {
      rows.put("share " + row.text("dimension") + " " + row.get("level"), row);
    }
    results
        .table("dimension_decrements")
        .rows()
        .forEach(row -> rows.put("decrement " + row.text("dimension"), row));
    rows.put("per_decade", results.table("age_trends").rows().get(0));
    rows.keySet()
        .removeIf(
            key -> !rows.get(key).has(key.startsWith("decrement") ? "decrement_ci_low" : "ci_low"));
    return rows;
  }

  private static List<Line> adults() throws IOException {
    List<Line> all = new ArrayList<>(wave("2005", "C", "CIDI01"));
    all.addAll(wave("2009", "B", "PRV_DIA"));
    all.addAll(wave("2013", "B", "PREVALENCIA_DIABETES"));
    return all;
  }

  /** Men's and women's predictions at 40, 60 and 80. */
  private static List<Row> curve(List<Line> lines) {
    return Toy.catalogue(Toy.spec(1, false, LonelyPsu.FAIL, 10, 64), lines)
        .table("profiles")
        .where(Map.of("model", "general"))
        .stream()
        .filter(row -> List.of(40L, 60L, 80L).contains(row.get("age")))
        .toList();
  }

  private static double covers(Row row, String prefix, double truth) {
    return row.number(prefix + "ci_low") <= truth && truth <= row.number(prefix + "ci_high")
        ? 1
        : 0;
  }

  private static Map<String, Double> coverage(List<Line> population, int n) {
    Map<String, List<Line>> groups =
        population.stream().collect(Collectors.groupingBy(Line::answers));
    double mean = mean(groups.get("y"));
    double baseline = standardised(groups.get("y"), groups.get("n"));
    double[] truth = {mean, baseline - mean, mean / baseline, baseline};
    CatalogueSpec spec = Toy.spec(1, false, LonelyPsu.FAIL, 10, Integer.MAX_VALUE);
    Random random = new Random(n);
    Map<String, Double> covered = new TreeMap<>();
    for (int sample = 0; sample < SAMPLES; sample++) {
      List<Line> lines = new ArrayList<>();
      for (int i = 0; i < n + COMPARATORS; i++) {
        List<Line> from = groups.get(i < n ? "y" : "n");
        lines.add(from.get(random.nextInt(from.size())));
      }
      Row row = Toy.baseline(Toy.catalogue(spec, lines), "without", "standardised");
      for (int f = 0; f < truth.length; f++) {
        covered.merge(FIGURES.get(f), covers(row, FIGURES.get(f), truth[f]), Double::sum);
      }
      double margin = StudentT.critical((long) row.number("df")) * row.number("se");
      covered.merge(
          "symmetric", Math.abs(row.number("mean") - mean) <= margin ? 1.0 : 0, Double::sum);
    }
    covered.replaceAll((limits, count) -> count / SAMPLES);
    return covered;
  }

  private static double standardised(List<Line> cases, List<Line> others) {
    Map<Integer, Double> means =
        others.stream()
            .collect(
                Collectors.groupingBy(
                    SmallCellCoverageTest::cell,
                    Collectors.collectingAndThen(
                        Collectors.toList(), SmallCellCoverageTest::mean)));
    return cases.stream().mapToDouble(line -> line.weight() * means.get(cell(line))).sum()
        / weight(cases);
  }

  private static int cell(Line line) {
    return (line.age() < 40 ? 0 : line.age() < 60 ? 2 : 4) + (line.male() ? 1 : 0);
  }

  private static double mean(List<Line> lines) {
    return lines.stream().mapToDouble(line -> line.weight() * line.utility()).sum() / weight(lines);
  }

  private static double weight(List<Line> lines) {
    return lines.stream().mapToDouble(Line::weight).sum();
  }

  /**
   * A wave's columns start with a letter of its own. Ages are capped at the toy study's oldest, and
   * the unused PSU holds the state.
   */
  private static List<Line> wave(String year, String letter, String diabetes) throws IOException {
    List<Line> lines = new ArrayList<>();
    try (InputStream in =
        new GZIPInputStream(
            Files.newInputStream(Folders.shared("data/enfr/enfr" + year + ".txt.gz")))) {
      for (NamedCsvRecord row : CsvReader.builder().fieldSeparator('|').ofNamedCsvRecord(in)) {
        String state =
            IntStream.rangeClosed(2, 6)
                .mapToObj(i -> row.getField(letter + "ISG0" + i))
                .collect(Collectors.joining());
        String has = row.getField(diabetes);
        if (state.matches("[123]{5}") && has.matches("[12]")) {
          lines.add(
              new Line(
                  "",
                  state,
                  Double.parseDouble(row.getField("PONDERACION")),
                  Math.min(90, Integer.parseInt(row.getField(letter + "HCH05"))),
                  row.getField(letter + "HCH04").equals("1"),
                  HealthUtilities.score("eq5d-3l", "uk-tto", state),
                  has.equals("1") ? "y" : "n"));
        }
      }
    }
    return lines;
  }
}
