package org.hsuv.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hsuv.testkit.Folders;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Java program with Spark's own Connect client. Its server is a socket that never answers. */
class ConnectIT {
  private static final String PROGRAM =
      """
      class Client {
        public static void main(String[] args) {
          var spark = org.apache.spark.sql.connect.SparkSession.builder().remote(args[0]).create();
          try {
            org.hsuv.spark.Hsuv.on(spark);
          } catch (org.hsuv.core.BadInputException refusal) {
            System.out.println(refusal.getMessage());
          }
          Runtime.getRuntime().halt(0);
        }
      }
      """;

  /** The jars that Connect's client cannot do without, of those that begin with "spark-". */
  private static final String THIN = "spark-(sql-api|common-utils|sketch|unsafe|variant|tags)_.*";

  @ParameterizedTest(name = "without the rest of Spark: {0}")
  @ValueSource(booleans = {false, true})
  void aConnectSessionIsRefusedInOurOwnWords(boolean thin, @TempDir Path temp) throws Exception {
    Path jars = Services.sparkHome().resolve("jars");
    List<String> classes = new ArrayList<>(List.of(Services.JAR, jars + "/connect-repl/*"));
    try (Stream<Path> files = Files.list(jars)) {
      files
          .filter(
              jar -> !thin || jar.getFileName().toString().matches(THIN + "|(?!spark-|hadoop-).*"))
          .forEach(jar -> classes.add(jar.toString()));
    }
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Processes processes = new Processes(temp)) {
      String printed =
          processes
              .start(
                  Services.java21().resolve("bin/java"),
                  "-XX:TieredStopAtLevel=1",
                  "@" + Folders.project("lib/runtime/bin/spark.options"),
                  "-cp",
                  String.join(File.pathSeparator, classes),
                  Files.writeString(temp.resolve("Client.java"), PROGRAM),
                  "sc://127.0.0.1:" + server.getLocalPort())
              .awaitExit(0);
      assertThat(printed).contains("This is a Spark Connect session, but hsuv needs a classic one");
    }
  }
}
