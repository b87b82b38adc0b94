package org.hsuv.study.internal.init;

import static org.hsuv.study.internal.init.StudyLines.quoted;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.files.internal.DataFile;
import org.hsuv.files.internal.FixedField;
import org.hsuv.files.internal.ReadOptions;
import org.hsuv.study.internal.input.InputSource;
import org.hsuv.study.internal.input.InputTable;
import org.hsuv.study.internal.input.OpenedFile;
import org.hsuv.study.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A first study file for some data files: a few lines where they fit a shipped layout, and
 * otherwise keys proposed from the files' names, labels and values, with each guess marked.
 */
public final class StudyDraft {
  private static final String ILLNESS = "illness";
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");

  private final Storage storage;
  private final List<FileSample> samples;
  private final ReadOptions options;
  private final @Nullable Path folder;
  private final StudyLines lines = new StudyLines();
  private final Set<String> waves = new HashSet<>();

  private StudyDraft(
      Storage storage, List<FileSample> samples, ReadOptions options, @Nullable Path folder) {
    this.storage = storage;
    this.samples = samples;
    this.options = options;
    this.folder = folder;
  }

  /**
   * Reads the start of each file, and drafts the study.
   *
   * @param folder where the study will be saved; null where that is not known, for absolute paths
   * @param tables gives the first rows of what only Spark reads
   */
  public static StudyDraft of(
      Storage storage,
      List<String> files,
      ReadOptions options,
      @Nullable Path folder,
      Function<InputTable, DataFile> tables)
      throws IOException {
    List<FileSample> samples = new ArrayList<>();
    for (String file : files.stream().distinct().toList()) {
      Path path = storage.locate(file);
      InputSource source = InputSource.at(storage, path, options, "study", name -> false);
      DataFile read =
          source instanceof OpenedFile own ? own.file() : tables.apply((InputTable) source);
      samples.add(FileSample.of(path, read));
    }
    StudyDraft draft = new StudyDraft(storage, samples, options, folder);
    draft.write();
    return draft;
  }

  public String text() {
    return lines.text();
  }

  /** How much is left for the user to do, in a sentence. */
  public String summary() {
    return String.format(
        "Lines marked %s: %s. Lines marked %s: %s.",
        StudyLines.GUESS,
        lines.marked(StudyLines.GUESS),
        StudyLines.FILL_IN,
        lines.marked(StudyLines.FILL_IN));
  }

  /** Where a file could be read another way. */
  public List<Note> notes() {
    return samples.stream().flatMap(sample -> sample.file().notes().stream()).toList();
  }

  private void write() throws IOException {
    lines.comment(
        "", "Confirm each guess and complete each blank, then run 'hsuv check' on this file.");
    lines.comment("", "'hsuv inspect FILE' lists a file's columns, and docs/keys.md the keys.");
    lines.add("name = " + quoted(samples.get(0).stem()));
    if (samples.stream().anyMatch(sample -> sample.stem().startsWith("synthetic"))) {
      lines.guess("synthetic = true", "from the file's name");
    }
    lines.add("");
    List<RecognisedLayout> known =
        samples.stream().flatMap(s -> RecognisedLayout.in(s).stream()).toList();
    if (known.size() == samples.size()) {
      fromLayouts(known);
    } else {
      fromGuesses();
    }
  }

  private void fromLayouts(List<RecognisedLayout> layouts) throws IOException {
    // A layout that cannot know how many illness columns there are leaves one blank for them all.
    ConditionProposal conditions = new ConditionProposal(lines, samples.get(0), List.of());
    boolean slots = layouts.get(0).blanks().contains(ILLNESS) && !conditions.slots().isEmpty();
    if (slots) {
      conditions.writeSlots("lists." + ILLNESS + ".columns");
    }
    lines.add("inputs = [");
    for (int i = 0; i < samples.size(); i++) {
      RecognisedLayout layout = layouts.get(i);
      FileSample sample = samples.get(i);
      startInput(
          sample, samples, layout.knowsWave() ? layout.layout().getString("input.wave") : null);
      String alike =
          layout.alike().isEmpty() ? "" : "; so do those of " + String.join(", ", layout.alike());
      lines.guess(
          "    layout = " + layout.name(), "the columns of " + layout.title() + " fit" + alike);
      Map<String, Optional<ColumnProfile>> blanks = new LinkedHashMap<>();
      layout.blanks().forEach(name -> blanks.put(name, sample.column(name)));
      blanks.keySet().removeIf(name -> slots && name.equals(ILLNESS));
      endInput(blanks, "see conf/layouts/" + layout.name() + ".conf");
    }
    lines.add("]");
    if (layouts.stream().noneMatch(layout -> layout.layout().hasPath("id"))) {
      new IdProposal(lines, samples).write();
    }
    // Some editions of a survey have more of its design than the layout can count on.
    ColumnRoles roles = new ColumnRoles(samples.get(0));
    for (String role : List.of("stratum", "psu")) {
      if (layouts.stream().noneMatch(layout -> layout.layout().hasPath("design." + role))) {
        roles
            .get(role)
            .ifPresent(
                column ->
                    lines.guess(
                        "design." + role + " = " + quoted(column.name()),
                        "from its name or label"));
      }
    }
    lines.add("");
    lines.comment("", "The layout gives the age, sex, design, utility and conditions: see");
    lines.comment(
        "", "conf/layouts/" + layouts.get(0).name() + ".conf. Keys here are laid over its own:");
    lines.comment("", "age.min = 18");
    lines.comment("", "conditions.mine { label = \"My condition\", column = NAME, yes = [1] }");
  }

  /**
   * The files that hold respondents, each with those that join to it. The likeliest are tried
   * first.
   */
  private Map<FileSample, List<JoinProposal>> inputs() throws IOException {
    Map<FileSample, List<JoinProposal>> inputs = new LinkedHashMap<>();
    Map<FileSample, Integer> likeness = new HashMap<>();
    for (FileSample sample : samples) {
      ColumnRoles roles = new ColumnRoles(sample);
      long person = Stream.of("age", "sex").filter(role -> roles.get(role).isPresent()).count();
      likeness.put(sample, 2 * (int) person + (roles.hasUtility() ? 1 : 0));
    }
    for (FileSample sample :
        samples.stream().sorted(Comparator.comparing(s -> -likeness.getOrDefault(s, 0))).toList()) {
      if (!joinsOne(inputs, sample)) {
        inputs.put(sample, new ArrayList<>());
      }
    }
    return inputs;
  }

  /** An input takes one file of each shape, so that each wave gets its own. */
  private static boolean joinsOne(Map<FileSample, List<JoinProposal>> inputs, FileSample sample)
      throws IOException {
    for (Map.Entry<FileSample, List<JoinProposal>> input : inputs.entrySet()) {
      if (input.getValue().stream().noneMatch(join -> JoinProposal.areAlike(join.file(), sample))) {
        Optional<JoinProposal> join = JoinProposal.between(input.getKey(), sample);
        if (join.isPresent()) {
          return input.getValue().add(join.get());
        }
      }
    }
    return false;
  }

  private void fromGuesses() throws IOException {
    Map<FileSample, List<JoinProposal>> inputs = inputs();
    List<FileSample> mains = samples.stream().filter(inputs::containsKey).toList();
    List<JoinProposal> firstJoins = inputs.getOrDefault(mains.get(0), List.of());
    FileSample first = mains.get(0).with(firstJoins);
    ColumnRoles roles = new ColumnRoles(first);
    StudyLines rules = new StudyLines();
    new Proposal(rules, first, roles).write();
    List<ColumnProfile> lists =
        firstJoins.stream()
            .filter(JoinProposal::many)
            .flatMap(join -> join.codes().column().stream())
            .toList();
    List<ColumnProfile> conditions =
        new ConditionProposal(rules, first, roles.all().values()).write(lists);
    lines.add("inputs = [");
    for (FileSample main : mains) {
      List<JoinProposal> joins = inputs.getOrDefault(main, List.of());
      startInput(main, mains, null);
      writeJoins(joins);
      FileSample sample = main.with(joins);
      ColumnRoles own = new ColumnRoles(sample);
      Map<String, Optional<ColumnProfile>> renamed = new LinkedHashMap<>();
      roles.all().forEach((role, column) -> renamed.put(column.name(), own.get(role)));
      conditions.forEach(column -> renamed.put(column.name(), Optional.empty()));
      renamed.keySet().removeIf(name -> sample.column(name).isPresent());
      endInput(renamed, "its name in this file");
    }
    lines.add("]");
    new IdProposal(lines, mains).write();
    lines.add("\n" + rules.text().stripTrailing());
  }

  private void writeJoins(List<JoinProposal> joins) throws IOException {
    for (int i = 0; i < joins.size(); i++) {
      lines.add(i == 0 ? "    join = [{" : "    }, {");
      writeFile("      ", joins.get(i).file());
      joins.get(i).write(lines, "      ");
    }
    if (!joins.isEmpty()) {
      lines.add("    }]");
    }
  }

  private void startInput(FileSample sample, List<FileSample> mains, @Nullable String known)
      throws IOException {
    String year =
        YEAR.matcher(sample.stem()).results().map(MatchResult::group).findFirst().orElse("");
    boolean shared = mains.stream().filter(s -> s.stem().contains(year)).count() > 1;
    String name = known != null ? known : year.isEmpty() || shared ? sample.stem() : year;
    String wave = name;
    for (int n = 2; !waves.add(wave); n++) {
      wave = name + "-" + n;
    }
    lines.add("  {");
    if (mains.size() > 1 && known == null) {
      lines.guess("    wave = " + quoted(wave), "parts of one sample should share a wave");
    } else {
      lines.add("    wave = " + quoted(wave));
    }
    writeFile("    ", sample);
  }

  /** The file's path, and the keys for the flags that it was read with. */
  private void writeFile(String indent, FileSample sample) throws IOException {
    lines.add(indent + "path = " + ConfigUtil.quoteString(path(sample.path())));
    for (Map.Entry<String, Object> key : options.keysGiven().entrySet()) {
      String value = key.getValue().toString();
      String text =
          switch (key.getKey()) {
            case "fixed-width" ->
                options.fixedWidth().stream()
                    .map(StudyDraft::field)
                    .collect(Collectors.joining(", ", "{ ", " }"));
            case "dictionary", "value-labels" ->
                ConfigUtil.quoteString(path(storage.locate(value)));
            default -> key.getValue() instanceof Integer ? value : quoted(value);
          };
      lines.add(indent + key.getKey() + " = " + text);
    }
  }

  private static String field(FixedField field) {
    return "%s { at = \"%s\"%s%s }"
        .formatted(
            quoted(field.name()),
            field.positions(),
            field.decimals() == 0 ? "" : ", decimals = " + field.decimals(),
            field.type().isEmpty() ? "" : ", type = " + field.type());
  }

  private void endInput(Map<String, Optional<ColumnProfile>> columns, String what) {
    if (!columns.isEmpty()) {
      lines.add("    columns {");
      columns.forEach(
          (name, found) -> {
            String key = "      " + quoted(name) + " = ";
            found.ifPresentOrElse(
                column -> lines.guess(key + quoted(column.name()), "from its name or label"),
                () -> lines.blank(key + "\"\"", what));
          });
      lines.add("    }");
    }
    lines.add("  }");
  }

  /** Relative where the file is under the study's folder, so that the two can move together. */
  private String path(Path file) {
    String text = file.toString();
    if (folder != null && text.startsWith(folder + "/")) {
      return text.substring(folder.toString().length() + 1);
    }
    boolean local = "file".equals(file.toUri().getScheme());
    return local && (folder == null || "file".equals(folder.toUri().getScheme()))
        ? file.toUri().getPath()
        : text;
  }
}
