package org.hsuv.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hsuv.jobs.internal.report.ToyCatalogue.PROVENANCE;
import static org.hsuv.jobs.internal.report.ToyCatalogue.RESULTS;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsuv.core.internal.mapping.equation.Equation;
import org.hsuv.core.internal.mapping.equation.Term;
import org.hsuv.core.internal.mapping.equation.TermVariables;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.surveys.catalogue.Subject;
import org.hsuv.report.internal.page.DecisionExhibits;
import org.hsuv.report.internal.page.EquationText;
import org.hsuv.report.internal.page.Figures;
import org.hsuv.report.internal.page.PageTable;
import org.hsuv.spark.internal.declared.Jobs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ReportTest {
  private static final String PAGE = page(PROVENANCE, RESULTS);

  @Test
  void opensWithTheFindingsAndEndsWithTheMethodAndSources() {
    assertThat(PAGE)
        .containsPattern(
            PageText.inOrder(
                "<strong>Synthetic data.",
                "<h1>",
                "A finding about",
                "Check before use",
                "<h2>Decrements",
                "Standard errors come from",
                "EQ-5D-3L (UK TTO)",
                "A citation",
                "<dd>toy-1"));
  }

  @Test
  void realDataIsNotMarked() {
    Provenance real =
        new Provenance("catalogue", "Real", "{}", List.of(), Map.of(), List.of(), false);

    assertThat(page(real, RESULTS)).doesNotContain("Synthetic data", "NaN%");
  }

  @Test
  void usersTextIsEscapedAndInputsAreOnlyNamed() {
    assertThat(PAGE)
        .contains("&lt;/script&gt;&lt;img", "{{name}}", "<dd>toy.csv</dd>")
        .doesNotContain("<img", "<b>survey", "<i>in text", "hunter2", "private")
        .containsOnlyOnce("</script>");
  }

  @Test
  void aWithheldConditionIsNamedButNeverDrawn() {
    String line = PAGE.substring(PAGE.indexOf("<th scope=\"row\">Rare")).split("</table>", -1)[0];

    assertThat(line).contains("<td class=held>withheld").doesNotContain("<circle", "y1=\"50%\"");
    assertThat(PAGE).doesNotContain("Rare: ", ">Rare</option>", "−0.432", "-0.432");
  }

  @Test
  void decrementsAreSortedAndAreTheStandardisedOnes() {
    List<String> shown =
        Pattern.compile("</svg><td[^>]*>(\\d\\.\\d+) ")
            .matcher(PAGE.substring(PAGE.indexOf("id=\"decrements\"")))
            .results()
            .map(found -> found.group(1))
            .toList();

    assertThat(shown)
        .containsExactlyElementsOf(
            RESULTS
                .table("baselines")
                .where(
                    Map.of(
                        "subgroup", "with", "comparator", "without", "adjustment", "standardised"))
                .stream()
                .filter(row -> row.has("decrement"))
                .map(row -> -row.number("decrement"))
                .sorted()
                .map(negated -> Figures.fixed(-negated, 3))
                .toList())
        .hasSize(5);
  }

  @Test
  void anEquationAsCopiedGivesTheProfile() {
    String equation =
        EquationText.ofCatalogue(
            RESULTS.table("coefficients").where(Map.of("model", "with:diabetes")));
    Map<String, Double> values = Map.of("male", 1.0, "age", 90.0, "age^2", 8100.0);
    double utility = 0;
    for (String term :
        equation.substring("utility = ".length()).replace("- ", "+ -").split(" \\+ ", -1)) {
      String[] parts = term.split("\\*", -1);
      utility += Double.parseDouble(parts[0]) * (parts.length == 1 ? 1 : values.get(parts[1]));
    }

    Row profile =
        RESULTS
            .table("profiles")
            .where(Map.of("model", "with:diabetes", "sex", "male", "age", 90L))
            .get(0);
    assertThat(utility).isCloseTo(profile.number("utility"), within(5e-7));
    assertThat(PAGE.replaceAll("</?i>", ""))
        .contains(equation.substring("utility = ".length()), "It has no term for rare (withheld).");
  }

  @Test
  void termsThatAreNotNamesAreQuoted() {
    Table terms = Table.of("fit", "coefficients");
    terms.add().set("term", "twin").set("status", "aliased");
    TermVariables variables =
        new TermVariables(
            List.of(
                Predictor.number("hip-score", 0, 48),
                Predictor.category("sex", List.of("1", "2")),
                Predictor.sf36("pf", "pf"),
                Predictor.category("side", List.of("right", "left"))));
    Equation equation =
        new Equation(
            null,
            Equation.layout(
                Stream.of("hip-score^2", "sex=2*pf", "side=left")
                    .map(t -> Term.single(t, variables))
                    .toList()),
            new double[] {-0.5, 1.25e-7, -2, 3});

    assertThat(EquationText.ofMapping(equation))
        .containsExactly(
            "utility = -0.5 + 0.000000125*`hip-score`^2 - 2*(sex == 2)*pf + 3*(side == \"left\")");
    assertThat(EquationText.omissions(terms.rows())).contains("twin (aliased)");
  }

  @Test
  void aSurveyTooSmallForAnyModelStillHasAReport() {
    Results tiny = ToyCatalogue.results(5, List.of(Subject.condition("a", "A")));

    assertThat(page(PROVENANCE, tiny))
        .contains("No subgroup had enough respondents", "withheld")
        .doesNotContain("<svg viewBox");
  }

  @Test
  void aSurveyWithNoConditionsShowsItsBaselines() {
    assertThat(page(PROVENANCE, ToyCatalogue.results(300, List.of())))
        .contains("Baselines: women")
        .doesNotContain("Find a baseline", "Each condition</h3>");
  }

  @Test
  void aLongTableIsCutWithANote() {
    Table table = Table.of("fit", "flow");
    for (int i = 0; i <= PageTable.MOST_ROWS; i++) {
      table.add().set("n", i);
    }

    assertThat(new PageTable("Long", table).columns("n").html())
        .contains(">1,499", "first 1,500 of 1,501 rows", "csv/flow.csv")
        .doesNotContain(">1,500");
  }

  @Test
  void aRatioOfSavingsSaysSo() {
    Row row = Table.of("markov", "markov_grid").add().set("icer", 41_000.4);

    assertThat(DecisionExhibits.ratio(row.set("outcome", "dearer_better")).text())
        .isEqualTo("41,000");
    assertThat(DecisionExhibits.ratio(row.set("outcome", "cheaper_worse")).text())
        .isEqualTo("41,000 saved per QALY lost");
    assertThat(DecisionExhibits.ratio(row.set("outcome", "dominant").set("icer", null)).text())
        .isEqualTo("dominant");
  }

  private static String page(Provenance provenance, Results results) {
    return new String(
        ToyCatalogue.render(Jobs.CATALOGUE.report(), provenance, results), StandardCharsets.UTF_8);
  }
}
