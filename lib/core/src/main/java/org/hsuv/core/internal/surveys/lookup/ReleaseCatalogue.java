package org.hsuv.core.internal.surveys.lookup;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hsuv.core.internal.shared.input.Bounds;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.norms.AgeBand;
import org.hsuv.core.internal.shared.result.Citations;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.ReleaseTables;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.SexMix;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;

/** A catalogue's own tables, indexed once so that each question is cheap. */
public final class ReleaseCatalogue extends Catalogue {
  private static final String CONDITIONS = "conditions";

  private final Map<PeopleGroup, Row> means = new LinkedHashMap<>();
  private final Map<PeopleGroup, Row> standardised = new HashMap<>();
  private final SexMix mix =
      new SexMix(
          people -> Optional.ofNullable(means.get(people)),
          cases -> Optional.ofNullable(standardised.get(cases)));
  private final Map<String, AgeBand> ageBands = new LinkedHashMap<>();

  /** By some cases and a subgroup, its mean in their band, which every age of the band asks for. */
  private final Map<Map.Entry<PeopleGroup, Subgroup>, Optional<AtAge>> bands =
      new ConcurrentHashMap<>();

  private final Map<List<String>, List<Row>> profiles;

  /** Takes the tables by their names. */
  public ReleaseCatalogue(String releaseId, Provenance provenance, Function<String, Table> tables) {
    this(releaseId, provenance, "", tables);
  }

  private ReleaseCatalogue(
      String releaseId, Provenance provenance, String population, Function<String, Table> tables) {
    super(source(releaseId, provenance, population));
    for (Row row : tables.apply("means").rows()) {
      means.put(PeopleGroup.of(row).at("", ""), row);
      if (!row.text("age_band").equals(ALL)) {
        ageBands.computeIfAbsent(row.text("age_band"), AgeBand::named);
      }
    }
    tables.apply("baselines").rows().forEach(this::addComparison);
    profiles =
        tables.apply("profiles").rows().stream()
            .collect(Collectors.groupingBy(row -> List.of(row.text("model"), row.text("sex"))));
    labels.putAll(labels(tables.apply(CONDITIONS)));
  }

  private static Source source(String releaseId, Provenance provenance, String population) {
    Map<String, String> facts = provenance.facts();
    String mid = facts.get("mid");
    return new Source(
        Citations.of(releaseId, provenance),
        UtilityScale.of(facts),
        population,
        mid == null ? UtilityScale.of(facts).mid() : Double.parseDouble(mid),
        reliableN(facts),
        provenance.ofPatients());
  }

  /** The labels, and the figures for one condition: reading only its rows keeps a look-up quick. */
  public static ReleaseCatalogue of(ReleaseTables release, String name) {
    String id = Catalogue.find(name, labels(release.table(CONDITIONS)));
    Set<String> wanted = Set.of(id, ALL, "general", "no_condition", "with:" + id, "without:" + id);
    ReleaseCatalogue catalogue =
        new ReleaseCatalogue(
            release.id(),
            release.provenance(),
            release.population(),
            table -> release.table(table, key -> table.equals(CONDITIONS) || wanted.contains(key)));
    if (release.population().isEmpty() && release.has("age_trends")) {
      release.table("age_trends", id::equals).rows().forEach(row -> catalogue.trends.put(id, row));
    }
    return catalogue;
  }

  /** Each label of a table of conditions, by its id. */
  public static Map<String, String> labels(Table conditions) {
    Map<String, String> labels = new LinkedHashMap<>();
    for (Row row : conditions.rows()) {
      labels.put(row.text("condition"), row.text(row.has("label") ? "label" : "condition"));
    }
    return labels;
  }

  /** A release's {@code reliable-n}, from its facts. */
  public static int reliableN(Map<String, String> facts) {
    return facts.containsKey("reliable_n") ? Integer.parseInt(facts.get("reliable_n")) : RELIABLE_N;
  }

  @Override
  public Optional<Subgroup> check(String condition, double age, String sex) {
    Bounds.age("The age", age);
    List<Row> known = profiles.getOrDefault(List.of("general", "male"), List.of());
    if (known.isEmpty()) {
      return Optional.empty();
    }
    Bounds.within(
        "The age in completed years, for this release,",
        Math.floor(age),
        known.get(0).number("age"),
        known.get(known.size() - 1).number("age"));
    return extrapolated("general", sex, age)
        ? Optional.of(Subgroup.GENERAL)
        : Optional.of(Subgroup.WITH).filter(group -> extrapolated("with:" + condition, sex, age));
  }

  private boolean extrapolated(String model, String sex, double age) {
    return sex.equals(ALL)
        ? extrapolated(model, "male", age) && extrapolated(model, "female", age)
        : profile(model, sex, age).filter(row -> row.flag("extrapolated")).isPresent();
  }

  @Override
  Optional<AtAge> band(Lookup.Question question, Subgroup group) {
    return cases(question)
        .flatMap(
            cases -> bands.computeIfAbsent(Map.entry(cases, group), key -> band(cases, group)));
  }

  private Optional<AtAge> band(PeopleGroup cases, Subgroup group) {
    return (group == cases.subgroup() ? mix.means().apply(cases) : mix.baseline(cases, group))
        .filter(row -> row.has("mean"))
        .map(row -> new AtAge(row.text("age_band"), estimate(row, "mean", "", "n")));
  }

  /** For both sexes, their two predictions are weighted by the cases' mix. */
  @Override
  Optional<AtAge> modelled(Lookup.Question question, Subgroup group) {
    PeopleGroup all = PeopleGroup.EVERYONE.who(question.condition(), question.cases());
    double female = mix.women(all.in(question.sex(), ALL));
    Function<String, Optional<IntervalEstimate>> at =
        sex ->
            profile(all.who(group).model(), sex, question.age())
                .filter(row -> row.has("utility"))
                .map(row -> estimate(row, "utility", "", ""));
    Optional<IntervalEstimate> men = at.apply(female == 1 ? "female" : "male");
    Optional<IntervalEstimate> women = at.apply(female == 0 ? "male" : "female");
    return men.flatMap(one -> women.map(other -> new AtAge("", one.towards(other, female))));
  }

  /** The name of the age band that holds an age, if the catalogue has bands. */
  public Optional<String> bandAt(double age) {
    for (Map.Entry<String, AgeBand> band : ageBands.entrySet()) {
      if (band.getValue().holds(age)) {
        return Optional.of(band.getKey());
      }
    }
    return Optional.empty();
  }

  private Optional<PeopleGroup> cases(Lookup.Question question) {
    PeopleGroup all = PeopleGroup.EVERYONE.who(question.condition(), question.cases());
    return bandAt(question.age()).map(band -> all.in(question.sex(), band));
  }

  /** The published method's comparators of one age are of both sexes, so those are not used. */
  private void addComparison(Row row) {
    if (row.has("multiplier") && !CatalogueView.sameAge(row)) {
      standardised.put(PeopleGroup.of(row).at("", ""), row);
      comparisons.put(
          List.of(row.text("condition"), row.text("subgroup"), row.text("comparator")),
          new AgeMatchedComparison(
              row.number("mean_age"),
              estimate(row, "mean", "", "n"),
              estimate(row, "baseline", "baseline_", "baseline_n"),
              estimate(row, "multiplier", "multiplier_", "n"),
              ""));
    }
  }

  private Optional<Row> profile(String model, String sex, double age) {
    // A profile has a row for every whole age, in order.
    List<Row> rows = profiles.getOrDefault(List.of(model, sex), List.of());
    int position = rows.isEmpty() ? -1 : (int) age - (int) rows.get(0).number("age");
    return position >= 0 && position < rows.size()
        ? Optional.of(rows.get(position))
        : Optional.empty();
  }

  private IntervalEstimate estimate(Row row, String figure, String prefix, String count) {
    long n = count.isEmpty() || !row.has(count) ? 0 : (long) row.number(count);
    String status = row.text("status");
    return new IntervalEstimate(
        row.number(figure),
        row.number(prefix + "se"),
        row.number(prefix + "ci_low"),
        row.number(prefix + "ci_high"),
        n,
        count.equals("n") ? row.number("effective_n") : Double.NaN,
        status.equals(Status.OK.id())
            || (n >= source.reliableN()
                && !status.equals(Status.SMALL.id())
                && row.has(prefix + "se")),
        true);
  }
}
