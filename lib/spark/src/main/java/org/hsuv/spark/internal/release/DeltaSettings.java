package org.hsuv.spark.internal.release;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.BadInputException;

/** What Spark needs before Delta works, checked before a job spends any time. */
public final class DeltaSettings {
  private static final String EXTENSIONS = "spark.sql.extensions";
  private static final String EXTENSION = "io.delta.sql.DeltaSparkSessionExtension";
  private static final String CATALOG_KEY = "spark.sql.catalog.spark_catalog";
  private static final String CATALOG = "org.apache.spark.sql.delta.catalog.DeltaCatalog";
  private static final String BOTH =
      EXTENSIONS + "=" + EXTENSION + " and " + CATALOG_KEY + "=" + CATALOG;

  private static boolean fits;

  private DeltaSettings() {}

  /** Refuses a class path without Delta's jars, or with those for another Spark. */
  public static void checkJars() {
    ClassLoader loader = DeltaSettings.class.getClassLoader();
    if (Stream.of(EXTENSION, "io.delta.storage.LogStore")
        .anyMatch(type -> loader.getResource(type.replace('.', '/') + ".class") == null)) {
      throw new BadInputException(
          "Delta Lake is not on Spark's class path. Add "
              + DeltaBuild.suiting(sparkVersion())
              + " with spark.jars.packages (--packages) or spark.jars (--jars), and set "
              + BOTH
              + ".");
    }
    checkBuild();
  }

  private static synchronized void checkBuild() {
    if (!fits) {
      DeltaBuild.check(DeltaSettings.class.getClassLoader(), sparkVersion());
      fits = true;
    }
  }

  private static String sparkVersion() {
    return org.apache.spark.package$.MODULE$.SPARK_VERSION();
  }

  /** Refuses a session that was started without Delta. */
  static void check(SparkSession spark) {
    SparkConf context = spark.sparkContext().getConf();
    // A session may have been given settings that its context lacks, but is slow to ask.
    if (!suffices(key -> context.get(key, "")) && !suffices(key -> spark.conf().get(key, ""))) {
      throw new BadInputException(
          "Delta Lake is not set up in this Spark session. Start it with " + BOTH + ".");
    }
  }

  /** Adds what a session that is yet to start lacks. */
  public static void supply(SparkConf settings) {
    checkBuild();
    String extensions = settings.get(EXTENSIONS, "");
    if (!extensions.contains(EXTENSION)) {
      settings.set(EXTENSIONS, extensions.isBlank() ? EXTENSION : extensions + "," + EXTENSION);
    }
    settings.setIfMissing(CATALOG_KEY, CATALOG);
  }

  /** Any catalog that the user has named will do, as some wrap Delta's. */
  private static boolean suffices(UnaryOperator<String> settings) {
    return settings.apply(EXTENSIONS).contains(EXTENSION)
        && !List.of("", "builtin").contains(settings.apply(CATALOG_KEY));
  }
}
