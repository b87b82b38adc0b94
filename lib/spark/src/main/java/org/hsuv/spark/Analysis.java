package org.hsuv.spark;

import org.hsuv.release.internal.publish.Published;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.spark.internal.library.SessionRun;

/**
 * A job whose study has been checked. It runs once, when a result is first asked for, and writes
 * nothing unless it is published. A fault in the rows then throws {@link
 * org.hsuv.core.BadInputException}.
 */
public final class Analysis extends Tables {
  private final SessionRun run;

  Analysis(SessionRun run) {
    super(run::contents);
    this.run = run;
  }

  /**
   * Publishes a release, as the command does with {@code --out}. A result that has been worked out
   * already is published as it is, unless the study or an input file has changed since: then the
   * job runs again, so that the release matches the checksums that it records. If the same release
   * of the same files is there already, nothing is added.
   *
   * @param out the folder of releases: a path or Hadoop URI
   * @return the release's own folder, for {@link Hsuv#openRelease}
   * @throws HeldReleaseException if that same release is held or withdrawn
   */
  public String publish(String out) {
    return publish(out, GateLimits.NONE);
  }

  /**
   * Publishes a release, which becomes current only if it passes a gate.
   *
   * @param out the folder of releases: a path or Hadoop URI
   * @param gate how far its figures may be from those of the study's current release
   * @return the release's own folder
   * @throws HeldReleaseException if it fails, or the same release is held or withdrawn already
   */
  public String publish(String out, Gate gate) {
    return publish(out, gate.limits());
  }

  private String publish(String out, GateLimits gate) {
    Published published = run.publish(out, gate);
    if (!published.ruling().current()) {
      throw new HeldReleaseException(published.ruling().message(), published.folder());
    }
    return published.folder();
  }
}
