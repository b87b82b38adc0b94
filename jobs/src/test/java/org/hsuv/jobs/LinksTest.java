package org.hsuv.jobs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsuv.jobs.internal.cli.Cli;
import org.hsuv.testkit.Folders;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The pages, headings, commands and flags that a reader is sent to all exist. */
class LinksTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
  private static final Pattern MENTION = Pattern.compile("(docs/[\\w/-]+\\.md)(?:#([\\w-]+))?");
  private static final Pattern COMMAND =
      Pattern.compile("(?:`|/|\\$ )hsuv (?!ended)([a-z]+)([^`\n|;&]*)");
  private static final Pattern SOURCE =
      Pattern.compile("\\.(java|csv|txt|conf|mustache|js|zpln|py|R|md)$|(^|/)[\\w-]+$");

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> names = new ArrayList<>(Manual.pages());
    names.addAll(List.of("CHANGELOG.md", "data-samples/README.md"));
    List<String> broken = new ArrayList<>();
    for (String name : names) {
      Path page = Folders.project(name);
      for (MatchResult link : links(page)) {
        if (!leads(target(page, link), link)) {
          broken.add(name + ": " + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    Path readme = Folders.project("README.md");
    List<Path> reached = links(readme).stream().map(link -> target(readme, link)).toList();
    assertThat(Manual.pages().stream().skip(1).map(Folders::project))
        .filteredOn(page -> !reached.contains(page))
        .isEmpty();
  }

  @Test
  void everyPageThatTheSourceNamesIsThere() throws IOException {
    List<String> broken = new ArrayList<>();
    int mentions = 0;
    for (Path file : sources()) {
      for (MatchResult mention :
          MENTION.matcher(Files.readString(file, ISO_8859_1)).results().toList()) {
        mentions++;
        if (!leads(Folders.project(mention.group(1)), mention)) {
          broken.add(file.getFileName() + ": " + mention.group());
        }
      }
    }
    assertThat(mentions).isPositive();
    assertThat(broken).isEmpty();
  }

  /** {@link ManualIT} runs the console blocks. These are the commands in prose and other blocks. */
  @Test
  void everyCommandThatAPageQuotesHasThoseFlags() throws IOException {
    Map<String, CommandLine> commands = Cli.parser().getSubcommands();
    List<String> unknown = new ArrayList<>();
    for (String name : Manual.pages()) {
      String text = Files.readString(Folders.project(name)).replace("\\\n", "");
      for (MatchResult quote : COMMAND.matcher(text).results().toList()) {
        CommandLine command = commands.get(quote.group(1));
        if (command == null
            || !Stream.of(quote.group(2).split(" "))
                .filter(word -> word.startsWith("--"))
                .allMatch(command.getCommandSpec().optionsMap()::containsKey)) {
          unknown.add(name + ": " + quote.group());
        }
      }
    }
    assertThat(unknown).isEmpty();
  }

  private static List<Path> sources() throws IOException {
    List<Path> folders = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Folders.project("lib"))) {
      modules.map(module -> module.resolve("src")).filter(Files::exists).forEach(folders::add);
    }
    Stream.of("jobs/src", "lib/runtime/bin", "conf", "notebooks", "python/hsuv", "python/tests")
        .map(Folders::project)
        .forEach(folders::add);
    List<Path> files = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> all = Files.walk(folder)) {
        all.filter(file -> Files.isRegularFile(file) && SOURCE.matcher(file.toString()).find())
            .forEach(files::add);
      }
    }
    return files;
  }

  private static List<MatchResult> links(Path page) throws IOException {
    return LINK.matcher(prose(page)).results().toList();
  }

  private static Path target(Path page, MatchResult link) {
    return link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
  }

  private static boolean leads(Path target, MatchResult link) throws IOException {
    return Files.exists(target)
        && (link.group(2) == null || anchors(target).contains(link.group(2)));
  }

  private static String prose(Path page) throws IOException {
    return Manual.BLOCK.matcher(Files.readString(page)).replaceAll("");
  }

  /** The anchors that GitHub gives to a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'))
        .toList();
  }
}
