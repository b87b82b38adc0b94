package org.hsuv.jobs.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.norms.LevelTables;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.ReleaseTables;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.table.TextTable;
import org.hsuv.core.internal.shared.text.HasId;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;
import org.hsuv.core.internal.surveys.lookup.AdjustedModel;
import org.hsuv.core.internal.surveys.lookup.Catalogue;
import org.hsuv.core.internal.surveys.lookup.Lookup;
import org.hsuv.core.internal.surveys.lookup.LookupAnswer;
import org.hsuv.core.internal.surveys.lookup.PublishedCatalogue;
import org.hsuv.core.internal.surveys.lookup.ReleaseCatalogue;
import org.hsuv.report.internal.findings.LookupFindings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "lookup",
    description = "Give a condition's utility, baseline, decrement and multiplier at one age.")
final class LookupCommand implements Callable<Integer> {
  enum Sex implements HasId {
    ALL,
    MALE,
    FEMALE
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description =
          "A catalogue's folder: a path or a Hadoop URI. Without one, Ara and Brazier's (2011) figures are used.")
  @Nullable String folder;

  @Option(
      names = "--condition",
      paramLabel = "NAME",
      description =
          "The condition's id or label. Repeat it for a person with several, whom the adjusted model answers for.")
  List<String> conditions = new ArrayList<>();

  @Option(names = "--age", paramLabel = "YEARS", description = "The age.")
  @Nullable Double age;

  @Option(names = "--sex", paramLabel = "SEX", description = "male, female or all (the default).")
  Sex sex = Sex.ALL;

  @Option(
      names = "--only",
      description = "People with no other condition, against people with none at all.")
  boolean only;

  @Option(
      names = "--level",
      paramLabel = "BREAKDOWN=LEVEL",
      description = "Answer for one level of a breakdown, as in class=low.")
  String level = "";

  @Option(
      names = "--adjusted",
      description = "Answer from the adjusted model, for a person with no other condition.")
  boolean adjusted;

  @Option(
      names = "--covariate",
      paramLabel = "ID=VALUE",
      description =
          "A covariate of the adjusted model, as in schooling=2. Repeat for more. Default: the survey's mean.")
  List<String> covariates = new ArrayList<>();

  @Option(names = "--list", description = "List the conditions.")
  boolean list;

  @Mixin Output output = new Output();

  @Override
  public Integer call() throws IOException {
    if (list) {
      Map<String, String> labels =
          folder == null
              ? new PublishedCatalogue().labels()
              : ReleaseCatalogue.labels(
                  ReleaseFolders.open(folder, new Voice(output.command)).table("conditions"));
      Table table = Table.of("calculators", "lookup_list");
      labels.forEach((id, label) -> table.add().set("condition", id).set("label", label));
      output.print(table);
      return 0;
    }
    if (conditions.isEmpty() || age == null) {
      throw new BadInputException("Give --condition and --age, or --list to see the conditions.");
    }
    boolean modelled = adjusted || conditions.size() > 1 || !covariates.isEmpty();
    String asked = sex.id();
    if (folder != null) {
      ReleaseTables release = ReleaseFolders.open(folder, new Voice(output.command));
      print(
          modelled
              ? adjusted(release, age, asked)
              : observed(
                  ReleaseCatalogue.of(LevelTables.of(release, level), conditions.get(0)),
                  age,
                  asked));
      return 0;
    }
    if (modelled || !level.isEmpty()) {
      throw new BadInputException(
          "The published figures have no levels and no adjusted model, so they answer for one --condition alone. Name the folder of your own catalogue, or see 'hsuv combine'.");
    }
    if (sex != Sex.ALL) {
      output.say(
          Note.remark(
              About.key("sex"),
              "The published figures are for both sexes together, so --sex has no effect."));
    }
    print(observed(new PublishedCatalogue(), age, "all"));
    return 0;
  }

  private Table observed(Catalogue catalogue, double years, String asked) {
    Subgroup cases = only ? Subgroup.ONLY : Subgroup.WITH;
    LookupAnswer answer =
        new Lookup(catalogue)
            .answer(new Lookup.Question(catalogue.find(conditions.get(0)), years, asked, cases));
    output.say(LookupFindings.cautions(answer, catalogue));
    return LookupFindings.table(answer, catalogue, level);
  }

  /** Here a level is the value of the covariate that has the breakdown's id. */
  private Table adjusted(ReleaseTables release, double years, String asked) {
    Catalogue catalogue = ReleaseCatalogue.of(release, conditions.get(0));
    List<String> ids = conditions.stream().map(catalogue::find).toList();
    boolean unrecorded =
        catalogue.check(ids.get(0), years, asked).equals(Optional.of(Subgroup.GENERAL));
    List<String> given = new ArrayList<>(level.isEmpty() ? List.of() : List.of(level));
    given.addAll(covariates);
    AdjustedModel model = new AdjustedModel(release);
    AdjustedModel.Answer answer = model.answer(ids, years, asked, given);
    output.say(LookupFindings.cautions(answer, model.counts(), unrecorded));
    return LookupFindings.table(answer, catalogue);
  }

  /** The row is too wide for a terminal, so there it is laid out as a few short ones. */
  private void print(Table table) throws IOException {
    if (output.format != Output.Format.TABLE) {
      output.print(table);
      return;
    }
    Row row = table.rows().get(0);
    TextTable.lines(
            table.select(
                List.of(
                    "condition",
                    "age",
                    "sex",
                    "utility",
                    "baseline",
                    "decrement",
                    "multiplier",
                    "n",
                    "basis")))
        .forEach(output.out()::println);
    output.out().println();
    Table intervals = Table.of("calculators", "lookup_intervals");
    for (String figure : List.of("utility", "baseline", "decrement", "multiplier")) {
      Row line = intervals.add().set("figure", figure);
      List.of("se", "ci_low", "ci_high")
          .forEach(part -> line.set(part, row.get(figure + "_" + part)));
    }
    output.print(intervals);
    output.out().println();
    output.out().println(Voice.printable(row.text("advice")));
    if (row.has("age_trend")) {
      output.out().println(row.text("age_trend"));
    }
    output.out().println(Voice.printable(row.text("citation")));
  }
}
