package org.hsuv.spark.internal.release;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import org.apache.xbean.asm9.ClassReader;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.text.Failures;

/**
 * Finds a Delta that was built for another Spark. No Delta jar records its Spark, and a file's name
 * may not, so this asks whether Spark has the classes and constructors that Delta's analyser calls.
 * Each line of Spark has changed some of those. No class is loaded, and no session is needed.
 */
final class DeltaBuild {
  private static final String ANALYSER = "org/apache/spark/sql/delta/DeltaAnalysis.class";

  /** A method's tag in a class file's pool of constants (JVM Specification, section 4.4.2). */
  private static final int METHOD = 10;

  private DeltaBuild() {}

  /** The Maven coordinates of the Delta for a version of Spark. */
  static String suiting(String spark) {
    String line = spark.replaceFirst("^(\\d+\\.\\d+).*", "$1");
    return switch (line) {
      case "3.5" -> "io.delta:delta-spark_2.12:3.3.3";
      case "4.0", "4.1", "4.2" -> "io.delta:delta-spark_" + line + "_2.13:4.4.1";
      default -> "the build of io.delta:delta-spark for Spark " + line;
    };
  }

  /** Refuses a Delta among these classes that does not fit their Spark, of this version. */
  static void check(ClassLoader classes, String spark) {
    URL analyser = classes.getResource(ANALYSER);
    if (analyser != null && !Failures.plainly(() -> fits(analyser, classes))) {
      throw new BadInputException(
          "%s: this Delta Lake was built for another Spark than %s. Use %s in its place."
              .formatted(analyser.getPath().replaceAll("^file:|!/.*", ""), spark, suiting(spark)));
    }
  }

  private static boolean fits(URL analyser, ClassLoader classes) throws IOException {
    ClassReader pool = new ClassReader(bytes(analyser));
    char[] buffer = new char[pool.getMaxStringLength()];
    for (int item = 1; item < pool.getItemCount(); item++) {
      int at = pool.getItem(item);
      String owner = at > 0 && pool.readByte(at - 1) == METHOD ? pool.readClass(at, buffer) : "";
      if (owner.startsWith("org/apache/spark/") && !owner.contains("/delta/")) {
        URL called = classes.getResource(owner + ".class");
        int method = pool.getItem(pool.readUnsignedShort(at + 2));
        boolean constructor = pool.readUTF8(method, buffer).equals("<init>");
        if (called == null
            || (constructor && !declares(called, pool.readUTF8(method + 2, buffer)))) {
          return false;
        }
      }
    }
    return true;
  }

  /** A class file spells out the types that each of its constructors takes. */
  private static boolean declares(URL type, String descriptor) throws IOException {
    return new String(bytes(type), StandardCharsets.ISO_8859_1).contains(descriptor);
  }

  private static byte[] bytes(URL resource) throws IOException {
    try (InputStream in = resource.openStream()) {
      return in.readAllBytes();
    }
  }
}
