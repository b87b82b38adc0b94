package org.hsuv.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.testkit.Folders;
import org.junit.jupiter.api.Test;

/** Holds keys.csv to what the readers accept, and makes docs/keys.md from it. */
class KeysPageTest {
  private static final Storage STORAGE = new Storage(new Configuration());
  private static final List<NamedCsvRecord> ROWS = Resources.csv("keys.csv");
  private static final List<Key> KEYS =
      ROWS.stream()
          .flatMap(row -> listed(row, "keys", " ").stream().map(name -> new Key(row, name)))
          .toList();

  /** A call that reads a key by its name. Tables' rows have methods of the same names. */
  private static final Pattern READING =
      Pattern.compile(
          "(?<!row|sum)\\.(?:has|values?|isSection|sections?|optionalText|texts?|choice"
              + "|optionalNumber|numbers?|whole|flag)\\(\\s*\"([a-z\\d-]+)\"");

  private static final String HEAD =
      """
      <!-- Made from keys.csv. To rewrite it, run the tests with -Dhsuv.updateDocs=true. -->

      # Keys

      Every key of a study or a model, with its default. [The study file](study-file.md) has the syntax
      and the lists of codes. A word in capitals stands for a name of your own. A path starts at the
      study's file. An unknown key is an error, and its message suggests the nearest.

      """;

  private record Key(NamedCsvRecord row, String name) {
    /** A word in capitals is any one name, and KEY is any path. */
    String pattern() {
      return name.replace(".", "\\.").replace("KEY", ".+").replaceAll("[A-Z]+", "[^.]*");
    }

    List<Key> opened() {
      List<String> sections = listed(row, "opens", ";");
      return KEYS.stream().filter(key -> sections.contains(key.row.getField("section"))).toList();
    }

    @Override
    public String toString() {
      return row.getField("section") + ": " + name;
    }
  }

  @Test
  void theDeclaredKeysAreThoseThatTheReadersAskFor() throws IOException {
    Set<Key> met = new HashSet<>();
    Set<String> undeclared = new TreeSet<>();
    for (String line : Resources.text("jobs/every-key.txt").split("\n(?=\\w)", -1)) {
      if (line.startsWith("#")) {
        continue;
      }
      String[] parts = line.split("\\s+", 3);
      List<Key> top =
          KEYS.stream().filter(key -> listed(key.row, "jobs", " ").contains(parts[0])).toList();
      asked(parts[0], parts[1], parts[2]).stream()
          .filter(path -> !declares(top, path, met))
          .forEach(path -> undeclared.add(parts[0] + ": " + path));
    }
    assertThat(undeclared).as("keys that keys.csv lacks").isEmpty();
    assertThat(KEYS.stream().filter(key -> !met.contains(key)))
        .as("keys that no reader asks for in every-key.txt")
        .isEmpty();
  }

  /** Finds a key that is read only in a case which every-key.txt does not reach. */
  @Test
  void everyKeyThatTheSourceNamesIsDeclared() throws IOException {
    Set<String> named = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Folders.project("lib"))) {
      for (Path file :
          files.filter(one -> one.toString().matches(".*src.main.*\\.java")).toList()) {
        String source = Files.readString(file);
        // A typed equation is no study, and the mapping page describes its file.
        if (source.contains("config.Section;") && !file.endsWith("EquationFile.java")) {
          READING.matcher(source).results().forEach(call -> named.add(call.group(1)));
        }
      }
    }
    assertThat(named).hasSizeGreaterThan(100);
    KEYS.forEach(key -> List.of(key.name.split("\\.")).forEach(named::remove));
    assertThat(named).as("keys that keys.csv lacks").isEmpty();
  }

  @Test
  void thePageMatchesTheDeclarations() throws IOException {
    List<NamedCsvRecord> heads = ROWS.stream().filter(r -> r.getField("keys").isEmpty()).toList();
    StringBuilder fresh = new StringBuilder(HEAD).append("| Job | Keys |\n|---|---|\n");
    for (String job : Jobs.names()) {
      Stream<String> sections =
          heads.stream()
              .filter(head -> listed(head, "jobs", " ").contains(job))
              .map(head -> head.getField("section"));
      fresh.append("| `%s` | %s |\n".formatted(job, links(sections.toList())));
    }
    heads.forEach(head -> describe(head, fresh));
    Path page = Folders.project("docs/keys.md");
    if (Boolean.getBoolean("hsuv.updateDocs")) {
      Files.writeString(page, fresh);
    }
    assertThat(Files.readString(page))
        .as("docs/keys.md is stale: run this test with -Dhsuv.updateDocs=true")
        .isEqualToNormalizingNewlines(fresh);
  }

  /** The full name of every key that a job looks for in a changed sample, without list indices. */
  private static Set<String> asked(String job, String sample, String changes) throws IOException {
    StudyFile study =
        STORAGE.study(Folders.project("conf/" + sample + ".conf").toString(), List.of(changes));
    try {
      Jobs.named(job).preparation().prepare(STORAGE, study, null);
    } catch (BadInputException e) {
      assertThat(e.faults()).as(sample).noneMatch(fault -> fault.contains("is an unknown key"));
    }
    return study.sections().stream()
        .flatMap(block -> block.asked().stream().map(block::path))
        .map(path -> path.replaceAll("\\[\\d+]", ""))
        .collect(Collectors.toSet());
  }

  /** Whether a path is one of these keys, leads to one, or is in a section that one opens. */
  private static boolean declares(List<Key> keys, String path, Set<Key> met) {
    boolean found = false;
    for (Key key : keys) {
      Pattern pattern = Pattern.compile(key.pattern() + "\\.");
      Matcher matcher = pattern.matcher(path + ".");
      if (matcher.lookingAt()) {
        boolean whole = matcher.end() > path.length();
        if (whole) {
          met.add(key);
        }
        found |= whole || declares(key.opened(), path.substring(matcher.end()), met);
      } else {
        found |= matcher.hitEnd();
      }
    }
    return found;
  }

  private static void describe(NamedCsvRecord head, StringBuilder page) {
    String section = head.getField("section");
    String jobs = head.getField("jobs");
    String scope = jobs.isEmpty() ? within(section) : "For " + quoted(head, "jobs") + ".";
    page.append(
        "\n## %s\n\n%s\n\n| Key | Default | Meaning |\n|---|---|---|\n"
            .formatted(section, (scope + " " + head.getField("meaning")).strip()));
    for (NamedCsvRecord row : ROWS) {
      if (row.getField("section").equals(section) && !row.equals(head)) {
        List<String> sentences = new ArrayList<>(List.of(row.getField("meaning")));
        if (!row.getField("jobs").equals(jobs)) {
          sentences.add("It is only for " + quoted(row, "jobs"));
        }
        if (!row.getField("opens").isEmpty()) {
          sentences.add("Its keys: " + links(listed(row, "opens", ";")));
        }
        page.append(
            "| %s | %s | %s |\n"
                .formatted(
                    quoted(row, "keys"), row.getField("default"), String.join(". ", sentences)));
      }
    }
  }

  /** Where a section's keys go, unless that is too many places to read. */
  private static String within(String section) {
    List<String> owners =
        KEYS.stream()
            .filter(key -> listed(key.row, "opens", ";").contains(section))
            .map(key -> "`" + key.name + "`")
            .distinct()
            .toList();
    return owners.size() > 12
        ? "These go inside any key that links here."
        : "These go inside " + String.join(", ", owners) + ".";
  }

  private static String links(List<String> sections) {
    return sections.stream()
        .map(title -> title.toLowerCase(Locale.ROOT))
        .map(title -> "[%s](#%s)".formatted(title, title.replace(' ', '-')))
        .collect(Collectors.joining(", "));
  }

  private static String quoted(NamedCsvRecord row, String column) {
    return "`" + String.join("`, `", listed(row, column, " ")) + "`";
  }

  private static List<String> listed(NamedCsvRecord row, String column, String separator) {
    String cell = row.getField(column);
    return cell.isEmpty() ? List.of() : List.of(cell.split(separator));
  }
}
