package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.release.DeltaSettings;
import org.hsuv.study.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The Spark session of one command: the one that is running, or else one that starts when it is
 * first asked for and stops when this is closed.
 */
final class Sessions implements Supplier<SparkSession>, AutoCloseable {
  private static final Pattern EMBEDDED =
      Pattern.compile("local(?:\\[(?:\\*|[1-9]\\d*)(?:,\\s*\\d+)?])?");
  private static final Pattern CLUSTER =
      Pattern.compile("spark://[^/]+:\\d+|k8s://.+|yarn|local-cluster\\[.+]");

  private static final int NEWEST_JAVA = 22;

  private static final AtomicBoolean STARTED_ANY = new AtomicBoolean();

  private final String master;

  private @Nullable StageDisplay display;
  private @Nullable TaskCounter counter;
  private @Nullable SparkSession session;
  private boolean ours;
  private CompletableFuture<Void> ahead = CompletableFuture.completedFuture(null);
  private QuickStart.Extensions extensions = QuickStart.Extensions.ALL;

  /** For a command with no {@code --master} or {@code --verbose}. It starts nothing yet. */
  Sessions() {
    this(null, false);
  }

  Sessions(@Nullable String master, boolean verbose) {
    if (master != null
        && !EMBEDDED.matcher(master).matches()
        && !CLUSTER.matcher(master).matches()) {
      throw new BadInputException(
          "--master: '"
              + master
              + "' is not a Spark master. Give one such as local[4] or"
              + " spark://host:7077.");
    }
    LogLevels.allow(verbose);
    this.master = master != null ? master : System.getProperty("spark.master", "local[*]");
  }

  /** Whether spark-submit started this process, in client or cluster mode. */
  static boolean isSubmitted() {
    return System.getProperty("spark.submit.deployMode") != null;
  }

  static boolean hasStartedAny() {
    return STARTED_ANY.get();
  }

  /** Files as the session will see them, without starting it. */
  Storage storage() {
    checkJava();
    Optional<SparkSession> running = running();
    Configuration configuration =
        running
            .map(s -> new Configuration(s.sparkContext().hadoopConfiguration()))
            .orElseGet(Configuration::new);
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith("spark.hadoop.") && running.isEmpty()) {
        configuration.set(key.substring("spark.hadoop.".length()), System.getProperty(key));
      } else if (key.startsWith("spark.delta.logStore.") || key.startsWith("spark.io.delta.")) {
        configuration.set(key, System.getProperty(key));
      }
    }
    return new Storage(configuration);
  }

  /** Gets ready to start embedded Spark, for a command that is likely to ask for it. */
  void expect() {
    if (EMBEDDED.matcher(master).matches() && !isSubmitted() && running().isEmpty()) {
      ahead = QuickStart.ahead(Sessions::nameThisMachine);
    }
  }

  /** Otherwise Spark looks the machine's name up, which fails or stalls on many a laptop. */
  private static void nameThisMachine() {
    Utils.setCustomHostname("localhost");
  }

  /** Starts sooner, for a job that needs no MLlib. A cluster's own Spark keeps its extensions. */
  void suit(Job job) {
    if (!job.usesMllib() && !isSubmitted()) {
      extensions = QuickStart.Extensions.NAMED_ONLY;
    }
  }

  /** Shows a session's start, and then its tasks. */
  void watch(StageDisplay stages) {
    display = stages;
  }

  @Override
  public synchronized SparkSession get() {
    if (session != null) {
      return session;
    }
    Optional<SparkSession> running = running();
    ours = running.isEmpty();
    SparkSession found = running.orElseGet(this::start);
    session = found;
    if (display != null) {
      counter = new TaskCounter(display);
      found.sparkContext().addSparkListener(counter);
    }
    return found;
  }

  @Override
  public synchronized void close() {
    if (ours && session != null) {
      session.stop();
    } else if (session != null && counter != null) {
      session.sparkContext().removeSparkListener(counter);
    }
  }

  /** A session that another part of this process started. */
  private static Optional<SparkSession> running() {
    if (org.apache.spark.SparkEnv.get() == null) {
      return Optional.empty();
    }
    scala.Option<SparkSession> active = SparkSession.getActiveSession();
    scala.Option<SparkSession> any = active.isDefined() ? active : SparkSession.getDefaultSession();
    return any.isDefined() && !any.get().sparkContext().isStopped()
        ? Optional.of(any.get())
        : Optional.empty();
  }

  /** Later Javas have dropped a call that Hadoop makes. A cluster's own Hadoop may be newer. */
  private static void checkJava() {
    int java = Runtime.version().feature();
    if (java > NEWEST_JAVA && !isSubmitted()) {
      throw new BadInputException(
          "This command uses Spark's libraries, which need Java 17 or 21, but this is Java "
              + java
              + ". Set JAVA_HOME to one of those.");
    }
  }

  private SparkSession start() {
    checkJava();
    ahead.join();
    boolean embedded = EMBEDDED.matcher(master).matches();
    if (embedded && !isSubmitted()) {
      nameThisMachine();
    }
    SparkConf settings = new SparkConf().setMaster(master).setIfMissing("spark.app.name", "hsuv");
    DeltaSettings.supply(settings);
    settings.setIfMissing("spark.ui.showConsoleProgress", "false");
    if (embedded) {
      embed(settings);
    } else if (!isSubmitted()) {
      ship(settings);
    }
    if (display != null) {
      display.stage("Starting Spark");
    }
    STARTED_ANY.set(true);
    return embedded ? QuickStart.session(settings, extensions) : connect(settings);
  }

  /** What Spark throws when a master does not answer varies, and never says so. */
  private SparkSession connect(SparkConf settings) {
    try {
      return QuickStart.session(settings, extensions);
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      IOException failure =
          new IOException(
              "Spark did not start on "
                  + master
                  + ". Check that the master is up, and runs the same"
                  + " version of Spark; --verbose shows Spark's own account.");
      failure.addSuppressed(e);
      throw new UncheckedIOException(failure);
    }
  }

  /** Small, private to this machine, and writing nothing in the caller's folder. */
  private static void embed(SparkConf settings) {
    Path warehouse = Path.of(System.getProperty("java.io.tmpdir"), "hsuv-warehouse");
    settings
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.driver.host", "127.0.0.1")
        .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
        // A task's larger result would be fetched through a socket, which is slow to set up.
        .setIfMissing("spark.task.maxDirectResultSize", "64m")
        .setIfMissing("spark.sql.warehouse.dir", warehouse.toString())
        .setIfMissing("spark.sql.artifact.isolation.enabled", "false")
        .setIfMissing("spark.databricks.delta.snapshotPartitions", "1")
        .setIfMissing(
            "spark.sql.shuffle.partitions",
            Integer.toString(2 * Runtime.getRuntime().availableProcessors()));
  }

  private void ship(SparkConf settings) {
    if (master.equals("yarn") || master.startsWith("k8s://")) {
      throw new BadInputException(
          "--master "
              + master
              + " needs the cluster's own Spark. Give the cluster jar to"
              + " spark-submit, as docs/install.md shows.");
    }
    List<String> jars = new ArrayList<>(Failures.plainly(ExecutorJars::find));
    if (settings.contains("spark.jars")) {
      jars.add(settings.get("spark.jars"));
    }
    settings.set("spark.jars", String.join(",", jars)).setIfMissing("spark.ui.enabled", "false");
  }
}
