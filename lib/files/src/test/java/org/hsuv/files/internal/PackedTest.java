package org.hsuv.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hsuv.files.internal.Memory.file;
import static org.hsuv.files.internal.Memory.gzip;
import static org.hsuv.files.internal.Memory.lines;
import static org.hsuv.files.internal.Memory.zip;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.hsuv.files.internal.open.DataFiles;
import org.hsuv.files.internal.packed.Gzip;
import org.junit.jupiter.api.Test;

class PackedTest {
  private static final byte[] TEXT = "a\tb\n1\t2\n".getBytes(UTF_8);

  @Test
  void tasksThatSkipAtOnceDoNotSpoilEachOthersChecksums() throws Exception {
    byte[] bytes = new byte[1 << 20];
    new Random(1).nextBytes(bytes);
    Gzip packed = new Gzip(new Memory(Memory.gzip(bytes)));
    Callable<Integer> lastByte =
        () -> {
          try (InputStream in = packed.open(bytes.length - 1)) {
            return in.readAllBytes().length;
          }
        };
    ExecutorService tasks = Executors.newFixedThreadPool(4);
    try {
      for (Future<Integer> read : tasks.invokeAll(Collections.nCopies(100, lastByte))) {
        assertThat(read.get()).isEqualTo(1);
      }
    } finally {
      tasks.shutdown();
    }
  }

  @Test
  void theOneDataFileInAZipIsFoundAmongItsDocuments() throws IOException {
    byte[] other = {1};
    DataFile file =
        file(
            zip(
                Map.of(
                    "UKDA/tab/hse.tab", TEXT,
                    "UKDA/mrdoc/guide.pdf", other,
                    "__MACOSX/UKDA/tab/._hse.tab", other)));
    assertThat(lines(file)).containsExactly("a|b", "1|2");
    assertThat(file.name()).isEqualTo("f (UKDA/tab/hse.tab)");
    assertThat(file.format()).isEqualTo("text, UTF-8, separated by tabs, in zip");
  }

  @Test
  void severalDataFilesNeedTheEntryKey() throws IOException {
    byte[] both = zip(Map.of("x/one.tab", TEXT, "x/two.dta", DtaSample.bytes(118, false)));
    assertThatThrownBy(() -> file(both))
        .hasMessage("f holds several files. Set `entry` to one of: x/one.tab, x/two.dta");
    ReadOptions second = Memory.options(null, null, null, null, null, "TWO.dta");
    assertThat(lines(DataFiles.open(new Memory(both), second))).isEqualTo(DtaSample.lines(118));
  }

  @Test
  void everyMemberOfAGzipFileIsReadAndMustBeWhole() throws IOException {
    byte[] first = gzip(TEXT);
    byte[] both = new Bytes(true).raw(first).raw(gzip("3\t4\n".getBytes(UTF_8))).array();
    assertThat(lines(file(both))).containsExactly("a|b", "1|2", "3|4");
    assertThatThrownBy(() -> lines(file(Arrays.copyOf(both, first.length + 5))))
        .hasMessageContaining("cut off");
  }

  @Test
  void aZipThatWouldUnpackTooFarIsRefusedAtOnce() throws IOException {
    byte[] bytes = zip(Map.of("a.tab", TEXT));
    int directory = new String(bytes, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 2_000_000_000);
    assertThatThrownBy(() -> file(bytes)).hasMessageContaining("unpacks to more than the limit");
    assertThatThrownBy(() -> file(gzip(gzip(gzip(gzip(TEXT))))))
        .hasMessageContaining("packed many times");
  }

  @Test
  void formatsThatAreNotReadAreNamed() throws IOException {
    assertThatThrownBy(() -> file("\u00d0\u00cf\u0011\u00e0".getBytes(ISO_8859_1)))
        .hasMessageContaining("Save it as .xlsx");
    assertThatThrownBy(() -> file("<!DOCTYPE html>\n<p>Log in")).hasMessageContaining("web page");
    assertThat(DataFiles.isParquet(new Memory("PAR1\u0015\u0004".getBytes(UTF_8)))).isTrue();
    assertThat(lines(file("PAR1,PK\n1,2\n"))).containsExactly("PAR1|PK", "1|2");
  }
}
