package org.hsuv.release.internal.stored;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.core.BadInputException;

/**
 * What has been done with a folder's releases, in order. Which of them is current for each study,
 * and which LATEST names, follow from it. A study is known by its job and its name.
 */
public final class History {
  public static final String FILE = "history.json";

  /** What {@link #FILE} is about to say. A change counts once this is whole. */
  public static final String NEXT = ".history.next";

  /** What was done with a release. */
  public enum Action {
    PUBLISHED,
    HELD,
    /** An unchanged run ended with it. */
    REUSED,
    PROMOTED,
    WITHDRAWN;

    boolean makesCurrent() {
      return this != HELD && this != WITHDRAWN;
    }

    boolean isDecision() {
      return this != PUBLISHED && this != REUSED;
    }
  }

  /** Where a release stands. */
  public enum State {
    CURRENT,
    SUPERSEDED,
    HELD,
    WITHDRAWN;

    /** Whether only a promotion can make the release current. */
    public boolean isBarred() {
      return this == HELD || this == WITHDRAWN;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One line of the history. The reason may be empty. */
  public record Event(
      String time, Action action, String release, String job, String name, String reason) {
    public Event {
      time = Instant.parse(time).truncatedTo(ChronoUnit.SECONDS).toString();
    }

    /** What was done, when and why. */
    public String sentence() {
      String done = action.name().toLowerCase(Locale.ROOT);
      return "Release %s was %s at %s%s"
          .formatted(release, done, time, reason.isEmpty() ? "." : ": " + reason);
    }

    private List<String> study() {
      return List.of(job, name);
    }
  }

  private final List<Event> events;

  /** The last event of each release that is still stored. */
  private final Map<String, Event> last = new HashMap<>();

  private final Set<String> stored;

  private History(List<Event> events, Set<String> stored) {
    this.events = events;
    this.stored = stored;
    events.stream()
        .filter(event -> stored.contains(event.release))
        .forEach(event -> last.put(event.release, event));
  }

  /**
   * A folder's history. Earlier versions of hsuv kept none, and a person may have edited LATEST, so
   * the release that it names is current, unless that is held or withdrawn.
   */
  public static History of(ReleaseFiles folder) {
    History history = recorded(folder);
    return isUnfinished(folder)
        ? history
        : StoredRelease.latest(folder)
            .filter(id -> history.has(id) && !history.state(id).isBarred())
            .map(id -> history.with(Action.REUSED, id, ""))
            .orElse(history);
  }

  /**
   * The stored events, and then one for each release that has none. A release's own manifest says
   * whether it failed a gate, so no reader or repair can take a held one for current.
   */
  public static History recorded(ReleaseFiles folder) {
    List<Event> events = new ArrayList<>(next(folder).orElseGet(() -> read(folder)));
    Set<String> known = events.stream().map(Event::release).collect(Collectors.toSet());
    List<String> ids = StoredRelease.ids(folder);
    ids.stream()
        .filter(id -> !known.contains(id))
        .flatMap(id -> StoredRelease.findReadable(folder, id).stream())
        .map(StoredRelease::manifest)
        .sorted(Comparator.comparing(Manifest::createdAt))
        .forEach(manifest -> events.add(first(manifest)));
    return new History(events, Set.copyOf(ids));
  }

  /** Whether a change has been decided on, which LATEST and Delta may not show yet. */
  public static boolean isUnfinished(ReleaseFiles folder) {
    return next(folder).isPresent();
  }

  /** The history after something is done now. Doing it twice adds nothing. */
  public History with(Action action, String id, String reason) {
    Event was = Objects.requireNonNull(last.get(id));
    boolean same = action == Action.REUSED || (was.action == action && was.reason.equals(reason));
    if (same && (!action.makesCurrent() || latest().equals(Optional.of(id)))) {
      return this;
    }
    Event event = new Event(Instant.now().toString(), action, id, was.job, was.name, reason);
    return new History(Stream.concat(events.stream(), Stream.of(event)).toList(), stored);
  }

  /**
   * Each study's current release: of those not withdrawn, the last to have been made current. The
   * study that was published last comes first.
   */
  public List<Event> current() {
    Map<List<String>, Optional<Event>> studies = new LinkedHashMap<>();
    for (int i = events.size() - 1; i >= 0; i--) {
      Event event = events.get(i);
      if (event.action.makesCurrent()) {
        Optional<Event> usable =
            Optional.ofNullable(last.get(event.release)).filter(e -> e.action.makesCurrent());
        studies.merge(event.study(), usable, (later, earlier) -> later.or(() -> earlier));
      }
    }
    return studies.values().stream().flatMap(Optional::stream).toList();
  }

  public Optional<String> currentOf(String job, String name) {
    return current().stream()
        .filter(event -> event.study().equals(List.of(job, name)))
        .map(Event::release)
        .findFirst();
  }

  /** The current release of the study that a release belongs to. */
  public Optional<String> currentBeside(String id) {
    return Optional.ofNullable(last.get(id)).flatMap(event -> currentOf(event.job, event.name));
  }

  /** What LATEST should name. */
  public Optional<String> latest() {
    return current().stream().map(Event::release).findFirst();
  }

  public boolean has(String id) {
    return last.containsKey(id);
  }

  public State state(String id) {
    Event event = last.get(id);
    if (event != null && !event.action.makesCurrent()) {
      return event.action == Action.HELD ? State.HELD : State.WITHDRAWN;
    }
    return currentBeside(id).equals(Optional.of(id)) ? State.CURRENT : State.SUPERSEDED;
  }

  /** The last time that a release was held, promoted or withdrawn. */
  public Optional<Event> decision(String id) {
    return events.stream()
        .filter(event -> event.release.equals(id) && event.action.isDecision())
        .reduce((earlier, later) -> later);
  }

  /** When and why a release was held or withdrawn, if it still is. */
  public Optional<String> bar(String id) {
    return decision(id).filter(event -> !event.action.makesCurrent()).map(Event::sentence);
  }

  /**
   * The same, for a reader of one release, who opens no other. {@code root} leads to the history.
   */
  static Optional<String> bar(ReleaseFiles files, String root, Manifest release) {
    return Stream.of(NEXT, FILE)
        .flatMap(name -> files.text(root + name).flatMap(History::parse).stream())
        .findFirst()
        .map(events -> Stream.concat(Stream.of(first(release)), events.stream()).toList())
        .flatMap(events -> new History(events, Set.of(release.id())).bar(release.id()));
  }

  public boolean isEmpty() {
    return events.isEmpty();
  }

  /** The file's lines, with one event to each. */
  public List<String> lines() {
    return events.stream()
        .map(event -> Json.MAPPER.valueToTree(event).toString())
        .collect(Collectors.joining(",\n", "[\n", "\n]"))
        .lines()
        .toList();
  }

  private static Event first(Manifest manifest) {
    return new Event(
        manifest.created(),
        manifest.gateFailures().isEmpty() ? Action.PUBLISHED : Action.HELD,
        manifest.id(),
        manifest.job(),
        manifest.name(),
        String.join(" ", manifest.gateFailures()));
  }

  /** One that is cut short was being written when its run died, and nothing came of it. */
  private static Optional<List<Event>> next(ReleaseFiles folder) {
    return folder.text(NEXT).flatMap(History::parse);
  }

  private static List<Event> read(ReleaseFiles folder) {
    return parse(folder.text(FILE).orElse("[]"))
        .orElseThrow(
            () ->
                new BadInputException(
                    folder.locate(FILE)
                        + ": this file is damaged. Restore it, or delete it and then promote and"
                        + " withdraw again the releases that it records."));
  }

  private static Optional<List<Event>> parse(String text) {
    try {
      return Optional.ofNullable(Json.MAPPER.readValue(text, Event[].class))
          .map(Arrays::asList)
          .filter(events -> !events.contains(null));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }
}
