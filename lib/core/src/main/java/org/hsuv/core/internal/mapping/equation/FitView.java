package org.hsuv.core.internal.mapping.equation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.instrument.Instrument;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.norms.Coefficients;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.ReleaseTables;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Nearest;
import org.hsuv.core.internal.shared.text.Numbers;

/**
 * One model, as the tables of {@code hsuv fit} hold it.
 *
 * @param row its row of {@code models}
 */
public record FitView(Function<String, Table> tables, Row row) {
  private static final String PREDICTORS = "mapping_predictors";

  /** Every model, whether or not it has a fit. */
  public static List<FitView> all(Function<String, Table> tables) {
    return tables.apply("models").rows().stream().map(row -> new FitView(tables, row)).toList();
  }

  public static List<FitView> fitted(Results results) {
    return all(results::table).stream().filter(FitView::hasFit).toList();
  }

  /** A release's model, which the user has named. */
  static Mapping read(String name, ReleaseTables release, String id) {
    if (!release.has(PREDICTORS)) {
      throw new BadInputException(
          "%s: release %s is from the job '%s', and holds no mapping. Name a release of the job 'fit'."
              .formatted(name, release.id(), release.provenance().job()));
    }
    List<FitView> models = all(release::table);
    List<String> ids = models.stream().map(FitView::id).toList();
    if (!ids.contains(id)) {
      throw new BadInputException(
          "%s: release %s has no model '%s'. It has: %s.%s"
              .formatted(name, release.id(), id, String.join(", ", ids), Nearest.hint(id, ids)));
    }
    FitView model = models.get(ids.indexOf(id));
    if (!model.hasFit()) {
      throw new BadInputException(
          "%s: the model has no fit, as its status is %s. See the warnings of release %s, or name another model."
              .formatted(name, model.row.text("status"), release.id()));
    }
    return model.mapping(
        name,
        "In release " + release.id() + ", the",
        release.provenance(),
        List.of(release.source("coefficients")));
  }

  public String id() {
    return row.text("model");
  }

  /** The id of the study's utility that it predicts. */
  public String utility() {
    return row.text("utility");
  }

  public Family family() {
    return Family.of(row.text("family"));
  }

  /** Its family in words, as in "mixture of 3 components". */
  public String kind() {
    return switch (family()) {
      case OLS -> "least squares";
      case TOBIT -> "Tobit";
      case TWO_PART -> "two-part";
      case MIXTURE -> "mixture of " + Numbers.counted((long) row.number("components"), "component");
      case ORDERED_LOGIT -> "response mapping by ordered logits";
      case MULTINOMIAL_LOGIT -> "response mapping by multinomial logits";
    };
  }

  /** The scale of the utility that it predicts. */
  public UtilityScale scale() {
    return UtilityScale.of(row.text("instrument"), row.text("value_set"), row.text("crosswalk"));
  }

  /** That utility, in words. */
  public String predicts() {
    return scale().known() ? scale().label() : "the utility";
  }

  /** Its rows of another table. */
  public List<Row> rows(String table) {
    return tables.apply(table).where(Map.of("model", id()));
  }

  /** Its errors over the whole of a sample, where they are published. */
  public Optional<Row> errors(ValidationSample sample) {
    return tables
        .apply("mapping_accuracy")
        .where(Map.of("model", id(), "sample", sample.id(), "range", "all", "status", "ok"))
        .stream()
        .findFirst();
  }

  public Mapping mapping(Provenance provenance) {
    return mapping(id(), "The", provenance, List.of());
  }

  /**
   * A typical person's value of a predictor: its commonest category, a common answer near its mean,
   * or for a measurement the mean, rounded.
   */
  public double typical(Predictor predictor) {
    Row own =
        tables.apply(PREDICTORS).where(Map.of("predictor", predictor.name())).stream()
            .max(Comparator.comparingDouble(one -> one.has("mean") ? one.number("mean") : 0))
            .orElseThrow();
    if (predictor.categorical()) {
      return own.number("position");
    }
    if (own.has("typical")) {
      return own.number("typical");
    }
    int places =
        own.number("sd") > 0 ? Math.max(0, (int) Math.ceil(-Math.log10(own.number("sd")))) : 2;
    double rounded = Double.parseDouble(Numbers.fixed(own.number("mean"), places));
    return rounded < own.number("lowest")
            || rounded > own.number("highest")
            || !predictor.accepts(rounded)
        ? own.number("mean")
        : rounded;
  }

  /** Where a predictor is read from, in words; empty in a release that does not say. */
  public String source(String predictor) {
    return tables.apply(PREDICTORS).where(Map.of("predictor", predictor)).stream()
        .map(own -> own.text("source"))
        .findFirst()
        .orElse("");
  }

  private boolean hasFit() {
    return row.text("status").equals(Status.OK.id());
  }

  private Mapping mapping(String name, String opening, Provenance provenance, List<String> files) {
    Map<String, Double> coefficients = new LinkedHashMap<>();
    List<Note> warnings = new ArrayList<>();
    Consumer<String> warn = text -> warnings.add(Note.caution(About.key("model"), name + text));
    if (provenance.synthetic()) {
      warn.accept(" was fitted on synthetic data, so its utilities are not evidence.");
    }
    if (row.text("se_method").equals("design")
        && row.number("df") > 0
        && row.number("df") < row.number("terms")) {
      warn.accept(
          " has more terms than its design has degrees of freedom, so its covariances are singular.");
    }
    for (Row term : rows("coefficients")) {
      if (term.text("status").equals(Status.ALIASED.id())) {
        warn.accept(
            " could not estimate the term "
                + term.text("term")
                + ", so it gives that term no effect.");
        continue;
      }
      if (term.text("status").equals(Status.UNOBSERVED.id())) {
        warn.accept(
            " was fitted on few or none with "
                + term.text("term")
                + ", so it never predicts that level.");
      }
      coefficients.put(term.text("term"), term.number("estimate"));
    }
    Table described = tables.apply(PREDICTORS);
    List<Predictor> seen =
        described.rows().stream()
            .filter(r -> r.has("lowest"))
            .map(
                r -> Predictor.number(r.text("predictor"), r.number("lowest"), r.number("highest")))
            .toList();
    String crosswalk =
        utility().equals("main")
            ? provenance.facts().getOrDefault("crosswalk", "")
            : row.text("crosswalk");
    String instrument =
        UtilityScale.of(row.text("instrument"), row.text("value_set"), crosswalk).instrument();
    UtilityValues values = values();
    TermVariables all =
        new TermVariables(
            described.where(Map.of("position", 0L)).stream()
                .map(first -> predictor(first, described))
                .toList());
    TermVariables used = all.usedBy(family().equation(coefficients, all, values).terms());
    Equation equation = family().equation(coefficients, used, values);
    return new Mapping(
        new Mapping.Origin(
            name,
            instrument,
            row.text("value_set"),
            row.number("mid"),
            accuracy(opening),
            seen,
            files,
            provenance.citations(),
            warnings),
        used,
        equation,
        covariance(equation.names()));
  }

  private UtilityValues values() {
    if (!family().mapsResponses()) {
      return UtilityValues.between(
          row.number("lowest"), row.number("highest"), row.number("full_health"));
    }
    return UtilityValues.of(
        Instrument.of(row.text("instrument")),
        tables.apply("mapping_states").where(Map.of("utility", utility())).stream()
            .mapToDouble(state -> state.number("value"))
            .toArray());
  }

  /** Empty unless every term has its covariances. */
  private double[][] covariance(List<String> terms) {
    List<Row> cells = rows("covariances");
    return cells.size() < terms.size() * terms.size()
        ? new double[0][0]
        : Coefficients.matrix(terms::indexOf, terms.size(), cells);
  }

  private static Predictor predictor(Row first, Table described) {
    String name = first.text("predictor");
    if (first.has("category")) {
      return Predictor.category(
          name,
          described.where(Map.of("predictor", name)).stream()
              .map(r -> r.text("category"))
              .toList());
    }
    return new Predictor(
        name,
        first.has("min") ? first.number("min") : Double.NEGATIVE_INFINITY,
        first.has("max") ? first.number("max") : Double.POSITIVE_INFINITY,
        List.of(),
        first.text("dimension"));
  }

  private String accuracy(String opening) {
    BiFunction<ValidationSample, String, String> also =
        (sample, where) ->
            errors(sample)
                .map(found -> ", and " + Numbers.fixed(found.number("mae"), 4) + where)
                .orElse("");
    return "%s mean absolute error is %s for the %s respondents fitted (RMSE %s)%s%s."
        .formatted(
            opening,
            Numbers.fixed(row.number("mae"), 4),
            Numbers.grouped((long) row.number("n")),
            Numbers.fixed(row.number("rmse"), 4),
            also.apply(ValidationSample.CROSS_VALIDATION, " in cross-validation"),
            also.apply(ValidationSample.HELD_OUT, " held out"));
  }
}
