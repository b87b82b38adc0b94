package org.hsuv.release.internal.stored;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hsuv.core.internal.shared.table.Csv;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.stored.Change.Kind;
import org.hsuv.release.internal.stored.Manifest.StoredTable;
import org.jspecify.annotations.Nullable;

/** What changed from one release to another: the version, the study, the inputs and the figures. */
public final class ReleaseDiff {
  /**
   * Figures with a standard error, by their change in it, and then the others, by relative size. In
   * each, those for all ages come first.
   */
  private static final Comparator<Change> LEADING_FIRST =
      Comparator.comparing((Change c) -> Double.isNaN(c.inSes()))
          .thenComparing(change -> !change.overall())
          .thenComparingDouble(c -> Double.isNaN(c.inSes()) ? -c.share() : -Math.abs(c.inSes()));

  private final StoredRelease before;
  private final StoredRelease after;
  private final Only only;
  private @Nullable Compared compared;

  private record Compared(List<String> gone, List<Change> figures, List<Change> lost) {}

  /**
   * Compares nothing yet.
   *
   * @param only the figures to compare, as {@link Only} reads them; none for all
   */
  public ReleaseDiff(StoredRelease before, StoredRelease after, List<String> only) {
    this.before = before;
    this.after = after;
    this.only = new Only(only);
    this.only.checkNames(schemas());
    this.only.checkValues(Stream.of(before, after).distinct().toList());
  }

  /** Changes in what went in, and in which tables, columns and conditions came out. */
  public List<Change> causes() {
    List<Change> changes = new ArrayList<>();
    compare(Kind.RELEASE, ReleaseDiff::facts, changes);
    compare(Kind.STUDY, ReleaseDiff::study, changes);
    compare(Kind.INPUT, ReleaseDiff::inputs, changes);
    compare(Kind.TABLE, this::shapes, changes);
    gone().forEach(item -> changes.add(Change.of(Kind.GONE, item, "present", null)));
    return changes;
  }

  /** Changes within the tables of results, led by the largest for all ages. */
  public List<Change> figures() {
    return compared().figures;
  }

  /** The conditions, levels and columns that have gone, whichever figures are compared. */
  List<String> gone() {
    return compared().gone;
  }

  /** See {@link TableDiff#lost}. */
  List<Change> lost() {
    return compared().lost;
  }

  /** The tables of results that either release has. */
  public List<Schema> schemas() {
    return Stream.concat(before.results().stream(), after.results().stream()).toList();
  }

  /** Whether a figure's column was asked for by name. */
  boolean names(Change change) {
    return only.names(change.table(), change.item());
  }

  private Compared compared() {
    if (compared == null) {
      Map<String, Table> earlier = tables(before);
      Map<String, Table> later = tables(after);
      List<Change> figures = new ArrayList<>();
      List<Change> lost = new ArrayList<>();
      for (Schema schema : before.results()) {
        Table a = earlier.get(schema.name());
        Table b = later.get(schema.name());
        if (a != null && b != null && only.wants(schema)) {
          Schema stored = after.manifest().table(schema.name()).orElseThrow().schema();
          TableDiff diff = new TableDiff(a, b, name -> schema.has(name) && stored.has(name), only);
          figures.addAll(diff.changes());
          lost.addAll(diff.lost());
        }
      }
      figures.sort(LEADING_FIRST);
      List<String> gone =
          new Inventory(before.manifest(), earlier.values())
              .lostIn(new Inventory(after.manifest(), later.values()));
      compared = new Compared(gone, figures, lost);
    }
    return compared;
  }

  private static Map<String, Table> tables(StoredRelease release) {
    Map<String, Table> tables = new LinkedHashMap<>();
    release.results().forEach(schema -> tables.put(schema.name(), release.table(schema.name())));
    return tables;
  }

  private void compare(Kind kind, Function<Manifest, Map<String, String>> view, List<Change> out) {
    Map<String, String> a = view.apply(before.manifest());
    Map<String, String> b = view.apply(after.manifest());
    Stream.concat(a.keySet().stream(), b.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(a.get(key), b.get(key)))
        .forEach(key -> out.add(Change.of(kind, key, a.get(key), b.get(key))));
  }

  private static Map<String, String> facts(Manifest manifest) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("job", manifest.job());
    facts.put("product_version", manifest.productVersion());
    facts.putAll(manifest.facts());
    return facts;
  }

  private static Map<String, String> study(Manifest manifest) {
    Map<String, String> keys = new TreeMap<>();
    flatten("", manifest.study(), keys);
    return keys;
  }

  private static void flatten(String path, JsonNode value, Map<String, String> keys) {
    if (value.isObject()) {
      String within = path.isEmpty() ? "" : path + ".";
      value.properties().forEach(item -> flatten(within + item.getKey(), item.getValue(), keys));
    } else if (StreamSupport.stream(value.spliterator(), false).anyMatch(JsonNode::isObject)) {
      for (int i = 0; i < value.size(); i++) {
        flatten(path + "[" + (i + 1) + "]", value.get(i), keys);
      }
    } else {
      keys.put(path, value.toString());
    }
  }

  /** By file name where that tells them apart, so that a folder that has moved is no change. */
  private static Map<String, String> inputs(Manifest manifest) {
    List<String> paths = Identity.relativeNames(manifest.inputs());
    List<String> names = paths.stream().map(p -> p.substring(p.lastIndexOf('/') + 1)).toList();
    List<String> keys = Set.copyOf(names).size() == names.size() ? names : paths;
    Map<String, String> inputs = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      Manifest.Input input = manifest.inputs().get(i);
      inputs.put(keys.get(i), describe(input.bytes(), input.sha256()));
    }
    return inputs;
  }

  /** The tables, the columns of those that both have, and the content of those too big to join. */
  private Map<String, String> shapes(Manifest manifest) {
    Map<String, String> shapes = new LinkedHashMap<>();
    for (StoredTable table : manifest.tables()) {
      String content =
          manifest
              .file(Csv.path(table.name()))
              .map(f -> describe(f.bytes(), f.sha256()))
              .orElse("");
      shapes.put(
          table.name(), table.distributed() ? table.rows() + " rows, " + content : "present");
      if (before.has(table.name()) && after.has(table.name())) {
        table.columns().forEach(c -> shapes.put(table.name() + "." + c.name(), "present"));
      }
    }
    return shapes;
  }

  private static String describe(@Nullable Long bytes, @Nullable String sha256) {
    return sha256 == null ? "no checksum" : bytes + " bytes, SHA-256 " + sha256.substring(0, 12);
  }
}
