package org.hsuv.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.ColumnType;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.testkit.Folders;
import org.junit.jupiter.api.Test;

/** Makes docs/tables.md from the schema data, and fails when the page is stale. */
class TablesPageTest {
  private static final List<String> JOBS =
      Stream.concat(Jobs.names().stream(), Stream.of("release")).toList();

  private static final String HEAD =
      """
      <!-- Made from the schema data. To rewrite it, run the tests with -Dhsuv.updateDocs=true. -->

      # Tables

      The tables of each job's release. Columns in **bold** are the key. Each Delta table also has a
      `release` column. A figure that cannot be given is null, never NaN, and `status` says why. An
      empty cell has no row.

      | Status in a catalogue | Meaning |
      |---|---|
      | `ok` | Nothing to note |
      | `small` | Fewer people than `reliable-n` (64 by default) |
      | `suppressed` | Fewer people than `min-n` (10 by default): the figures and counts are null |
      | `no_variance` | No degrees of freedom, so no standard error or interval |
      | `incomplete_replicates` | Some replicate left the figure undefined, so its standard error is [approximate](methods/surveys.md#replicate-weights) |
      | `merged_bands` | Some cases have no comparators in their sex and age band, so it is merged with the nearest |
      | `no_comparator` | Some cases have nobody to be compared with |
      | `aliased` | The term is constant or follows from earlier ones, so the model was fitted without it |

      Other rows are `suppressed` too, or left out, so that a small group
      [cannot be worked out](sharing.md#strict-disclosure-control) from the rest.

      """;

  @Test
  void thePageMatchesTheSchemas() throws IOException {
    StringBuilder index = new StringBuilder(HEAD).append("| Job | Tables |\n|---|---|\n");
    StringBuilder body = new StringBuilder();
    for (String job : JOBS) {
      String title = job.equals("release") ? "Every job, in Delta only" : "hsuv " + job;
      List<Schema> schemas = schemas(job);
      String anchor = title.toLowerCase(Locale.ROOT).replace(",", "").replace(' ', '-');
      List<String> names = schemas.stream().map(schema -> "`" + schema.name() + "`").toList();
      index.append("| [%s](#%s) | %s |\n".formatted(title, anchor, String.join(", ", names)));
      body.append("\n## ").append(title).append('\n');
      schemas.forEach(schema -> describe(schema, body));
    }
    Path page = Folders.project("docs/tables.md");
    String fresh = index.append(body).toString();
    if (Boolean.getBoolean("hsuv.updateDocs")) {
      Files.writeString(page, fresh);
    }
    assertThat(Files.readString(page))
        .as("docs/tables.md is stale: run this test with -Dhsuv.updateDocs=true")
        .isEqualToNormalizingNewlines(fresh);
  }

  @Test
  void jobsThatShareADeltaTableAgreeOnItsTypes() throws IOException {
    Map<String, ColumnType> types = new HashMap<>();
    for (String job : JOBS) {
      for (Schema schema : schemas(job)) {
        for (Column column : schema.columns()) {
          String name = schema.name() + "." + column.name();
          assertThat(column.type())
              .as(job + " " + name)
              .isEqualTo(types.computeIfAbsent(name, unused -> column.type()));
        }
      }
    }
  }

  private static List<Schema> schemas(String job) {
    return job.equals("release")
        ? List.of(Schema.load(job, "releases"), Schema.load(job, "current"))
        : Jobs.named(job).schemas();
  }

  private static void describe(Schema schema, StringBuilder page) {
    page.append(
        "\n### %s\n\n%s\n\nProtection: `%s`. %s\n\n| Column | Type | Meaning |\n|---|---|---|\n"
            .formatted(
                schema.name(),
                text(schema.meaning()),
                schema.protection().id(),
                schema.protection().meaning()));
    for (Column column : schema.columns()) {
      String name = (column.key() ? "**`%s`**" : "`%s`").formatted(column.name());
      page.append(
          "| %s | %s | %s |\n"
              .formatted(
                  name, column.type().name().toLowerCase(Locale.ROOT), text(column.meaning())));
    }
  }

  private static String text(String meaning) {
    return meaning.replaceAll("[|<*]", "\\\\$0");
  }
}
