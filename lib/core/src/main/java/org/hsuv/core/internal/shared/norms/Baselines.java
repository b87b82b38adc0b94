package org.hsuv.core.internal.shared.norms;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.input.Bounds;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.norms.Baseline.Origin;
import org.hsuv.core.internal.shared.result.Citations;
import org.hsuv.core.internal.shared.result.ReleaseTables;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Nearest;
import org.hsuv.core.internal.shared.text.Resources;

/** Finds a baseline: a published equation or norm, a user's norm, or a model in a release. */
public final class Baselines {
  public static final String FULL_HEALTH = "full-health";
  public static final String GENERAL = "ara-brazier-general";

  private static final List<NamedCsvRecord> SHIPPED = Resources.csv("data/economics/baselines.csv");
  private static final AgeTable.Kind NORM =
      new AgeTable.Kind(List.of("utility", "mean", "eq5d"), Bounds.LOWEST_UTILITY, 1, true);

  /** The survey behind Ara and Brazier's equations starts at 16, and they use them up to 99. */
  private static final AgeBand ADULTS = new AgeBand(16, 99);

  private Baselines() {}

  /** Every name that {@link #published} takes. */
  public static List<String> names() {
    return Stream.concat(Stream.of(FULL_HEALTH), SHIPPED.stream().map(row -> row.getField("id")))
        .toList();
  }

  /** The names of the population norms. */
  public static List<String> norms() {
    return SHIPPED.stream().filter(Baselines::isNorm).map(row -> row.getField("id")).toList();
  }

  public static Baseline published(String name) {
    if (name.equals(FULL_HEALTH)) {
      AgeBand all = new AgeBand(0, Short.MAX_VALUE);
      return new BaselineEquation(new Origin(name, UtilityScale.UNKNOWN, ""), all, all, 1, 0, 0, 0);
    }
    NamedCsvRecord row = shipped(name);
    Origin origin = new Origin(name, scale(name), row.getField("citation"));
    return equation(name)
        .<Baseline>map(coefficients -> new BaselineEquation(origin, ADULTS, ADULTS, coefficients))
        .orElseGet(() -> byAge(origin, AgeTable.shipped("data/economics/norms.csv", name)));
  }

  /**
   * The intercept and the coefficients of male, age and age², if a published equation has the name.
   */
  public static Optional<double[]> equation(String name) {
    return SHIPPED.stream()
        .filter(row -> row.getField("id").equals(name) && !isNorm(row))
        .findFirst()
        .map(
            row ->
                Coefficients.AGE_TERMS.stream()
                    .mapToDouble(t -> Double.parseDouble(row.getField(t)))
                    .toArray());
  }

  /** A norm that is given age by age. */
  public static Baseline byAge(Origin origin, AgeTable table) {
    return new Norm(origin, table);
  }

  /** The same baseline, made to be drawn if it is the published norm whose covariance is known. */
  public static Baseline drawable(Baseline baseline) {
    return baseline instanceof Norm norm && norm.name().equals(NormMixture.NORM)
        ? new NormMixture.Drawn(norm, new double[0], new double[0])
        : baseline;
  }

  /**
   * By a published name, the path of a norm's file, or DIR#MODEL, perhaps with @BREAKDOWN=LEVEL.
   */
  public static Baseline named(String name, UserFiles sources) {
    if (names().contains(name)) {
      return published(name);
    }
    if (sources.exists(name)) {
      return new Norm(
          new Origin(name, UtilityScale.UNKNOWN, ""), AgeTable.read(sources.rows(name), NORM));
    }
    ReleasePart part = ReleasePart.parse(name).orElseThrow(() -> unknown(name));
    return inRelease(name, part.open(sources), part.name());
  }

  /** The same, where it must stand for the general population. */
  public static Baseline norm(String name, UserFiles sources) {
    if (!names().contains(name) && !sources.exists(name)) {
      ReleasePart.parse(name).ifPresent(part -> requireGeneral(part.open(sources)));
    }
    return named(name, sources);
  }

  /**
   * Whether a baseline is the whole population's, and not that of a level or of people who have or
   * lack a condition. A user's own file is taken to be.
   */
  public static boolean isGeneral(Baseline baseline) {
    String name = baseline.name();
    if (names().contains(name)) {
      return name.equals(GENERAL) || norms().contains(name);
    }
    return baseline.origin().citation().isEmpty()
        || ReleasePart.parse(name)
            .filter(part -> part.name().equals("general") && part.level().isEmpty())
            .isPresent();
  }

  /** Refuses a release of patients as a norm. */
  public static void requireGeneral(ReleaseTables release) {
    if (release.provenance().ofPatients()) {
      throw new BadInputException(
          "%s describes patients (population = patients), so it is no population norm. Use a survey of the general population, or one of: %s."
              .formatted(release.folder(), String.join(", ", norms())));
    }
  }

  /** The scale of a published equation or norm. */
  public static UtilityScale scale(String name) {
    return UtilityScale.of(shipped(name).getFieldsAsMap());
  }

  /** A published baseline in words. Any other keeps its name. */
  public static String label(String name) {
    return SHIPPED.stream()
        .filter(row -> row.getField("id").equals(name))
        .map(row -> row.getField("label"))
        .findFirst()
        .orElse(name.equals(FULL_HEALTH) ? "Full health" : name);
  }

  /** The model may be {@code conditions+A+B}: the conditions model for people with A and B. */
  public static Baseline inRelease(String name, ReleaseTables release, String given) {
    List<String> parts = List.of(given.split("\\+", -1));
    String model = parts.get(0);
    if (!release.provenance().job().equals("catalogue")) {
      throw new BadInputException(
          name + ": a baseline needs the release of a catalogue. Name one.");
    }
    if (model.equals("adjusted")) {
      throw new BadInputException(
          name
              + ": the adjusted model needs a value for each covariate, so it is no baseline. Use general, no_condition or conditions, or a level as in DIR#general@class=low.");
    }
    Table profiles = release.table("profiles", model::equals);
    return new BaselineEquation(
        new Origin(name, UtilityScale.of(release.provenance().facts()), Citations.of(release)),
        Coefficients.curve(release, model, parts.subList(1, parts.size())),
        fittedAges(profiles, "male"),
        fittedAges(profiles, "female"));
  }

  /** None, with the first above the last, where nobody of that sex was fitted. */
  private static AgeBand fittedAges(Table profiles, String sex) {
    IntSummaryStatistics ages =
        profiles.where(Map.of("sex", sex, "extrapolated", false)).stream()
            .mapToInt(row -> (int) row.number("age"))
            .summaryStatistics();
    return new AgeBand(ages.getMin(), ages.getMax());
  }

  private static NamedCsvRecord shipped(String name) {
    return SHIPPED.stream()
        .filter(row -> row.getField("id").equals(name))
        .findFirst()
        .orElseThrow(() -> unknown(name));
  }

  private static boolean isNorm(NamedCsvRecord row) {
    return row.getField("intercept").isEmpty();
  }

  private static BadInputException unknown(String name) {
    return new BadInputException(
        "There is no baseline, norm or file '%s'.%s Use a file, DIR#MODEL, or one of: %s."
            .formatted(name, Nearest.hint(name, names()), String.join(", ", names())));
  }
}
