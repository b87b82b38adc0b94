package org.hsuv.spark.internal.release;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.release.internal.folder.ReleaseStore;
import org.hsuv.release.internal.publish.Outcome;
import org.hsuv.release.internal.publish.Published;
import org.hsuv.release.internal.publish.Publisher;
import org.hsuv.release.internal.stored.GateLimits;
import org.hsuv.release.internal.stored.Json;

/** A small made-up outcome, published by way of Spark. Runs of one name are the same run. */
record MadeUpRun(String name, Outcome outcome) {
  static final Configuration HADOOP = new Configuration();

  /** Has two rows of {@code means} and one of {@code flow}. */
  static MadeUpRun named(String name) {
    Table means = Table.of("catalogue", "means");
    means.add().set("condition", "asthma").set("mean", 0.75);
    means.add().set("condition", "stroke");
    Table flow = Table.of("catalogue", "flow");
    flow.add().set("n", 7);
    return new MadeUpRun(name, Outcome.of(new Results(List.of(means, flow))));
  }

  static org.apache.hadoop.fs.Path hadoop(Path path) {
    return new org.apache.hadoop.fs.Path(path.toUri());
  }

  Published publish(Path out, Supplier<SparkSession> spark) throws IOException {
    return publish(new ReleaseStore(hadoop(out), HADOOP), spark);
  }

  Published publish(ReleaseStore store, Supplier<SparkSession> spark) throws IOException {
    String study = Json.MAPPER.createObjectNode().put("name", name).toString();
    Provenance provenance =
        new Provenance("sample", name, study, List.of(), Map.of(), List.of(), true);
    return new Publisher(store, new JobPublisher(spark), List::of, Progress.SILENT, GateLimits.NONE)
        .run(provenance, () -> outcome, Publisher.Repeat.REUSE);
  }
}
