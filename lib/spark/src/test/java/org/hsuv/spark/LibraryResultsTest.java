package org.hsuv.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.release.internal.publish.Outcome;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.library.SessionRun;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the library gives besides DataFrames, and what it does with no session. */
@Tag("slow")
class LibraryResultsTest {
  private static final Study MODEL =
      Study.file(Folders.project("conf/models/sick-sicker.conf").toString());

  @TempDir Path temp;

  @Test
  void aModelRunsAndPublishesWithNoSession() {
    Analysis model = Hsuv.withoutSession().markov(MODEL);
    List<Object> qalys =
        model.rows("markov_results").stream().map(row -> row.get("qalys")).toList();
    StoredRelease release = StoredRelease.open(Path.of(model.publish(temp.toString())));
    assertThat(release.table("markov_results").rows())
        .extracting(row -> row.get("qalys"))
        .isNotEmpty()
        .doesNotContainNull()
        .isEqualTo(qalys);
    assertThatThrownBy(() -> model.table("markov_results"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Hsuv.on(spark)");
  }

  @Test
  void aReleaseThatFailsItsGateIsHeldAndThrows() {
    Hsuv hsuv = Hsuv.withoutSession();
    String out = temp.toString();
    Gate gate = Gate.create().failAboveChange(0.01).only("markov_results.qalys");
    String first = hsuv.markov(MODEL).publish(out, gate);
    Analysis changed = hsuv.markov(MODEL.overriding("discount = 0"));
    HeldReleaseException held =
        catchThrowableOfType(HeldReleaseException.class, () -> changed.publish(out, gate));
    assertThat(held).hasMessageContainingAll("failed the gate", "markov_results.qalys");
    assertThatThrownBy(() -> changed.publish(out))
        .isInstanceOf(HeldReleaseException.class)
        .hasMessageContaining("was held at");
    assertThat(StoredRelease.open(temp).folder()).isEqualTo(first);
    assertThat(Hsuv.on(SharedSpark.session()).openRelease(held.folder(), "held_").warnings())
        .anyMatch(warning -> warning.startsWith("Do not use these figures"));
  }

  @Test
  void chartsAreTheReportsOwnAndKeepUsersTextAsText() {
    Analysis model = Hsuv.withoutSession().markov(MODEL.overriding("name = \"</figure><script>\""));
    String first = model.charts().get(0);
    assertThat(model.chart(first.substring(1).toUpperCase(Locale.ROOT)))
        .isEqualTo(model.chart(first))
        .contains("<svg")
        .doesNotContain("<script");
    assertThatThrownBy(() -> model.chart("no such words")).isInstanceOf(BadInputException.class);
  }

  @Test
  void publishingReusesAResultUntilAnInputChanges() throws IOException {
    Path input = Files.writeString(temp.resolve("wave.csv"), "one");
    int[] runs = {0};
    Job job =
        new Job() {
          @Override
          public Provenance provenance() {
            return new Provenance(
                "ingest",
                "ingest",
                "{}",
                List.of(input.toUri().toString()),
                Map.of(),
                List.of(),
                true);
          }

          @Override
          public Outcome run(Supplier<SparkSession> spark, Progress progress) {
            return Outcome.of(
                new Results(List.of(), List.of(Note.finding(About.STUDY, "Run " + ++runs[0]))));
          }
        };
    SessionRun run =
        new SessionRun(
            SharedSpark::session,
            () -> new Storage(new Configuration()),
            Jobs.INGEST,
            storage -> job);
    assertThat(Note.lines(Note.Kind.FINDING, run.contents().notes())).containsExactly("Run 1");
    assertThat(published(run)).containsExactly("Run 1");
    Files.writeString(input, "longer");
    assertThat(published(run)).containsExactly("Run 2");
  }

  private List<String> published(SessionRun run) {
    return StoredRelease.open(
            Path.of(run.publish(temp.resolve("out").toString(), GateLimits.NONE).folder()))
        .manifest()
        .findings();
  }
}
