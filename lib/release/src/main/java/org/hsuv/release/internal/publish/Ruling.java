package org.hsuv.release.internal.publish;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.ReleaseDiff;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.Secrets;
import org.hsuv.release.internal.stored.StoredRelease;

/**
 * Whether a run's release is now current, and why.
 *
 * @param lines what to say of it; none where there was no gate and nothing stood in the way
 */
public record Ruling(boolean current, List<String> lines) {
  private static final Ruling SILENT = new Ruling(true, List.of());

  /** Judges one release, whose folder of releases is {@code dir}, by the history and a gate. */
  record Judge(ReleaseFiles dir, History history, GateLimits gate) {
    /** Why a release fails the gate against its study's current one; nothing if it passes. */
    List<String> failures(StoredRelease release) {
      if (!gate.isSet()) {
        return List.of();
      }
      Optional<String> rival = rival(release.manifest());
      StoredRelease before = rival.map(id -> StoredRelease.open(dir, id)).orElse(release);
      ReleaseDiff diff = new ReleaseDiff(before, release, gate.only());
      // A gate that could never fail is refused on its first night too.
      gate.checkCanFail(diff.schemas());
      return rival.isPresent() ? gate.failures(diff) : List.of();
    }

    Ruling onNew(Manifest manifest) {
      return rule(manifest, manifest.gateFailures(), "it is held, and readers see no change");
    }

    /**
     * One that was current before must pass the gate again. It is not held if it fails, so it is
     * still there to fall back to.
     */
    Ruling onUnchanged(StoredRelease release) {
      Optional<String> bar = history.bar(release.id());
      if (bar.isPresent()) {
        return new Ruling(
            false,
            List.of(
                bar.get(),
                "This run has the same study, inputs and version of hsuv, so nothing has changed.",
                "To make it current: " + promotion(release.id())));
      }
      List<String> failures = failures(release);
      return history.state(release.id()) == History.State.CURRENT
          ? SILENT
          : rule(release.manifest(), failures, "it does not become current again");
    }

    private Ruling rule(Manifest manifest, List<String> failures, String consequence) {
      if (!gate.isSet()) {
        return SILENT;
      }
      Optional<String> rival = rival(manifest);
      if (failures.isEmpty()) {
        return new Ruling(
            true,
            List.of(
                rival
                    .map(id -> "It passed the gate, against release " + id + ".")
                    .orElse("The study had no current release, so the gate had none to compare.")));
      }
      String id = manifest.id();
      List<String> lines = new ArrayList<>();
      lines.add("Release %s failed the gate, so %s.".formatted(id, consequence));
      lines.addAll(failures);
      lines.add("To see why: hsuv diff %s %s %s".formatted(typed(), rival.orElseThrow(), id));
      lines.add("To make it current: " + promotion(id));
      return new Ruling(false, lines);
    }

    private Optional<String> rival(Manifest manifest) {
      return history
          .currentOf(manifest.job(), manifest.name())
          .filter(id -> !id.equals(manifest.id()));
    }

    private String promotion(String id) {
      return "hsuv releases " + typed() + " --promote " + id;
    }

    /** The folder as a shell takes it. */
    private String typed() {
      String path = Secrets.hide(dir.locate(""));
      return path.matches("[\\w/:.@+-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }
  }

  /** All its lines as one message. */
  public String message() {
    return String.join("\n  ", lines);
  }
}
