package org.hsuv.core.internal.decisions.trial;

import com.typesafe.config.ConfigUtil;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.hsuv.core.internal.decisions.economics.NiceRules;
import org.hsuv.core.internal.shared.config.Section;
import org.hsuv.core.internal.shared.result.Disclosure;
import org.hsuv.core.internal.shared.text.HasId;
import org.hsuv.core.internal.shared.text.Nearest;
import org.hsuv.core.internal.shared.text.Numbers;

/**
 * The study's choices of analysis.
 *
 * @param levels the intervals' levels; the first leads
 * @param thresholds what a QALY may be worth; the first leads
 * @param rules NICE's rules, where the study names them
 * @param horizon the years that count for every patient
 * @param withoutFollowUp whether patients with no follow-up are imputed, and not left out
 * @param covariates which of {@code age} and {@code sex} join the imputation models
 * @param statements what the study file itself says of the choices that a report must state, by key
 */
public record TrialOptions(
    TrialDesign design,
    MissingMethod leadMissing,
    QalyMethod leadMethod,
    int replicates,
    long seed,
    List<Double> levels,
    List<Double> thresholds,
    Optional<NiceRules> rules,
    double costRate,
    double qalyRate,
    boolean adjustCost,
    double horizon,
    boolean withoutFollowUp,
    List<String> covariates,
    Sensitivity sensitivity,
    Disclosure disclosure,
    Map<String, String> statements) {

  private static final double DEFAULT_RATE = 0.035;
  private static final int MOST_REPLICATES = 100_000;

  /** What a report must state and no run can tell, by the key of the study that states it. */
  public static final Map<String, String> STATEMENTS =
      Map.of(
          "checklist.method-reason", "the reason for its method",
          "checklist.effect-duration", "how long the effect should last",
          "checklist.currency", "the currency",
          "checklist.price-year", "the price year",
          "checklist.price-source", "the source of its prices",
          "checklist.local-infrastructure", "any dependence on local infrastructure",
          "discount.costs", "the discount rate for costs",
          "discount.qalys", "the discount rate for QALYs");

  /**
   * The sensitivity analyses to run.
   *
   * @param outlierSd how many standard deviations from the arm's mean make an outlier
   * @param costSets positions of kinds of cost, by the name of the set
   * @param effectYears how long the effect may last past the trial
   * @param worseBy how much lower than imputed the missing utilities may be
   */
  public record Sensitivity(
      double outlierSd,
      Map<String, List<Integer>> costSets,
      List<Double> effectYears,
      List<Double> worseBy) {}

  /** Reads the choices from the top of a study file, which gathers the faults. */
  public static TrialOptions read(Section root, TrialDesign design) {
    Section lead = root.section("lead");
    Section bootstrap = root.section("bootstrap");
    Section discount = root.section("discount");
    Optional<NiceRules> rules = NiceRules.read(root);
    NiceRules followed = rules.orElse(NiceRules.CURRENT);
    return new TrialOptions(
        design,
        HasId.of(
            MissingMethod.class,
            lead.choice(
                "missing", MissingMethod.PUBLISHED.stream().map(MissingMethod::id).toList())),
        HasId.of(
            QalyMethod.class,
            lead.choice("method", List.of("regression", "auc", "change_from_baseline"))),
        bootstrap.whole("replicates", 5000, 2, MOST_REPLICATES),
        (long) bootstrap.number("seed", 1, -0x1p53, 0x1p53),
        levels(bootstrap),
        within(root, "thresholds", List.of(followed.lower(), followed.upper()), 0, 1e15),
        rules,
        discount.number("costs", DEFAULT_RATE, 0, 0.5),
        discount.number("qalys", DEFAULT_RATE, 0, 0.5),
        root.section("cost").flag("adjust-for-baseline", false),
        horizon(root, design),
        root.section("imputation").flag("without-follow-up", true),
        covariates(root),
        sensitivity(root.section("sensitivity"), design),
        Disclosure.read(root),
        statements(root));
  }

  public double level() {
    return levels.get(0);
  }

  /** The treatment of missing values for an analysis that must impute. */
  public MissingMethod imputing() {
    return leadMissing == MissingMethod.COMPLETE_CASE ? MissingMethod.REGRESSION : leadMissing;
  }

  /** The choices that a release's manifest records. */
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    rules.ifPresent(named -> facts.put("rules", named.id()));
    facts.put("leading_method", leadMethod.label());
    facts.put("missing_values", leadMissing.label());
    if (!covariates.isEmpty()) {
      facts.put("imputation_covariates", String.join(", ", covariates));
    }
    facts.put("horizon_in_years", Numbers.plain(horizon));
    facts.put(
        "patients_without_follow_up",
        withoutFollowUp ? "kept, with every later value imputed" : "left out");
    facts.put("cost_discount_rate", TrialPhrases.percent(costRate));
    facts.put("qaly_discount_rate", TrialPhrases.percent(qalyRate));
    facts.put("replicates", Integer.toString(replicates));
    facts.put("seed", Long.toString(seed));
    facts.putAll(disclosure.facts());
    return facts;
  }

  private static double horizon(Section root, TrialDesign design) {
    Optional<Double> horizon = root.optionalNumber("horizon");
    if (horizon.isPresent()
        && !design.visits().isEmpty()
        && (horizon.get() <= 0 || horizon.get() > design.years())) {
      root.fault(
          "horizon",
          ("is %s, but must be in years, above 0 and no later than the last visit, at %s. To look"
                  + " past the trial, use sensitivity.effect-years.")
              .formatted(Numbers.plain(horizon.get()), Numbers.plain(design.years())));
    }
    return horizon.orElse(design.visits().isEmpty() ? 0 : design.years());
  }

  private static List<Double> levels(Section bootstrap) {
    if (bootstrap.optionalNumber("seed").filter(seed -> seed != Math.rint(seed)).isPresent()) {
      bootstrap.fault("seed", "must be a whole number.");
    }
    List<Double> levels = bootstrap.numbers("levels").stream().distinct().toList();
    if (levels.stream().anyMatch(level -> level <= 0 || level >= 1)) {
      bootstrap.fault("levels", "must each lie between 0 and 1, as in [0.95, 0.8].");
    }
    return levels.isEmpty() ? List.of(0.95) : levels;
  }

  private static List<Double> within(
      Section section, String key, List<Double> otherwise, double low, double high) {
    List<Double> numbers = section.numbers(key).stream().distinct().toList();
    for (double number : numbers) {
      if (number < low || number > high) {
        String bound =
            number < low ? "at least " + Numbers.plain(low) : "at most " + Numbers.plain(high);
        section.fault(key, "holds " + Numbers.plain(number) + ", but each must be " + bound + ".");
      }
    }
    return numbers.isEmpty() ? otherwise : numbers;
  }

  private static List<String> covariates(Section root) {
    Section imputation = root.section("imputation");
    List<String> covariates = imputation.texts("covariates").stream().distinct().toList();
    for (String name : covariates) {
      if (!name.equals("age") && !name.equals("sex")) {
        imputation.fault("covariates", "holds '" + name + "'. Use age, sex or both.");
      } else if (!root.has(name)) {
        imputation.fault(
            "covariates", "holds " + name + ", so add a block: " + name + " { column = ... }.");
      }
    }
    return covariates;
  }

  private static Sensitivity sensitivity(Section section, TrialDesign design) {
    return new Sensitivity(
        section.number("outlier-sd", 3, 1, Double.POSITIVE_INFINITY),
        costSets(section.section("costs"), design),
        within(section, "effect-years", List.of(1.0), 0, 100),
        within(section, "missing-worse-by", List.of(0.05, 0.1, 0.2), 0, 2));
  }

  /** The sets that the study names or, failing those, each of several kinds alone. */
  private static Map<String, List<Integer>> costSets(Section sets, TrialDesign design) {
    List<String> known = design.kinds().stream().map(TrialDesign.CostKind::name).toList();
    Map<String, List<Integer>> chosen = new LinkedHashMap<>();
    for (String name : sets.keys()) {
      List<String> kinds = sets.texts(name);
      if (kinds.isEmpty()) {
        sets.fault(name, "is empty. List the kinds of cost to keep.");
      }
      for (String kind : kinds) {
        if (!known.contains(kind)) {
          sets.fault(
              name,
              "holds '" + kind + "', which is not in cost.kinds." + Nearest.hint(kind, known));
        }
      }
      chosen.put(name, kinds.stream().map(known::indexOf).distinct().sorted().toList());
    }
    if (chosen.isEmpty() && known.size() > 1) {
      known.forEach(kind -> chosen.put(kind, List.of(known.indexOf(kind))));
    }
    return chosen;
  }

  private static Map<String, String> statements(Section root) {
    Map<String, String> statements = new LinkedHashMap<>();
    for (String key : new TreeSet<>(STATEMENTS.keySet())) {
      List<String> path = ConfigUtil.splitPath(key);
      root.section(path.get(0))
          .optionalText(path.get(1))
          .filter(text -> !text.isBlank())
          .ifPresent(text -> statements.put(key, text.strip()));
    }
    return statements;
  }
}
