package org.hsuv.release.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.delta.DeltaTable;
import org.hsuv.release.internal.delta.ParquetRows;
import org.hsuv.release.internal.delta.StagedTable;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Delta Kernel must find the same table in a checkpoint as in the commits that it stands for. */
class CheckpointTest {
  private final List<Object> standing = new ArrayList<>();

  @TempDir Path out;

  @Test
  void aCheckpointAloneHoldsTheRowsThatStandAndTheLatestColumns() throws IOException {
    add(0, 10, "n:long");
    table(store()).checkpointIfDue();
    deleteCommitsBefore(10);
    assertThat(KernelReader.counts(out, "t")).containsOnlyKeys(standing);

    add(11, 19, "n:long", "arm:string");
    table(store()).withdraw("r10", 9);
    standing.remove("r10");
    table(store()).checkpointIfDue();
    deleteCommitsBefore(20);
    Files.delete(log("00000000000000000010.checkpoint.parquet"));
    assertThat(KernelReader.counts(out, "t")).containsOnlyKeys(standing).hasSize(19);
    assertThat(KernelReader.rows(out, "t")).filteredOn(row -> row.containsKey("arm")).hasSize(9);
    // The protocol, the metadata, 19 files and the one that was removed.
    assertThat(log("_last_checkpoint")).hasContent("{\"version\":20,\"size\":22}");
  }

  @Test
  void aKillAtAnyStepLeavesTheTableWholeAndTheNextCheckpointTidy() throws IOException {
    add(0, 10, "n:long");
    Path checkpoint = log("00000000000000000010.checkpoint.parquet");
    for (int step = 1; !Files.exists(log("_last_checkpoint")); step++) {
      Files.deleteIfExists(checkpoint);
      Files.writeString(log("." + checkpoint.getFileName() + ".dead.tmp"), "PAR1");
      FaultyStore dying =
          new FaultyStore(
              out,
              true,
              step,
              () -> {
                throw new FaultyStore.Killed();
              });
      try {
        table(dying).checkpointIfDue();
      } catch (FaultyStore.Killed expected) {
        assertThat(dying.struck()).isTrue();
      }
      assertThat(KernelReader.counts(out, "t")).containsOnlyKeys(standing);
    }
    assertThat(checkpoint).isNotEmptyFile();
    assertThat(Sample.contents(log("")).keySet()).noneMatch(name -> name.startsWith("."));
  }

  /** A release of one row for each number. */
  private void add(int first, int last, String... columns) throws IOException {
    for (int number = first; number <= last; number++) {
      Table rows = Sample.table("t", columns);
      Row row = rows.add().set("n", number);
      if (columns.length > 1) {
        row.set("arm", "control");
      }
      StagedTable staged =
          StagedTable.write(store(), store().path("staged"), rows, ParquetRows.bytes(rows));
      table(store()).append("r" + number, staged);
      standing.add("r" + number);
    }
  }

  private void deleteCommitsBefore(int version) throws IOException {
    for (int old = 0; old < version; old++) {
      Files.deleteIfExists(log("%020d.json".formatted(old)));
    }
  }

  private Path log(String name) {
    return out.resolve("delta/t/_delta_log").resolve(name);
  }

  private ReleaseStore store() throws IOException {
    return new ReleaseStore(Sample.hadoop(out), Sample.HADOOP);
  }

  private static DeltaTable table(ReleaseStore store) {
    return new DeltaTable(store, "t", folder -> null);
  }
}
