package org.hsuv.release.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.release.internal.folder.Background;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.publish.FaultyStore.Killed;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills, failed writes and runs at once. Delta Kernel says what a reader would see. */
class HalfAReleaseTest {
  private static final FaultyStore.Fault KILL =
      () -> {
        throw new Killed();
      };
  private static final FaultyStore.Fault FULL_DISK =
      () -> {
        throw new IOException("No space left on device");
      };

  @TempDir Path temp;

  @Tag("slow")
  @ParameterizedTest(name = "earlier release: {0}, atomic rename: {1}")
  @CsvSource({"true,true", "false,true", "true,false"})
  void aKillAtAnyStepShowsOnlyWholeReleasesAndARetryMendsIt(boolean earlier, boolean atomic)
      throws IOException {
    int step = 1;
    for (; ; step++) {
      Path out = temp.resolve("out" + step);
      Map<String, String> before = earlier ? publishFirst(out) : Map.of();
      if (!interrupted(new FaultyStore(out, atomic, step, KILL), "second")) {
        break;
      }
      assertReadersSeeWholeReleases(out);
      Sample.named("second").publish(out);
      assertTidy(out, earlier ? 2 : 1, "second");
      assertThat(Sample.contents(out)).containsAllEntriesOf(before);
    }
    assertThat(step).isGreaterThan(20);
  }

  @Tag("slow")
  @Test
  void aKillWhileUndoingAKillIsMendedToo() throws IOException {
    // Step 16 is just after the last table's commit, so there is the most to undo.
    for (int step = 1; step <= 14; step++) {
      Path out = temp.resolve("out" + step);
      publishFirst(out);
      interrupted(new FaultyStore(out, true, 16, KILL), "second");
      assertThat(KernelReader.counts(out, "means")).hasSize(2);
      assertThat(StoredRelease.ids(ReleaseFiles.local(out))).hasSize(1);
      assertThat(interrupted(new FaultyStore(out, true, step, KILL), "third")).isTrue();
      Sample.named("third").publish(out);
      assertTidy(out, 2, "third");
    }
  }

  @Tag("slow")
  @ParameterizedTest(name = "atomic rename: {0}")
  @ValueSource(booleans = {true, false})
  void aWriteThatFailsAtAnyStepIsUndoneAtOnce(boolean atomic) throws IOException {
    Set<Integer> outcomes = new TreeSet<>();
    for (int step = 1; ; step++) {
      Path out = temp.resolve("out" + step);
      Map<String, String> before = publishFirst(out);
      if (!interrupted(new FaultyStore(out, atomic, step, FULL_DISK), "second")) {
        break;
      }
      // Once the row of 'releases' is in, the release is finished and not undone.
      int releases = KernelReader.counts(out, "releases").size();
      outcomes.add(releases);
      assertTidy(out, releases, releases == 1 ? "first" : "second");
      assertThat(Sample.contents(out)).containsAllEntriesOf(before);
    }
    assertThat(outcomes).containsExactly(1, 2);
  }

  @Test
  void aFirstRunThatFailsLeavesNoRowsAndKeepsItsCommits() throws IOException {
    Path out = temp.resolve("out");
    interrupted(new FaultyStore(out, true, 16, FULL_DISK), "first");
    assertThat(KernelReader.counts(out, "means")).isEmpty();
    assertThat(Sample.contents(out).keySet())
        .allMatch(path -> path.matches("delta(/\\w+(/_delta_log.*)?)?"));
    // Delta's DynamoDB LogStore remembers each commit, and would refuse a second commit 0.
    assertThat(out.resolve("delta/means/_delta_log/00000000000000000000.json")).exists();
    Sample.named("first").publish(out);
    assertTidy(out, 1, "first");
  }

  @Test
  void whereAFileIsReplacedInPlaceAKillMidwayLeavesReadersTheNewRelease() throws IOException {
    Path out = temp.resolve("out");
    publishFirst(out);
    ReleaseStore azure =
        new ReleaseStore(Sample.hadoop(out), Sample.HADOOP) {
          @Override
          public boolean replacesAtomically() {
            return false;
          }

          @Override
          public void replace(org.apache.hadoop.fs.Path path, List<String> lines)
              throws IOException {
            if (path.getName().equals(StoredRelease.LATEST)) {
              write(path, new byte[0]);
              throw new Killed();
            }
            super.replace(path, lines);
          }
        };
    assertThatThrownBy(() -> Sample.named("second").publish(azure, Publisher.Repeat.REUSE))
        .isInstanceOf(Killed.class);
    assertThat(out.resolve(StoredRelease.LATEST)).isEmptyFile();
    assertThat(StoredRelease.open(out).id()).startsWith("second");
    Sample.named("second").publish(out);
    assertTidy(out, 2, "second");
  }

  @Tag("slow")
  @ParameterizedTest(name = "object store: {0}")
  @ValueSource(booleans = {false, true})
  void aKillAtAnyStepNeverShowsAReleaseThatFailsItsGate(boolean objects) throws IOException {
    int step = 1;
    for (; ; step++) {
      Path out = temp.resolve("out" + step);
      String good = Sample.named("s", 0.75).publish(out).manifest().id();
      FaultyStore store = new FaultyStore(out, !objects, step, KILL).replacingInPlace(objects);
      if (!interrupted(store, () -> Sample.named("s", 0.25).gated(store))) {
        break;
      }
      assertThat(StoredRelease.open(out).id()).isEqualTo(good);
      assertThat(History.of(store.files()).latest()).contains(good);
      // This run has no gate, and knows nothing of the one that died.
      String other = Sample.named("other").publish(out).manifest().id();
      Sample.assertCurrent(out, other, good);
      Sample.curator(Sample.store(out)).withdraw(good, "");
      Sample.assertCurrent(out, other);
    }
    assertThat(step).isGreaterThan(20);
  }

  @Tag("slow")
  @ParameterizedTest(name = "{0}, object store: {1}")
  @CsvSource({
    "promote,false",
    "promote,true",
    "withdraw,false",
    "withdraw,true",
    "withdraw all,false"
  })
  void aDecisionThatIsKilledAtAnyStepIsFinishedOrNeverMade(String what, boolean objects)
      throws IOException {
    Set<Boolean> outcomes = new TreeSet<>();
    for (int step = 1; ; step++) {
      Path out = temp.resolve("out" + step);
      String first = Sample.named("s", 0.75).publish(out).manifest().id();
      String second = Sample.named("s", 0.7).publish(out).manifest().id();
      String held = Sample.named("s", 0.25).gated(Sample.store(out)).manifest().id();
      boolean all = what.equals("withdraw all");
      if (all) {
        Sample.curator(Sample.store(out)).withdraw(first, "");
      }
      boolean promote = what.equals("promote");
      FaultyStore store = new FaultyStore(out, !objects, step, KILL).replacingInPlace(objects);
      Curator curator = Sample.curator(store);
      if (!interrupted(
          store, () -> promote ? curator.promote(held, "why") : curator.withdraw(second, "why"))) {
        break;
      }
      String[] after = all ? new String[0] : new String[] {promote ? held : first};
      List<String> allowed = Stream.concat(Stream.of(second), Stream.of(after)).toList();
      assertThat(StoredRelease.latest(store.files()).stream()).isSubsetOf(allowed);
      assertThat(KernelReader.counts(out, "current").keySet())
          .hasSizeBetween(after.length, 1)
          .allMatch(allowed::contains);
      boolean decided = History.isUnfinished(store.files());
      outcomes.add(decided);
      // Any command that takes the lock settles it; this one then changes nothing.
      assertThatThrownBy(() -> Sample.curator(Sample.store(out)).promote("none", ""))
          .hasMessageContaining("no complete release");
      Sample.assertCurrent(out, decided ? after : new String[] {second});
      assertThat(Files.readAllLines(out.resolve(History.FILE)))
          .filteredOn(line -> line.contains("why"))
          .hasSize(decided ? 1 : 0);
    }
    assertThat(outcomes).containsExactly(false, true);
  }

  @Test
  void gatedRunsAndDecisionsAtOnceEachSeeTheOneBefore() throws IOException {
    Path out = temp.resolve("out");
    ReleaseStore store = Sample.store(out);
    Sample.named("s", 0.5).publish(out);
    String kept = Sample.named("t", 0.5).publish(out).manifest().id();
    String bad = Sample.named("t", 0.1).publish(out).manifest().id();
    // Each is within the gate of the first release, but not of the other.
    Background<Published> up = new Background<>("test", () -> Sample.named("s", 0.58).gated(store));
    Background<String> withdrawal =
        new Background<>("test", () -> Sample.curator(store).withdraw(bad, ""));
    Published down = Sample.named("s", 0.42).gated(store);
    assertThat(withdrawal.get()).contains(kept);
    assertThat(up.get().ruling().current()).isNotEqualTo(down.ruling().current());
    Sample.assertCurrent(out, (down.ruling().current() ? down : up.get()).manifest().id(), kept);
  }

  @Test
  void threadsAtOnceAllEndWellAndTheSameStudyIsPublishedOnce() throws IOException {
    Path out = temp.resolve("out");
    List<Background<Published>> runs =
        Stream.of("a", "b", "a", "c", "a", "b")
            .map(name -> new Background<>("test", () -> Sample.named(name).publish(out)))
            .toList();
    int reused = 0;
    for (Background<Published> run : runs) {
      reused += run.get().reused() ? 1 : 0;
    }
    assertThat(reused).isEqualTo(3);
    assertTidy(out, 3, "");
  }

  @Tag("slow")
  @Test
  void processesAtOnceEndWellThoughOneDiesHoldingTheLock() throws Exception {
    Path out = temp.resolve("out");
    Process dies = process(out, "z", 13);
    Process one = process(out, "a,b,c,d,e,f", 0);
    Process other = process(out, "f,g,h,i,j,a", 0);
    assertThat(List.of(dies.waitFor(), one.waitFor(), other.waitFor())).containsExactly(9, 0, 0);
    Sample.named("z").publish(out);
    assertTidy(out, 11, "z");
  }

  private static Process process(Path out, String names, int step) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            FaultyStore.class.getName(),
            out.toString(),
            names,
            Integer.toString(step))
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** Publishes, and gives all that must never change again. */
  static Map<String, String> publishFirst(Path out) throws IOException {
    Sample.named("first").publish(out);
    Map<String, String> contents = Sample.contents(out);
    contents.remove(StoredRelease.LATEST);
    contents.remove(History.FILE);
    return contents;
  }

  private static boolean interrupted(FaultyStore store, String name) {
    return interrupted(store, () -> Sample.named(name).publish(store, Publisher.Repeat.REUSE));
  }

  private static boolean interrupted(FaultyStore store, Callable<?> work) {
    try {
      work.call();
    } catch (Killed | IOException expected) {
      assertThat(store.struck()).as(expected.toString()).isTrue();
    } catch (Exception other) {
      throw new AssertionError(other);
    }
    return store.struck();
  }

  static void assertReadersSeeWholeReleases(Path out) throws IOException {
    Map<Object, Long> listed = KernelReader.counts(out, "releases");
    Map<Object, Long> means = KernelReader.counts(out, "means");
    Map<Object, Long> flow = KernelReader.counts(out, "flow");
    List<String> folders = new ArrayList<>();
    for (StoredRelease release : StoredRelease.all(ReleaseFiles.local(out))) {
      assertThat(release.damage(Long.MAX_VALUE)).isEmpty();
      assertThat(means).containsEntry(release.id(), (long) Sample.MEANS);
      assertThat(flow).containsEntry(release.id(), 1L);
      folders.add(release.id());
    }
    assertThat(listed.keySet()).isSubsetOf(folders);
    StoredRelease.latest(ReleaseFiles.local(out))
        .ifPresent(id -> assertThat(listed).containsKey(id));
    assertThat(KernelReader.counts(out, "current").keySet()).isSubsetOf(listed.keySet());
  }

  /** The folders, LATEST and Delta agree, with no duplicate row, orphan, lock or litter. */
  static void assertTidy(Path out, int releases, String latestName) throws IOException {
    List<String> ids = StoredRelease.ids(ReleaseFiles.local(out));
    assertThat(ids).hasSize(releases);
    assertThat(StoredRelease.open(out).id()).startsWith(latestName);
    assertThat(StoredRelease.open(out.resolve("current")).id())
        .isEqualTo(StoredRelease.open(out).id());
    for (String table : List.of("means", "flow", "releases")) {
      long rows = table.equals("means") ? Sample.MEANS : 1;
      assertThat(KernelReader.counts(out, table))
          .isEqualTo(ids.stream().collect(Collectors.toMap(id -> id, id -> rows)));
    }
    // Each sample of another name is another study, so all are current.
    assertThat(KernelReader.counts(out, "current")).isEqualTo(KernelReader.counts(out, "releases"));
    Set<String> paths = Sample.contents(out).keySet();
    assertThat(paths).noneMatch(path -> path.startsWith(".") || path.contains("/."));
    assertThat(paths).filteredOn(path -> path.contains("/part-")).hasSize(3 * releases);
  }
}
