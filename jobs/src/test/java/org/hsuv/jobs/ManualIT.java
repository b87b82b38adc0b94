package org.hsuv.jobs;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows each page of the manual as a reader would, in an empty folder beside the samples. A block
 * whose first line is {@code # work/NAME} is added to that file. Each command in a console block
 * must print the lines beneath it and no others, where an ellipsis stands for any lines. A page may
 * leave out all of standard error, and a command with nothing beneath it only has to succeed. A
 * release's id in a command stands for the one that was printed where the page first shows it.
 */
class ManualIT {
  private static final String SUBMISSION = "docs/submission.md";
  private static final Pattern FILE = Pattern.compile("# (work/\\S+)\n");
  private static final Pattern PRINTF = Pattern.compile("printf '(.*)' > (\\S+)");
  private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S+");
  private static final Pattern ID_OR_TIME =
      Pattern.compile("\\d{8}-\\d{6}-[0-9a-f]{8}|\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}Z");

  @TempDir Path folder;

  /** The real id or time behind each one that the page has shown. */
  private final Map<String, String> real = new HashMap<>();

  @ParameterizedTest
  @MethodSource("org.hsuv.jobs.Manual#pages")
  void eachCommandPrintsWhatThePageShows(String page) throws IOException {
    SharedSpark.session();
    for (String samples : List.of("conf", "data-samples")) {
      Files.createSymbolicLink(folder.resolve(samples), Folders.project(samples));
    }
    Files.createDirectory(folder.resolve("work"));
    String text = Files.readString(Folders.project(page));
    SoftAssertions softly = new SoftAssertions();
    for (MatchResult block : Manual.BLOCK.matcher(text).results().toList()) {
      String body = block.group(2);
      Matcher file = FILE.matcher(body);
      if (file.lookingAt()) {
        Files.writeString(
            folder.resolve(file.group(1)), body.substring(file.end()), CREATE, APPEND);
      } else if (block.group(1).equals("console")) {
        for (String example :
            body.replace("\\\n", "").substring("$ ".length()).split("(?m)^\\$ ")) {
          follow(page, example.lines().toList(), softly);
        }
      } else {
        softly
            .assertThat(body)
            .as(page + ": a prompt needs a console block")
            .doesNotStartWith("$ ");
      }
    }
    if (page.equals(SUBMISSION)) {
      softly.assertThat(text.replace("\n> ", " ")).contains(submissionFigures());
    }
    softly.assertAll();
  }

  private void follow(String page, List<String> lines, SoftAssertions softly) throws IOException {
    String command = lines.get(0);
    Matcher printf = PRINTF.matcher(command);
    if (printf.matches()) {
      Files.writeString(folder.resolve(printf.group(2)), printf.group(1).replace("\\n", "\n"));
      return;
    }
    assertThat(command).as(page).matches("(\\./)?hsuv .*");
    String unredirected =
        ID_OR_TIME
            .matcher(command.replaceFirst(" > \\S+$", ""))
            .replaceAll(id -> real.getOrDefault(id.group(), id.group()));
    Run run = Run.hsuv(WORD.matcher(unredirected).results().skip(1).map(this::argument).toArray());
    String printed = run.out() + run.err();
    List<String> shown = lines.subList(1, lines.size());
    pairIds(shown, printed);
    boolean fails = shown.stream().anyMatch(line -> line.startsWith("error:"));
    int exit = !fails ? 0 : command.contains("--fail-above") ? 1 : 2;
    String pattern =
        shown.stream()
            .flatMap(this::comparable)
            .map(line -> line.strip().equals("…") ? "(?s:.*?)" : Pattern.quote(line) + "\n")
            .collect(Collectors.joining("(?m:^)"));
    boolean asShown =
        shown.isEmpty()
            || Stream.of(run.out(), printed)
                .map(
                    text -> comparable(text).map(line -> line + "\n").collect(Collectors.joining()))
                .anyMatch(text -> text.matches(pattern));
    if (run.exit() != exit || !asShown) {
      softly.fail("%s: %s%nexits %d, and prints:%n%s", page, command, run.exit(), printed);
    }
  }

  private void pairIds(List<String> shown, String printed) {
    for (String line : shown) {
      List<MatchResult> ids = ID_OR_TIME.matcher(line).results().toList();
      List<MatchResult> theirs =
          printed
              .lines()
              .filter(other -> comparable(other).toList().equals(comparable(line).toList()))
              .flatMap(other -> ID_OR_TIME.matcher(other).results())
              .toList();
      for (int i = 0; i < Math.min(ids.size(), theirs.size()); i++) {
        real.putIfAbsent(ids.get(i).group(), theirs.get(i).group());
      }
    }
  }

  /** A word of a command, with a path made to start at the reader's folder. */
  private String argument(MatchResult match) {
    String word = match.group().replaceAll("^['\"]|['\"]$", "");
    String first = word.split("[/#]", -1)[0];
    boolean path =
        first.matches("out(-\\w+)?") || (!first.isEmpty() && Files.exists(folder.resolve(first)));
    return path ? folder + "/" + word : word;
  }

  private Stream<String> comparable(String text) {
    return ID_OR_TIME
        .matcher(text.replace(folder + "/", "").replace(Folders.project("") + "/", ""))
        .replaceAll("ID")
        .lines()
        .filter(line -> !line.isBlank())
        .map(String::stripTrailing);
  }

  /** The phrases of the worked submission that hold a figure, made from the tables. */
  private List<String> submissionFigures() throws IOException {
    NamedCsvRecord result = row("decision", "markov_results", Map.of("strategy", "drug"));
    NamedCsvRecord lower =
        row("decision", "markov_acceptability", Map.of("strategy", "drug", "threshold", "25000"));
    NamedCsvRecord upper =
        row("decision", "markov_acceptability", Map.of("strategy", "drug", "threshold", "35000"));
    NamedCsvRecord scenario = row("decision", "markov_scenarios", Map.of("strategy", "drug"));
    NamedCsvRecord severity = row("decision", "markov_severity", Map.of("strategy", "usual"));
    return List.of(
        phrase("from %,.0f answers", row("utilities", "flow", Map.of("reason", "analysed")), "n"),
        utility("stable") + " in stable disease",
        utility("progressed") + " after progression",
        utility("terminal") + " in terminal illness",
        phrase(
            "cost £%,.0f more a person and gained %.3f QALYs, which is £%,.0f per QALY",
            result, "incremental_cost", "incremental_qalys", "icer"),
        phrase("cost-effective was %.2f at £%,.0f", lower, "probability", "threshold"),
        phrase("and %.2f at £%,.0f", upper, "probability", "threshold"),
        phrase("at 1.5%%, it cost £%,.0f per QALY", scenario, "icer"),
        phrase(
            "expect %.2f discounted QALYs, and patients on usual care %.2f",
            severity, "qale", "qalys"),
        phrase(
            "shortfall is %.2f QALYs and the proportional shortfall is %.2f, so the severity weight is %.1f",
            severity, "absolute_shortfall", "proportional_shortfall", "weight"),
        phrase("the drug costs £%,.0f per QALY", result, "weighted_icer"));
  }

  private String utility(String state) throws IOException {
    NamedCsvRecord mean =
        row("utilities", "state_means", Map.of("method", "mixed", "state", state));
    return phrase("%.3f (95%% CI %.3f to %.3f)", mean, "mean", "ci_low", "ci_high");
  }

  private NamedCsvRecord row(String release, String table, Map<String, String> key)
      throws IOException {
    Path file = folder.resolve("work/" + release + "/current/csv/" + table + ".csv");
    List<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(Files.readString(file)).stream()
            .filter(row -> row.getFieldsAsMap().entrySet().containsAll(key.entrySet()))
            .toList();
    assertThat(rows).as(table + " " + key).hasSize(1);
    return rows.get(0);
  }

  private static String phrase(String format, NamedCsvRecord row, String... columns) {
    Object[] figures = Stream.of(columns).map(row::getField).map(Double::valueOf).toArray();
    return String.format(Locale.UK, format, figures);
  }
}
