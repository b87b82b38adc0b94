package org.hsuv.release.internal.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.core.internal.shared.table.Protection;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Checksum;
import org.hsuv.release.internal.delta.DeltaEngine;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.release.internal.stored.History;
import org.hsuv.release.internal.stored.Json;
import org.hsuv.release.internal.stored.Manifest;
import org.hsuv.release.internal.stored.ReleaseFiles;
import org.hsuv.release.internal.stored.StoredRelease;

/** A small made-up outcome, which can be published with no Spark session. */
record Sample(String name, List<String> inputs, Outcome outcome, double edition) {
  static final Configuration HADOOP = new Configuration();
  static final int MEANS = 2;

  /** A table that only hsuv has written to needs no Spark. */
  private static final Cluster NO_SPARK =
      new Cluster() {
        @Override
        public DeltaEngine delta(org.apache.hadoop.fs.Path table) {
          return (DeltaEngine)
              Proxy.newProxyInstance(
                  Sample.class.getClassLoader(),
                  new Class<?>[] {DeltaEngine.class},
                  (proxy, method, arguments) -> {
                    throw new IllegalStateException("This should need no Spark session.");
                  });
        }

        @Override
        public Callable<List<Manifest.Input>> checksums(InputFiles files) {
          return files::checksumHere;
        }
      };

  /** A gate that a mean fails by moving more than 0.1. */
  static final GateLimits GATE = new GateLimits(null, 0.1, List.of("means.mean"));

  Sample(String name, List<String> inputs, Outcome outcome) {
    this(name, inputs, outcome, 0);
  }

  /** The name is the whole study, so samples of one name are the same run. */
  static Sample named(String name) {
    return named(name, 0.75);
  }

  /** An edition of a study, with its own mean. */
  static Sample named(String name, double mean) {
    Table means = table("means", "condition:string", "mean:double");
    means.add().set("condition", "asthma").set("mean", mean);
    means.add().set("condition", "stroke");
    Table flow = table("flow", "n:long");
    flow.add().set("n", 7);
    return new Sample(name, List.of(), of(name, means, flow).outcome, mean);
  }

  static Sample of(String name, Table... tables) {
    return new Sample(name, List.of(), Outcome.of(new Results(List.of(tables))));
  }

  static Table table(String name, String... columns) {
    return new Table(
        new Schema(
            name,
            "Made up.",
            Protection.NONE,
            Stream.of(columns)
                .map(column -> column.split(":"))
                .map(
                    c ->
                        new Column(
                            c[0],
                            ColumnType.valueOf(c[1].toUpperCase(Locale.ROOT)),
                            false,
                            "A figure."))
                .toList()));
  }

  static org.apache.hadoop.fs.Path hadoop(Path path) {
    return new org.apache.hadoop.fs.Path(path.toUri());
  }

  /** Every file, folder and link within a folder, with each file's checksum. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.skip(1).toList()) {
          contents.put(
              folder.relativize(path).toString(),
              Files.isRegularFile(path) ? Checksum.of(Files.readAllBytes(path)).sha256() : "");
        }
      }
    }
    return contents;
  }

  static ReleaseStore store(Path out) throws IOException {
    return new ReleaseStore(hadoop(out), HADOOP);
  }

  static Curator curator(ReleaseStore store) {
    return new Curator(store, NO_SPARK, Progress.SILENT);
  }

  /** These are the current releases by every route, and LATEST names the first. */
  static void assertCurrent(Path out, String... ids) throws IOException {
    assertThat(KernelReader.rows(out, "current"))
        .extracting(row -> row.get("release"))
        .containsExactlyInAnyOrder((Object[]) ids);
    assertThat(History.of(ReleaseFiles.local(out)).current())
        .extracting(History.Event::release)
        .containsExactly(ids);
    if (ids.length == 0) {
      assertThat(ReleaseFiles.local(out).list("")).doesNotContain("LATEST", "current");
    } else {
      assertThat(out.resolve("LATEST")).hasContent(ids[0]);
      assertThat(StoredRelease.open(out.resolve("current")).id()).isEqualTo(ids[0]);
    }
    assertThat(contents(out).keySet()).noneMatch(path -> path.matches("(.*/)?\\..*"));
  }

  Sample reading(Path... files) {
    return new Sample(
        name, Stream.of(files).map(file -> hadoop(file).toString()).toList(), outcome);
  }

  Provenance provenance() {
    String study =
        Json.MAPPER.createObjectNode().put("name", name).put("edition", edition).toString();
    return new Provenance("sample", name, study, inputs, Map.of(), List.of(), true);
  }

  Published publish(Path out) throws IOException {
    return publish(new ReleaseStore(hadoop(out), HADOOP), Publisher.Repeat.REUSE);
  }

  Published publish(ReleaseStore store, Publisher.Repeat repeat) throws IOException {
    return publish(store, repeat, GateLimits.NONE);
  }

  Published gated(ReleaseStore store) throws IOException {
    return publish(store, Publisher.Repeat.REUSE, GATE);
  }

  Published publish(ReleaseStore store, Publisher.Repeat repeat, GateLimits gate)
      throws IOException {
    return new Publisher(store, NO_SPARK, List::of, Progress.SILENT, gate)
        .run(provenance(), () -> outcome, repeat);
  }
}
