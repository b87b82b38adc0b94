package org.hsuv.release.internal.delta;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.hsuv.core.BadInputException;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.Json;

/**
 * A Delta table's log as it stood when it was listed. It answers only from commits that hsuv wrote
 * itself; what any other commit means is for Delta's own code to say.
 */
final class DeltaLog {
  static final long NO_TABLE = -1;

  /** Delta's own default for {@code delta.checkpointInterval}. */
  private static final int CHECKPOINT_INTERVAL = 10;

  private static final String CHECKPOINT = "checkpoint.parquet";
  private static final String HINT = "_last_checkpoint";
  private static final Pattern VERSIONED = Pattern.compile("(\\d{20})\\.(.*)");

  private final ReleaseStore store;
  private final Path folder;
  private final Set<String> names;
  private final long version;

  DeltaLog(ReleaseStore store, Path folder) throws IOException {
    this.store = store;
    this.folder = folder;
    this.names = new HashSet<>(store.listLog(folder));
    this.version = newest("");
  }

  long version() {
    return version;
  }

  Path commit(long number) {
    return file(number, "json");
  }

  private Path file(long number, String kind) {
    return new Path(folder, String.format(Locale.ROOT, "%020d.%s", number, kind));
  }

  /** Whether a multiple of the interval has gone by since the last checkpoint. */
  boolean needsCheckpoint() {
    return version / CHECKPOINT_INTERVAL > newest("checkpoint.") / CHECKPOINT_INTERVAL;
  }

  /**
   * Writes the checkpoint of this version, from the last one and the commits since. It appears
   * whole, and then the hint that points to it, so a run may die at any step.
   */
  void checkpoint() throws IOException {
    DeltaCheckpoint state = new DeltaCheckpoint();
    long last = newest(CHECKPOINT);
    if (last != NO_TABLE) {
      state.addAll(file(last, CHECKPOINT), store.configuration());
    }
    for (long at = last + 1; at <= version; at++) {
      actions(commit(at)).forEach(state::add);
    }
    store.deleteDrafts(folder, "\\d{20}\\." + CHECKPOINT + "|" + HINT);
    Path draft = ReleaseStore.temporary(file(version, CHECKPOINT));
    try {
      store.write(draft, state.bytes());
      store.move(draft, file(version, CHECKPOINT));
    } finally {
      store.delete(draft);
    }
    JsonNode hint =
        Json.MAPPER.createObjectNode().put("version", version).put("size", state.size());
    store.replace(new Path(folder, HINT), List.of(hint.toString()));
  }

  /** The table's metadata, if its last commit is ours and the table is as plain as we made it. */
  Optional<JsonNode> plainMetadata() throws IOException {
    return ours(version)
        .map(actions -> actions.get(0).path("commitInfo").path(DeltaActions.OURS))
        .filter(DeltaActions::isPlain)
        .map(table -> table.path("metaData"));
  }

  /**
   * The {@code add} actions of a release that came after a version and still stand. Empty if
   * another program may have touched them since.
   */
  Optional<List<JsonNode>> filesOf(String id, long after) throws IOException {
    // A release's files are all added by one commit, and all taken back by one.
    for (long at = version; at > after; at--) {
      Optional<List<JsonNode>> actions = ours(at);
      if (actions.isEmpty()) {
        return Optional.empty();
      }
      List<JsonNode> added = files(actions.get(), "add", id);
      if (!added.isEmpty() || !files(actions.get(), "remove", id).isEmpty()) {
        return Optional.of(added);
      }
    }
    return Optional.of(List.of());
  }

  /** The {@code add} actions of the last commit, if it is ours. */
  List<JsonNode> lastAdded() throws IOException {
    return ours(version).orElse(List.of()).stream()
        .filter(action -> action.has("add"))
        .map(action -> action.path("add"))
        .toList();
  }

  private static List<JsonNode> files(List<JsonNode> actions, String kind, String id) {
    return actions.stream()
        .map(action -> action.path(kind))
        .filter(file -> DeltaActions.releaseOf(file).equals(id))
        .toList();
  }

  private long newest(String kind) {
    return names.stream()
        .map(VERSIONED::matcher)
        .filter(name -> name.matches() && name.group(2).startsWith(kind))
        .mapToLong(name -> Long.parseLong(name.group(1)))
        .max()
        .orElse(NO_TABLE);
  }

  /** A commit's actions, if it is still there and hsuv wrote it. */
  private Optional<List<JsonNode>> ours(long number) throws IOException {
    Path file = commit(number);
    if (!names.contains(file.getName())) {
      return Optional.empty();
    }
    return Optional.of(actions(file))
        .filter(all -> !all.isEmpty() && all.get(0).path("commitInfo").has(DeltaActions.OURS));
  }

  private List<JsonNode> actions(Path file) throws IOException {
    List<JsonNode> actions = new ArrayList<>();
    for (String line : store.lines(file)) {
      try {
        actions.add(Json.MAPPER.readTree(line));
      } catch (JsonProcessingException e) {
        throw new BadInputException(
            ReleaseStore.shown(file)
                + ": this file of a Delta log is damaged. Restore it, or publish to another folder.");
      }
    }
    return actions;
  }
}
