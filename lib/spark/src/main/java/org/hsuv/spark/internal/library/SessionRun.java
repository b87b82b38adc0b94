package org.hsuv.spark.internal.library;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.release.internal.publish.InputFiles;
import org.hsuv.release.internal.publish.Outcome;
import org.hsuv.release.internal.publish.Published;
import org.hsuv.release.internal.publish.Publisher;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.spark.internal.release.JobPublisher;
import org.hsuv.study.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** A job on a caller's session: checked at once, run when first needed, and published on demand. */
public final class SessionRun {
  private final Supplier<SparkSession> spark;
  private final Supplier<Storage> storage;
  private final JobKind kind;
  private final Preparation preparation;
  private @Nullable Done done;

  /** Reads and checks a study. */
  @FunctionalInterface
  public interface Preparation {
    Job prepare(Storage storage) throws IOException;
  }

  /** An outcome, and what it was worked out from. */
  private record Done(Provenance provenance, List<InputFiles.Seen> inputs, Outcome outcome) {}

  public SessionRun(
      Supplier<SparkSession> spark,
      Supplier<Storage> storage,
      JobKind kind,
      Preparation preparation) {
    this.kind = kind;
    this.spark = spark;
    this.storage = storage;
    this.preparation = preparation;
    Failures.plainly(this::prepare);
  }

  /** The job is prepared again, since a file's header and length may be stale by now. */
  public synchronized TableFrames contents() {
    if (done == null) {
      done = Failures.plainly(() -> run(prepare()));
    }
    return TableFrames.of(spark, done.provenance, done.outcome);
  }

  /** Publishes the outcome that is at hand, unless the study or a file has changed since. */
  public synchronized Published publish(String out, GateLimits gate) {
    return Failures.plainly(
        () -> {
          Job job = prepare();
          return new JobPublisher(spark, gate)
              .run(
                  kind,
                  job.provenance(),
                  () -> outcome(job),
                  storage.get(),
                  out,
                  Publisher.Repeat.REUSE,
                  Progress.SILENT);
        });
  }

  private Outcome outcome(Job job) throws IOException {
    if (done != null
        && done.provenance.equals(job.provenance())
        && done.inputs.equals(inputs(job))) {
      return done.outcome;
    }
    Done fresh = run(job);
    done = done == null ? fresh : done;
    return fresh.outcome;
  }

  private Done run(Job job) throws IOException {
    return new Done(job.provenance(), inputs(job), job.run(spark, Progress.SILENT));
  }

  private List<InputFiles.Seen> inputs(Job job) throws IOException {
    return new InputFiles(job.provenance().inputs(), storage.get().configuration()).files();
  }

  private Job prepare() throws IOException {
    return preparation.prepare(storage.get());
  }
}
