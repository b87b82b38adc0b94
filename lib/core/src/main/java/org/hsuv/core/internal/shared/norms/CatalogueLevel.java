package org.hsuv.core.internal.shared.norms;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.design.CurveInterval;
import org.hsuv.core.internal.shared.design.Estimate;
import org.hsuv.core.internal.shared.result.ReleaseTables;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Nearest;

/** One level of a catalogue's breakdown, such as the lowest social class. */
public record CatalogueLevel(String breakdown, String code, String breakdownLabel, String label) {
  /** What the {@code breakdowns} table calls the people who have no level. */
  public static final String NO_LEVEL = "(none)";

  private static final String PREFIX = "breakdown_";

  /** Every level in a table of {@code breakdowns}. Each breakdown's reference level comes first. */
  private static List<CatalogueLevel> in(Table breakdowns) {
    return breakdowns.rows().stream()
        .filter(row -> !row.text("level").equals(NO_LEVEL))
        .map(
            row ->
                new CatalogueLevel(
                    row.text("breakdown"),
                    row.text("level"),
                    row.text("label"),
                    row.text("level_label")))
        .toList();
  }

  /** The levels of each of a catalogue's breakdowns, if it has any. */
  public static List<List<CatalogueLevel>> byBreakdown(Results catalogue) {
    Map<String, List<CatalogueLevel>> levels = new LinkedHashMap<>();
    for (CatalogueLevel level :
        catalogue.find("breakdowns").map(CatalogueLevel::in).orElse(List.of())) {
      levels.computeIfAbsent(level.breakdown, id -> new ArrayList<>()).add(level);
    }
    return List.copyOf(levels.values());
  }

  /** The one of these levels that a row of a breakdown's table is about. */
  public static CatalogueLevel of(Row row, List<CatalogueLevel> levels) {
    return named(row.text("breakdown") + "=" + row.text("level"), levels);
  }

  /** Every level of a release; it is bad input if there are none. */
  public static List<CatalogueLevel> in(ReleaseTables release) {
    if (!release.has("breakdowns")) {
      throw new BadInputException(
          release.folder()
              + ": this release has no breakdowns. Add one to its study, as in breakdowns.class {"
              + " column = social_class }, and run the catalogue again.");
    }
    return in(release.table("breakdowns"));
  }

  /** The level that BREAKDOWN=LEVEL names, by its code or else by its label, in any case. */
  public static CatalogueLevel named(String name, List<CatalogueLevel> levels) {
    String wanted = name.strip().replaceFirst("\\s*=\\s*", "=");
    List<String> ids = levels.stream().map(CatalogueLevel::id).toList();
    if (ids.contains(name)) {
      return levels.get(ids.indexOf(name));
    }
    List<CatalogueLevel> like =
        levels.stream()
            .filter(
                level ->
                    wanted.equalsIgnoreCase(level.id())
                        || wanted.equalsIgnoreCase(level.breakdown + "=" + level.label))
            .toList();
    if (like.size() != 1) {
      throw new BadInputException(
          "There is no level '%s'.%s Use one of: %s."
              .formatted(name, Nearest.hint(wanted, ids), String.join(", ", ids)));
    }
    return like.get(0);
  }

  /** As a user names it: {@code class=low}. */
  public String id() {
    return breakdown + "=" + code;
  }

  /** The label as it stands in a sentence, where a bare number would puzzle. */
  public String spoken() {
    return label.matches("-?[\\d.]+") ? "level " + label : label;
  }

  public String inWords() {
    return breakdownLabel + ": " + label;
  }

  /**
   * What a table of the whole catalogue would be for this level alone.
   *
   * @param catalogue gives the catalogue's tables by name
   */
  public Table table(String name, Function<String, Table> catalogue) {
    if (name.equals("profiles")) {
      return profiles(catalogue);
    }
    Table all = catalogue.apply(PREFIX + name);
    Table own = new Table(all.schema());
    own.addAll(all.where(Map.of("breakdown", breakdown, "level", code)));
    return own;
  }

  /**
   * The level's models at the ages of the whole catalogue's. An age is also an extrapolation where
   * the level has nobody of that sex in its band.
   */
  private Table profiles(Function<String, Table> catalogue) {
    Table profiles = Table.of("catalogue", "profiles");
    Table means = table("means", catalogue);
    Table coefficients = table("coefficients", catalogue);
    Table covariances = table("covariances", catalogue);
    List<Row> ages = catalogue.apply("profiles").where(Map.of("model", "general"));
    for (Row model : table("models", catalogue).rows()) {
      String id = model.text("model");
      Coefficients fitted = Coefficients.of(id, coefficients, covariances);
      Map<String, List<AgeBand>> seen = bands(means, id);
      CurveInterval curve =
          CurveInterval.of(
              model, means.where(Map.of("subgroup", id, "sex", "all", "age_band", "all")).get(0));
      for (Row whole : ages) {
        String sex = whole.text("sex");
        double age = whole.number("age");
        boolean recorded = seen.getOrDefault(sex, List.of()).stream().anyMatch(b -> b.holds(age));
        Row row =
            profiles
                .add()
                .set("model", id)
                .set("sex", sex)
                .set("age", whole.get("age"))
                .set("extrapolated", whole.flag("extrapolated") || !recorded)
                .set("status", model.text("status"));
        double[] x = Coefficients.ageTerms(sex.equals("male") ? 1 : 0, age);
        Estimate at =
            Estimate.ofVariance(fitted.value(x), fitted.variance(x), (long) model.number("df"));
        curve.put(at.put(row, "utility", ""));
      }
    }
    return profiles;
  }

  /** By sex, the bands that hold anyone of a subgroup: {@code all} only if there are no others. */
  private static Map<String, List<AgeBand>> bands(Table means, String subgroup) {
    List<Row> rows = new ArrayList<>(means.where(Map.of("subgroup", subgroup)));
    if (rows.stream().anyMatch(row -> !row.text("age_band").equals("all"))) {
      rows.removeIf(row -> row.text("age_band").equals("all"));
    }
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.text("sex"),
                Collectors.mapping(
                    row -> AgeBand.named(row.text("age_band")), Collectors.toList())));
  }
}
