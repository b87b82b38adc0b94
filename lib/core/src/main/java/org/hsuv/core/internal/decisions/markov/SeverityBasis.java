package org.hsuv.core.internal.decisions.markov;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hsuv.core.internal.decisions.economics.Expectancy;
import org.hsuv.core.internal.decisions.economics.LifeTable;
import org.hsuv.core.internal.decisions.economics.NiceRules;
import org.hsuv.core.internal.decisions.economics.Shortfall;
import org.hsuv.core.internal.decisions.economics.WeightStatus;
import org.hsuv.core.internal.decisions.formula.ModelKeys;
import org.hsuv.core.internal.shared.config.Section;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.instrument.UtilitySource;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.norms.UserFiles;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;

/**
 * The general population that a model's shortfall is measured from.
 *
 * @param rival where the model's scale is not stated, the other norm that may be the right one
 * @param onScale whether the norm may be on the scale of the model's utilities
 */
record SeverityBasis(Expectancy population, Optional<Expectancy> rival, boolean onScale) {
  /** What the norm serves as, among the model's utilities. */
  static final String USE = "norm for severity";

  /** With more than this share alive at the end, QALYs are not those of a lifetime. */
  private static final double STILL_ALIVE = 0.05;

  /** Reads the key {@code severity}: a block, or false for none. */
  static Optional<SeverityBasis> read(Section root, MarkovModel model, UserFiles sources) {
    // A baseline that nobody chose says nothing of the scale of the utilities that go with it.
    boolean chosen =
        model.usesBaseline() && (root.has("baseline") || model.utilities.all().isEmpty());
    UtilityScale scale = (chosen ? model.utilities.with(model.baseline) : model.utilities).scale();
    Optional<NiceRules> rules = model.appraisal.rules();
    rules.flatMap(named -> named.offScale(scale)).ifPresent(model.notes::add);
    if (!root.isSection("severity") && !root.flag("severity", true)) {
      return Optional.empty();
    }
    Section block = root.isSection("severity") ? root.section("severity") : root.empty("severity");
    // A user's own table often has a cause of death taken out, and then is no general population's.
    String own = model.lifeTable.name();
    boolean national = LifeTable.names().contains(own);
    if (!national && !block.has("life-table")) {
      String text =
          "The shortfall is measured from the national life table %s, and not from the model's own, %s. If yours is the general population's, name it as severity.life-table.";
      model.notes.add(
          Note.remark(About.table("markov_severity"), text.formatted(LifeTable.DEFAULT, own)));
    }
    LifeTable deaths = MarkovModel.lifeTable(block, national ? own : LifeTable.DEFAULT, sources);
    List<String> norms =
        block.optionalText("norm").map(List::of).orElse(NiceRules.norms(scale, rules));
    Function<String, Expectancy> of =
        name ->
            new Expectancy(
                deaths.forGroup(model.female), Baselines.norm(name, sources), Expectancy.DISCOUNT);
    return ModelKeys.attempt(
        root,
        "severity",
        () -> {
          Expectancy first = of.apply(norms.isEmpty() ? NiceRules.CURRENT.norm() : norms.get(0));
          UtilityScale its = first.norm().origin().scale();
          return new SeverityBasis(
              first,
              norms.stream().skip(1).findFirst().map(of),
              !its.differsFrom(scale)
                  && model.utilitySources().stream()
                      .noneMatch(one -> one.scale().differsFrom(its)));
        });
  }

  /** The norm, where it is used. */
  Optional<UtilitySource> norm() {
    return Optional.of(population.norm().origin().usedAs(USE)).filter(norm -> onScale);
  }

  /** Adds to a manifest's facts and citations. */
  void describe(Map<String, String> facts, Set<String> citations) {
    if (onScale) {
      facts.put("norm", population.norm().name());
      facts.put("severity_life_table", population.lifeTable().name());
      citations.add(Shortfall.CITATION);
      citations.add(population.norm().origin().citation());
      citations.add(population.lifeTable().citation());
    }
  }

  /** Whether a cohort's course, which gives these QALYs, earns a weight. */
  WeightStatus status(Trace trace, double female, double qalys) {
    if (!onScale) {
      return WeightStatus.OTHER_SCALE;
    }
    return isLifetime(trace, female, qalys)
        ? WeightStatus.of(population, rival, trace.age(0), female, qalys)
        : WeightStatus.NOT_LIFETIME;
  }

  /**
   * Few may be alive at the end, beyond those whom the life table leaves at its last age. Nor may
   * the weight change if they go on to live as the general population does.
   */
  private boolean isLifetime(Trace trace, double female, double qalys) {
    double age = trace.age(0);
    double end = trace.age(trace.cycles());
    double alive = trace.alive(trace.cycles());
    if (trace.age(trace.cycles() + 1) > Expectancy.LAST_AGE) {
      LifeTable deaths = population.lifeTable();
      return alive
          <= STILL_ALIVE
              + female * deaths.survival(age, end - age, false)
              + (1 - female) * deaths.survival(age, end - age, true);
    }
    double rest =
        alive * population.qale(end, female) * Math.pow(1 + Expectancy.DISCOUNT, age - end);
    double qale = population.qale(age, female);
    return alive <= STILL_ALIVE
        && new Shortfall(qale, qalys + rest).weight() == new Shortfall(qale, qalys).weight();
  }
}
