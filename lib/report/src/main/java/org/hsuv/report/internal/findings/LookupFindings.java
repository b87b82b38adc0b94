package org.hsuv.report.internal.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;
import org.hsuv.core.internal.surveys.lookup.AdjustedModel;
import org.hsuv.core.internal.surveys.lookup.AgeMatchedComparison;
import org.hsuv.core.internal.surveys.lookup.Catalogue;
import org.hsuv.core.internal.surveys.lookup.IntervalEstimate;
import org.hsuv.core.internal.surveys.lookup.Lookup;
import org.hsuv.core.internal.surveys.lookup.LookupAnswer;
import org.hsuv.core.internal.surveys.lookup.NamedCondition;
import org.hsuv.core.internal.surveys.lookup.Verdict;

/** Puts a look-up's answer into words, and into the row that holds both figures and words. */
public final class LookupFindings {
  private static final String CAPPED =
      "The model passes full health here, so its figures are capped at 1.";

  private LookupFindings() {}

  /** The answer as a table of one row. */
  public static Table table(LookupAnswer answer, Catalogue catalogue, String level) {
    Lookup.Question question = answer.question();
    Catalogue.AtAge baseline = answer.baseline();
    Table table = figures(question.condition(), question.age(), question.sex(), answer.figures());
    Row row =
        table
            .rows()
            .get(0)
            .set("n", answer.cases().n())
            .set("basis", answer.basis())
            .set("age_band", baseline.band().isEmpty() ? null : baseline.band())
            .set("subgroup", question.cases().id())
            .set("baseline_group", answer.baselineGroup().id())
            .set("baseline_n", baseline.band().isEmpty() ? null : baseline.estimate().n())
            .set("effective_n", answer.cases().effectiveN())
            .set("level", level.isEmpty() ? null : level)
            .set("advice", advice(answer, catalogue))
            .set("status", (catalogue.few(answer.cases()) ? Status.SMALL : Status.OK).id())
            .set("citation", sentence(answer, catalogue));
    answer
        .general()
        .ifPresent(v -> row.set("general_gap", v.gap()).set("general_will_do", v.willDo()));
    if (question.cases() == Subgroup.WITH) {
      catalogue
          .trend(question.condition())
          .flatMap(CatalogueFindings::trend)
          .ifPresent(text -> row.set("age_trend", text));
    }
    return table;
  }

  /** The adjusted model's answer, in the same row. */
  public static Table table(AdjustedModel.Answer answer, Catalogue catalogue) {
    List<String> given =
        answer.covariates().entrySet().stream()
            .map(one -> one.getKey() + "=" + one.getValue())
            .toList();
    String sentence =
        "For %s aged %s%s with %s and no other condition, utility%s is estimated at %s, against %s with no condition: an adjusted decrement of %s. Source: the adjusted model of %s."
            .formatted(
                who(answer.sex()),
                Numbers.plain(answer.age()),
                given.isEmpty() ? "" : " (" + String.join(", ", given) + ")",
                answer.conditions().stream()
                    .map(id -> catalogue.labels().getOrDefault(id, id))
                    .collect(Collectors.joining(" and ")),
                scale(catalogue),
                inWords(answer.figures().utility()),
                inWords(answer.figures().baseline()),
                inWords(answer.figures().decrement()),
                catalogue.citation());
    Table table =
        figures(
            String.join("+", answer.conditions()), answer.age(), answer.sex(), answer.figures());
    table
        .rows()
        .get(0)
        .set("n", answer.n() == 0 ? null : answer.n())
        .set("basis", AdjustedModel.NAME)
        .set("subgroup", Subgroup.ONLY.id())
        .set("baseline_group", Subgroup.NO_CONDITION.id())
        .set("level", given.isEmpty() ? null : String.join(" ", given))
        .set(
            "advice",
            "Use this decrement with this baseline, which is for people with none of the study's conditions. It is the same at every age, and any covariate that was not given is at the survey's mean.")
        .set("status", (answer.few().isEmpty() ? Status.OK : Status.SMALL).id())
        .set("citation", sentence);
    return table;
  }

  /** What the reader of an adjusted answer should be careful of. */
  public static List<Note> cautions(
      AdjustedModel.Answer answer, boolean counted, boolean unrecorded) {
    List<String> warnings = new ArrayList<>();
    if (unrecorded) {
      warnings.add("The survey recorded nobody of this age and sex, so this is an extrapolation.");
    }
    if (!answer.few().isEmpty()) {
      warnings.add("Few of the people fitted have: " + String.join(", ", answer.few()) + ".");
    }
    if (answer.conditions().size() > 1 && !counted) {
      warnings.add(
          "The decrements are simply added, as the study has no adjusted.count-conditions.");
    }
    if (answer.figures().atFullHealth()) {
      warnings.add(CAPPED);
    }
    return ofLookup(warnings);
  }

  /** Whether the general population will do as the baseline, and why. */
  public static String advice(LookupAnswer answer, Catalogue catalogue) {
    if (catalogue.ofPatients()) {
      return "Everyone surveyed is a patient, so the baseline is that of other patients, and is no population norm.";
    }
    if (answer.general().isEmpty()) {
      return "There are too few comparators to say if the general population will do.";
    }
    Verdict verdict = answer.general().get();
    return "The general population will %s as the baseline. At %s it scores %s, against %s for %s. That gap %s."
        .formatted(
            verdict.willDo() ? "do" : "not do",
            verdict.band().isEmpty()
                ? "the cases' mean age of " + Numbers.fixed(verdict.meanAge(), 0)
                : "ages " + verdict.band(),
            Numbers.fixed(verdict.general().mean(), 3),
            Numbers.fixed(verdict.proper().mean(), 3),
            inWords(answer.question().cases().counterpart(), catalogue),
            reason(verdict));
  }

  private static String reason(Verdict verdict) {
    if (verdict.important()) {
      return "reaches the minimal important difference";
    }
    if (Double.isNaN(verdict.mid())) {
      return "has no minimal important difference to be judged by, and "
          + (!verdict.apart()
              ? "their intervals do not rule out chance"
              : verdict.material()
                  ? "is over a tenth of the decrement, with intervals that do not overlap"
                  : "is at most a tenth of the decrement");
    }
    return "is under the minimal important difference, "
        + (!verdict.apart()
            ? "and their intervals do not rule out chance"
            : verdict.material()
                ? "but their intervals do not overlap and it is over a tenth of the decrement"
                : "and at most a tenth of the decrement");
  }

  /** What the reader should be careful of. */
  public static List<Note> cautions(LookupAnswer answer, Catalogue catalogue) {
    List<String> warnings = new ArrayList<>();
    if (answer.unrecorded().isPresent()) {
      warnings.add(
          "The survey recorded nobody of this age and sex%s, so this is an extrapolation."
              .formatted(answer.unrecorded().get() == Subgroup.WITH ? " with the condition" : ""));
    }
    if (answer.carried().isEmpty() && catalogue.few(answer.cases())) {
      warnings.add("This age band's utility rests on " + NamedCondition.size(answer.cases()) + ".");
    }
    IntervalEstimate baseline = answer.baseline().estimate();
    if (!answer.baseline().band().isEmpty() && catalogue.few(baseline)) {
      warnings.add("The baseline rests on " + NamedCondition.size(baseline) + ".");
    }
    if (answer.carried().isPresent()) {
      AgeMatchedComparison all = answer.carried().get();
      if (catalogue.few(all.cases())) {
        warnings.add(
            "The multiplier rests on few people. The cases are %s%s."
                .formatted(
                    NamedCondition.size(all.cases()),
                    all.baseline().n() == 0
                        ? ""
                        : "; the comparators are " + Numbers.grouped(all.baseline().n())));
      }
      if (answer.figures().atFullHealth()) {
        warnings.add(CAPPED);
      }
    }
    List<Note> notes = new ArrayList<>(ofLookup(warnings));
    answer
        .carried()
        .map(AgeMatchedComparison::erratum)
        .filter(text -> !text.isEmpty())
        .ifPresent(text -> notes.add(Note.remark(About.table("lookup"), text)));
    return notes;
  }

  private static List<Note> ofLookup(List<String> cautions) {
    return cautions.stream().map(text -> Note.caution(About.table("lookup"), text)).toList();
  }

  /** The answer and its source, ready to paste. */
  private static String sentence(LookupAnswer answer, Catalogue catalogue) {
    Lookup.Question question = answer.question();
    boolean banded = answer.carried().isEmpty();

    return "For %s aged %s%s with %s%s, mean utility%s %s %s, against %s for %s (%sn = %s). Source: %s."
        .formatted(
            who(question.sex()),
            banded ? answer.baseline().band() : Numbers.plain(question.age()),
            catalogue.population().isEmpty() ? "" : " (" + catalogue.population() + ")",
            catalogue.labels().getOrDefault(question.condition(), question.condition()),
            question.cases() == Subgroup.ONLY ? " and no other condition" : "",
            scale(catalogue),
            banded ? "was" : "is estimated at",
            inWords(answer.figures().utility()),
            inWords(answer.figures().baseline()),
            inWords(answer.baselineGroup(), catalogue),
            banded ? "" : "the multiplier from all ages, ",
            Numbers.grouped(answer.cases().n()),
            catalogue.citation());
  }

  private static String who(String sex) {
    return switch (sex) {
      case "male" -> "men";
      case "female" -> "women";
      case "all" -> "people";
      default -> throw new IllegalArgumentException(sex);
    };
  }

  /** What to call some comparators. */
  public static String inWords(Subgroup comparators, Catalogue catalogue) {
    boolean patients = catalogue.ofPatients();
    return switch (comparators) {
      case NO_CONDITION ->
          patients ? "patients with none of the conditions" : "people with no condition";
      case GENERAL -> patients ? "all the patients" : "the general population";
      case WITHOUT -> patients ? "patients without it" : "people without it";
      case WITH, ONLY -> throw new IllegalArgumentException(comparators + " are cases");
    };
  }

  private static String inWords(IntervalEstimate estimate) {
    return CatalogueFindings.figure(estimate.mean(), estimate.low(), estimate.high());
  }

  private static Table figures(
      String condition, double age, String sex, LookupAnswer.Figures figures) {
    Table table = Table.of("calculators", "lookup");
    Row row = table.add().set("condition", condition).set("age", age).set("sex", sex);
    set(row, "utility", figures.utility());
    set(row, "baseline", figures.baseline());
    set(row, "decrement", figures.decrement());
    set(row, "multiplier", figures.multiplier());
    return table;
  }

  private static void set(Row row, String name, IntervalEstimate estimate) {
    row.set(name, estimate.mean())
        .set(name + "_se", estimate.se())
        .set(name + "_ci_low", estimate.low())
        .set(name + "_ci_high", estimate.high());
  }

  private static String scale(Catalogue catalogue) {
    return catalogue.scale().known() ? " on " + catalogue.scale().label() : "";
  }
}
