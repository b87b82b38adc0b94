package org.hsuv.report.internal.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.table.Table;
import org.junit.jupiter.api.Test;

class PageTableTest {
  @Test
  void anEquationReadOffThePageGivesItsUtility() {
    double[] estimates = {0.9561372841, 0.0022716493, -0.0000564281};
    Table terms = Table.of("catalogue", "coefficients");
    Arrays.stream(estimates).forEach(estimate -> terms.add().set("estimate", estimate));

    List<String> shown = cells(new PageTable("", terms).columns("estimate"));

    assertThat(shown).containsExactly("0.956137", "0.00227165", "−0.0000564281");
    assertThat(read(shown.get(0)) + 62 * read(shown.get(1)) + 62 * 62 * read(shown.get(2)))
        .isCloseTo(estimates[0] + 62 * estimates[1] + 62 * 62 * estimates[2], within(1e-6));
  }

  @Test
  void aUtilityKeepsItsFiguresInAColumnOfCosts() {
    Table balance = Table.of("trial", "trial_balance");
    List.of(0.55712, 2841.37, 0.48791, 1512.6, 3109.2, 40.0, 1.23456e-12)
        .forEach(mean -> balance.add().set("mean", mean));

    assertThat(cells(new PageTable("", balance).columns("mean")))
        .containsExactly("0.5571", "2,841", "0.4879", "1,513", "3,109", "40", "1.235e−12");
  }

  @Property(seed = "1", tries = 500)
  void aCellKeepsItsSignificantFiguresAndIsCopiedWhole(
      @ForAll @IntRange(min = -99999, max = 99999) int digits,
      @ForAll @IntRange(min = -7, max = 7) int power) {
    double value = digits * Math.pow(10, power) / 7;

    assertThat(read(Cell.significant(value).text()))
        .isCloseTo(value, within(Math.abs(value) * 5.001e-4));
    for (Cell cell : List.of(Cell.significant(value), Cell.fixed(value, 0), Cell.exact(value))) {
      assertThat(read(cell.text())).isCloseTo(value, within(Math.abs(value) * 0.0501));
      assertThat(Double.parseDouble(cell.unrounded().isEmpty() ? cell.text() : cell.unrounded()))
          .isEqualTo(value);
    }
  }

  /** At three figures, these give the variance of x - y as -2e-12. */
  @Test
  void aCovarianceAsShownGivesNoNegativeVariance() {
    double[][] covariance = {{1.0049e-9, 1.0051e-9}, {1.0051e-9, 1.0054e-9}};

    Table terms = Table.of("fit", "coefficients");
    Table pairs = Table.of("fit", "covariances");
    List<String> names = List.of("x", "y");
    for (int t = 0; t < 2; t++) {
      terms.add().set("term", names.get(t)).set("estimate", 3 * t - 1);
      for (int other = 0; other < 2; other++) {
        pairs
            .add()
            .set("term", names.get(t))
            .set("other_term", names.get(other))
            .set("covariance", covariance[t][other]);
      }
    }

    List<String> shown =
        cells(
            new Quotation(terms.rows(), pairs.rows())
                .addTo(new Chapter("", ""), "", "")
                .values()
                .get("body"));

    assertThat(shown)
        .containsExactly("x", "-1", "1.0049E-9", "1.0051E-9", "y", "2", "1.0051E-9", "1.0054E-9");
    assertThat(read(shown.get(2)) - 2 * read(shown.get(3)) + read(shown.get(7))).isPositive();
  }

  @Test
  void aFigureIsMarkedWhereItStandsWithTheStudysRuleBelow() {
    Table means = Table.of("catalogue", "means");
    means.add().set("n", 90).set("mean", 0.9).set("status", "ok");
    assertThat(new PageTable("", means).columns("n", "mean").html())
        .doesNotContain("†", "withheld");
    means.add().set("n", 12).set("mean", 0.8).set("status", "small");
    means.add().set("status", "suppressed");
    means.add().set("mean", 0.7).set("status", "ok");
    Map<String, String> facts = Map.of("min_n", "7", "reliable_n", "25", "disclosure", "strict");

    String html =
        Mark.explain(
            new PageTable("", means).columns("n", "mean").html(),
            new Provenance("catalogue", "", "{}", List.of(), facts, List.of(), false));

    assertThat(html.replaceAll(" data-v=\"[^\"]*\"", ""))
        .containsSubsequence(
            "<tr><td>90<td>0.9000",
            "<tr><td>12<td class=few>0.8000",
            "<tr><td class=held>withheld<td class=held>withheld",
            "<tr><td class=held>withheld<td>0.7000",
            "† marks an unreliable figure, from fewer than 25 people",
            "the effective n",
            "rests on fewer than 7 people, or would let");
  }

  private static List<String> cells(PageTable table) {
    return cells(table.html());
  }

  private static List<String> cells(String html) {
    return Pattern.compile("<td[^>]*>([^<]*)")
        .matcher(html)
        .results()
        .map(cell -> cell.group(1).strip())
        .toList();
  }

  private static double read(String text) {
    return Double.parseDouble(text.replace('−', '-').replace(",", ""));
  }
}
