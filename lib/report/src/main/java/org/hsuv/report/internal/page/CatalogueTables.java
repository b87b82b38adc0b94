package org.hsuv.report.internal.page;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;

/** Tables A1 to A4 of Ara and Brazier (2011), for this survey. */
final class CatalogueTables {
  private static final String WITH = "People with the condition, whatever else they have";
  private static final String ONLY = "People with the condition and no other";

  private CatalogueTables() {}

  static Chapter chapter(CatalogueIndex catalogue) {
    Chapter published =
        new Chapter(
                "same-age", "The same two tables, with the paper's comparators of one year of age")
            .table(baselines(catalogue, WITH, "with", "same_age"))
            .table(baselines(catalogue, ONLY, "only", "same_age"));
    return new Chapter("catalogue", "The catalogue")
        .text(
            "These follow Tables A1 to A4 of Ara and Brazier (2011). Brackets hold 95% intervals, which allow for skew. ")
        .table(frequencies(catalogue))
        .table(baselines(catalogue, WITH, "with", "standardised"))
        .table(baselines(catalogue, ONLY, "only", "standardised"))
        .fold(published, "")
        .table(
            populations(
                    catalogue,
                    new PageTable("Everyone, by age band", catalogue.view.bands(EVERYONE)))
                .status())
        .table(
            bands(
                catalogue,
                new PageTable(
                        "With and without each condition, by age band",
                        with(catalogue, List.of(EVERYONE)))
                    .text("Condition", catalogue::name)));
  }

  private static PageTable frequencies(CatalogueIndex catalogue) {
    return new PageTable("How many have each condition", catalogue.conditions())
        .text("Condition", catalogue::name)
        .number("With it", "n_with", 0)
        .figure("Their mean age", row -> meanAge(catalogue, row, Subgroup.WITH))
        .percent("Prevalence", "prevalence", 1)
        .percent("Have another", "share_with_another", 0)
        .number("With it only", "n_only", 0)
        .figure("Their mean age", row -> meanAge(catalogue, row, Subgroup.ONLY))
        .number("Not known", "n_unknown", 0)
        .status()
        .note(
            "Counts are of respondents; shares and ages are weighted. A dash is a share that is not defined, or that rests on a withheld count.");
  }

  private static Cell meanAge(CatalogueIndex catalogue, Row condition, Subgroup subgroup) {
    Optional<Row> mean = catalogue.view.mean(EVERYONE.who(condition.text("condition"), subgroup));
    return mean.map(row -> Cell.fixed(row.number("mean_age"), 1).marked(catalogue.mark(row)))
        .orElse(Cell.NONE);
  }

  private static PageTable baselines(
      CatalogueIndex catalogue, String caption, String subgroup, String adjustment) {
    List<Row> rows =
        new ArrayList<>(
            catalogue
                .results
                .table("baselines")
                .where(Map.of("subgroup", subgroup, "adjustment", adjustment)));
    rows.sort(Comparator.comparing(catalogue::name, String.CASE_INSENSITIVE_ORDER));
    return new PageTable(caption, rows)
        .marks(catalogue::mark)
        .text("Condition", catalogue::name)
        .text(
            "Against", row -> Figures.words(row.text("comparator").replace("general", "everyone")))
        .number("n", "n", 0)
        .number("Age", "mean_age", 1)
        .estimate("Utility", "mean", "", 3)
        .estimate("Baseline", "baseline", "baseline_", 3)
        .estimate("Decrement", "decrement", "decrement_", 3)
        .estimate("Multiplier", "multiplier", "multiplier_", 3)
        .text("Note", row -> remarks(catalogue, row))
        .note(
            (adjustment.equals("same_age")
                    ? "The baseline is of the age nearest the mean age."
                    : "The baseline is standardised to the same sex and age.")
                + " “Significant” is the paper's test: enough people, and intervals that do not overlap."
                + " MID is the minimal important difference.");
  }

  private static String remarks(CatalogueIndex catalogue, Row row) {
    return Stream.of(
            row.flag("significant") ? "significant" : "",
            row.flag("exceeds_mid") ? "over MID" : "",
            catalogue.remark(row))
        .filter(remark -> !remark.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Adds the figures to a table of everyone's age bands. */
  static PageTable populations(CatalogueIndex catalogue, PageTable named) {
    return named
        .marks(catalogue::mark)
        .figure("Age", row -> Cell.words(row.text("age_band")))
        .number("n", "n", 0)
        .estimate("Everyone", "mean", "", 3)
        .figure("Men", row -> beside(catalogue, row, Subgroup.GENERAL, "male"))
        .figure("Women", row -> beside(catalogue, row, Subgroup.GENERAL, "female"))
        .figure("No condition", row -> beside(catalogue, row, Subgroup.NO_CONDITION, ALL));
  }

  /** The age bands of people with each condition, in each of these populations. */
  static List<Row> with(CatalogueIndex catalogue, List<PeopleGroup> populations) {
    List<Row> with = new ArrayList<>();
    for (Row condition : catalogue.conditions()) {
      populations.forEach(
          people ->
              with.addAll(
                  catalogue.view.bands(people.who(condition.text("condition"), Subgroup.WITH))));
    }
    return with;
  }

  /** Adds the figures to a table of such bands. */
  static PageTable bands(CatalogueIndex catalogue, PageTable named) {
    return named
        .marks(catalogue::mark)
        .figure("Age", row -> Cell.words(row.text("age_band")))
        .number("n with", "n", 0)
        .number("Effective n", "effective_n", 0)
        .estimate("Utility with it", "mean", "", 3)
        .figure(
            "Baseline: without it",
            row ->
                catalogue.mean(
                    catalogue.view.sexMix().baseline(PeopleGroup.of(row), Subgroup.WITHOUT)))
        .text("Note", catalogue::remark)
        .note(
            "Both sexes together. Each baseline has the mix of sexes of those with the condition, and is not given where either sex's is withheld.");
  }

  /** The mean of other people in a row's age band. */
  private static Cell beside(CatalogueIndex catalogue, Row row, Subgroup others, String sex) {
    PeopleGroup band = PeopleGroup.of(row);
    return catalogue.mean(catalogue.view.mean(band.who(others).in(sex, band.ages())));
  }
}
