package org.hsuv.core.internal.decisions.economics;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.text.HasId;

/** Whether a severity weight is given, and why not: the {@code status} of a shortfall. */
public enum WeightStatus implements HasId {
  OK("", ""),
  NOT_LIFETIME(
      "it needs a lifetime's QALYs, and too many are alive when the model ends",
      "Run the model to age 100, with `background-death`"),
  OTHER_SCALE(
      "the utilities are not on the scale of the norm",
      "Give a norm on the utilities' own scale as `severity.norm`"),
  SCALE_NOT_STATED(
      "the norms for the EQ-5D-3L and the EQ-5D-5L give different weights",
      "Say which instrument is behind the QALYs with `instrument`"),
  OTHER_DISCOUNT(
      "TSD 23 requires QALYs discounted at 3.5% for it, even where the appraisal uses 1.5%",
      "Give those, and leave out `discount`"),
  NOT_GENERAL(
      "NICE measures the shortfall from the general population, and this norm is not that population's",
      "Name a norm of the whole population, or none");

  private final String reason;
  private final String remedy;

  WeightStatus(String reason, String remedy) {
    this.reason = reason;
    this.remedy = remedy;
  }

  /** For QALYs against a norm. The rival is the other norm that they may be on the scale of. */
  public static WeightStatus of(
      Expectancy norm, Optional<Expectancy> rival, double age, double female, double qalys) {
    if (norm.discount() != Expectancy.DISCOUNT) {
      return OTHER_DISCOUNT;
    }
    if (!Baselines.isGeneral(norm.norm())) {
      return NOT_GENERAL;
    }
    ToDoubleFunction<Expectancy> weight =
        one -> new Shortfall(one.qale(age, female), qalys).weight();
    return rival.isPresent() && weight.applyAsDouble(rival.get()) != weight.applyAsDouble(norm)
        ? SCALE_NOT_STATED
        : OK;
  }

  /** Why there is no weight. */
  public String reason() {
    return "There is no severity weight: " + reason + ".";
  }

  /** What would give one. */
  public String remedy() {
    return remedy + ".";
  }

  public String inWords() {
    return reason() + " " + remedy();
  }
}
