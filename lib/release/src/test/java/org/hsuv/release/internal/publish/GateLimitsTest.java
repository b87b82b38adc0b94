package org.hsuv.release.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.table.Csv;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Checksum;
import org.hsuv.release.internal.stored.Change;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.release.internal.stored.Json;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.ReleaseDiff;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What fails a gate. The releases are read from memory, so nothing is published. */
class GateLimitsTest {
  private static final String EVERYONE = "condition=asthma subgroup=with sex=all age_band=all";

  /** A small catalogue, after one change. */
  private static StoredRelease catalogue(String change) throws IOException {
    Table means = Table.of("catalogue", "means");
    Table baselines = Table.of("catalogue", "baselines");
    Table levels = Table.of("catalogue", "breakdowns");
    for (String condition : List.of("asthma", "stroke")) {
      mean(means, condition, "with", "all");
      mean(means, condition, "with", "80+");
      mean(means, condition, "without", "all");
      mean(means, condition, "only", "all").set("status", "small");
      baselines
          .add()
          .set("condition", condition)
          .set("subgroup", "with")
          .set("status", "ok")
          .set("decrement", 0.125)
          .set("decrement_se", 0.125)
          .set("female", 0.5);
    }
    for (String level : List.of("No", "Yes, a lot")) {
      levels.add().set("breakdown", "limited").set("level", level).set("weighted_n", 10);
    }
    Row asthma = means.rows().get(0);
    List<Table> tables = new ArrayList<>(List.of(means, baselines, levels));
    switch (change) {
      case "none" -> {}
      case "moves" -> {
        asthma.set("mean", 0.75);
        means.rows().get(5).set("mean", 0);
      }
      case "decrement" -> baselines.rows().get(1).set("decrement", 0.625);
      case "status" -> asthma.set("status", "small");
      case "new condition" -> mean(means, "gout", "with", "all");
      case "no condition" ->
          Stream.of(means, baselines)
              .forEach(t -> t.removeIf(row -> row.text("condition").equals("stroke")));
      case "no cases" ->
          means.removeIf(
              row ->
                  row.text("condition").equals("stroke")
                      && !row.text("subgroup").equals("without"));
      case "no level" -> levels.removeIf(row -> !row.text("level").equals("No"));
      case "no table" -> tables.remove(baselines);
      case "no column" ->
          tables.set(
              1,
              baselines.select(
                  baselines.schema().names().stream()
                      .filter(name -> !name.equals("female"))
                      .toList()));
      case "empty column" -> baselines.rows().forEach(row -> row.set("female", null));
      case "withheld" -> asthma.set("mean", null).set("se", null).set("status", "suppressed");
      case "no row" -> means.removeIf(asthma::equals);
      case "small cells" -> {
        means.rows().get(1).set("mean", null).set("se", null).set("status", "suppressed");
        means.removeIf(row -> row.text("subgroup").equals("only"));
      }
      default -> throw new IllegalArgumentException(change);
    }
    return inMemory("catalogue", tables);
  }

  private static Row mean(Table means, String condition, String subgroup, String band) {
    return means
        .add()
        .set("condition", condition)
        .set("subgroup", subgroup)
        .set("sex", "all")
        .set("age_band", band)
        .set("mean", 0.5)
        .set("se", 0.125)
        .set("status", "ok");
  }

  private static StoredRelease inMemory(String job, List<Table> tables) throws IOException {
    Map<String, byte[]> content = new HashMap<>();
    List<Manifest.StoredFile> files = new ArrayList<>();
    List<Manifest.StoredTable> stored = new ArrayList<>();
    for (Table table : tables) {
      byte[] csv = ReleaseDraft.csv(table);
      content.put(Csv.path(table.name()), csv);
      files.add(
          new Manifest.StoredFile(Csv.path(table.name()), csv.length, Checksum.of(csv).sha256()));
      stored.add(
          new Manifest.StoredTable(
              table.name(), "", table.rows().size(), false, table.schema().columns()));
    }
    ReleaseFiles memory =
        new ReleaseFiles() {
          @Override
          public InputStream open(String path) {
            return new ByteArrayInputStream(content.get(path));
          }

          @Override
          public List<String> list(String folder) {
            return List.of();
          }

          @Override
          public String locate(String path) {
            return path;
          }
        };
    return new StoredRelease(
        memory,
        "",
        new Manifest(
            1,
            "1",
            "id",
            job,
            "s",
            "2026-01-01T00:00:00Z",
            true,
            "",
            List.of(),
            Map.of(),
            List.of(),
            List.of(),
            List.of(),
            Json.parse("{}"),
            files,
            stored));
  }

  private static String failures(String change, Double ses, Double amount, String only)
      throws IOException {
    GateLimits gate = new GateLimits(ses, amount, only == null ? List.of() : List.of(only));
    return String.join(
        " ", gate.failures(new ReleaseDiff(catalogue("none"), catalogue(change), gate.only())));
  }

  /** Under "moves", asthma's mean moves by 2 SEs, and that of stroke at 80 and over by 4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      none          | 0   | 0    |                                   |
      moves         | 4   |      |                                   |
      moves         | 3.9 |      |                                   | 1 of the figures moved past the limit, led by means.mean for condition=stroke
      moves         | 3   |      | age_band=all                      |
      moves         | 3   |      | means.mean,condition=asthma       |
      moves         | 1   |      | condition=asthma, condition=stroke | 2 of the figures moved
      moves         | 1   |      | condition=stroke,age_band=80+     | 1 of the figures moved
      moves         |     | 0.25 | means,age_band=all                |
      moves         |     | 0.24 | means,age_band=all                | 1 of the figures moved
      decrement     | 3   |      | age_band=all,sex=all              | baselines.decrement
      decrement     | 3   |      | age_band=80+                      |
      decrement     | 3   |      | baselines,means,age_band=80+      | baselines.decrement
      status        |     | 9    | means.status                      | means.status
      new condition | 0   |      | condition=gout                    |
      no condition  | 99  |      | condition=asthma                  | Gone: condition=stroke.
      no cases      | 99  |      | baselines                         | Gone: every utility of condition=stroke.
      no level      | 99  |      | means                             | Gone: breakdown=limited level=Yes, a lot.
      no table      | 99  |      | baselines.decrement               | Gone: table baselines.
      no column     | 99  |      | means                             | Gone: column baselines.female.
      empty column  | 99  |      | means                             | Gone: column baselines.female.
      withheld      | 99  |      |                                   | 1 of the figures can no longer be given
      no row        |     | 99   | means.mean                        | 1 of the figures can no longer be given
      withheld      | 99  |      | baselines                         |
      small cells   | 0   |      |                                   |
      small cells   | 99  |      | subgroup=with                     |
      small cells   | 99  |      | subgroup=only                     | 2 of the figures can no longer be given
      small cells   | 99  |      | age_band=80+                      | 1 of the figures can no longer be given
      none          |     | 0    | breakdowns.weighted_n,level="Yes, a lot" |
      no condition  |     |      |                                   |
      """)
  void passesOrSaysWhyNot(String change, Double ses, Double amount, String only, String why)
      throws IOException {
    if (why == null) {
      assertThat(failures(change, ses, amount, only)).isEmpty();
    } else {
      assertThat(failures(change, ses, amount, only)).contains(why);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      condition=astma              | Did you mean 'asthma'?
      conditon=asthma              | Did you mean 'condition'?
      condition=                   | no row compared has '' as its condition
      baselines,age_band=all       | no table compared has a column 'age_band'
      subgroup=only,age_band=80+   | no row with the other values
      means.condition              | no table or figure
      %s=%d                        | no table compared has a column '%s'
      ,                            | is empty
      means.se                     | the limit covers none
      """)
  void whatPicksNothingIsRefused(String only, String fault) {
    assertThatThrownBy(() -> failures("none", 2.0, null, only))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void aLimitThatWouldHoldOnlyAModelsInputsIsRefusedUnlessItNamesThem() throws IOException {
    StoredRelease model =
        inMemory(
            "markov",
            Stream.of("markov_results", "markov_inputs", "utility_sources")
                .map(name -> Table.of("markov", name))
                .toList());
    GateLimits gate = new GateLimits(2.0, null, List.of());
    assertThatThrownBy(() -> gate.failures(new ReleaseDiff(model, model, List.of())))
        .hasMessageContaining("the limit covers none");
    GateLimits named = new GateLimits(2.0, null, List.of("markov_inputs"));
    assertThat(named.failures(new ReleaseDiff(model, model, named.only()))).isEmpty();
  }

  @Test
  void aSourcesUtilityIsHeldToItsStandardError() throws IOException {
    Table sources = Table.of("markov", "utility_sources");
    Row row = sources.add().set("utility", 0.5).set("se", 0.01);
    StoredRelease before = inMemory("markov", List.of(sources));
    row.set("utility", 0.6);
    GateLimits gate = new GateLimits(2.0, null, List.of("utility_sources"));
    assertThat(
            gate.failures(
                new ReleaseDiff(before, inMemory("markov", List.of(sources)), gate.only())))
        .singleElement()
        .asString()
        .contains("utility_sources.utility ");
  }

  @Test
  void aMappingModelThatHasGoneFailsWhicheverIsPicked() throws IOException {
    Table terms = Table.of("fit", "coefficients");
    Stream.of("a", "b")
        .forEach(model -> terms.add().set("model", model).set("estimate", 1).set("se", 1));
    StoredRelease before = inMemory("fit", List.of(terms));
    terms.removeIf(row -> row.text("model").equals("b"));
    GateLimits gate = new GateLimits(2.0, null, List.of("model=a"));
    assertThat(gate.failures(new ReleaseDiff(before, inMemory("fit", List.of(terms)), gate.only())))
        .containsExactly("Gone: model=b.");
  }

  @Test
  void figuresForAllAgesLeadLargerChangesInABand() throws IOException {
    assertThat(new ReleaseDiff(catalogue("none"), catalogue("moves"), List.of()).figures())
        .extracting(Change::row)
        .containsExactly(EVERYONE, "condition=stroke subgroup=with sex=all age_band=80+");
  }
}
