package org.hsuv.study.internal.variable;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.mapping.equation.PublishedMappings;
import org.hsuv.core.internal.mapping.equation.Sf36Scale;
import org.hsuv.core.internal.mapping.equation.Term;
import org.hsuv.core.internal.mapping.fit.ModelIds;
import org.hsuv.core.internal.mapping.fit.ModelSpec;
import org.hsuv.core.internal.shared.config.Section;
import org.hsuv.core.internal.shared.instrument.Sf12;
import org.hsuv.core.internal.shared.instrument.Sf36;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.study.internal.pipeline.AgeRule;
import org.hsuv.study.internal.rows.CodedColumn;
import org.hsuv.study.internal.rows.Codes;
import org.hsuv.study.internal.rows.Recode;
import org.hsuv.study.internal.rows.RowFindings;
import org.hsuv.study.internal.rows.StudyColumns;
import org.hsuv.study.internal.rows.ValueCounts;
import org.hsuv.study.internal.rows.Wave;

/**
 * Where each of a mapping's predictors comes from, by the keys {@code predictors}, {@code sf36} and
 * {@code sf12}. A study that fits a mapping and one that applies it both read rows by these rules.
 */
public record PredictorRules(List<Rule> rules, List<ProfileItems> profiles)
    implements Serializable {
  private static final String PREDICTORS = "predictors";

  private static final List<String> RESERVED =
      List.of(Term.INTERCEPT, ModelSpec.SQUARES, ModelSpec.PRODUCTS, "prediction");

  /** So many scores, in dimensions that never come near either end, are not so by chance. */
  private static final int ENOUGH_SCORES = 100;

  enum Source {
    COLUMN,
    ITEMS,
    STUDY_AGE,
    STUDY_SEX,
    /** The study's sex, as 1 for men and 2 for women. */
    STUDY_SEX_CODE
  }

  /** One predictor. Only one from a {@link Source#COLUMN} has a use for its column. */
  record Rule(Predictor predictor, Source source, CodedColumn column, Recode recode)
      implements Serializable {
    static Rule derived(Predictor predictor, Source source) {
      return new Rule(predictor, source, new CodedColumn(-1, List.of(), Codes.NONE), Recode.NONE);
    }

    /** The scale that it is scored as, if it is from {@link Source#ITEMS}. */
    String scale() {
      return predictor.dimension().isEmpty() ? predictor.name() : predictor.dimension();
    }
  }

  /**
   * The predictors that a study defines: those under {@code predictors}, with the eight dimensions
   * if it has {@code sf36}, {@code pcs} and {@code mcs} if it has {@code sf12}, and {@code age} and
   * {@code male} if it has {@code age} and {@code sex}.
   */
  public static PredictorRules define(Section root, StudyColumns columns) {
    Section listed = root.section(PREDICTORS);
    List<Rule> rules = new ArrayList<>(inColumns(root, listed, columns).rules);
    for (String id : listed.keys()) {
      if (RESERVED.contains(id.toLowerCase(Locale.ROOT))) {
        listed.fault(id, "is a reserved name. Give the predictor another.");
      }
    }
    List<Rule> derived = new ArrayList<>();
    if (root.has(ProfileItems.SF36)) {
      Sf36.DIMENSIONS.forEach(
          id -> derived.add(Rule.derived(Predictor.sf36(id, id), Source.ITEMS)));
    }
    if (root.has(ProfileItems.SF12)) {
      Sf12.SCALES.forEach(
          id -> derived.add(Rule.derived(Predictor.number(id, 0, 100), Source.ITEMS)));
    }
    if (root.has("age")) {
      derived.add(Rule.derived(Predictor.number("age", 0, AgeRule.OLDEST), Source.STUDY_AGE));
    }
    if (root.has("sex")) {
      derived.add(Rule.derived(Predictor.number("male", 0, 1), Source.STUDY_SEX));
    }
    derived.removeIf(
        rule -> listed.keys().stream().anyMatch(rule.predictor.name()::equalsIgnoreCase));
    rules.addAll(derived);
    if (rules.isEmpty()) {
      root.fault(PREDICTORS, "is missing or empty. Add one, as in predictors.x.column = \"X\".");
    }
    return withItems(root, root, rules, columns);
  }

  /**
   * Finds a mapping's inputs. One that is not under {@code predictors} is scored from {@code sf36}
   * or {@code sf12}, or is the study's own age or sex, or else is the column of its own name.
   */
  static PredictorRules find(Section root, Section utility, Mapping mapping, StudyColumns columns) {
    Section listed = utility.section(PREDICTORS);
    List<Rule> rules = new ArrayList<>();
    for (Predictor input : mapping.predictors()) {
      boolean free = !listed.has(input.name()) && !input.categorical();
      boolean scored =
          input.dimension().isEmpty()
              ? Sf12.SCALES.contains(input.name()) && utility.has(ProfileItems.SF12)
              : utility.has(ProfileItems.SF36);
      if (free && scored) {
        rules.add(Rule.derived(input, Source.ITEMS));
      } else if (free && input.name().equals("age") && root.has("age")) {
        rules.add(Rule.derived(input, Source.STUDY_AGE));
      } else if (free && input.name().equals("male") && root.has("sex")) {
        rules.add(Rule.derived(input, Source.STUDY_SEX));
      } else if (free && PublishedMappings.isSex(mapping, input) && root.has("sex")) {
        rules.add(Rule.derived(input, Source.STUDY_SEX_CODE));
      } else {
        Section own = listed.section(input.name());
        Codes common =
            own.has("missing") ? Codes.read(root, "missing") : Codes.missing(root, utility);
        rules.add(inColumn(input, own, Codes.read(own, "missing").over(common), columns));
      }
    }
    // One block can serve all the published models, though some leave out a dimension or age.
    Sf36.DIMENSIONS.forEach(listed::has);
    listed.has("age");
    utility.has("missing");
    return withItems(root, utility, rules, columns);
  }

  /** The predictors under a section, each from a column and no more. */
  public static PredictorRules inColumns(Section root, Section listed, StudyColumns columns) {
    List<Rule> rules = new ArrayList<>();
    for (String id : ModelIds.in(listed)) {
      Section own = listed.section(id);
      rules.add(inColumn(Predictor.read(id, own), own, Codes.missing(root, own), columns));
    }
    return new PredictorRules(rules, List.of());
  }

  public List<Predictor> predictors() {
    return rules.stream().map(Rule::predictor).toList();
  }

  /** By its name, where each predictor is read from and how it is scored, in words. */
  public Map<String, String> sources(Section root, StudyColumns columns) {
    Map<String, String> sources = new HashMap<>();
    for (Rule rule : rules) {
      sources.put(
          rule.predictor.name(),
          switch (rule.source) {
            case COLUMN ->
                described(rule, columns.name(rule.column.column()), root.section("derive"));
            case ITEMS ->
                rule.predictor.dimension().isEmpty()
                    ? "The SF-12's summary "
                        + rule.scale().toUpperCase(Locale.ROOT)
                        + ", scored from its items"
                    : "The SF-36's dimension "
                        + rule.scale().toUpperCase(Locale.ROOT)
                        + ", scored from its items from 0 (worst) to 100";
            case STUDY_AGE -> "Age in years";
            case STUDY_SEX -> "1 for a man and 0 for a woman";
            case STUDY_SEX_CODE -> "1 for a man and 2 for a woman";
          });
    }
    return sources;
  }

  private static String described(Rule rule, String column, Section derive) {
    String source =
        derive.keys().stream()
            .filter(column::equalsIgnoreCase)
            .map(key -> derive.isSection(key) ? derive.section(key).text("sql") : derive.text(key))
            .map(sql -> "Worked out as " + sql)
            .findAny()
            .orElse("The column '" + column + "'");
    for (int i = 0; i < rule.recode.numbers().size(); i++) {
      source +=
          "%s %s as %s"
              .formatted(
                  i == 0 ? ", counting" : ";",
                  String.join(", ", rule.recode.answers().get(i).shown()),
                  Numbers.plain(rule.recode.numbers().get(i)));
    }
    return source;
  }

  boolean needsAgeOrSex() {
    return rules.stream()
        .anyMatch(
            rule ->
                switch (rule.source) {
                  case STUDY_AGE, STUDY_SEX, STUDY_SEX_CODE -> true;
                  case COLUMN, ITEMS -> false;
                });
  }

  /** Judges what was found in all the rows. */
  public void check(RowFindings findings) {
    rules.forEach(rule -> rule.column.check(findings));
    profiles.forEach(profile -> profile.items().check(findings));
  }

  /**
   * Refuses SF-36 scores that seem not to be from 0 to 100. Among people, someone scores near 0 or
   * reaches 80 on most dimensions.
   *
   * @param otherwise what to do if the scores are as the user meant
   */
  public void checkScale(RowFindings findings, String otherwise) {
    List<Integer> columns =
        rules.stream()
            .filter(rule -> rule.source == Source.COLUMN && !rule.predictor.dimension().isEmpty())
            .map(rule -> rule.column.column())
            .toList();
    for (String wave : findings.waves()) {
      ValueCounts all = findings.values(wave, columns);
      List<ValueCounts> narrow =
          columns.stream()
              .map(column -> findings.values(wave, List.of(column)))
              .filter(
                  found ->
                      Sf36Scale.NORM_BASED.accepts(found.lowest())
                          && Sf36Scale.NORM_BASED.accepts(found.highest()))
              .toList();
      String where = wave.equals(Wave.UNNAMED) ? "The" : "In wave " + wave + ", the";
      String text = "%s SF-36 scores seem to be %s. Give the 0-100 scores. %s";
      String norms =
          text.formatted(where, "norm-based, as nobody is near 0 or reaches 80", otherwise);
      if (all.highest() > 0 && all.highest() <= 1) {
        findings.fault(text.formatted(where, "fractions, as none is above 1", otherwise));
      } else if (narrow.size() >= Math.min(Sf36Scale.FEWEST_SCORES, columns.size())
          && narrow.stream().mapToLong(ValueCounts::answered).sum() >= ENOUGH_SCORES) {
        findings.fault(norms);
      } else if (narrow.size() >= Sf36Scale.FEWEST_SCORES) {
        findings.note(Note.caution(About.key(PREDICTORS), norms).quoting());
      }
    }
  }

  private static Rule inColumn(
      Predictor predictor, Section section, Codes missing, StudyColumns columns) {
    int column = columns.add(section.text("column", predictor.name()), section, "column");
    List<Codes> codes = predictor.categories().stream().map(c -> Codes.ofKey(section, c)).toList();
    return new Rule(
        predictor,
        Source.COLUMN,
        new CodedColumn(column, codes, missing),
        predictor.categorical() ? Recode.NONE : Recode.read(section));
  }

  private static PredictorRules withItems(
      Section root, Section parent, List<Rule> rules, StudyColumns columns) {
    List<String> scored =
        rules.stream().filter(rule -> rule.source == Source.ITEMS).map(Rule::scale).toList();
    return new PredictorRules(
        rules,
        Stream.of(ProfileItems.SF36, ProfileItems.SF12)
            .filter(parent::has)
            .map(name -> ProfileItems.read(root, parent, name, scored, columns))
            .toList());
  }
}
