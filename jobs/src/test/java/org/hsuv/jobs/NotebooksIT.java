package org.hsuv.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the notes in Spark's own shell, from the archive, with the settings of docs/library.md. */
class NotebooksIT {
  private static final Pattern SETTING = Pattern.compile("(?m)^\\| `([\\w.]+)` \\| `([^`]+)` \\|$");

  /** The part of Zeppelin's context that the notes use. It keeps a form's answer as JSON does. */
  private static final String CONTEXT =
      """
      class Context extends Serializable {
        private val kept = scala.collection.mutable.Map[String, Any]("Releases folder" -> sys.env("RELEASES"))
        private def answer(name: String, default: Any): Any = {
          val now = kept.getOrElse(name, default)
          kept(name) = now match { case number: Number => number.doubleValue; case other => other }
          now
        }
        def textbox(name: String, default: String): AnyRef = answer(name, default).toString
        def select(name: String, options: Seq[(Any, String)], default: Any): Any = {
          require(options.exists(_._1 == default), name + " does not offer its default")
          answer(name, default)
        }
        def show(table: org.apache.spark.sql.DataFrame): Unit = require(table.collect().nonEmpty, "no rows")
      }
      val z = new Context
      """;

  @TempDir static Path temp;

  @BeforeAll
  static void unpack() throws Exception {
    try (Processes processes = Services.spark(temp)) {
      processes
          .start("tar", "xzf", System.getProperty("hsuv.archive"), "--strip-components=1")
          .awaitExit(0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6})
  void everyParagraphRunsTwice(int number) throws Exception {
    JsonNode note = note(number);
    List<String> paragraphs = new ArrayList<>();
    for (JsonNode paragraph : note.path("paragraphs")) {
      String[] parts = paragraph.path("text").asText().split("\n", 2);
      switch (parts[0]) {
        case "%spark" -> paragraphs.add(parts[1]);
        case "%spark.sql" ->
            paragraphs.add(query(parts[1], paragraph.at("/config/results/0/graph")));
        default -> assertThat(paragraph.at("/config/editorHide").asBoolean()).as(parts[0]).isTrue();
      }
    }
    String printed = shell(Stream.concat(paragraphs.stream(), paragraphs.stream()).toList());
    long charts = paragraphs.stream().filter(code -> code.contains("%html")).count();
    assertThat(Pattern.compile("%html <div").matcher(printed).results().count())
        .isEqualTo(2 * charts);
  }

  @Test
  void theLibraryPagesExamplesRun() throws Exception {
    String page = Files.readString(temp.resolve("docs/library.md"));
    List<String> examples =
        Pattern.compile("(?s)```scala\n(.*?)```")
            .matcher(page)
            .results()
            .map(found -> found.group(1))
            .toList();
    shell(examples);
    assertThat(temp.resolve("library/LATEST")).exists();
  }

  private static JsonNode note(int number) throws IOException {
    try (Stream<Path> files = Files.list(temp.resolve("notebooks"))) {
      Path file =
          files
              .filter(note -> note.getFileName().toString().startsWith(number + "-"))
              .findFirst()
              .orElseThrow();
      JsonNode note = new ObjectMapper().readTree(file.toFile());
      assertThat(file.getFileName().toString()).endsWith("_" + note.path("id").asText() + ".zpln");
      return note;
    }
  }

  /** A query must give rows, and Zeppelin's own chart finds its columns by name and position. */
  private static String query(String sql, JsonNode chart) {
    StringBuilder code =
        new StringBuilder("val shown = spark.sql(\"\"\"" + sql + "\"\"\")\nz.show(shown)");
    for (String role : List.of("keys", "groups", "values")) {
      for (JsonNode column : chart.path(role)) {
        code.append(
            "\nrequire(shown.columns(%s) == %s)"
                .formatted(column.path("index"), column.path("name")));
      }
    }
    return code.toString();
  }

  /** The shell goes on after a failure, so each paragraph ends by saying that it got there. */
  private static String shell(List<String> paragraphs) throws Exception {
    List<String> all = Stream.concat(Stream.of(CONTEXT), paragraphs.stream()).toList();
    List<String> script = new ArrayList<>();
    for (String code : all) {
      Path file = Files.createTempFile(temp, "paragraph", ".scala");
      Files.writeString(file, code + "\nprintln(\"paragraph \" + \"ended\")\n");
      script.add(":paste " + file);
    }
    script.add(":quit");
    Path typed = Files.write(Files.createTempFile(temp, "typed", ".txt"), script);
    try (Processes processes = Services.spark(temp).with("RELEASES", temp.resolve("releases"))) {
      List<String> settings = new ArrayList<>(List.of("--conf", "spark.ui.enabled=false"));
      for (MatchResult row :
          SETTING.matcher(Files.readString(temp.resolve("docs/library.md"))).results().toList()) {
        String value =
            row.group(2).replaceAll("/opt/hsuv-[\\d.]+", Matcher.quoteReplacement(temp.toString()));
        if (row.group(1).startsWith("spark.")) {
          settings.addAll(List.of("--conf", row.group(1) + "=" + value));
        } else {
          processes.with(row.group(1), value);
        }
      }
      String printed =
          processes
              .start(
                  "sh",
                  "-c",
                  "exec \"$@\" <\"$0\"",
                  typed,
                  Services.sparkHome().resolve("bin/spark-shell"),
                  settings)
              .awaitExit(0);
      String brief = printed.replaceAll("(?s)%html <div.*?</div>", "");
      assertThat(Pattern.compile("paragraph ended").matcher(printed).results().count())
          .as(brief)
          .isEqualTo(all.size());
      return printed;
    }
  }
}
