package org.hsuv.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.hsuv.core.internal.mapping.equation.Equation;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.shared.design.StudentT;
import org.hsuv.core.internal.shared.regression.Matrices;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.jobs.Processes;
import org.hsuv.jobs.Programs;
import org.hsuv.jobs.Run;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.report.internal.page.EquationText;
import org.hsuv.report.internal.page.Figures;
import org.hsuv.report.internal.page.MappingSteps;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.hsuv.testkit.Studies;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has LibreOffice work out every family's sheet, and R the equations that the report prints. */
class MappingFormulasIT {
  private static final String STUDY =
      """
      include "%s"
      inputs = [ { wave = 1, path = "%s" } ]
      validation.folds = 0
      predictors.sex.categories = [1, 2]
      derive.tens = "age / 10"
      predictors.tens {}
      lists.scores = [pf, "pf^2", sex]
      models.mixture { components = [1, 2], starts = 10 }
      """;
  private static final int MODELS = 7;

  @TempDir static Path folder;
  private static StoredRelease release;
  private static PageText page;
  private static final List<Mapping> MAPPINGS = new ArrayList<>();

  @BeforeAll
  static void fit() throws IOException {
    SharedSpark.session();
    Path study =
        Studies.write(
            folder.resolve("study.conf"),
            STUDY.formatted(
                Folders.project("conf/sample-families.conf"),
                Folders.project("data-samples/sf36-eq5d/synthetic-*.tab")));
    Run run = Run.hsuv("fit", study, "--out", folder.resolve("out"));
    assertThat(run.exit()).as(run.err()).isZero();
    release = StoredRelease.open(folder.resolve("out"));
    page = new PageText(Files.readString(Path.of(release.locate("report.html"))));
    List<Table> tables =
        Stream.of(
                "models",
                "coefficients",
                "covariances",
                "mapping_predictors",
                "mapping_accuracy",
                "mapping_states")
            .map(release::table)
            .toList();
    for (Row model : release.table("models").rows()) {
      MAPPINGS.add(new FitView(new Results(tables)::table, model).mapping(release.provenance()));
    }
    assertThat(MAPPINGS).hasSize(MODELS);
  }

  /** The inputs are in B14 and B15, and the results in B6 to B10. */
  @Test
  void eachSheetGivesThePredictionItsErrorAndADraw() throws Exception {
    List<Path> books = new ArrayList<>();
    for (String name : List.of("typed", "odd")) {
      books.add(Files.copy(Path.of(release.locate("tables.xlsx")), folder.resolve(name + ".xlsx")));
    }
    for (int m = 0; m < MODELS; m++) {
      MappingSteps working = new MappingSteps(MAPPINGS.get(m).equation());
      String firstNormal = "E" + (20 + working.parts().size() + working.steps().size());
      Office.type(books.get(0), m + 2, Map.of("B14", 35, "B15", 2, firstNormal, 1));
      Office.type(
          books.get(1),
          m + 2,
          List.<Map<String, Object>>of(
                  Map.of("B14", 101), Map.of("B15", "other"), Map.of("B11", "yes"))
              .get(m % 3));
    }
    Office.calculate(folder, books);

    for (int m = 0; m < MODELS; m++) {
      Mapping mapping = MAPPINGS.get(m);
      double utility = mapping.predict(35, 1);
      double se = mapping.seOfPrediction(35, 1);
      double margin =
          se * StudentT.critical((long) release.table("models").rows().get(m).number("df"));
      assertThat(results("typed", m).stream().mapToDouble(Double::parseDouble).toArray())
          .as(mapping.name())
          .containsExactly(
              new double[] {utility, se, utility - margin, utility + margin, atFirstDraw(mapping)},
              within(1e-8));
      List<String> odd = results("odd", m);
      if (m % 3 < 2) {
        assertThat(odd).containsExactly("Mend the inputs", "", "", "", "");
      } else {
        assertThat(Double.parseDouble(odd.get(4))).isNotEqualTo(Double.parseDouble(odd.get(0)));
      }
    }
  }

  @Test
  void rGetsThePredictionFromThePrintedEquations() throws Exception {
    List<String> script = new ArrayList<>(List.of("pf = 35; sex = 2"));
    for (Mapping mapping : MAPPINGS) {
      script.addAll(EquationText.ofMapping(mapping.equation()));
      script.add("print(utility)");
    }
    assertThat(inR(script))
        .containsExactly(
            MAPPINGS.stream().mapToDouble(mapping -> mapping.predict(35, 1)).toArray(),
            within(1e-6));
  }

  @Test
  void eachWorkedExamplesCodeRunsAloneAndGivesThePredictionOfMap() throws Exception {
    List<String> script = new ArrayList<>();
    double[] mapped = new double[MODELS];
    for (int m = 0; m < MODELS; m++) {
      PageText example = page.fold("example-" + (m + 1));
      String code = example.texts("code").get(0);
      script.addAll(List.of("rm(list = ls(all.names = TRUE))", code));
      Matcher person =
          Pattern.compile("pf = (\\d*[05]) and sex = ([12]),").matcher(example.texts("p").get(0));
      assertThat(person.find())
          .as("Answers that the SF-36 can give: " + example.texts("p"))
          .isTrue();
      Path file =
          Files.writeString(
              folder.resolve("person.csv"), "pf,sex\n" + person.group(1) + "," + person.group(2));
      String model = folder.resolve("out") + "#" + MAPPINGS.get(m).name();
      mapped[m] =
          Double.parseDouble(
              Run.hsuv("map", "--model", model, file, "--format", "csv")
                  .rows()
                  .get(0)
                  .getField("utility"));
      List<String> sums = example.texts("dd");
      assertThat(sums.get(sums.size() - 1)).endsWith(Figures.fixed(mapped[m], 4));
    }
    assertThat(inR(script)).containsExactly(mapped, within(1e-6));
  }

  @Test
  void eachSumOfAWorkedExampleComesToWhatItSays() throws Exception {
    List<String[]> sums =
        IntStream.rangeClosed(1, MODELS)
            .mapToObj(m -> page.fold("example-" + m).texts("dd"))
            .flatMap(List::stream)
            .filter(sum -> sum.contains(" = ") && !sum.startsWith("The sum"))
            .map(
                sum ->
                    sum.replace(",", "")
                        .replace("×", "*")
                        .replace("−", "-")
                        .replace("Φ", "pnorm")
                        .replace("φ", "dnorm")
                        .split(" = ", -1))
            .toList();
    assertThat(sums).hasSizeGreaterThan(60);
    assertThat(inR(sums.stream().map(sum -> "print(" + sum[0] + ")").toList()))
        .containsExactly(
            sums.stream().mapToDouble(sum -> Double.parseDouble(sum[1])).toArray(), within(1e-4));
  }

  @Test
  void thePageSaysWhatEachPredictorIs() {
    assertThat(page.section("sample").rows())
        .extracting(row -> row.get(0) + ": " + row.get(1))
        .contains(
            "sex = 1: The column 'sex': the reference category",
            "pf: The SF-36's dimension PF, scored from its items from 0 (worst) to 100; it must be a number from 0 to 100",
            "tens: Worked out as age / 10");
  }

  @Test
  void libreOfficeGetsThePredictionFromAMappingsOrACataloguesFormula() throws Exception {
    int linear = MAPPINGS.stream().map(Mapping::name).toList().indexOf("linear");
    PageText mapping = page.fold("covariances-" + (linear + 1));
    assertThat(mapping.texts("span")).contains("For Excel, with pf in A2 and sex in B2");
    PageText catalogue =
        new PageText(
                new String(
                    ToyCatalogue.render(
                        Jobs.CATALOGUE.report(), ToyCatalogue.PROVENANCE, ToyCatalogue.RESULTS),
                    StandardCharsets.UTF_8))
            .fold("equation-1");
    assertThat(catalogue.texts("span")).contains("For Excel, with male in A2 and age in B2");

    Office.calculate(
        folder,
        List.of(
            Files.writeString(
                folder.resolve("mapping.csv"), "a,b,c\n35,2," + mapping.texts("code").get(0)),
            Files.writeString(
                folder.resolve("catalogue.csv"), "a,b,c\n0,62," + catalogue.texts("code").get(0))));

    assertThat(formula("mapping")).isCloseTo(MAPPINGS.get(linear).predict(35, 1), within(1e-12));
    Row profile =
        ToyCatalogue.RESULTS
            .table("profiles")
            .where(Map.of("model", "general", "sex", "female", "age", 62L))
            .get(0);
    assertThat(formula("catalogue")).isCloseTo(profile.number("utility"), within(1e-12));
  }

  private static double formula(String name) throws IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(folder.resolve("done/" + name + ".xlsx").toFile())) {
      return Double.parseDouble(
          book.getFirstSheet().read().get(1).getCellRawValue(2).orElseThrow());
    }
  }

  /** Each number that a script prints. */
  private static double[] inR(List<String> script) throws Exception {
    Optional<Path> r = Programs.find("Rscript");
    assumeTrue(r.isPresent(), "Skipped: this test needs R on the PATH.");
    try (Processes processes = new Processes(folder)) {
      return processes
          .start(r.get(), Files.write(folder.resolve("equations.R"), script))
          .awaitExit(0)
          .lines()
          .mapToDouble(line -> Double.parseDouble(line.replace("[1]", "")))
          .toArray();
    }
  }

  /** With z = (1, 0, …), L z is the covariance's first column over the first standard error. */
  private static double atFirstDraw(Mapping mapping) {
    double[] first = mapping.covariance()[0];
    double[] drawn = mapping.equation().coefficients();
    Matrices.add(drawn, 1 / Math.sqrt(first[0]), first);
    Equation equation =
        new Equation(
            mapping.equation().family() == Family.OLS ? null : mapping.equation().link(),
            mapping.equation().layout(),
            drawn);
    return equation.predict(mapping.variables().of(new double[] {35, 1}));
  }

  private static List<String> results(String name, int model) throws IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(folder.resolve("done/" + name + ".xlsx").toFile())) {
      return book.getSheet(model + 1).orElseThrow().read().stream()
          .filter(row -> row.getRowNum() >= 6 && row.getRowNum() <= 10)
          .map(row -> row.getCellRawValue(1).orElse(""))
          .toList();
    }
  }
}
