package org.hsuv.spark.internal.job;

import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;

/**
 * A session of our own beside the caller's, made when it is first needed. It has the caller's
 * settings, but for those that would change what a study's expressions and files mean.
 */
public final class SqlSession {
  private static final Map<String, String> FIXED =
      Map.ofEntries(
          // In ANSI mode a bad cast or a division by zero is an error, and not a null.
          Map.entry("spark.sql.ansi.enabled", "true"),
          Map.entry("spark.sql.ansi.enforceReservedKeywords", "false"),
          Map.entry("spark.sql.ansi.doubleQuotedIdentifiers", "false"),
          Map.entry("spark.sql.caseSensitive", "false"),
          Map.entry("spark.sql.session.timeZone", "UTC"),
          Map.entry("spark.sql.variable.substitute", "false"),
          Map.entry("spark.sql.parser.escapedStringLiterals", "false"),
          Map.entry("spark.sql.parser.quotedRegexColumnNames", "false"),
          Map.entry("spark.sql.alwaysInlineCommonExpr", "true"),
          // A Parquet folder named icd=008 or stratum=1F holds text, and not a number.
          Map.entry("spark.sql.sources.partitionColumnTypeInference.enabled", "false"),
          // pandas writes times in nanoseconds, which Spark otherwise refuses.
          Map.entry("spark.sql.legacy.parquet.nanosAsLong", "true"));

  private final SparkSession caller;
  private @Nullable SparkSession own;

  public SqlSession(SparkSession caller) {
    this.caller = caller;
  }

  /** The fixed settings, for an executor that evaluates an expression outside any query. */
  public static SQLConf settings() {
    SQLConf settings = new SQLConf();
    FIXED.forEach(settings::setConfString);
    return settings;
  }

  public SparkSession caller() {
    return caller;
  }

  /** Does the work with our session as the active one, where Spark's parser finds its settings. */
  public <T> T apply(Function<SparkSession, T> work) {
    SparkSession session = own == null ? copy() : own;
    own = session;
    return session.withActive(() -> work.apply(session));
  }

  private SparkSession copy() {
    SparkSession session = caller.newSession();
    Map<String, String> inherited = JavaConverters.mapAsJavaMap(session.conf().getAll());
    JavaConverters.mapAsJavaMap(caller.conf().getAll())
        .forEach(
            (key, value) -> {
              if (!value.equals(inherited.get(key))) {
                session.sessionState().conf().setConfString(key, value);
              }
            });
    FIXED.forEach(session.conf()::set);
    return session;
  }
}
