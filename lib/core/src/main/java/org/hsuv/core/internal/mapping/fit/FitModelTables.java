package org.hsuv.core.internal.mapping.fit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.UtilityValues;
import org.hsuv.core.internal.mapping.equation.ValidationSample;
import org.hsuv.core.internal.mapping.likelihood.StartsEnded;
import org.hsuv.core.internal.shared.design.StudentT;
import org.hsuv.core.internal.shared.instrument.Instrument;
import org.hsuv.core.internal.shared.regression.Accuracy;
import org.hsuv.core.internal.shared.regression.Moments;
import org.hsuv.core.internal.shared.regression.Predictor;
import org.hsuv.core.internal.shared.regression.TestResult;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.table.Table;
import org.jspecify.annotations.Nullable;

/** The tables that describe each model, from which {@code DIR#MODEL} reads it back. */
final class FitModelTables {
  final Table models = Table.of("fit", "models");
  private final Table coefficients = Table.of("fit", "coefficients");
  private final Table covariances = Table.of("fit", "covariances");
  private final Table selection = Table.of("fit", "mapping_selection");
  private final Table predictors = Table.of("fit", "mapping_predictors");
  private final Table starts = Table.of("fit", "mapping_starts");
  private final Table states = Table.of("fit", "mapping_states");
  private final FitSpec spec;
  private final Moments moments;
  private final CrossProducts products;

  FitModelTables(FitResults found, Set<String> pipelines) {
    FittedModels fits = found.fits();
    spec = fits.spec();
    moments = fits.moments();
    products = found.products();
    for (ModelSpec model : spec.models()) {
      Row row =
          addModel(model)
              .set("pipeline", pipelines.contains(model.pipeline()) ? model.pipeline() : null);
      fits.searches().stream()
          .filter(search -> search.spec().equals(model))
          .forEach(search -> addSearch(row, search));
      int m = fits.position(model.id());
      if (m >= 0) {
        addFit(row, fits.models().get(m), found.errors().models[m], found.inferences().get(m));
        addCoefficients(fits.models().get(m), found.inferences().get(m));
        if (fits.models().get(m) instanceof LeastSquaresModel linear) {
          addSteps(linear);
        }
      }
    }
    int variable = 0;
    for (Predictor predictor : spec.variables().predictors()) {
      if (predictor.categorical()) {
        addCategories(predictor, variable);
      } else {
        addNumber(predictor, variable);
      }
      variable += predictor.variables().size();
    }
  }

  List<Table> tables() {
    return List.of(models, coefficients, covariances, selection, predictors);
  }

  /** The tables that only the families fitted by maximum likelihood have. */
  List<Table> searches() {
    return Stream.of(starts, states).filter(table -> !table.rows().isEmpty()).toList();
  }

  private void addSearch(Row model, ModelSearch search) {
    model.set("status", search.outcome().ending().id());
    for (int e = 0; e < search.ends().size(); e++) {
      StartsEnded end = search.ends().get(e);
      starts
          .add()
          .set("model", search.spec().id())
          .set("position", e + 1)
          .set("status", end.ending().id())
          .set("starts", end.starts())
          .set("log_likelihood", end.logLikelihood() * moments.count())
          .set("smallest_sigma", end.smallestSigma())
          .set("term", given(end.culprit()));
    }
    FitSpec.Target target = spec.target(search.spec());
    if (search.spec().family().mapsResponses()
        && states.where(Map.of("utility", target.id())).isEmpty()) {
      Instrument instrument = Objects.requireNonNull(target.values().instrument());
      double[] values = target.values().states();
      for (int s = 0; s < values.length; s++) {
        states
            .add()
            .set("utility", target.id())
            .set("state", instrument.state(s))
            .set("value", values[s]);
      }
    }
  }

  /** What is known of a model even where it has no fit. */
  private Row addModel(ModelSpec model) {
    FitSpec.Target target = spec.target(model);
    UtilityValues values = model.choice().values();
    Row row =
        models
            .add()
            .set("model", model.id())
            .set("n", moments.count())
            .set("selection", model.select())
            .set("utility", target.id())
            .set("instrument", given(target.instrument()))
            .set("value_set", given(target.valueSet()))
            .set("crosswalk", given(target.scale().crosswalk()))
            .set("mid", target.mid())
            .set("family", model.family().id())
            .set("status", Status.OK.id())
            .set("full_health", model.family() == Family.OLS ? null : values.full());
    return model.family() == Family.MIXTURE
        ? row.set("components", model.choice().components())
            .set("lowest", values.lowest())
            .set("highest", values.highest())
        : row;
  }

  private void addFit(Row row, FittedModel model, ModelErrors errors, Inference inference) {
    Accuracy accuracy = errors.in(ValidationSample.IN_SAMPLE).overall();
    long count = moments.count();
    int terms = model.equation().names().size();
    int outcome = spec.outcome(model.spec());
    double unexplained = accuracy.mse() / moments.covariance(outcome, outcome);
    boolean linear = model.spec().family() == Family.OLS;
    // The likelihood of least squares also has σ, which is not among its coefficients.
    int parameters = linear ? terms + 1 : terms;
    double logLikelihood = model.logLikelihood() * count;
    row.set("r_squared", 1 - unexplained)
        .set("mae", accuracy.mae())
        .set("rmse", accuracy.rmse())
        .set("share_within_mid", accuracy.shareWithin(SampleErrors.MID))
        .set("terms", terms)
        .set("df", inference.df)
        .set("se_method", inference.method)
        .set(
            "share_above_one",
            spec.disclosure().hides(errors.aboveOne)
                ? null
                : errors.weightAboveOne / moments.weight())
        .set("log_likelihood", logLikelihood)
        .set("aic", 2.0 * parameters - 2 * logLikelihood)
        .set("bic", Math.log((double) count) * parameters - 2 * logLikelihood);
    if (linear) {
      TestResult variance = errors.residuals.cookWeisberg();
      row.set("adjusted_r_squared", 1 - unexplained * (count - 1) / (count - terms))
          .set("cook_weisberg", variance.statistic())
          .set("cook_weisberg_p", variance.p())
          .set("normality_test", inference.normality.test())
          .set("normality", inference.normality.statistic())
          .set("normality_p", inference.normality.p())
          .set("skewness", errors.residuals.skewness())
          .set("kurtosis", errors.residuals.kurtosis());
    }
  }

  private void addCoefficients(FittedModel model, Inference inference) {
    List<String> names = model.equation().names();
    Status usual = inference.complete ? Status.OK : Status.INCOMPLETE_REPLICATES;
    double[] estimates = model.equation().coefficients();
    for (String name : model.names()) {
      Row row = coefficients.add().set("model", model.spec().id()).set("term", name);
      int t = names.indexOf(name);
      if (t < 0) {
        row.set("status", Status.ALIASED.id());
        continue;
      }
      double se = Math.sqrt(Math.max(0, inference.covariance[t][t]));
      double margin = StudentT.critical(inference.df) * se;
      row.set("estimate", estimates[t])
          .set("se", se)
          .set("vif", model instanceof LeastSquaresModel linear ? linear.fit().vif(t) : null)
          .set("ci_low", estimates[t] - margin)
          .set("ci_high", estimates[t] + margin)
          .set("p_value", StudentT.pValue(estimates[t] / se, (double) inference.df))
          .set("status", (Double.isFinite(se) ? usual : Status.NO_VARIANCE).id());
      for (int other = 0; other < names.size(); other++) {
        if (Double.isFinite(se)) {
          covariances
              .add()
              .set("model", model.spec().id())
              .set("term", names.get(t))
              .set("other_term", names.get(other))
              .set("covariance", inference.covariance[t][other]);
        }
      }
    }
    for (String level : model.unobserved()) {
      coefficients
          .add()
          .set("model", model.spec().id())
          .set("term", level)
          .set("status", Status.UNOBSERVED.id());
    }
  }

  private void addSteps(LeastSquaresModel model) {
    for (int i = 0; i < model.steps().size(); i++) {
      Selection.Step step = model.steps().get(i);
      selection
          .add()
          .set("model", model.spec().id())
          .set("step", i + 1)
          .set("term", step.term())
          .set("action", step.action())
          .set("p_value", step.p())
          .set("correlated_with", given(step.like()))
          .set("correlation", step.correlation());
    }
  }

  private void addNumber(Predictor predictor, int variable) {
    double[] range = products.range(variable, moments);
    Row row =
        addPredictor(predictor, 0)
            .set("dimension", given(predictor.dimension()))
            .set("min", predictor.min())
            .set("max", predictor.max());
    if (!spec.disclosure().strict() || !products.rare().nearlyConstant(variable)) {
      row.set("mean", moments.mean(variable))
          .set("sd", Math.sqrt(moments.covariance(variable, variable)))
          .set("lowest", range[0])
          .set("highest", range[1])
          .set(
              "typical",
              products.values[variable].typical(moments.mean(variable), moments.count()));
    }
  }

  private void addCategories(Predictor predictor, int firstVariable) {
    long[] counts = new long[predictor.categories().size()];
    double[] shares = new double[counts.length];
    counts[0] = moments.count();
    shares[0] = 1;
    for (int i = 1; i < counts.length; i++) {
      counts[i] = products.values[firstVariable + i - 1].nonZero;
      shares[i] = moments.mean(firstVariable + i - 1);
      counts[0] -= counts[i];
      shares[0] -= shares[i];
    }
    long fewest =
        spec.disclosure().strict() ? spec.disclosure().fewestShown(moments.count(), counts) : 0;
    for (int i = 0; i < counts.length; i++) {
      addPredictor(predictor, i)
          .set("category", predictor.categories().get(i))
          .set("mean", counts[i] < fewest ? null : Math.max(0, shares[i]));
    }
  }

  private Row addPredictor(Predictor predictor, int position) {
    return predictors.add().set("predictor", predictor.name()).set("position", position);
  }

  private static @Nullable String given(String text) {
    return text.isEmpty() ? null : text;
  }
}
