package org.hsuv.release.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hsuv.release.internal.publish.Sample.assertCurrent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.hsuv.core.BadInputException;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.Json;
import org.hsuv.release.internal.stored.StoredRelease;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which release is current, after gates, promotions and withdrawals. */
class CurrentReleaseTest {
  @TempDir Path out;
  private ReleaseStore store;
  private Curator curator;

  @BeforeEach
  void open() throws IOException {
    store = Sample.store(out);
    curator = Sample.curator(store);
  }

  private Published gated(String name, double mean) throws IOException {
    return Sample.named(name, mean).gated(store);
  }

  private String publish(String name, double mean) throws IOException {
    return Sample.named(name, mean).publish(out).manifest().id();
  }

  @Test
  void aReleaseThatFailsIsStoredAndHeldUntilItIsPromoted() throws IOException {
    Published first = gated("s", 0.75);
    assertThat(first.ruling().message()).contains("none to compare");
    Published failed = gated("s", 0.25);
    String held = failed.manifest().id();
    assertThat(failed.ruling().current()).isFalse();
    assertThat(failed.ruling().message()).contains("means.mean", "--promote " + held);
    assertThat(KernelReader.counts(out, "means")).containsKey(held);
    assertCurrent(out, first.manifest().id());

    Map<String, String> before = Sample.contents(out);
    Published again = Sample.named("s", 0.25).publish(out);
    assertThat(again.ruling().current()).isFalse();
    assertThat(again.ruling().message()).contains(held + " was held at");
    assertThat(gated("s", 0.75).ruling().current()).isTrue();
    assertThat(Sample.contents(out)).isEqualTo(before);

    curator.promote(held, "");
    assertThat(gated("s", 0.25).ruling().current()).isTrue();
    assertCurrent(out, held);
    assertCurrent(out, gated("s", 0.3).manifest().id());
  }

  @Test
  void withdrawalFallsBackPastHeldAndWithdrawnReleasesToNone() throws IOException {
    String first = publish("s", 0.75);
    String second = publish("s", 0.74);
    gated("s", 0.25);
    String third = publish("s", 0.73);
    curator.withdraw(second, "");
    assertCurrent(out, third);
    assertThat(curator.withdraw(third, "Bad feed")).contains(first);
    assertCurrent(out, first);
    assertThat(Sample.named("s", 0.73).publish(out).ruling().message())
        .contains("withdrawn", "Bad feed");
    assertThat(curator.withdraw(first, "")).contains("no current release");
    assertCurrent(out);
    assertThatThrownBy(() -> StoredRelease.open(out))
        .hasMessageContaining("no release here is current");
    assertThat(StoredRelease.all(store.files())).hasSize(4);
    curator.promote(second, "");
    assertCurrent(out, second);
  }

  @Test
  void eachStudyHasItsOwnCurrentReleaseAndGate() throws IOException {
    String a = publish("a", 0.75);
    String b = gated("b", 0.25).manifest().id();
    String later = gated("a", 0.7).manifest().id();
    assertCurrent(out, later, b);
    curator.withdraw(later, "");
    assertCurrent(out, a, b);
    publish("b", 0.25);
    assertCurrent(out, b, a);
    curator.withdraw(b, "");
    assertCurrent(out, a);
    assertThat(KernelReader.rows(out, "current"))
        .containsExactly(Map.of("name", "a", "job", "sample", "release", a));
  }

  @Test
  void anEarlierReleaseMustPassTheGateAgainButStaysToFallBackTo() throws IOException {
    String first = publish("s", 0.75);
    String second = publish("s", 0.25);
    assertThat(gated("s", 0.75).ruling().current()).isFalse();
    assertCurrent(out, second);
    curator.withdraw(second, "");
    assertCurrent(out, first);
  }

  @Test
  void neitherAnEditedLatestNorALostHistoryNorDamageLetsAHeldReleaseIn() throws IOException {
    String good = publish("s", 0.75);
    String held = gated("s", 0.25).manifest().id();
    Files.writeString(out.resolve("LATEST"), held + "\n");
    Files.delete(out.resolve(History.FILE));
    Files.delete(out.resolve("releases/" + held + "/means.parquet"));
    assertThat(Sample.named("s", 0.25).publish(out).ruling().current()).isFalse();
    assertThatThrownBy(() -> curator.promote(held, "")).hasMessageContaining("has lost files");
    assertCurrent(out, good);
  }

  @Test
  void aReaderIsWarnedOfAHeldOrWithdrawnReleaseThatTheFolderDoesNotShowAsSuchYet()
      throws IOException {
    String good = publish("s", 0.75);
    Path history = out.resolve(History.FILE);
    String before = Files.readString(history);
    String held = gated("s", 0.25).manifest().id();
    Files.writeString(history, before);
    assertThat(StoredRelease.open(out.resolve("releases/" + held)).bar()).isPresent();
    assertThat(StoredRelease.open(out).bar()).isEmpty();

    // As a withdrawal leaves it that is killed as soon as it is decided.
    Files.write(
        out.resolve(History.NEXT),
        History.of(store.files()).with(History.Action.WITHDRAWN, good, "").lines());
    assertThat(StoredRelease.open(out).bar().orElseThrow().text()).contains("withdrawn");
    assertThat(Sample.named("s", 0.75).publish(out).ruling().current()).isFalse();
    assertCurrent(out);
  }

  @Test
  void aFolderWithNoHistoryGainsOneThatAgreesWithLatestEvenAtAnUnchangedRun() throws IOException {
    String first = publish("s", 0.75);
    publish("s", 0.25);
    String other = publish("t", 0.5);
    store.delete(store.path(History.FILE));
    store.delete(store.path("delta/current"));
    Files.writeString(out.resolve("LATEST"), first);
    assertThat(Sample.named("t", 0.5).publish(out).reused()).isTrue();
    assertCurrent(out, other, first);
  }

  @Test
  void aForcedTwinThatIsWithdrawnLeavesTheCurrentReleaseUnchanged() throws IOException {
    String first = publish("s", 0.75);
    curator.withdraw(Sample.named("s").publish(store, Publisher.Repeat.FORCE).manifest().id(), "");
    assertThat(publish("s", 0.75)).isEqualTo(first);
  }

  @Test
  void aFallBackThatIsDamagedIsRefusedAndOneThatIsDeletedIsPassedOver() throws IOException {
    String first = publish("s", 0.75);
    String second = publish("s", 0.74);
    String third = publish("s", 0.73);
    Files.delete(out.resolve("releases/" + second + "/csv/means.csv"));
    assertThatThrownBy(() -> curator.withdraw(third, ""))
        .hasMessageContainingAll(second, "withdraw it first");
    assertCurrent(out, third);
    store.delete(store.release(second));
    curator.withdraw(third, "");
    assertCurrent(out, first);
  }

  @Test
  void aDecisionIsRecordedOnceWithItsTimeAndItsReasonAsText() throws IOException {
    String id = publish("s", 0.75);
    String reason = "\"],\n=1+1 %s `only` <b> é\u2028 '; DROP";
    Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    curator.withdraw(id, reason);
    curator.withdraw(id, reason);
    History.Event event = History.of(store.files()).decision(id).orElseThrow();
    assertThat(event.reason()).isEqualTo(reason);
    assertThat(Instant.parse(event.time())).isBetween(start, Instant.now());
    assertThat(Json.MAPPER.readTree(out.resolve(History.FILE).toFile()))
        .extracting(one -> one.path("action").asText())
        .containsExactly("published", "withdrawn");
    assertThat(StoredRelease.open(out.resolve("releases/" + id)).bar().orElseThrow().text())
        .contains("Do not use", "withdrawn");
    curator.promote(id, "See s3a://ann:hunter2@bucket/a");
    assertThat(out.resolve(History.FILE)).content().doesNotContain("hunter2");
    assertThat(StoredRelease.open(out.resolve("releases/" + id)).bar()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "null", "[null]", "[{}]"})
  void aDamagedHistoryStopsARun(String text) throws IOException {
    publish("s", 0.75);
    Files.writeString(out.resolve(History.FILE), text);
    assertThatThrownBy(() -> publish("s", 0.5))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("history.json: this file is damaged");
  }

  @Test
  void aGateThatCouldNeverFailIsRefusedAtTheFirstRun() throws IOException {
    for (GateLimits gate :
        List.of(
            new GateLimits(2.0, null, List.of()),
            new GateLimits(null, 1.0, List.of("means.maen")),
            new GateLimits(null, null, List.of("means")))) {
      assertThatThrownBy(() -> Sample.named("s").publish(store, Publisher.Repeat.REUSE, gate))
          .isInstanceOf(BadInputException.class);
    }
    assertThatThrownBy(() -> Sample.curator(Sample.store(out.resolve("typo"))).promote("a", ""))
        .hasMessageContaining("there is no release here");
    assertThat(Sample.contents(out)).isEmpty();
  }

  @Tag("slow")
  @Test
  void theCurrentTableIsCheckpointedLikeAnyOther() throws IOException {
    String id = "";
    for (int run = 0; run <= 11; run++) {
      id = publish("s", run);
    }
    assertThat(out.resolve("delta/current/_delta_log/00000000000000000010.checkpoint.parquet"))
        .exists();
    assertCurrent(out, id);
  }
}
