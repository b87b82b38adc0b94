package org.hsuv.report.internal.page;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;
import org.hsuv.core.internal.surveys.lookup.IntervalEstimate;
import org.hsuv.core.internal.surveys.lookup.Lookup;
import org.hsuv.core.internal.surveys.lookup.LookupAnswer;
import org.hsuv.core.internal.surveys.lookup.ReleaseCatalogue;
import org.hsuv.report.internal.findings.LookupFindings;

/**
 * The form that answers "what baseline do I use for this condition at this age, and how sure is
 * it?". Every answer is worked out here by {@link Lookup}, so the page's script holds no formula.
 *
 * <p>A condition has a list of answers for each sex, joined by semicolons. Each is the first age
 * that it serves; the positions in a list of texts of its basis, advice and cautions; and then the
 * baseline, utility, decrement and multiplier with their limits, in thousandths. Commas join those
 * fields.
 */
final class BaselineFinder {
  private static final int FIRST_SHOWN_AGE = 60;

  /** With spaces at which a line cannot break. */
  private static final String N = "n\u00a0=\u00a0";

  private final Lookup lookup;
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final int youngest;
  private final int oldest;

  /** For each age from the youngest, whether it is in the band of the age before. */
  private final boolean[] sameBand;

  private BaselineFinder(ReleaseCatalogue catalogue, int youngest, int oldest) {
    this.lookup = new Lookup(catalogue);
    this.youngest = youngest;
    this.oldest = oldest;
    sameBand = new boolean[oldest - youngest + 1];
    for (int age = youngest + 1; age <= oldest; age++) {
      sameBand[age - youngest] = catalogue.bandAt(age).equals(catalogue.bandAt(age - 1));
    }
  }

  static void addTo(Chapter chapter, Provenance provenance, CatalogueIndex catalogue) {
    DoubleSummaryStatistics ages =
        catalogue
            .view
            .model(EVERYONE)
            .map(model -> model.ages(ALL))
            .orElseGet(DoubleSummaryStatistics::new);
    List<Row> conditions =
        catalogue.conditions().stream()
            .filter(row -> !catalogue.anchor(row.text("condition")).isEmpty())
            .toList();
    if (ages.getCount() == 0 || conditions.isEmpty()) {
      return;
    }
    ReleaseCatalogue release =
        new ReleaseCatalogue(provenance.name(), provenance, catalogue.results::table);
    BaselineFinder finder = new BaselineFinder(release, (int) ages.getMin(), (int) ages.getMax());
    List<Map<String, String>> options = new ArrayList<>();
    for (Row row : conditions) {
      String id = row.text("condition");
      options.add(
          Map.of(
              "label", catalogue.name(row),
              "anchor", catalogue.anchor(id),
              "all", finder.answers(id, "all"),
              "male", finder.answers(id, "male"),
              "female", finder.answers(id, "female")));
    }
    chapter
        .text(Opening.scale(provenance))
        .part(
            "finder",
            Map.of(
                "options",
                options,
                "texts",
                finder.texts.keySet(),
                "youngest",
                finder.youngest,
                "oldest",
                finder.oldest,
                "age",
                Math.max(finder.youngest, Math.min(finder.oldest, FIRST_SHOWN_AGE)),
                "omitted",
                catalogue.omitted()));
  }

  private String answers(String condition, String sex) {
    StringBuilder list = new StringBuilder();
    String last = "";
    boolean banded = false;
    for (int age = youngest; age <= oldest; age++) {
      if (banded && sameBand[age - youngest]) {
        continue;
      }
      String fields;
      try {
        Optional<LookupAnswer> answer =
            lookup.find(new Lookup.Question(condition, age, sex, Subgroup.WITH));
        banded = answer.isPresent() && answer.get().carried().isEmpty();
        fields =
            answer.isPresent()
                ? fields(answer.get())
                : text("Too few people were seen to give a figure.");
      } catch (BadInputException refusal) {
        banded = false;
        fields = text(String.join(" ", refusal.faults()));
      }
      if (!fields.equals(last)) {
        list.append(last.isEmpty() ? "" : ";").append(age).append(',').append(fields);
        last = fields;
      }
    }
    return list.toString();
  }

  private String fields(LookupAnswer answer) {

    StringBuilder fields = new StringBuilder(text(basis(answer)));
    fields.append(',').append(text(LookupFindings.advice(answer, lookup.catalogue())));
    fields
        .append(',')
        .append(
            text(
                LookupFindings.cautions(answer, lookup.catalogue()).stream()
                    .map(Note::text)
                    .collect(Collectors.joining(" "))));
    for (IntervalEstimate figure :
        List.of(
            answer.figures().baseline(),
            answer.figures().utility(),
            answer.figures().decrement(),
            answer.figures().multiplier())) {
      for (double value : new double[] {figure.mean(), figure.low(), figure.high()}) {
        fields.append(',');
        if (Double.isFinite(value)) {
          fields.append((value < 0 ? -1 : 1) * Math.round(Math.abs(value) * 1000));
        }
      }
    }
    return fields.toString();
  }

  private String basis(LookupAnswer answer) {
    String group =
        answer.baselineGroup() == Subgroup.GENERAL
            ? LookupFindings.inWords(Subgroup.GENERAL, lookup.catalogue())
            : "people without the condition";
    String cases = Figures.fixed((double) answer.cases().n(), 0);
    String band = answer.baseline().band();
    String baseline =
        band.isEmpty()
            ? "The baseline is the fitted curve for " + group + " at this age. "
            : "The baseline is the mean for "
                + group
                + " aged "
                + band
                + " ("
                + N
                + Figures.fixed((double) answer.baseline().estimate().n(), 0)
                + "). ";
    return baseline
        + (answer.carried().isEmpty()
            ? "The utility with it is the mean in the same age band (" + N + cases + ")."
            : "This age band has too few people, so the utility with it is the baseline times the multiplier from all ages ("
                + N
                + cases
                + ").");
  }

  private String text(String text) {
    texts.putIfAbsent(text, texts.size());
    return String.valueOf(texts.get(text));
  }
}
