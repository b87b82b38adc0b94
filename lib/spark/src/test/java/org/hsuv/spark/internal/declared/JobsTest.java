package org.hsuv.spark.internal.declared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.testkit.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each declaration to what its job reads and to the schemas that ship. */
class JobsTest {
  private static final Storage STORAGE = new Storage(new Configuration());
  private static final Map<String, List<String>> SAMPLES =
      Map.of(
          "catalogue",
          List.of("sample", "sample-by-deprivation"),
          "ingest",
          List.of("sample"),
          "fit",
          List.of("sample-mapping", "sample-families"),
          "trial",
          List.of("trial"),
          "states",
          List.of("states"),
          "markov",
          List.of("models/cardiovascular", "models/sick-sicker", "models/hiv"),
          "cohorts",
          List.of("models/cohorts-both", "models/cohorts-incident", "models/cohorts-prevalent"));

  static List<String> jobs() {
    return Jobs.names();
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void theDeclaredKeysAreThoseThatTheJobAsksFor(String name) throws IOException {
    JobKind job = Jobs.named(name);
    Set<String> asked = new TreeSet<>();
    for (String sample : SAMPLES.get(name)) {
      StudyFile study = STORAGE.study(Folders.project("conf/" + sample + ".conf").toString());
      assertThat(Jobs.of(study).keys()).as(sample).isEqualTo(job.keys());
      job.preparation().prepare(STORAGE, study, null);
      asked.addAll(study.root().asked());
    }
    assertThat(job.keys()).containsExactlyInAnyOrderElementsOf(asked);
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void theDeclaredTablesAreThoseThatHaveASchema(String name) {
    File schemas = Folders.project("lib/core/src/main/resources/org/hsuv/schemas/" + name).toFile();
    assertThat(Jobs.named(name).tables().stream().map(table -> table + ".csv"))
        .containsExactlyInAnyOrder(schemas.list());
    assertThat(Resources.text("report/methods/" + name + ".txt")).isNotBlank();
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void aBareLimitIsRefusedForAJobWhoseResultsHaveNoStandardErrors(String name) {
    GateLimits gate = new GateLimits(2.0, null, List.of());
    Throwable refusal = catchThrowable(() -> gate.checkCanFail(Jobs.named(name).schemas()));
    assertThat(refusal instanceof BadInputException)
        .isEqualTo(List.of("ingest", "markov", "cohorts").contains(name));
  }

  @Test
  void anUnknownJobIsNamedBesideTheKnown() {
    assertThatThrownBy(() -> Jobs.named("catalog"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'catalog'", "catalogue, ingest");
  }
}
