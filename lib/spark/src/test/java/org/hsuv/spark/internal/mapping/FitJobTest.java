package org.hsuv.spark.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.shared.instrument.Sf36;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.publish.Publisher;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.release.JobPublisher;
import org.hsuv.spark.ml.MappingModel;
import org.hsuv.study.internal.model.ModelSources;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.hsuv.testkit.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stated figures are from R 4.2.2 and survey 4.1.1, on the rows of {@link #write}. */
@Tag("slow")
class FitJobTest {
  private static final String MODEL =
      """
      utility.column = y
      predictors { x {}, z.missing = [99], g.categories = [a, "b'x", c] }
      models.m.terms = [x, z, g]
      """;

  private final Storage storage = new Storage(new Configuration());

  @TempDir Path folder;

  @Test
  void oxfordHipAgreesWithR() throws IOException {
    Results results =
        run(Jobs.FIT.prepare(storage, Folders.shared("studies/oxford-hip.conf").toString()));
    for (String name : List.of("models", "coefficients")) {
      String text = Files.readString(Folders.shared("expected/oxford-hip/" + name + ".csv"));
      List<NamedCsvRecord> expected = CsvReader.builder().ofNamedCsvRecord(text).stream().toList();
      assertThat(results.table(name).rows()).hasSameSizeAs(expected);
      for (NamedCsvRecord row : expected) {
        Map<String, String> key = new HashMap<>(row.getFieldsAsMap());
        key.keySet().retainAll(List.of("model", "term"));
        Row found = results.table(name).where(key).get(0);
        row.getFieldsAsMap()
            .forEach(
                (column, value) -> {
                  if (!key.containsKey(column) && !value.isEmpty()) {
                    agree(List.of(found), column, Double.parseDouble(value));
                  }
                });
      }
    }
    assertThat(results.table("flow").rows().stream().mapToDouble(r -> r.number("n")).sum())
        .isEqualTo(41_280);
  }

  /**
   * m = svyglm(y ~ x + z + g, subset(svydesign(~psu, strata = ~st, weights = ~w, nest = TRUE),
   * !is.na(z) & w > 0)) on the first 180 rows, with the weighted errors of its predictions for the
   * rest, and predict(m, data.frame(x = 50, z = 4, g = "b'x")).
   */
  @Test
  void aClusteredFitAgreesWithRAndCanBeUsedAgain() throws IOException {
    write("early.csv", i -> i <= 180);
    write("late.csv", i -> i > 180);
    Job job =
        prepare(
            """
            inputs = [{wave = early, path = early.csv}, {wave = late, path = late.csv}]
            design { weight = w, stratum = st, psu = psu }
            validation.hold-out = late
            """);
    SparkSession spark = SharedSpark.session();
    Path out = folder.resolve("out");
    new JobPublisher(() -> spark)
        .run(Jobs.FIT, job, storage, out.toString(), Publisher.Repeat.FORCE, Progress.SILENT);
    StoredRelease release = StoredRelease.open(out);
    List<Row> terms = release.table("coefficients").rows();
    agree(
        terms,
        "estimate",
        0.20090166701,
        0.00395389234874,
        0.0204055716645,
        -0.00291898321233,
        -0.000738246229428);
    agree(
        terms,
        "se",
        0.00645362430124,
        0.000150499213418,
        0.00141448114467,
        0.00611508518816,
        0.0056203697248);
    List<Row> heldOut = overall(release.table("mapping_accuracy"), "held_out");
    agree(heldOut, "n", 47);
    agree(heldOut, "mae", 0.029296190276);
    agree(heldOut, "rmse", 0.0364285582192);

    Mapping mapping =
        Mapping.named(out + "#m", new ModelSources(new Storage(new Configuration()), "study"));
    double[] terms50 = mapping.equation().gradient(mapping.variables().of(new double[] {50, 4, 1}));
    assertThat(mapping.predict(50, 4, 1)).isCloseTo(0.477299587893, within(1e-11));
    assertThat(mapping.se(terms50)).isCloseTo(0.00455715826496, within(1e-11));

    PipelineModel pipeline = PipelineModel.load(release.locate("pipelines/m"));
    assertThat(pipeline.stages())
        .allMatch(s -> s.getClass().getName().startsWith("org.apache.spark."));
    List<org.apache.spark.sql.Row> predicted =
        pipeline
            .transform(spark.sql("SELECT 50 x, 4 z, explode(array(\"B'X\", 'other')) g"))
            .select("prediction")
            .collectAsList();
    assertThat(predicted.get(0).getDouble(0)).isCloseTo(0.477299587893, within(1e-9));
    assertThat(predicted.get(1).getDouble(0)).isNaN();

    Files.writeString(
        folder.resolve("people.csv"), "age,sex,score,z,g\n" + "40,1,50,4,b'x\n".repeat(12));
    Job catalogue = catalogue("mapping = \"out#m\", predictors.x.column = score");
    assertThat(catalogue.provenance().facts()).containsEntry("mapped_by", "out#m");
    agree(run(catalogue).table("means").rows().subList(0, 1), "mean", 0.477299587893);
  }

  /** The same call with svydesign(~1, strata = ~st, weights = ~w). */
  @Test
  void foldsAndErrorsDoNotDependOnHowTheRowsAreSplit() throws IOException {
    write("whole.csv", i -> i <= 180);
    IntStream.range(0, 3)
        .forEach(part -> write("part" + part + ".csv", i -> i <= 180 && i % 3 == part));
    String design = "\ndesign { weight = w, stratum = st, psu = none }\n";
    Results whole = run(prepare("inputs { wave = 1, path = whole.csv }" + design));
    Results split = run(prepare("inputs { wave = 1, path = \"part*.csv\" }" + design));
    agree(
        split.table("coefficients").rows(),
        "se",
        0.0067196706565,
        0.000163128205175,
        0.00122781460367,
        0.00896234605665,
        0.00815226852879);
    double error =
        overall(whole.table("mapping_accuracy"), "cross_validation").get(0).number("rmse");
    agree(overall(split.table("mapping_accuracy"), "cross_validation"), "rmse", error);
    assertThat(error).isGreaterThan(whole.table("models").rows().get(0).number("rmse"));
  }

  /** A joined file this large is shuffled, so one task reads rows of several files. */
  @Test
  void theFlowCountsEveryFileOfAShuffledJoin() throws IOException {
    IntStream.range(0, 3).forEach(part -> write("part" + part + ".csv", i -> i % 3 == part));
    Studies.write(folder.resolve("big.csv"), "x,code\n" + "1,a\n".repeat(340_000));
    Results results =
        run(
            prepare(
                """
                input { path = "part*.csv", join { path = big.csv, on = x, many = code } }
                design { weight = none, stratum = none, psu = none }
                domain = "size(code) >= 0"
                """));
    assertThat(results.table("flow").rows().stream().mapToDouble(r -> r.number("n")).sum())
        .isEqualTo(240);
  }

  @Test
  void aCatalogueMapsFromSf36ItemsAndTheStudysAge() throws IOException {
    List<String> items = Sf36.ITEMS;
    List<String> best =
        items.stream()
            .map(item -> Sf36.firstIsBest(item) ? "1" : item.startsWith("pf") ? "3" : "5")
            .toList();
    Files.writeString(
        folder.resolve("people.csv"),
        "age,sex," + String.join(",", items) + ("\n18,1," + String.join(",", best)).repeat(12));
    Results results = run(catalogue("mapping = ara-brazier-eq3, sf36.version = 2"));
    // The paper's highest possible EQ(3): every score 100, at age 18.
    agree(results.table("means").rows().subList(0, 1), "mean", 1.06983);
    assertThat(results.warnings()).anyMatch(text -> text.contains("mapped by ara-brazier-eq3"));
  }

  @Test
  void termsThatCannotBeEstimatedAndTooFewRowsForFoldsAreExplained() throws IOException {
    Files.writeString(
        folder.resolve("few.csv"),
        "x,z,y,g\n1,2,0.1,a\n2,4,0.3,a\n3,6,0.2,c\n4,8,0.6,a\n5,10,0.5,c\n6,12,0.9,a\n");
    assertThatThrownBy(() -> run(prepare("inputs { wave = 1, path = few.csv }")))
        .hasMessageContainingAll("only 6 rows", "disclosure = basic");
    assertThat(run(prepare("disclosure = basic, inputs { wave = 1, path = few.csv }")).warnings())
        .contains(
            "In model m, the term z is collinear with earlier terms, so the model was fitted without it.",
            "In model m, the term g=b'x is constant, so the model was fitted without it.",
            "Model m is not cross-validated: without one of the folds, too few rows are left.");
  }

  @Test
  void aWaveWithNoUsableRowStopsTheFit() throws IOException {
    write("whole.csv", i -> true);
    Files.writeString(folder.resolve("blank.csv"), "x,z,y,g\n1,99,0.5,a\n");
    assertThatThrownBy(
            () ->
                run(
                    prepare(
                        "inputs = [{ wave = 1, path = whole.csv }, { wave = 2, path = blank.csv }], design.psu = none")))
        .hasMessageContaining("Wave 2 has no row to analyse: 1 predictor_missing");
    Files.writeString(folder.resolve("blank.csv"), "x,z,y,g\n");
    assertThatThrownBy(
            () ->
                run(
                    prepare(
                        "inputs = [{ wave = 1, path = whole.csv }, { wave = 2, path = blank.csv }]")))
        .hasMessageContaining("wave '2' has no rows");
  }

  @Test
  void anUnusedPsuStopsAFitWhereItsGroupsDiffer() throws IOException {
    for (int apart = 0; apart < 2; apart++) {
      StringBuilder text = new StringBuilder("psu,x,z,y,g");
      for (int i = 0; i < 230; i++) {
        double utility = i * i % 23 / 50.0 + apart * (i % 10) / 20.0;
        text.append(
            "\n%s,%s,%s,%s,%s".formatted(i % 10, i % 17, i % 7, utility, "ac".charAt(i / 10 % 2)));
      }
      Files.writeString(folder.resolve(apart + ".csv"), text);
    }
    assertThat(Note.lines(Note.Kind.REMARK, run(prepare("input.path = \"0.csv\"")).notes()))
        .anyMatch(text -> text.startsWith("The column 'psu' is not used"));
    assertThatThrownBy(() -> run(prepare("input.path = \"1.csv\"")))
        .hasMessageContaining("design.psu is not given");
  }

  @Test
  void fourPeopleInThreeWavesAreStillFour() throws IOException {
    StringBuilder text = new StringBuilder("person,year,x,z,y,g,town");
    for (int i = 0; i < 300; i++) {
      int person = i / 3;
      text.append(
          "\n%s,%s,%s,%s,%s,%s,%s"
              .formatted(
                  person,
                  i % 3,
                  i % 17,
                  i % 7,
                  i * i % 23 / 25.0,
                  person < 4 ? "c" : person % 2 == 0 ? "a" : "b'x",
                  person < 4 ? "Sark" : person < 40 ? "Hull" : "York"));
    }
    Files.writeString(folder.resolve("panel.csv"), text);
    Results results =
        run(prepare("input.path = panel.csv, id = person, wave.column = year, subgroups.town {}"));

    assertThat(results.table("mapping_subgroups").rows())
        .extracting(row -> row.text("level"))
        .containsOnly("York");
    assertThat(results.table("coefficients").where(Map.of("term", "g=c", "status", "aliased")))
        .hasSize(1);
    assertThat(results.table("models").rows().get(0).number("df")).isEqualTo(99);
  }

  @Test
  void aStageThatAnOlderReleaseSavedStillLoads() {
    MappingModel stage = new MappingModel("old");
    stage.set(
        stage.definition(),
        """
      {"about": {"name": "m", "instrument": "", "valueSet": "", "mid": 0.074, "accuracy": "",
                 "seen": [], "files": [], "citations": [], "warnings": ["m was fitted on synthetic data"]},
       "family": "tobit",
       "predictors": [{"name": "x", "min": "-Infinity", "max": "Infinity", "categories": [], "dimension": ""}],
       "coefficients": {"mean:intercept": 0.5, "mean:x": 0.01, "scale:log_sigma": -2.0},
       "covariance": [], "limits": ["NaN", "NaN", 1.0], "answers": "", "states": []}
      """);
    assertThat(stage.coefficients()).containsEntry("mean:x", 0.01).hasSize(3);
  }

  @Test
  void aStudysFaultsComeTogetherBeforeSparkStarts() {
    write("whole.csv", i -> i < 9);
    assertThatThrownBy(
            () ->
                prepare(
                    """
                    inputs { wave = 1, path = whole.csv }
                    validation { hold-out = 2, folds = 1 }
                    predictors.w { categories = [1] }
                    models."../a" { terms = ["x*y"], p = 0.1 }
                    """))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "must name some of the waves",
            "folds is 1",
            "two or more different codes",
            "not a valid id",
            "unknown term 'x*y'",
            "only for selection");
  }

  /** Row i, where one whole PSU has no z, and every fifth row has weight 0. */
  private void write(String name, IntPredicate wanted) {
    StringBuilder text = new StringBuilder("x,z,y,g,w,st,psu\n");
    for (int i : IntStream.rangeClosed(1, 240).filter(wanted).toArray()) {
      int x = i % 7 * 10 + i % 25;
      int z = i * i % 11;
      double y = 0.2 + 0.004 * x + 0.02 * z + (i * 37 % 13 - 6) * (x + 10) / 6000.0;
      int psu = i / 4 % 6;
      String group = List.of("b'x", "a", "c").get(i % 3);
      text.append(
          "%s,%s,%s,%s,%s,%s,%s\n"
              .formatted(x, i % 4 == 1 && psu == 2 ? 99 : z, y, group, i % 5, i % 4, psu));
    }
    try {
      Studies.write(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Job prepare(String keys) throws IOException {
    return Jobs.FIT.prepare(
        storage, Studies.write(folder.resolve("fit.conf"), MODEL + keys).toString());
  }

  private Job catalogue(String utility) throws IOException {
    String study =
        """
        inputs { wave = 1, path = people.csv }
        age.column = age
        sex = male
        utility { %s }
        """
            .formatted(utility);
    return Jobs.CATALOGUE.prepare(
        storage, Studies.write(folder.resolve("use.conf"), study).toString());
  }

  private static Results run(Job job) throws IOException {
    return job.run(SharedSpark::session, Progress.SILENT).results();
  }

  private static List<Row> overall(Table accuracy, String sample) {
    return accuracy.where(Map.of("sample", sample, "range", "all"));
  }

  private static void agree(List<Row> rows, String column, double... expected) {
    assertThat(rows).hasSize(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertThat(rows.get(i).number(column))
          .as(column)
          .isCloseTo(expected[i], withinPercentage(1e-5));
    }
  }
}
