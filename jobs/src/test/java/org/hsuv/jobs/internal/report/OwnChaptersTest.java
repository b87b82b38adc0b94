package org.hsuv.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hsuv.jobs.internal.report.ToyCatalogue.PROVENANCE;
import static org.hsuv.jobs.internal.report.ToyCatalogue.RESULTS;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.report.internal.page.EquationText;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a modeller takes from a job's own chapters. */
@Tag("slow")
class OwnChaptersTest {
  private static final PageText PAGE = page(Jobs.CATALOGUE, PROVENANCE, RESULTS);

  @Test
  void theScaleStandsWithTheHeadlineTheFormAndTheEquations() {
    for (String id : List.of("findings", "find", "equations")) {
      assertThat(PAGE.section(id).texts("p").get(0))
          .contains("Utilities are on EQ-5D-3L (UK TTO).");
    }
  }

  @Test
  void aScaleThatIsNotStatedIsSaidNotToBe() {
    Provenance unstated =
        new Provenance(
            "catalogue",
            "U",
            "{}",
            List.of(),
            Map.of("instrument", "not stated"),
            List.of(),
            false);

    assertThat(page(Jobs.CATALOGUE, unstated, RESULTS).section("findings").texts("p").get(0))
        .endsWith("The study does not state the instrument or value set of its utilities.");
  }

  @Test
  void eachEquationHasItsCovarianceUnroundedAndASentenceToCite() {
    List<Row> models = RESULTS.table("models").rows();
    for (int m = 1; m <= models.size(); m++) {
      PageText part = PAGE.fold("equation-" + m);
      String id = part.texts("h3").get(0).replace("Coefficients and covariances of ", "");
      List<List<String>> rows = part.rows();
      assertThat(rows)
          .hasSize(
              (int)
                  RESULTS.table("coefficients").where(Map.of("model", id)).stream()
                      .filter(row -> row.has("estimate"))
                      .count())
          .isNotEmpty();
      for (List<String> row : rows) {
        List<Double> expected =
            new ArrayList<>(
                List.of(
                    RESULTS
                        .table("coefficients")
                        .where(Map.of("model", id, "term", row.get(0)))
                        .get(0)
                        .number("estimate")));
        rows.forEach(
            other ->
                expected.add(
                    RESULTS
                        .table("covariances")
                        .where(Map.of("model", id, "term", row.get(0), "other_term", other.get(0)))
                        .get(0)
                        .number("covariance")));
        assertThat(row.stream().skip(1).map(Double::valueOf)).containsExactlyElementsOf(expected);
      }
      assertThat(part.texts("code").get(1))
          .containsSubsequence(
              "EQ-5D-3L (UK TTO)",
              "model " + id,
              "'Toy <b>survey</b>', release toy-1 (synthetic data)");
    }
  }

  @Test
  void anEquationWithNoCovarianceShowsNoZeros() {
    List<Table> tables =
        RESULTS.tables().stream()
            .map(table -> table.name().equals("covariances") ? new Table(table.schema()) : table)
            .toList();

    PageText part = page(Jobs.CATALOGUE, PROVENANCE, new Results(tables)).fold("equation-1");

    assertThat(part.rows()).hasSize(4).allMatch(row -> row.size() == 2);
    assertThat(part.texts("p")).contains("No covariance can be given for this model.");
  }

  @Test
  void aFormulaNamesItsCellsAndKeepsCodesAsText() {
    Table terms = Table.of("catalogue", "coefficients");
    List<String> names =
        List.of(
            "intercept",
            "age",
            "age_squared",
            "job=a \"b\"",
            "conditions=2",
            "conditions=3+",
            "function");
    names.forEach(name -> terms.add().set("term", name).set("estimate", -0.5).set("status", "ok"));

    assertThat(EquationText.inCells(terms.rows()))
        .isEqualTo(
            new EquationText.Formula(
                "For Excel, with age in A2, job in B2, conditions in C2 and function in D2",
                "=-0.5 - 0.5*A2 - 0.5*A2^2 - 0.5*(B2 = \"a \"\"b\"\"\") - 0.5*(C2 = 2) - 0.5*(C2 >= 3) - 0.5*D2"));
    assertThat(EquationText.ofCatalogue(terms.rows())).endsWith("0.5*`function`");
  }

  @Test
  void aMarkovReportListsItsUtilitiesValues() throws IOException {
    Job job =
        Jobs.MARKOV.prepare(
            new Storage(new Configuration()),
            Folders.project("conf/models/sick-sicker.conf").toString());
    PageText page =
        page(
            Jobs.MARKOV,
            job.provenance(),
            job.run(SharedSpark::session, Progress.SILENT).results());

    // The tutorial's states are worth 1, 0.75 (or 0.95 on treatment A) and 0.5.
    assertThat(page.section("method").rows())
        .filteredOn(row -> row.get(0).startsWith("State"))
        .extracting(row -> row.get(1))
        .containsExactly("1.000", "0.750 to 0.950", "0.500");
    assertThat(page.section("trace").rows())
        .filteredOn(row -> row.get(0).equals("Strategy A"))
        .extracting(row -> row.get(3))
        .containsExactly("1.000", "0.950", "0.500");
  }

  @Test
  void aRatioWeightedForSeverityStandsWithTheResult(@TempDir Path folder) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.conf"),
            """
        name = severe, start-age = 50, end-age = 100, female = 0.5, instrument = eq5d-3l, start = ill
        states { ill { utility = 0.5 }, dead.dead = true }
        parameters.risk = 0.5
        transitions.ill { dead = risk, ill = rest }
        comparator = usual
        strategies { usual {}, drug { cost = 5000, parameters.risk = 0.3 } }
        """);
    Job job = Jobs.MARKOV.prepare(new Storage(new Configuration()), model.toString());

    PageText page =
        page(
            Jobs.MARKOV,
            job.provenance(),
            job.run(SharedSpark::session, Progress.SILENT).results());

    assertThat(page.between("class=\"result\"", "class=\"picture\"").texts("li"))
        .anyMatch(line -> line.startsWith("No probabilistic analysis was run"))
        .anyMatch(line -> line.startsWith("With that weight, drug costs"));
  }

  private static PageText page(JobKind job, Provenance provenance, Results results) {
    return new PageText(
        new String(ToyCatalogue.render(job.report(), provenance, results), StandardCharsets.UTF_8));
  }
}
