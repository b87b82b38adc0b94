package org.hsuv.jobs.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.protocol.HdfsConstants;
import org.hsuv.jobs.Run;
import org.hsuv.release.internal.stored.HadoopReleaseFiles;
import org.hsuv.release.internal.stored.ReleaseDiff;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The study, its inputs and the releases all on HDFS, from Hadoop's mini cluster on loopback. */
class HdfsIT {
  @TempDir static java.nio.file.Path temp;
  private static MiniDFSCluster cluster;
  private static FileSystem hdfs;
  private static String study;

  @BeforeAll
  static void start() throws IOException {
    SharedSpark.session();
    cluster =
        new MiniDFSCluster.Builder(new Configuration(), temp.resolve("hdfs").toFile()).build();
    hdfs = cluster.getFileSystem();
    java.nio.file.Path survey = temp.resolve("survey");
    assertThat(Run.hsuv("synth", "--respondents", 4000, "--seed", 1, "--out", survey).exit())
        .isZero();
    hdfs.copyFromLocalFile(new Path(survey.toUri()), new Path("/survey"));
    study = hdfs.getUri() + "/survey/study.conf";
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  @Test
  void runsAtOnceEndWellAfterADeadRunAndGiveTheLocalFigures() throws IOException {
    String out = hdfs.getUri() + "/out";
    hdfs.create(new Path("/out/.staging-dead/release/means.parquet")).close();
    hdfs.create(new Path("/out/.lock-dead")).close();
    // The lease runs out while both runs are waiting on it.
    hdfs.setTimes(new Path("/out/.lock-dead"), System.currentTimeMillis() - 15_000, -1);

    CompletableFuture<Run> other =
        CompletableFuture.supplyAsync(() -> Run.hsuv("catalogue", study, "--out", out, "--force"));
    for (Run run : List.of(Run.hsuv("catalogue", study, "--out", out, "--force"), other.join())) {
      assertThat(run.exit()).as(run.err()).isZero();
    }
    assertThat(Run.hsuv("catalogue", study, "--out", out).out()).contains("Nothing has changed");

    ReleaseFiles folder = new HadoopReleaseFiles(hdfs, new Path(out));
    assertThat(folder.list(""))
        .containsExactlyInAnyOrder("LATEST", "delta", "history.json", "releases");
    assertThat(Run.hsuv("releases", out, "--verify", "--format", "csv").rows())
        .extracting(row -> row.getField("status"))
        .containsExactly("verified", "verified");
    StoredRelease release = StoredRelease.open(folder);
    assertThat(SharedSpark.session().read().format("delta").load(out + "/delta/means").count())
        .isEqualTo(2L * release.table("means").rows().size());

    java.nio.file.Path local = temp.resolve("local");
    assertThat(Run.hsuv("catalogue", temp.resolve("survey/study.conf"), "--out", local).exit())
        .isZero();
    ReleaseDiff diff = new ReleaseDiff(StoredRelease.open(local), release, List.of());
    assertThat(diff.causes()).isEmpty();
    assertThat(diff.figures()).isEmpty();
  }

  @Test
  void aQuotaThatIsUsedUpIsNamedAndLeavesNothingBehind() throws IOException {
    Path folder = new Path("/small");
    Object[] job = {
      "markov", Folders.project("conf/models/hiv.conf"), "--out", hdfs.getUri() + "/small"
    };
    hdfs.mkdirs(folder);
    hdfs.setQuota(folder, HdfsConstants.QUOTA_DONT_SET, 1);
    Run run = Run.hsuv(job);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err())
        .endsWith(
            "error: /small: the disk is full (its HDFS quota is used up). Free some space there, or raise the quota, and run this again.\n")
        .doesNotContain("Exception");
    assertThat(hdfs.listStatus(folder)).isEmpty();
    hdfs.setQuota(folder, HdfsConstants.QUOTA_DONT_SET, HdfsConstants.QUOTA_RESET);
    assertThat(Run.hsuv(job).exit()).isZero();
  }

  @Test
  void executorsWriteRespondentsToHdfs() throws IOException {
    String out = hdfs.getUri() + "/people";
    Run run = Run.hsuv("ingest", study, "--out", out);
    assertThat(run.exit()).as(run.err()).isZero();
    StoredRelease release = StoredRelease.open(new HadoopReleaseFiles(hdfs, new Path(out)));
    assertThat(release.damage(Long.MAX_VALUE)).isEmpty();
    assertThat(SharedSpark.session().read().parquet(release.locate("respondents.parquet")).count())
        .isPositive()
        .isEqualTo(release.table("respondents").rows().size());
  }
}
