package org.hsuv.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hsuv.jobs.internal.report.ToyCatalogue.PROVENANCE;
import static org.hsuv.jobs.internal.report.ToyCatalogue.RESULTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;
import org.hsuv.core.internal.surveys.lookup.IntervalEstimate;
import org.hsuv.core.internal.surveys.lookup.Lookup;
import org.hsuv.core.internal.surveys.lookup.LookupAnswer;
import org.hsuv.core.internal.surveys.lookup.ReleaseCatalogue;
import org.hsuv.jobs.Run;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.report.internal.page.Figures;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The report in a real browser. */
class ReportBrowserIT {
  private static final int LAPTOP = 1280;
  private static final int PHONE = 360;

  /** Opens every part, then names each thing that is cut off, repeated or links to nothing. */
  private static final String FLAWS =
      """
      document.querySelectorAll("details").forEach(part => part.open = true);
      const flaws = [], page = document.documentElement, ids = new Set();
      if (page.scrollWidth > page.clientWidth) flaws.push("the page scrolls sideways");
      for (const text of document.querySelectorAll("figure > svg text")) {
        const box = text.getBoundingClientRect(), frame = text.ownerSVGElement.getBoundingClientRect();
        if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.bottom > frame.bottom + 1)
          flaws.push("clipped: " + text.textContent);
      }
      for (const part of document.querySelectorAll("[id]")) {
        if (ids.has(part.id)) flaws.push("repeated id: " + part.id);
        ids.add(part.id);
      }
      for (const link of document.links) if (!ids.has(link.hash.slice(1))) flaws.push("link: " + link.href);
      if (/\\b(NaN|undefined|Infinity)\\b/.test(document.querySelector("main").innerHTML)) flaws.push("not a number");
      return flaws;
      """;

  /** The text of the opening that can be read without scrolling. */
  private static final String FIRST_SCREEN =
      """
      scrollTo(0, 0);
      return [...document.querySelectorAll("#findings :is(p, li, figcaption)")]
        .filter(part => part.getBoundingClientRect().bottom <= innerHeight).map(part => part.textContent);
      """;

  /** By job, what its first screen must say, in order. */
  private static final Map<String, List<String>> SEEN_FIRST =
      Map.of(
          "catalogue", List.of("Mean utility is", "EQ-5D-3L (UK TTO)", "The largest decrements"),
          "ingest", List.of("EQ-5D-3L (UK TTO)"),
          "fit", List.of("predicts EQ-5D-3L (UK TTO)", "near tie"),
          "markov",
              List.of(
                  "24,364 per QALY",
                  "1,000 probabilistic runs",
                  "not evidence",
                  "Extra cost and QALYs"),
          "cohorts",
              List.of(
                  "highest net benefit",
                  "200 probabilistic runs",
                  "29,612 per QALY",
                  "not evidence"),
          "trial", List.of("12,689 per QALY", "cost-effective is 84.0% at 25,000"),
          "states", List.of("EQ-5D-3L (UK TTO) was 0.754 in stable"));

  /** The pixels between the margins of the paper. */
  private static final int A4 = 687;

  /** Names each table that runs off the paper, or of which a cell is not on it. */
  private static final String PRINT_FLAWS =
      """
      dispatchEvent(new Event("beforeprint"));
      const flaws = [], cells = (table) => [...table.querySelectorAll("th, td")].map(cell => cell.textContent);
      for (const grid of document.querySelectorAll(".grid:not(details:not([open]) *)")) {
        const parts = [...grid.querySelectorAll(".paper table")], name = grid.querySelector("h3").textContent;
        const printed = new Set(parts.flatMap(cells));
        if (parts.some(part => part.getBoundingClientRect().right > arguments[0])) flaws.push("too wide: " + name);
        if (!cells(grid.querySelector("table")).every(text => printed.has(text))) flaws.push("cut: " + name);
      }
      if (document.documentElement.scrollWidth > arguments[0]) flaws.push("the page is too wide");
      return flaws;
      """;

  private static final String ASK =
      """
      const [condition, age, sex] = document.querySelectorAll(".finder select, .finder input");
      [...condition.options].find(option => option.textContent === arguments[0]).selected = true;
      sex.value = arguments[1];
      return arguments[2].map(years => {
        age.value = years;
        age.dispatchEvent(new Event("input", { bubbles: true }));
        return [...document.querySelectorAll(".tiles p > *")].map(part => part.textContent).join("|");
      });
      """;

  @TempDir static Path folder;
  private static Browser browser;
  private static Path toy;

  @BeforeAll
  static void start() throws IOException {
    toy =
        Files.write(
            folder.resolve("toy.html"),
            ToyCatalogue.render(Jobs.CATALOGUE.report(), PROVENANCE, RESULTS));
    browser = new Browser();
  }

  @AfterEach
  void theConsoleStaysEmpty() {
    assertThat(browser.console()).isEmpty();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "catalogue, conf/sample.conf, Utility by age",
    "ingest, conf/sample.conf, Findings",
    "fit, conf/sample-families.conf, Each model",
    "markov, conf/models/cardiovascular.conf, By baseline and method",
    "cohorts, conf/models/cohorts-incident.conf, The cohorts side by side",
    "trial, conf/trial.conf, Sensitivity",
    "states, conf/states.conf, Who answered"
  })
  void eachJobsReportIsWholeAndAsksForNothing(String job, String study, String chapter)
      throws IOException {
    SharedSpark.session();
    Path out = folder.resolve(job);
    Run run = Run.hsuv(job, Folders.project(study), "--out", out);
    assertThat(run.exit()).as(run.err()).isZero();
    String id = Files.readString(out.resolve("LATEST")).strip();

    isSound(out.resolve("releases").resolve(id).resolve("report.html"));

    assertThat(browser.texts("h2"))
        .startsWith("Findings")
        .containsSubsequence(chapter, "Method and sources");
    assertThat(browser.texts("dd")).contains(id);
    String page = Files.readString(out.resolve("current/report.html"));
    assertThat(new PageFigures(out, page).faults()).isEmpty();
    assertThat(new PageFigures(out, page.replaceFirst("(<td data-v=\"[^\"]*\">)", "$19")).faults())
        .isNotEmpty();
    List<String> keys =
        Resources.csv("keys.csv").stream()
            .flatMap(row -> Stream.of(row.getField("keys").split(" ", -1)))
            .filter(key -> key.matches("[a-z]+[.-][a-z.-]+"))
            .toList();
    assertThat(
            String.join(" ", StoredRelease.open(out).manifest().findings())
                .split("[\\s,;:]+|\\.(?!\\w)"))
        .doesNotContainAnyElementsOf(keys)
        .doesNotContain("disclosure")
        .noneMatch(word -> word.endsWith("_missing"));
    printsWhole();
    assertThat(String.join("\n", browser.strings(FIRST_SCREEN)))
        .containsSubsequence(SEEN_FIRST.get(job));
  }

  @Test
  void aModelWithNoProbabilisticAnalysisSaysSoOnItsFirstScreen() {
    Path out = folder.resolve("certain");
    Run run = Run.hsuv("markov", Folders.project("conf/models/sick-sicker.conf"), "--out", out);
    assertThat(run.exit()).as(run.err()).isZero();

    browser.open(Path.of(StoredRelease.open(out).locate("report.html")), LAPTOP);

    assertThat(String.join("\n", browser.strings(FIRST_SCREEN)))
        .containsSubsequence(
            "has the highest net benefit", "No probabilistic analysis was run", "per QALY");
  }

  @Test
  void awkwardLabelsStayText() {
    isSound(toy);

    assertThat(browser.texts(".forest a")).contains(ToyCatalogue.MARKUP, ToyCatalogue.FORMULA);
    assertThat(browser.texts("h1")).containsExactly(PROVENANCE.name());
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.texts("script")).hasSize(1);
  }

  @Test
  void searchKeepsTheRowsThatHoldEveryWord() {
    browser.open(toy, LAPTOP);
    String grid = "#catalogue > .grid:last-child ";
    int all = browser.texts(grid + "tbody tr").size();

    browser.find(grid + "input").sendKeys("DIAB 60-69");
    assertThat(browser.texts(grid + "tbody td")).hasSize(7).startsWith("Diabetes", "60-69");
    assertThat(browser.texts(grid + ".count").get(0)).startsWith("1 of " + all);

    browser.find(grid + "input").sendKeys(Keys.BACK_SPACE.toString().repeat(10));
    assertThat(browser.texts(grid + "tbody tr")).hasSize(all);
  }

  @Test
  void aHeadingSortsByValueWithWithheldCellsLast() {
    browser.open(toy, LAPTOP);
    String grid = "#catalogue > .grid:first-of-type ";
    Comparator<String> byValue =
        Comparator.comparingInt(text -> Integer.parseInt(text.replace(",", "")));

    for (Comparator<String> order : List.of(byValue, byValue.reversed())) {
      browser.find(grid + "th:nth-child(2) button").click();
      List<String> counts = browser.texts(grid + "td:nth-child(2)");
      assertThat(counts).hasSize(6).endsWith("withheld").anyMatch(count -> count.contains(","));
      assertThat(counts.subList(0, 5)).isSortedAccordingTo(order);
    }
  }

  @Test
  void theFormGivesTheAnswersOfLookupAtEveryAge() {
    browser.open(toy, LAPTOP);
    ReleaseCatalogue catalogue =
        new ReleaseCatalogue(ToyCatalogue.RELEASE, PROVENANCE, RESULTS::table);
    Set<String> bases = new HashSet<>();
    for (String condition : List.of("diabetes", "markup", "heart-attack", "few")) {
      for (String sex : List.of("all", "male", "female")) {
        List<Integer> ages = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (int age = 18; age <= 90; age++) {
          Optional<LookupAnswer> answer =
              new Lookup(catalogue).find(new Lookup.Question(condition, age, sex, Subgroup.WITH));
          bases.add(answer.orElseThrow().basis());
          ages.add(age);
          expected.add(tiles(answer.orElseThrow()));
        }
        assertThat(browser.strings(ASK, catalogue.labels().get(condition), sex, ages))
            .isEqualTo(expected);
      }
    }
    assertThat(bases).containsExactlyInAnyOrder("age_band", "multiplier");
    assertThat(browser.strings(ASK, "Diabetes", "all", List.of(17, 91, "")))
        .containsOnly("–||–||–||–|");
  }

  @Test
  void aDecrementLinksToItsCharts() {
    browser.open(toy, PHONE);
    browser.find(".conditions details[open] summary").click();
    assertThat(browser.texts("details[open]")).isEmpty();

    browser.driver.findElement(By.linkText(ToyCatalogue.FORMULA)).sendKeys(Keys.ENTER);

    assertThat(browser.texts("details[open] figcaption"))
        .containsExactly("=1+1: men", "=1+1: women");
  }

  @Test
  void aTableCopiedByKeyboardPastesIntoLibreOfficeUnroundedAndWithNoFormula() throws Exception {
    browser.open(toy, LAPTOP);
    browser.find("#catalogue > .grid:nth-of-type(2) .copy").sendKeys(Keys.ENTER);
    List<String> copied = browser.pasted();
    List<Row> rows =
        RESULTS.table("baselines").where(Map.of("subgroup", "with", "adjustment", "standardised"));
    assertThat(copied.get(0))
        .contains(
            "Decrement\tDecrement: lower limit\tDecrement: upper limit",
            "\twithheld\t\t\t",
            "Utility: small sample")
        .doesNotContain("−");
    browser.find("#table-coefficients summary").click();
    browser.find("#table-coefficients .copy").sendKeys(Keys.ENTER);
    List<String> terms = browser.pasted();

    for (String sheet :
        List.of(
            Office.paste(
                folder,
                copied.get(0) + "\n" + terms.get(0),
                "Text - txt - csv (StarCalc):9,34,76,1,,1033,false,true,false,false,false,0,true"),
            Office.paste(folder, copied.get(1) + terms.get(1), "HTML (StarCalc)"))) {
      assertThat(sheet)
          .doesNotContain("table:formula")
          .contains("=1+1</text:p>", "&lt;/script&gt;");
      List<Double> numbers =
          Pattern.compile("office:value=\"([^\"]+)")
              .matcher(sheet)
              .results()
              .map(found -> Double.valueOf(found.group(1)))
              .toList();
      for (String column : List.of("mean", "baseline_ci_low", "decrement", "decrement_ci_low")) {
        // A spreadsheet writes 15 significant figures.
        assertThat(rows)
            .filteredOn(row -> row.has(column))
            .isNotEmpty()
            .allMatch(
                row ->
                    numbers.stream()
                        .anyMatch(number -> Math.abs(number - row.number(column)) < 1e-15));
      }
      assertThat(RESULTS.table("coefficients").rows())
          .filteredOn(row -> row.number("estimate") < 0)
          .isNotEmpty()
          .allMatch(
              row ->
                  numbers.stream()
                      .anyMatch(number -> Math.abs(number - row.number("estimate")) < 1e-15));
    }
  }

  @Test
  void aPlotIsCopiedAsCellsAndWhatItWithholdsStaysWithheld() {
    browser.open(toy, LAPTOP);
    Row diabetes =
        RESULTS
            .table("baselines")
            .where(
                Map.of(
                    "condition", "diabetes", "comparator", "without", "adjustment", "standardised"))
            .get(0);

    browser.find("#decrements .copy").sendKeys(Keys.ENTER);

    assertThat(browser.pasted().get(0))
        .startsWith("\tDecrement (95% CI)\tDecrement (95% CI): lower limit\t")
        .contains(
            Stream.of("decrement", "decrement_ci_low", "decrement_ci_high")
                .map(column -> Numbers.plain(diabetes.number(column)))
                .collect(Collectors.joining("\t", "\nDiabetes\t", "")),
            "\nRare\twithheld\t\t",
            "\n'=1+1\t");
  }

  @Test
  void whatAReaderSelectsIsCopiedUnroundedWithAPlainMinus() {
    browser.open(toy, LAPTOP);
    Row term =
        RESULTS.table("coefficients").rows().stream()
            .filter(row -> row.number("estimate") < 0)
            .findFirst()
            .orElseThrow();
    String estimate = Numbers.plain(term.number("estimate"));
    String cell = "document.querySelector('#table-coefficients td[data-v=\"" + estimate + "\"]')";
    browser.find("#table-coefficients summary").click();

    assertThat(selected(cell)).isEqualTo(estimate);
    assertThat(selected(cell + ".parentElement"))
        .contains(term.text("term") + "\t", "\t" + estimate + "\t");
    assertThat(selected("document.body"))
        .contains("Findings\n", "\t" + estimate + "\t", "\n'=1+1")
        .doesNotContain("−", "\n=1+1", "\t=1+1");
    browser.find("#equations .code .copy").sendKeys(Keys.SPACE);
    assertThat(browser.pasted().get(0)).isEqualTo(browser.texts("#equations .code code").get(0));
  }

  @Test
  void aSortGoesByTheValueWithItsExponent() throws IOException {
    Table covariances = Table.of("catalogue", "covariances");
    List.of(3e-9, -2.5e-12, 9.1e-11, 0.002, -4e-8)
        .forEach(value -> covariances.add().set("covariance", value));
    browser.open(
        Files.write(
            folder.resolve("sort.html"),
            ToyCatalogue.render(
                Jobs.INGEST.report(), PROVENANCE, new Results(List.of(covariances)))),
        LAPTOP);
    browser.find("#table-covariances summary").click();

    browser.find("th[data-column=covariance] button").click();

    assertThat(
            browser.texts("td:not(.t)").stream()
                .filter(text -> !text.equals("–"))
                .map(Double::valueOf))
        .containsExactly(-4e-8, -2.5e-12, 9.1e-11, 3e-9, 0.002);
  }

  @Test
  void theChartsAreDarkByPreferenceOrByForceButNeverOnPaper() {
    String colours =
        "return [getComputedStyle(document.body).backgroundColor, getComputedStyle(document.querySelector('figure > svg text')).fill]";
    List<String> light = List.of("rgb(255, 255, 255)", "rgb(31, 41, 51)");
    List<String> dark = List.of("rgb(20, 25, 31)", "rgb(230, 234, 238)");
    List<Object> prefers = List.of(Map.of("name", "prefers-color-scheme", "value", "dark"));
    browser.open(toy, LAPTOP);
    assertThat(browser.strings(colours)).isEqualTo(light);
    try {
      browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", prefers));
      assertThat(browser.strings(colours)).isEqualTo(dark);
      browser.driver.executeCdpCommand(
          "Emulation.setEmulatedMedia", Map.of("features", prefers, "media", "print"));
      assertThat(browser.strings(colours)).isEqualTo(light);
      browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of());
      browser.driver.executeCdpCommand(
          "Emulation.setAutoDarkModeOverride", Map.of("enabled", true));
      assertThat(browser.strings(colours)).isEqualTo(dark);
    } finally {
      browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of());
      browser.driver.executeCdpCommand("Emulation.setAutoDarkModeOverride", Map.of());
    }
  }

  @Test
  void aWideTableIsPrintedInPartsAtFullSize() throws IOException {
    browser.open(toy, LAPTOP);
    browser.strings(
        "document.querySelectorAll('section:not(#tables)').forEach(part => part.remove()); return []");
    Set<String> plain = browser.printedScales();
    browser.find("#table-baselines summary").click();

    assertThat(browser.printedScales()).hasSize(1).isEqualTo(plain);
    assertThat(browser.texts(".paper")).isEmpty();
    printsWhole();
    assertThat(browser.texts("#table-baselines .paper table")).hasSizeGreaterThan(2);
    browser.driver.executeScript(
        "document.querySelector('h1').style.cssText = 'width: 900px; border: solid'");
    assertThat(browser.printedScales()).as("what is too wide shrinks the PDF").isNotEqualTo(plain);
  }

  private static void printsWhole() {
    browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    browser.driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", A4, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    List<String> flaws = browser.strings(PRINT_FLAWS, A4);
    browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of());
    assertThat(flaws).isEmpty();
  }

  /** The plain text that Ctrl and C take, when all that is in an element is selected. */
  private static String selected(String element) {
    browser.driver.executeScript(
        "document.activeElement.blur(); getSelection().selectAllChildren(" + element + ")");
    browser.control("c");
    return browser.pasted().get(0);
  }

  private static void isSound(Path page) {
    for (int width : List.of(PHONE, LAPTOP)) {
      browser.open(page, width);
      assertThat(browser.strings(FLAWS)).as("at " + width + " pixels").isEmpty();
      assertThat(browser.console()).isEmpty();
      assertThat(browser.requests())
          .filteredOn(url -> !url.startsWith("data:"))
          .containsExactly(page.toUri().toString());
    }
  }

  private static String tiles(LookupAnswer answer) {
    LookupAnswer.Figures figures = answer.figures();
    List<String> parts = new ArrayList<>();
    for (IntervalEstimate each :
        List.of(
            answer.baseline().estimate(),
            figures.utility(),
            figures.decrement(),
            figures.multiplier())) {
      parts.add(Figures.fixed(each.mean(), 3));
      parts.add("95% CI " + Figures.range(each.low(), each.high(), 3));
    }
    return String.join("|", parts);
  }
}
