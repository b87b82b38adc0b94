package org.hsuv.spark.ml;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.hsuv.core.internal.mapping.equation.Family;
import org.hsuv.core.internal.mapping.equation.MappingDefinition;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.spark.internal.library.ClassicSession;
import org.hsuv.spark.internal.mapping.FitJob;
import org.hsuv.spark.internal.mapping.Pipelines;
import org.hsuv.spark.internal.scan.SparkTable;

/**
 * Fits one mapping of any family to a DataFrame, as a Spark ML stage. It gives the same estimates
 * and covariance as {@code hsuv fit} with {@code disclosure = basic}. A fit that separates or does
 * not converge throws {@link org.hsuv.core.BadInputException}, and warnings go to the {@code
 * System.Logger} {@code org.hsuv}.
 *
 * <pre>{@code
 * new MappingRegression()
 *     .setStudy("utility { column = eq5d, instrument = eq5d-3l, value-set = uk-tto }, predictors.score {}")
 *     .setFamily("mixture").setComponents(3).setTerms("score")
 *     .fit(patients)
 * }</pre>
 */
public final class MappingRegression extends Estimator<MappingModel>
    implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<String> study;
  private final Param<String> family;
  private final StringArrayParam terms;
  private final IntParam components;
  private final StringArrayParam membership;
  private final Param<String> predictionCol;

  /** A stage with a new id, which fits least squares until it is given another family. */
  public MappingRegression() {
    this(Identifiable.randomUID("hsuvMapping"));
  }

  /**
   * For Spark's reader.
   *
   * @param uid the stage's id
   */
  public MappingRegression(String uid) {
    this.uid = uid;
    study = new Param<>(uid, "study", "the utility, predictors and design, as in a study file");
    family = new Param<>(uid, "family", "one of " + String.join(", ", Family.ids()));
    terms = new StringArrayParam(this, "terms", "the model's terms");
    components = new IntParam(uid, "components", "how many components a mixture has");
    membership = new StringArrayParam(this, "membership", "the terms of a mixture's shares");
    predictionCol = new Param<>(uid, "predictionCol", "the column of predicted utilities");
    setDefault(study, "");
    setDefault(predictionCol, "prediction");
  }

  /** {@return the reader by which Spark loads a saved stage} */
  public static MLReader<MappingRegression> read() {
    return new DefaultParamsReader<>();
  }

  /** {@return the parameter that {@link #setStudy} sets} */
  public Param<String> study() {
    return study;
  }

  /**
   * Says what the DataFrame's columns hold. Other keys of the model, such as {@code starts} or
   * {@code limits}, go under {@code models.model}.
   *
   * @param value a mapping study's {@code utility} and {@code predictors}, and any {@code design}
   * @return this stage
   */
  public MappingRegression setStudy(String value) {
    set(study, value);
    return this;
  }

  /** {@return the parameter that {@link #setFamily} sets} */
  public Param<String> family() {
    return family;
  }

  /**
   * Chooses the family.
   *
   * @param value ols, tobit, two-part, mixture, ordered-logit or multinomial-logit
   * @return this stage
   */
  public MappingRegression setFamily(String value) {
    set(family, value);
    return this;
  }

  /** {@return the parameter that {@link #setTerms} sets} */
  public StringArrayParam terms() {
    return terms;
  }

  /**
   * Lists the model's terms.
   *
   * @param value predictors, powers such as {@code score^2}, and products such as {@code score*age}
   * @return this stage
   */
  public MappingRegression setTerms(String... value) {
    set(terms, value);
    return this;
  }

  /** {@return the parameter that {@link #setComponents} sets} */
  public IntParam components() {
    return components;
  }

  /**
   * Says how many components a mixture has.
   *
   * @param value from 1 to 5
   * @return this stage
   */
  public MappingRegression setComponents(int value) {
    set(components, value);
    return this;
  }

  /** {@return the parameter that {@link #setMembership} sets} */
  public StringArrayParam membership() {
    return membership;
  }

  /**
   * Lists the terms of a mixture's shares, which by default are the model's own.
   *
   * @param value the terms
   * @return this stage
   */
  public MappingRegression setMembership(String... value) {
    set(membership, value);
    return this;
  }

  /** {@return the parameter that {@link #setPredictionCol} sets} */
  public Param<String> predictionCol() {
    return predictionCol;
  }

  /**
   * Names the predictions' column. That of their standard errors adds {@code _se}.
   *
   * @param value the column's name
   * @return this stage
   */
  public MappingRegression setPredictionCol(String value) {
    set(predictionCol, value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public MappingModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    Map<String, Object> model = new TreeMap<>();
    Stream.<Param<?>>of(family, terms, components, membership)
        .filter(this::isSet)
        .forEach(key -> model.put(key.name(), getOrDefault(key)));
    SparkSession spark = ClassicSession.required(dataset.sparkSession());
    MappingDefinition fitted =
        Failures.plainly(
            () ->
                FitJob.one(
                    spark,
                    getOrDefault(study),
                    Pipelines.JSON.valueToTree(model).toString(),
                    SparkTable.of(dataset.toDF())));
    MappingModel stage = new MappingModel(uid).setPredictionCol(getOrDefault(predictionCol));
    stage.set(stage.definition(), Pipelines.JSON.valueToTree(fitted).toString());
    return stage.setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return MappingModel.withPredictions(schema, getOrDefault(predictionCol));
  }

  @Override
  public MappingRegression copy(ParamMap extra) {
    return copyValues(new MappingRegression(uid), extra);
  }
}
