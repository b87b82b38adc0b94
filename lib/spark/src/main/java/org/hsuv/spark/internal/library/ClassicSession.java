package org.hsuv.spark.internal.library;

import org.apache.spark.sql.SparkSession;
import org.hsuv.core.BadInputException;

/** Refuses a Spark Connect session. It loads no class that Connect's client lacks. */
public final class ClassicSession {
  private ClassicSession() {}

  public static SparkSession required(SparkSession spark) {
    try {
      spark.sparkContext();
      return spark;
    } catch (UnsupportedOperationException | NoSuchMethodError connect) {
      // Spark 4's client refuses the call, and Spark 3.5's has no such method.
      throw new BadInputException(
          "This is a Spark Connect session, but hsuv needs a classic one: its jobs use RDDs, which"
              + " Connect lacks. Start Spark with a master and no remote, or run the hsuv command.");
    }
  }
}
