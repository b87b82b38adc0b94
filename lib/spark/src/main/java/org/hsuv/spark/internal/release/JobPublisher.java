package org.hsuv.spark.internal.release;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.release.internal.delta.DeltaEngine;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.publish.Cluster;
import org.hsuv.release.internal.publish.Curator;
import org.hsuv.release.internal.publish.InputFiles;
import org.hsuv.release.internal.publish.Published;
import org.hsuv.release.internal.publish.Publisher;
import org.hsuv.release.internal.publish.Publisher.Repeat;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.release.internal.stored.Manifest.Input;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.spark.internal.job.Portable;
import org.hsuv.study.internal.storage.Storage;

/**
 * Runs a job and publishes it, with its report and workbook.
 *
 * @param spark gives the same session each time, and is asked only when one is needed
 * @param gate what a release must pass to become current
 */
public record JobPublisher(Supplier<SparkSession> spark, GateLimits gate) implements Cluster {
  /** Beyond this many bytes in all, the executors of a cluster work out the checksums. */
  private static final long DRIVER_LIMIT = 256L << 20;

  /** With no gate. */
  public JobPublisher(Supplier<SparkSession> spark) {
    this(spark, GateLimits.NONE);
  }

  /** Publishes to the folder or URI {@code out}. */
  public Published run(
      JobKind kind, Job job, Storage storage, String out, Repeat repeat, Progress progress)
      throws IOException {
    return run(
        kind,
        job.provenance(),
        () -> job.run(this::session, progress),
        storage,
        out,
        repeat,
        progress);
  }

  /** The same, for work that may have been done already. */
  public Published run(
      JobKind kind,
      Provenance provenance,
      Publisher.Work work,
      Storage storage,
      String out,
      Repeat repeat,
      Progress progress)
      throws IOException {
    DeltaSettings.checkJars();
    if (gate.isSet()) {
      gate.checkCanFail(kind.schemas());
    }
    ReleaseStore store = new ReleaseStore(storage.locate(out), storage.configuration());
    return new Publisher(store, this, () -> List.of(kind.report(), kind.workbook()), progress, gate)
        .run(provenance, work, repeat);
  }

  /** What promotes and withdraws the releases of the folder or URI {@code dir}. */
  public Curator curator(Storage storage, String dir, Progress progress) throws IOException {
    DeltaSettings.checkJars();
    return new Curator(
        new ReleaseStore(storage.locate(dir), storage.configuration()), this, progress);
  }

  @Override
  public DeltaEngine delta(Path table) {
    return new DeltaBySpark(this::session, table);
  }

  @Override
  public Callable<List<Input>> checksums(InputFiles files) {
    return files.bytes() > DRIVER_LIMIT && !session().sparkContext().isLocal()
        ? () -> checksumsOnExecutors(files)
        : files::checksumHere;
  }

  /** One task a file. */
  List<Input> checksumsOnExecutors(InputFiles files) {
    SerializableConfiguration shipped = new SerializableConfiguration(files.configuration());
    return Portable.collect(
        Portable.parallelize(session(), files.files()).map(file -> file.checksum(shipped.value())));
  }

  private SparkSession session() {
    SparkSession session = spark.get();
    DeltaSettings.check(session);
    return session;
  }
}
