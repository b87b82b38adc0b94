package org.hsuv.spark.internal.release;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.util.function.UnaryOperator;
import org.hsuv.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Another Spark is made by moving or changing one class. CI also tries the real jars. */
class DeltaBuildTest {
  @Test
  void theDeltaThatWeShipFitsAndOneThatIsAbsentIsLeftToAnotherCheck() {
    assertThatCode(() -> DeltaBuild.check(classes(name -> name), "4.0.5"))
        .doesNotThrowAnyException();
    assertThatCode(() -> DeltaBuild.check(classes(name -> "absent"), "4.0.5"))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({
    "/StreamingRelation., /Moved., 4.1.4, io.delta:delta-spark_4.1_2.13:4.4.1",
    "/CatalogTable., /BucketSpec., 4.2.1, io.delta:delta-spark_4.2_2.13:4.4.1",
    "/CatalogTable., /BucketSpec., 3.5.10, io.delta:delta-spark_2.12:3.3.3",
    "/CatalogTable., /BucketSpec., 5.0.0-preview1, the build of io.delta:delta-spark for Spark 5.0"
  })
  void aSparkThatDeltaCannotCallIsRefusedWithTheRightBuild(
      String type, String changed, String spark, String build) {
    assertThatThrownBy(() -> DeltaBuild.check(classes(name -> name.replace(type, changed)), spark))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching("/.*/delta-spark_[^/]+\\.jar: .*")
        .hasMessageEndingWith("another Spark than " + spark + ". Use " + build + " in its place.");
  }

  private static ClassLoader classes(UnaryOperator<String> renaming) {
    return new ClassLoader(DeltaBuildTest.class.getClassLoader()) {
      @Override
      public URL getResource(String name) {
        return super.getResource(renaming.apply(name));
      }
    };
  }
}
