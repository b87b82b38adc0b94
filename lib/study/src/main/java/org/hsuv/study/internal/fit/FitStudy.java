package org.hsuv.study.internal.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsuv.core.internal.mapping.equation.PublishedMappings;
import org.hsuv.core.internal.mapping.equation.Term;
import org.hsuv.core.internal.mapping.equation.TermVariables;
import org.hsuv.core.internal.mapping.fit.FitSpec;
import org.hsuv.core.internal.mapping.fit.Folds;
import org.hsuv.core.internal.mapping.fit.ModelIds;
import org.hsuv.core.internal.mapping.fit.ModelSpec;
import org.hsuv.core.internal.shared.config.Section;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Disclosure;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.study.internal.input.InputTable;
import org.hsuv.study.internal.input.StudyInputs;
import org.hsuv.study.internal.pipeline.DesignRule;
import org.hsuv.study.internal.pipeline.RowRules;
import org.hsuv.study.internal.rows.Reason;
import org.hsuv.study.internal.rows.RowFindings;
import org.hsuv.study.internal.rows.StudyColumns;
import org.hsuv.study.internal.rows.Tally;
import org.hsuv.study.internal.rows.UnusedDesign;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.study.internal.variable.PredictorRules;
import org.hsuv.study.internal.variable.SubgroupRule;
import org.hsuv.study.internal.variable.UtilityRule;
import org.jspecify.annotations.Nullable;

/** A mapping study that has been read and checked, headers included, with no Spark session. */
public final class FitStudy {
  private static final String MAIN = "main";

  /** The cross-products grow with the square of the number of terms. */
  private static final int MOST_TERMS = 600;

  public final FitRules rules;
  public final FitSpec spec;
  public final StudyInputs inputs;
  public final int seed;
  public final Provenance provenance;
  private final StudyFile file;
  private final Section validation;

  public FitStudy(Storage storage, StudyFile file, @Nullable InputTable frame) throws IOException {
    this.file = file;
    Section root = file.root();
    StudyColumns columns = new StudyColumns();
    validation = root.section("validation");
    seed = validation.whole("seed", 1, 0, Integer.MAX_VALUE);
    Map<String, UtilityRule> utilities = utilities(storage, file, columns);
    PredictorRules predictors = PredictorRules.define(root, columns);
    RowRules rows = RowRules.read(root, columns, false);
    List<SubgroupRule> subgroups =
        ModelIds.in(root.section("subgroups")).stream()
            .map(id -> SubgroupRule.read(root, id, predictors.predictors(), columns))
            .toList();
    spec =
        spec(
            root,
            utilities,
            new TermVariables(predictors.predictors()),
            subgroups,
            rows.design().given());
    rules =
        new FitRules(
            rows,
            List.copyOf(utilities.values()),
            predictors,
            subgroups,
            validation.texts("hold-out"),
            root.has("design") ? Integer.MAX_VALUE : columns.all().size(),
            spec.models().stream().anyMatch(model -> model.family().mapsResponses()));
    if (!root.has("design")) {
      columns.watch(UnusedDesign::makesGroups);
    }
    inputs = StudyInputs.read(storage, file, columns, frame);
    checkHeldOut();
    provenance = provenance();
    file.finish();
  }

  /** The spec once a scan has been set up, which shows whether people are in several waves. */
  public FitSpec scanned() {
    return spec.withRowsEach(rules.design().panel().mostRows());
  }

  /** Adds each predictor's source to the table of them. */
  public void describe(Table predictors) {
    Map<String, String> sources = rules.predictors().sources(file.root(), inputs.columns());
    predictors.rows().forEach(row -> row.set("source", sources.get(row.text("predictor"))));
  }

  public Table flow(Tally tally) {
    return scanned()
        .disclosure()
        .flow(tally.flow("fit", Comparator.naturalOrder(), Comparator.comparing(Reason::id)));
  }

  /** Judges the rows that were read. It throws every fault together, or gives the notes. */
  public List<Note> settle(Tally tally) {
    RowFindings findings = tally.findings();
    file.notes().forEach(findings::note);
    inputs.report(findings);
    for (String wave : rules.heldOut()) {
      long[] counts =
          tally.of(tally.waves().stream().filter(w -> FitRules.names(wave, w)).toList());
      if (Tally.usable(counts) == 0) {
        findings.fault(
            "%s has '%s', but no row of that wave can be used (%s). The waves are: %s."
                .formatted(
                    validation.place("hold-out"),
                    wave,
                    Tally.reasons(counts),
                    String.join(", ", tally.waves())));
      }
    }
    inputs.columns().all().stream()
        .skip(rules.used())
        .forEach(column -> checkUnused(column.name(), findings));
    for (String wave : inputs.waves()) {
      if (tally.files(wave).values().stream().flatMapToLong(Arrays::stream).sum() == 0) {
        findings.fault(
            "%s: wave '%s' has no rows. Check its path, or leave it out of the inputs."
                .formatted(file.name(), wave));
      }
    }
    tally.check();
    if (scanned().disclosure().hides(tally.analysed())) {
      findings.fault(
          "%s: only %s can be fitted (%s), too few for min-n. If the rows are public, set disclosure = basic."
              .formatted(
                  file.name(),
                  Numbers.counted(tally.analysed(), "row"),
                  Tally.reasons(tally.of(tally.waves()))));
    }
    rules.utilities().forEach(utility -> utility.check(findings));
    rules.predictors().check(findings);
    rules
        .predictors()
        .checkScale(findings, "To fit these as they are, leave out their key dimension.");
    rules.rows().check(findings);
    return findings.settle();
  }

  /** A fit with no design pools its rows, which is right unless their clusters differ. */
  private void checkUnused(String column, RowFindings findings) {
    if (findings.design().unused().matters()) {
      UnusedDesign.fault(file.root().section("design"), column).ifPresent(findings::fault);
    } else {
      String text =
          "The column '%s' is not used, and the utilities differ between its groups only as by chance.";
      findings.note(Note.remark(About.key("design"), text.formatted(column)));
    }
  }

  private static Map<String, UtilityRule> utilities(
      Storage storage, StudyFile file, StudyColumns columns) {
    Section root = file.root();
    Section others = root.section("other-utilities");
    Map<String, UtilityRule> utilities = new LinkedHashMap<>();
    utilities.put(MAIN, UtilityRule.read(storage, file, root.section("utility"), columns));
    for (String id : ModelIds.in(others)) {
      if (utilities.put(id, UtilityRule.read(storage, file, others.section(id), columns)) != null) {
        others.fault(id, "is the name of the study's own utility. Give this one another.");
      }
    }
    if (utilities.values().stream().anyMatch(UtilityRule::needsAgeAndSex)
        && !(root.has("age") && root.has("sex"))) {
      root.fault("utility", "depends on each person's age and sex. Add both age and sex.");
    }
    return utilities;
  }

  private FitSpec spec(
      Section root,
      Map<String, UtilityRule> utilities,
      TermVariables variables,
      List<SubgroupRule> subgroups,
      boolean designed) {
    List<FitSpec.Target> targets = new ArrayList<>();
    utilities.forEach(
        (id, utility) ->
            targets.add(
                new FitSpec.Target(
                    id,
                    stated(utility, "instrument"),
                    stated(utility, "value_set"),
                    stated(utility, "crosswalk"),
                    utility.mid(),
                    utility.source().values())));
    List<ModelSpec> models = ModelSpec.readAll(root, variables, targets);
    List<Term> terms = FitSpec.termsOf(variables, models);
    if (terms.size() > MOST_TERMS) {
      root.fault(
          "models",
          "have %s different terms and candidates, and the limit is %s. List fewer candidates."
              .formatted(terms.size(), MOST_TERMS));
    }
    int folds =
        validation.whole("folds", validation.texts("hold-out").isEmpty() ? 10 : 0, 0, Folds.MOST);
    if (folds == 1) {
      validation.fault("folds", "is 1. Use 2 or more, or 0 for no cross-validation.");
    }
    return new FitSpec(
        file.name(),
        variables,
        targets,
        models,
        subgroups.stream().map(SubgroupRule::id).toList(),
        Math.max(1, folds),
        designed,
        Disclosure.read(root),
        severity(variables),
        terms);
  }

  private int severity(TermVariables variables) {
    Optional<String> name = validation.optionalText("severity");
    List<Integer> found = name.map(variables::named).orElse(List.of(-1));
    if (found.size() != 1) {
      validation.fault(
          "severity", "is '%s', but must name a numeric predictor.".formatted(name.orElseThrow()));
      return -1;
    }
    return found.get(0);
  }

  private static String stated(UtilityRule utility, String fact) {
    String value = utility.facts().getOrDefault(fact, "");
    return value.equals(UtilityRule.NOT_STATED) ? "" : value;
  }

  private boolean wavesAreInputs() {
    return rules.rows().waveColumn() == DesignRule.ABSENT;
  }

  private void checkHeldOut() {
    List<String> waves = inputs.waves();
    if (!wavesAreInputs() || waves.isEmpty()) {
      return;
    }
    if (!waves.containsAll(rules.heldOut()) || rules.heldOut().containsAll(waves)) {
      validation.fault(
          "hold-out",
          "must name some of the waves, but not all: " + String.join(", ", waves) + ".");
    }
  }

  private Provenance provenance() {
    Map<String, String> facts = new LinkedHashMap<>(rules.utilities().get(0).facts());
    for (FitSpec.Target other : spec.targets().subList(1, spec.targets().size())) {
      facts.merge(
          "other_utilities", (other.id() + " " + described(other)).strip(), (a, b) -> a + "; " + b);
    }
    facts.put("standard_errors", rules.design().standardErrors().orElse(spec.standardErrors()));
    facts.putAll(spec.disclosure().facts());
    if (spec.folds() > 1) {
      facts.put("cross_validation", spec.folds() + " folds, seed " + seed);
    }
    if (!rules.heldOut().isEmpty()) {
      facts.put("held_out", String.join(", ", rules.heldOut()));
    }
    Stream<String> files = rules.utilities().stream().flatMap(utility -> utility.files().stream());
    Stream<String> cited = rules.utilities().stream().flatMap(u -> u.citations().stream());
    Stream<String> method =
        Stream.concat(
            Stream.of(PublishedMappings.EQ5D_PAPER, PublishedMappings.SF6D_PAPER),
            spec.models().stream().flatMap(model -> model.family().citation().stream()));
    return Provenance.of(
        "fit",
        file,
        Stream.concat(inputs.uris().stream(), files),
        facts,
        Stream.concat(cited, method).distinct().toList());
  }

  private static String described(FitSpec.Target target) {
    return target.instrument().isEmpty()
        ? ""
        : "(" + (target.instrument() + " " + target.valueSet()).strip() + ")";
  }
}
