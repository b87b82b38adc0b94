package org.hsuv.jobs.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.jobs.Run;
import org.hsuv.jobs.internal.report.PageText;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A synthetic survey by class, used by each calculator. The figures given in full are those of R
 * 4.2.2's survey package: svyglm and svycontrast, with one model for all classes and every term
 * crossed with class for the expectancies.
 */
@Tag("slow")
class LevelsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void publish() throws IOException {
    SplittableRandom random = new SplittableRandom(14);
    StringBuilder rows = new StringBuilder("psu,w,age,sex,class,bmi,gout,acne,rare,u\n");
    double area = 0;
    for (int i = 0; i < 3000; i++) {
      area = i % 30 == 0 ? 0.1 * random.nextDouble() : area;
      int age = 20 + random.nextInt(70);
      int level = random.nextInt(3);
      int bmi = 20 + random.nextInt(15);
      int gout = random.nextDouble() < 0.3 ? 1 : 0;
      int acne = random.nextDouble() < 0.25 ? 1 : 0;
      double loss = 0.002 * age + 0.03 * level + 0.1 * gout + 0.05 * acne + 0.04 * gout * acne;
      rows.append(
          "%s,%s,%s,%s,%s,%s,%s,%s,%s,%s\n"
              .formatted(
                  i / 30,
                  i % 7 == 0 ? 9 : 1,
                  age,
                  1 + random.nextInt(2),
                  List.of("high", "<mid>", "low").get(level),
                  bmi,
                  gout,
                  acne,
                  (age > 64 && i % 10 == 0) || i == 4 ? 1 : 0,
                  1 - loss - area - 0.002 * (bmi - 20) - 0.2 * random.nextDouble()));
    }
    Files.writeString(folder.resolve("rows.csv"), rows);
    Files.writeString(folder.resolve("short.csv"), lifeTable(0.1));
    Files.writeString(folder.resolve("long.csv"), lifeTable(0.02));
    Path study =
        Files.writeString(
            folder.resolve("study.conf"),
            """
            name = classes, synthetic = true, input.path = rows.csv, disclosure = strict
            age { column = age, bands = [40, 50, 65] }
            sex { column = sex, male = [1], female = [2] }
            design { weight = w, psu = psu }
            utility.column = u
            conditions {
              gout { column = gout, yes = [1] }, acne { column = acne, yes = [1] }
              rare { column = rare, yes = [1] }
            }
            groups.joints { members = [gout, rare] }
            breakdowns.class { label = "Class & <grade>", levels = [high, "<mid>", low] }
            adjusted {
              covariates { class.categories = [high, "<mid>", low], bmi { min = 10 } }
              count-conditions = 2
            }
            """);
    SharedSpark.session();
    Run run = Run.hsuv("catalogue", study, "--out", out());
    assertThat(run.exit()).as(run.err()).isZero();
    // The group is little more than gout, so it is not listed beside it.
    assertThat(run.out()).contains("  gout: ", "for low against high").doesNotContain("  joints: ");
  }

  @Test
  void looksUpALevelsOwnBandWithTheIntervalForSkew() {
    Run run = csv("lookup OUT --condition gout --age 70 --level CLASS=Low");
    NamedCsvRecord found = run.rows().get(0);
    Row band = levelMean("low", "gout", "with", "65+");
    assertThat(number(found, "utility")).isEqualTo(band.number("mean"));
    assertThat(number(found, "utility_ci_low")).isEqualTo(band.number("ci_low"));
    Map<String, String> key = Map.of("level", "low", "condition", "gout", "age_band", "65+");
    Map<String, Row> parts =
        rows("breakdown_means", key).stream()
            .collect(
                Collectors.toMap(row -> row.text("subgroup") + " " + row.text("sex"), row -> row));
    double women = parts.get("with female").number("weighted_n") / band.number("weighted_n");
    assertThat(number(found, "baseline"))
        .isCloseTo(
            women * parts.get("without female").number("mean")
                + (1 - women) * parts.get("without male").number("mean"),
            within(1e-12));
    assertThat(band.text("status")).isEqualTo("ok");
    assertThat(found.getField("status")).isEqualTo("small");
    assertThat(run.err()).contains("effective n of " + (int) band.number("effective_n"));
  }

  @Test
  void theAdjustedModelAgreesWithR() {
    NamedCsvRecord both =
        csv("lookup OUT --condition gout --condition acne --age 62 --sex male --level class=low --covariate bmi=30")
            .rows()
            .get(0);
    assertFigure(both, "utility", 0.463870235388, 0.008235023381);
    assertFigure(both, "decrement", 0.188769014193, 0.006704693205);
    assertFigure(both, "multiplier", 0.710760555217, 0.010241776736);
    NamedCsvRecord typical = csv("lookup OUT --condition gout --adjusted --age 62").rows().get(0);
    assertFigure(typical, "baseline", 0.682566507017, 0.004007670704);
    assertFigure(typical, "decrement", 0.099935626264, 0.004440526524);
    Row cases =
        rows(
                "means",
                Map.of("condition", "gout", "subgroup", "with", "sex", "all", "age_band", "all"))
            .get(0);
    assertThat(
            (number(typical, "decrement_ci_high") - number(typical, "decrement"))
                / number(typical, "decrement_se"))
        .isCloseTo(
            (cases.number("mean") - cases.number("ci_low")) / cases.number("se"), within(1e-9));
  }

  @Test
  void expectanciesAndTheirGapsAgreeWithR() {
    Run run =
        csv(
            "expectancy OUT --age 60 --female 0.4 --discount 0.035 --life-table high=DIR/long.csv --life-table <mid>=DIR/long.csv --life-table class=low=DIR/short.csv");
    assertFigure(run.rows().get(0), "qale", 11.249775482284, 0.129841910271);
    NamedCsvRecord first = run.rows().get(0);
    assertThat(number(first, "qale") - number(first, "qale_ci_low"))
        .isGreaterThan(1.01 * (number(first, "qale_ci_high") - number(first, "qale")));
    assertFigure(run.rows().get(1), "gap", -0.460816332100, 0.159044722153);
    assertFigure(run.rows().get(2), "gap", -5.869935474661, 0.137560222654);
    assertThat(run.err()).doesNotContain("leave out mortality").contains("extrapolated");
  }

  @Test
  void oneLifeTableGivesTheShortfallsExpectancyAndSaysWhatItLeavesOut() {
    Run run = csv("expectancy OUT --age 60 --discount 0.035");
    NamedCsvRecord shortfall =
        csv("shortfall --norm OUT#general@class=low --age 60 --female 0.5 --qalys 5").rows().get(0);
    assertThat(number(run.rows().get(2), "qale"))
        .isCloseTo(number(shortfall, "qale"), within(1e-10));
    assertThat(shortfall.getField("weight")).isEmpty();
    assertThat(shortfall.getField("status")).isEqualTo("not_general");
    assertThat(
            csv("shortfall --norm OUT#general --age 60 --female 0.5 --qalys 5")
                .rows()
                .get(0)
                .getField("status"))
        .isEqualTo("ok");
    assertThat(run.err()).contains("leave out mortality");
  }

  @Test
  void aProfileAndAMarkovModelTakeALevelsBaseline() throws IOException {
    String flags = "profile --sex female --from 60 --to 60 --condition ";
    Run profile = csv(flags + "OUT#gout@class=low");
    double baseline = number(profile.rows().get(0), "baseline");
    assertThat(baseline).isCloseTo(0.621253872820, within(1e-9));
    assertThat(csv(flags + "0.5@60@class=low --baseline OUT#general@class=low").exit()).isZero();
    for (String condition : List.of("OUT#gout", "0.5@60")) {
      Run mixed = csv(flags + condition + " --baseline OUT#general@class=low");
      assertThat(mixed.exit()).isEqualTo(2);
      assertThat(mixed.err()).contains("Take both from one level");
    }
    Path model =
        Files.writeString(
            folder.resolve("model.conf"),
            """
            name = low, start-age = 60, cycles = 1, female = 1, discount = 0, psa.runs = 0, counting = start
            baseline = "out#general@class=low"
            start = well, states.well.utility = baseline, transitions.well.well = 1
            comparator = none, strategies { none.cost = 0, some.cost = 1 }
            """);
    Run run = Run.hsuv("markov", model, "--out", folder.resolve("model"));
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(
            StoredRelease.open(folder.resolve("model"))
                .table("markov_results")
                .rows()
                .get(0)
                .number("qalys"))
        .isCloseTo(baseline, within(1e-12));
  }

  @Test
  void drawsAConditionAsWidelyAsItsIntervalForSkew() {
    NamedCsvRecord fitted =
        csv("sample --condition OUT#gout@class=high --parameters").rows().get(0);
    Row mean = levelMean("high", "gout", "with", "all");
    assertThat(number(fitted, "mean")).isEqualTo(mean.number("mean"));
    assertThat(Math.exp(2 * 1.959963984540054 * number(fitted, "second")))
        .isCloseTo((1 - mean.number("ci_low")) / (1 - mean.number("ci_high")), within(1e-10));
  }

  @Test
  void strictDisclosureLeavesNoSmallCellToBeHadBySubtraction() {
    List<Row> small =
        rows("means", Map.of("condition", "rare", "subgroup", "with", "status", "suppressed"));
    assertThat(small).isNotEmpty();
    for (Row row : small) {
      Map<String, String> others =
          Map.of(
              "condition",
              "rare",
              "subgroup",
              "without",
              "sex",
              row.text("sex"),
              "age_band",
              row.text("age_band"));
      assertThat(rows("means", others)).singleElement().matches(other -> !other.has("n"));
    }
    assertThat(rows("withheld", Map.of("table_name", "means")))
        .extracting(row -> row.text("reason"))
        .containsExactly("small", "complementary");
  }

  @Test
  void aBreakdownMarksEachWithheldAndSmallFigureAndGivesTheRules() throws IOException {
    PageText chapter =
        new PageText(Files.readString(Path.of(out(), "current", "report.html")))
            .section("breakdown-1");
    PageText bands = chapter.fold("breakdown-1-bands");
    List<Row> published =
        rows("breakdown_means", Map.of("subgroup", "with", "sex", "all")).stream()
            .filter(row -> !row.text("age_band").equals("all"))
            .toList();

    assertThat(bands.rows())
        .hasSameSizeAs(published)
        .filteredOn(row -> row.get(5).equals("withheld"))
        .isNotEmpty()
        .hasSameSizeAs(published.stream().filter(row -> !row.has("mean")).toList());
    assertThat(bands.rows())
        .filteredOn(row -> row.get(7).startsWith("small sample"))
        .isNotEmpty()
        .hasSameSizeAs(published.stream().filter(row -> row.number("effective_n") < 64).toList());
    assertThat(String.join("\n", bands.texts("p")))
        .contains(
            "fewer than 64 people",
            "the effective n",
            "A withheld figure rests on fewer than 10 people");
    assertThat(chapter.fold("equation-1").texts("code").get(1))
        .contains("model general@class=high");
  }

  @Test
  void theReportAndTheWorkbookDrawTheGradientWithLabelsAsText() throws IOException {
    Path release = Path.of(out(), "current");
    assertThat(Files.readString(release.resolve("report.html")))
        .containsPattern(
            PageText.inOrder(
                "Mean utility by Class &amp; &lt;grade&gt;, at the same",
                "Three decrements for each condition"))
        .doesNotContain("<grade>", "<mid>");
    try (ZipFile book = new ZipFile(release.resolve("tables.xlsx").toFile())) {
      byte[] chart = book.getInputStream(book.getEntry("xl/charts/chart1.xml")).readAllBytes();
      assertThat(new String(chart, StandardCharsets.UTF_8))
          .contains(
              "&lt;mid&gt;",
              "Gradient!$C$4:$C$6",
              "<v>" + rows("breakdown_gaps", Map.of("level", "low")).get(0).number("standardised"));
    }
  }

  @Test
  void badChoicesAreRefusedWithTheFix() {
    Map.of(
            "lookup OUT --condition gout --age 50 --level class=lo", "Did you mean 'class=low'?",
            "lookup --condition diabetes --age 50 --level class=low", "have no levels",
            "lookup OUT --condition gout --condition gout --age 50", "--condition is given twice",
            "lookup OUT --condition joints --adjusted --age 50", "Name its members",
            "lookup OUT --condition gout --age 50 --covariate bmi=2", "at least 10",
            "lookup OUT --condition gout --age 50 --covariate class=top", "one of high, <mid>, low",
            "profile --baseline OUT#adjusted --sex male --from 50", "it is no baseline",
            "profile --baseline OUT#conditions@class=low --sex male --from 50",
                "level class=low: there is no model",
            "expectancy OUT --age 50 --life-table low=DIR/short.csv",
                "no life table for: high, <mid>",
            "expectancy OUT --age 50 --breakdown caste", "one of: class")
        .forEach(
            (words, fix) -> {
              Run run = csv(words);
              assertThat(run.exit()).as(words + run.err()).isEqualTo(2);
              assertThat(run.err()).contains(fix);
            });
  }

  private static String lifeTable(double q) {
    StringBuilder rows = new StringBuilder("age,sex,qx\n");
    for (int age = 0; age <= 100; age++) {
      rows.append("%s,male,%s\n%s,female,%s\n".formatted(age, q, age, q / 2));
    }
    return rows.toString();
  }

  private static void assertFigure(NamedCsvRecord row, String name, double value, double se) {
    assertThat(number(row, name)).isCloseTo(value, within(1e-9));
    assertThat(number(row, name + "_se")).isCloseTo(se, within(1e-9));
  }

  private static Run csv(String words) {
    return Run.hsuv(
        Stream.of((words + " --format csv").split(" "))
            .map(word -> word.replace("DIR", folder.toString()).replace("OUT", out()))
            .toArray());
  }

  private static Row levelMean(String level, String condition, String subgroup, String band) {
    return rows(
            "breakdown_means",
            Map.of(
                "level",
                level,
                "condition",
                condition,
                "subgroup",
                subgroup,
                "sex",
                "all",
                "age_band",
                band))
        .get(0);
  }

  private static List<Row> rows(String table, Map<String, String> key) {
    return StoredRelease.open(Path.of(out())).table(table).where(key);
  }

  private static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }

  private static String out() {
    return folder.resolve("out").toString();
  }
}
