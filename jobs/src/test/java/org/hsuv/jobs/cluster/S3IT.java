package org.hsuv.jobs.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.jobs.Processes;
import org.hsuv.jobs.Run;
import org.hsuv.jobs.Services;
import org.hsuv.jobs.Started;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive's own command on Java 21, with Hadoop's S3 connector and a SeaweedFS on loopback. */
class S3IT {
  private static final String USERS =
      """
      {"identities": [
        {"name": "writer", "actions": ["Admin", "Read", "List", "Write"],
         "credentials": [{"accessKey": "writer", "secretKey": "not-a-secret"}]},
        {"name": "reader", "actions": ["Read", "List"],
         "credentials": [{"accessKey": "reader", "secretKey": "not-a-secret"}]}]}
      """;

  @TempDir static Path temp;
  private static Processes processes;
  private static int port;
  private static Path command;
  private static Path study;

  @BeforeAll
  static void start() throws Exception {
    Path weed = Services.program("weed");
    processes =
        new Processes(temp)
            .with("JAVA_HOME", Services.java21())
            .with("HSUV_CACHE", "")
            .with("AWS_EC2_METADATA_DISABLED", true);
    Files.writeString(temp.resolve("s3.json"), USERS);
    List<String> ports = new ArrayList<>();
    for (String part : List.of("master", "volume", "filer", "s3")) {
      port = Processes.freePort();
      ports.addAll(
          List.of("-" + part + ".port=" + port, "-" + part + ".port.grpc=" + Processes.freePort()));
    }
    String options =
        "server -dir=. -ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -master.volumeSizeLimitMB=64 -volume.max=40 -s3 -s3.config=s3.json -s3.port.iceberg=0";
    processes
        .start(weed, List.of(options.split(" ")), ports)
        .awaitText("Start Seaweed S3 API Server");
    String master = "127.0.0.1:" + ports.get(0).split("=")[1] + "." + ports.get(1).split("=")[1];
    processes
        .start(
            "sh",
            "-c",
            "echo s3.bucket.create -name health | \"$0\" shell -master=$1",
            weed,
            master)
        .awaitExit(0);

    processes
        .start("tar", "xzf", System.getProperty("hsuv.archive"), "--strip-components=1")
        .awaitExit(0);
    command = temp.resolve("bin/hsuv");
    assertThat(
            Run.hsuv("synth", "--respondents", 4000, "--seed", 1, "--out", temp.resolve("survey"))
                .exit())
        .isZero();
    study = temp.resolve("survey/study.conf");
  }

  @AfterAll
  static void stop() {
    if (processes != null) {
      processes.close();
    }
  }

  @Test
  void aReleaseIsPublishedOnceAndEveryCommandOpensIt() throws Exception {
    String out = "s3a://health/out";
    as("writer", "catalogue", study, "--out", out).awaitExit(0);
    assertThat(as("writer", "catalogue", study, "--out", out).awaitExit(0))
        .contains("Nothing has changed");
    assertThat(as("reader", "releases", out, "--verify").awaitExit(0)).containsOnlyOnce("verified");

    SharedSpark.session();
    Path local = temp.resolve("local");
    assertThat(Run.hsuv("catalogue", study, "--out", local).exit()).isZero();
    for (String line :
        List.of(
            "lookup DIR --condition diabetes --age 60",
            "profile --baseline DIR#general --female 0.5 --from 60 --to 62")) {
      String[] here = (line.replace("DIR", local.toString()) + " --format csv").split(" ");
      String[] there = (line.replace("DIR", out) + " --format csv").split(" ");
      String expected = Run.hsuv((Object[]) here).out();
      Pattern figure = Pattern.compile("0\\.\\d{6,}");
      assertThat(
              figure
                  .matcher(as("reader", (Object[]) there).awaitExit(0))
                  .results()
                  .map(MatchResult::group))
          .isNotEmpty()
          .containsExactlyElementsOf(
              figure.matcher(expected).results().map(MatchResult::group).toList());
    }
  }

  @Test
  void aRefusedWriteIsFoundBeforeAnyWork() throws Exception {
    assertThat(as("reader", "catalogue", study, "--out", "s3a://health/other").awaitExit(2))
        .contains("s3a://health/other: hsuv cannot write and delete here", "Check the credentials")
        .doesNotContain("Exception", "\tat ");
    assertThat(
            as("reader", "catalogue", study, "--out", "s3a://health/other", "--verbose")
                .awaitExit(2))
        .contains("Checking the study")
        .doesNotContain("Starting Spark");
  }

  @Test
  void aMissingConnectorIsNamed() throws Exception {
    processes.with("HSUV_CLASSPATH", "").with("HSUV_OPTS", settings("reader"));
    assertThat(processes.start(command, "releases", "s3a://health/out").awaitExit(2))
        .contains("no file system is installed for 's3a:'", "HSUV_CLASSPATH")
        .doesNotContain("Exception");
  }

  private static Started as(String user, Object... args) throws IOException {
    return processes
        .with("HSUV_CLASSPATH", System.getProperty("hsuv.s3Connector") + "/*")
        .with("HSUV_OPTS", settings(user))
        .start(command, List.of(args));
  }

  private static String settings(String user) {
    return Stream.of(
            "endpoint=http://127.0.0.1:" + port,
            "endpoint.region=us-east-1",
            "path.style.access=true",
            "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "access.key=" + user,
            "secret.key=not-a-secret")
        .map(setting -> "-Dspark.hadoop.fs.s3a." + setting)
        .collect(Collectors.joining(" "));
  }
}
