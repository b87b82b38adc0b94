package org.hsuv.spark;

import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.mapping.equation.Mapping;
import org.hsuv.core.internal.shared.instrument.DsuMeans;
import org.hsuv.core.internal.shared.instrument.Scorer;
import org.hsuv.core.internal.shared.instrument.ScorerSpec;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.job.JobKind;
import org.hsuv.spark.internal.library.ClassicSession;
import org.hsuv.spark.internal.library.SessionRun;
import org.hsuv.spark.internal.library.SqlFunctions;
import org.hsuv.spark.internal.library.TableFrames;
import org.hsuv.spark.internal.scan.SparkTable;
import org.hsuv.study.internal.input.InputTable;
import org.hsuv.study.internal.model.ModelSources;
import org.hsuv.study.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Every job of hsuv, on your own Spark session. It never stops the session or changes its settings.
 *
 * <pre>{@code
 * Hsuv hsuv = Hsuv.on(spark);
 * Analysis catalogue = hsuv.catalogue(Study.file("conf/sample.conf"));
 * catalogue.table("baselines").show();
 * catalogue.publish("out");
 * }</pre>
 *
 * <p>Each job checks its study and the inputs' headers at once, and throws all their faults
 * together as a {@link BadInputException}. A failure to read or write is an {@link
 * java.io.UncheckedIOException}.
 */
public final class Hsuv {
  private final @Nullable SparkSession spark;

  private Hsuv(@Nullable SparkSession spark) {
    this.spark = spark;
  }

  /**
   * Works on a session, whose driver and executors must have hsuv's jar.
   *
   * @param spark a classic session, not a Spark Connect one
   * @return the jobs on that session
   */
  public static Hsuv on(SparkSession spark) {
    return new Hsuv(ClassicSession.required(spark));
  }

  /**
   * Works with no session, though Spark's jars must be on the class path. {@link #markov} and
   * {@link #cohorts} run and publish; read their tables with {@link Tables#rows}. Whatever needs
   * Spark throws a {@link BadInputException} that says so.
   *
   * @return the jobs, with Hadoop's default settings
   */
  public static Hsuv withoutSession() {
    return new Hsuv(null);
  }

  /** {@return the names of the jobs, which are those of their commands} */
  public static List<String> jobs() {
    return Jobs.names();
  }

  /**
   * Any job, by its name.
   *
   * @param name one of {@link #jobs}
   * @param study that job's study
   * @return its tables
   */
  public Analysis job(String name, Study study) {
    return analysis(Jobs.named(name), study);
  }

  /**
   * The baseline catalogue of a survey, as {@code hsuv catalogue} makes it.
   *
   * @param study a survey study
   * @return {@code means}, {@code baselines}, {@code profiles} and the rest
   */
  public Analysis catalogue(Study study) {
    return analysis(Jobs.CATALOGUE, study);
  }

  /**
   * A survey's harmonised respondents, as {@code hsuv ingest} makes them.
   *
   * @param study a survey study
   * @return {@code flow}, and {@code respondents}, whose rows stay on the executors
   */
  public Analysis ingest(Study study) {
    return analysis(Jobs.INGEST, study);
  }

  /**
   * Mapping models, as {@code hsuv fit} fits them.
   *
   * @param study a mapping study
   * @return {@code models}, {@code coefficients} and the rest
   */
  public Analysis fit(Study study) {
    return analysis(Jobs.FIT, study);
  }

  /**
   * The cost per QALY alongside a trial, as {@code hsuv trial} works it out.
   *
   * @param study a trial study
   * @return {@code estimates}, {@code acceptability} and the rest
   */
  public Analysis trial(Study study) {
    return analysis(Jobs.TRIAL, study);
  }

  /**
   * The utility of each health state, from patients' visits, as {@code hsuv states} works it out.
   *
   * @param study a study of health states
   * @return {@code state_means}, {@code state_covariances} and the rest
   */
  public Analysis states(Study study) {
    return analysis(Jobs.STATES, study);
  }

  /**
   * A Markov cohort model, as {@code hsuv markov} runs it.
   *
   * @param model a model, which reads no DataFrame
   * @return {@code markov_results} and the rest
   */
  public Analysis markov(Study model) {
    return analysis(Jobs.MARKOV, model);
  }

  /**
   * Prevalent and future incident cohorts, as {@code hsuv cohorts} combines them.
   *
   * @param model a model, which reads no DataFrame
   * @return {@code cohorts_results} and the rest
   */
  public Analysis cohorts(Study model) {
    return analysis(Jobs.COHORTS, model);
  }

  /**
   * Opens a published release, and makes each of its tables a temporary view.
   *
   * @param location a folder of releases, for its latest, or one release's own folder
   * @param prefix what each view's name starts with; may be empty
   * @return the release's tables
   */
  public Tables openRelease(String location, String prefix) {
    TableFrames contents = TableFrames.of(this::session, sources().release(location));
    Tables tables = new Tables(() -> contents);
    tables.createViews(prefix);
    return tables;
  }

  /**
   * Registers the methods of {@link org.hsuv.core.HealthUtilities} as SQL functions. Each is null
   * where an argument is null.
   *
   * <ul>
   *   <li>{@code hsuv_score(instrument, value_set, state)}, where the state is its digits or an
   *       array of its levels
   *   <li>{@code hsuv_score_van_hout(value_set, state)}
   *   <li>{@code hsuv_score_van_hout_shaw(value_set, state)}
   *   <li>{@code hsuv_sf12(array(...))}, a struct of version 1's {@code pcs} and {@code mcs}
   *   <li>{@code hsuv_map(model, struct(pf, sf, ...))}
   *   <li>{@code hsuv_baseline(baseline, age, female)}, where {@code female} is the text male or
   *       female, or the share of women. A whole number is refused, as it may be a survey's code
   *   <li>{@code hsuv_combine('minimum', array(...))}
   *   <li>{@code hsuv_combine_adjusted(method, array(...), array(...), joint_baseline)}
   *   <li>{@code hsuv_shortfall(age, female, qalys)}, a struct
   *   <li>{@code hsuv_shortfall_against(age, female, qalys, norm)}, the same for a named norm
   * </ul>
   */
  public void registerFunctions() {
    SqlFunctions.register(session());
  }

  /**
   * Registers one mapping as the SQL function {@code function(struct(...))}. The model is read now,
   * so a later release does not change the function.
   *
   * @param function the function's name
   * @param model a published model, your own equation as {@code FILE.conf}, or {@code DIR#MODEL}
   *     from a release of {@link #fit}
   */
  public void registerMapping(String function, String model) {
    SqlFunctions.register(session(), function, Mapping.named(model, sources()));
  }

  /**
   * Registers one of the NICE Decision Support Unit's tables, which is read now, as the SQL
   * function {@code function(state, age, female)}.
   *
   * @param function the function's name
   * @param instrument that of the states: {@code eq5d-3l} or {@code eq5d-5l}
   * @param valueSet the other instrument's set that the table maps to
   * @param table the table's path or URI
   */
  public void registerDsu(String function, String instrument, String valueSet, String table) {
    SqlFunctions.register(session(), function, Scorer.of(dsu(instrument, valueSet, table)));
  }

  /**
   * The same for published means, as {@code function(mean, age, female)}, with the DSU's
   * bandwidths.
   *
   * @param function the function's name
   * @param instrument that of the means: {@code eq5d-3l} or {@code eq5d-5l}
   * @param valueSet the 5L set that the means are on, or are mapped to
   * @param table the table's path or URI
   */
  public void registerDsuMean(String function, String instrument, String valueSet, String table) {
    SqlFunctions.register(session(), function, new DsuMeans(dsu(instrument, valueSet, table)));
  }

  private ScorerSpec dsu(String instrument, String valueSet, String table) {
    return new ScorerSpec(instrument, valueSet, null, "dsu", sources().rows(table), null);
  }

  /**
   * Registers one baseline as the SQL function {@code function(age, female)}. The baseline is read
   * now, so a later release does not change the function.
   *
   * @param function the function's name
   * @param baseline a published baseline, a file of norms, or {@code DIR#MODEL} from a release of
   *     {@link #catalogue}
   */
  public void registerBaseline(String function, String baseline) {
    SqlFunctions.register(session(), function, Baselines.named(baseline, sources()));
  }

  private Analysis analysis(JobKind kind, Study study) {
    Dataset<Row> rows = study.rows();
    InputTable frame = rows == null ? null : SparkTable.of(rows);
    return new Analysis(
        new SessionRun(
            this::session,
            this::storage,
            kind,
            storage -> kind.preparation().prepare(storage, study.read(storage), frame)));
  }

  private SparkSession session() {
    if (spark == null) {
      throw new BadInputException(
          "This needs a Spark session. Use Hsuv.on(spark), or read a model's tables with rows(name).");
    }
    return spark;
  }

  /** Files as the session sees them, on a copy of its Hadoop settings. */
  private Storage storage() {
    return new Storage(spark == null ? new Configuration() : spark.sessionState().newHadoopConf());
  }

  /** Paths start beside the file that is named, here in the working folder. */
  private ModelSources sources() {
    return new ModelSources(storage(), "study");
  }
}
