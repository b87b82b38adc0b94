package org.hsuv.release.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.hsuv.core.internal.shared.text.FullDisk;
import org.hsuv.release.internal.folder.LocalDisk;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.StoredRelease;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A disk that fills up at each write in turn, and stays full. */
class FillingDiskTest {
  private static final Path FULL = Path.of("/dev/full");

  @TempDir Path temp;

  /** From one write on, it has only the room that the run itself frees, or none at all. */
  private static final class Disk extends ReleaseStore {
    private static final int BLOCK = 4096;

    private final Path out;
    private final boolean othersTakeIt;
    private int writesLeft;
    private long capacity = Long.MAX_VALUE;

    Disk(Path out, int write, boolean othersTakeIt) throws IOException {
      super(Sample.hadoop(out), Sample.HADOOP);
      this.out = out;
      this.writesLeft = write;
      this.othersTakeIt = othersTakeIt;
    }

    boolean filled() {
      return writesLeft <= 0;
    }

    @Override
    public void write(org.apache.hadoop.fs.Path path, byte[] content) throws IOException {
      super.write(path, new byte[0]);
      take(path, content.length);
      super.write(path, content);
    }

    @Override
    public void commit(org.apache.hadoop.fs.Path path, List<String> lines) throws IOException {
      take(path, String.join("\n", lines).length());
      super.commit(path, lines);
    }

    @Override
    public void replace(org.apache.hadoop.fs.Path path, List<String> lines) throws IOException {
      take(path, String.join("\n", lines).length());
      super.replace(path, lines);
    }

    private void take(org.apache.hadoop.fs.Path path, int bytes) throws IOException {
      if (--writesLeft == 0) {
        capacity = othersTakeIt ? 0 : blocks(out);
      }
      if (blocks(out) + bytes / BLOCK + 1 > capacity) {
        throw new FileSystemException(
            LocalDisk.file(path).toString(), null, "No space left on device");
      }
    }

    private static long blocks(Path folder) throws IOException {
      try (Stream<Path> files = Files.walk(folder)) {
        return files
            .filter(Files::isRegularFile)
            .mapToLong(file -> (file.toFile().length() + BLOCK - 1) / BLOCK)
            .sum();
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest(name = "earlier release: {0}")
  @ValueSource(booleans = {true, false})
  void aRunEitherPublishesOrChangesNothingAndItsStagingFolderGoes(boolean earlier)
      throws IOException {
    Set<Boolean> outcomes = new TreeSet<>();
    for (int write = 1; ; write++) {
      Path out = temp.resolve("out" + write);
      Map<String, String> before = earlier ? HalfAReleaseTest.publishFirst(out) : Map.of();
      Disk disk = new Disk(out, write, false);
      boolean published = publishes(disk, out);
      if (!disk.filled()) {
        break;
      }
      outcomes.add(published);
      assertThat(Sample.contents(out))
          .containsAllEntriesOf(before)
          .allSatisfy((path, sum) -> assertThat(path).doesNotStartWith(".").doesNotContain("/."));
      int releases = (earlier ? 1 : 0) + (published ? 1 : 0);
      if (releases > 0) {
        HalfAReleaseTest.assertTidy(out, releases, published ? "second" : "first");
      } else {
        assertThat(out.resolve(StoredRelease.LATEST)).doesNotExist();
      }
      Sample.named("second").publish(out);
      HalfAReleaseTest.assertTidy(out, earlier ? 2 : 1, "second");
    }
    assertThat(outcomes).containsExactly(false, true);
  }

  @Tag("slow")
  @Test
  void whereOthersTakeAllThatItFreesOnlyItsJournalStaysForTheNextRun() throws IOException {
    int write = 1;
    for (; ; write++) {
      Path out = temp.resolve("out" + write);
      Map<String, String> before = HalfAReleaseTest.publishFirst(out);
      if (publishes(new Disk(out, write, true), out)) {
        break;
      }
      assertThat(Sample.contents(out)).containsAllEntriesOf(before);
      assertThat(Sample.contents(out).keySet())
          .filteredOn(path -> path.startsWith("."))
          .allMatch(path -> path.matches("\\.staging-[^/]+(/journal)?|\\.history.*"));
      HalfAReleaseTest.assertReadersSeeWholeReleases(out);
      Sample.named("second").publish(out);
      HalfAReleaseTest.assertTidy(out, 2, "second");
    }
    assertThat(write).isGreaterThan(15);
  }

  @Tag("slow")
  @Test
  void howeverLittleRoomThereIsAWithdrawalIsMadeWholeOrNotAtAll() throws IOException {
    Path out = temp.resolve("out");
    String first = Sample.named("s", 0.75).publish(out).manifest().id();
    String second = Sample.named("s", 0.7).publish(out).manifest().id();
    Map<String, String> before = Sample.contents(out);
    Disk disk = new Disk(out, 0, false);
    int refusals = 0;
    for (disk.capacity = Disk.blocks(out); ; disk.capacity++) {
      try {
        Sample.curator(disk).withdraw(second, "");
        break;
      } catch (IOException e) {
        refusals++;
        assertThat(FullDisk.advice(e).orElseThrow()).startsWith(out + ": the disk is full");
        assertThat(Sample.contents(out)).isEqualTo(before);
      }
    }
    assertThat(refusals).isPositive();
    Sample.assertCurrent(out, first);
  }

  @Test
  void theRealDiskFailsWithAnExceptionThatNamesItsPlace() throws IOException {

    assumeTrue(Files.exists(FULL), "This needs Linux's device that is always full.");
    Path file = Files.createSymbolicLink(temp.resolve("means.csv"), FULL);
    ReleaseStore store = new ReleaseStore(Sample.hadoop(temp), Sample.HADOOP);
    assertThatThrownBy(() -> store.write(Sample.hadoop(file), new byte[100]))
        .isInstanceOf(IOException.class)
        .satisfies(
            e ->
                assertThat(FullDisk.advice(e).orElseThrow())
                    .startsWith(temp + ": the disk is full"));
  }

  @Test
  void hadoopsOwnErrorIsPlacedInTheFolderOfReleases() throws IOException {
    assumeTrue(Files.exists(FULL), "This needs Linux's device that is always full.");
    org.apache.hadoop.fs.Path file =
        Sample.hadoop(Files.createSymbolicLink(temp.resolve("a"), FULL));
    FileSystem hadoops = FileSystem.getLocal(Sample.HADOOP).getRawFileSystem();
    assertThatThrownBy(
            () -> {
              try (OutputStream out = hadoops.append(file)) {
                out.write(1);
              }
            })
        .satisfies(
            e ->
                assertThat(FullDisk.advice(e).orElseThrow())
                    .startsWith("The folder of releases: "));
  }

  private static boolean publishes(Disk disk, Path out) {
    try {
      Sample.named("second").publish(disk, Publisher.Repeat.REUSE);
      return true;
    } catch (IOException e) {
      assertThat(FullDisk.advice(e).orElseThrow())
          .startsWith(out.toString())
          .contains("the disk is full");
      return false;
    }
  }
}
