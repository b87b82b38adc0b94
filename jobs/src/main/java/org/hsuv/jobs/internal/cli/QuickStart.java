package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * Starts Spark's context on one core and its SQL classes on another. Start-up is most of a small
 * run.
 */
final class QuickStart {
  /** Classes that every session needs and no context does, and that are slow to initialise. */
  private static final List<String> LATER =
      List.of(
          "org.apache.spark.sql.internal.SQLConf$",
          "org.apache.spark.sql.internal.StaticSQLConf$",
          "org.apache.spark.rdd.RDDOperationScope$");

  /** Both threads use these, which refer to each other and so must not initialise at once. */
  private static final List<String> FIRST =
      List.of("org.apache.spark.util.Utils$", "org.apache.spark.internal.config.package$");

  private static final String PROVIDERS =
      "META-INF/services/org.apache.spark.sql.SparkSessionExtensionsProvider";

  /**
   * Whether a session takes the extensions that announce themselves on the class path. Among our
   * own jars only MLlib does, and its SQL functions cost some 2,000 classes to register.
   */
  enum Extensions {
    ALL,
    NAMED_ONLY
  }

  private QuickStart() {}

  /**
   * Initialises the first of Spark's classes on another core, while this one reads the study. Use
   * none of Spark's settings until it has ended.
   */
  static CompletableFuture<Void> ahead(Runnable before) {
    // Both threads may use these meanwhile, and Scala's classes also refer to each other.
    initialise(List.of("scala.Predef$", "org.apache.spark.package$"));
    return CompletableFuture.runAsync(before).thenRunAsync(() -> initialise(FIRST));
  }

  static SparkSession session(SparkConf settings, Extensions extensions) {
    initialise(FIRST);
    CompletableFuture<Void> beside = CompletableFuture.runAsync(() -> initialise(LATER));
    SparkContext.getOrCreate(settings);
    beside.join();
    Thread thread = Thread.currentThread();
    ClassLoader loader = thread.getContextClassLoader();
    try {
      if (extensions == Extensions.NAMED_ONLY) {
        thread.setContextClassLoader(withoutProviders(loader));
      }
      return build();
    } finally {
      thread.setContextClassLoader(loader);
    }
  }

  private static SparkSession build() {
    try {
      // Spark 4's general builder finds this one by Scala reflection, at a thousand classes' cost.
      Object builder =
          Class.forName("org.apache.spark.sql.classic.SparkSession")
              .getMethod("builder")
              .invoke(null);
      return (SparkSession) builder.getClass().getMethod("getOrCreate").invoke(builder);
    } catch (ReflectiveOperationException spark3) {
      return SparkSession.builder().getOrCreate();
    }
  }

  private static ClassLoader withoutProviders(ClassLoader parent) {
    return new ClassLoader(parent) {
      @Override
      public java.util.Enumeration<URL> getResources(String name) throws IOException {
        return name.equals(PROVIDERS) ? Collections.emptyEnumeration() : super.getResources(name);
      }
    };
  }

  private static void initialise(List<String> classes) {
    for (String name : classes) {
      try {
        Class.forName(name);
      } catch (ClassNotFoundException e) {
        // Another version of Spark, which will load what it needs when it needs it.
      }
    }
  }
}
