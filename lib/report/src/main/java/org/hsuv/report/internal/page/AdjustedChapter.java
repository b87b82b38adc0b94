package org.hsuv.report.internal.page;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hsuv.core.internal.shared.design.Estimate;
import org.hsuv.core.internal.shared.design.SkewInterval;
import org.hsuv.core.internal.shared.design.SkewInterval.Reach;
import org.hsuv.core.internal.shared.design.StudentT;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView.Model;
import org.hsuv.core.internal.surveys.catalogue.Subgroup;
import org.hsuv.core.internal.surveys.lookup.AdjustedModel;

/** Each condition's crude, standardised and adjusted decrement, and which suits which use. */
final class AdjustedChapter {
  private final CatalogueView catalogue;

  private final List<Row> terms;
  private final long df;

  private AdjustedChapter(CatalogueView catalogue, Model model) {
    this.catalogue = catalogue;

    terms = model.terms().subList(CatalogueView.AGE_TERMS, model.terms().size());
    // Where the count is withheld, so are the degrees of freedom, and the interval is the normal.
    df = model.fit().has("df") ? (long) model.fit().number("df") : Long.MAX_VALUE;
  }

  /** With no {@code adjusted} model, the {@code conditions} model adjusts for other conditions. */
  static Chapter of(CatalogueView catalogue) {
    Chapter chapter = new Chapter("adjusted", "Adjusted decrements");
    return catalogue.models().stream()
        .filter(model -> model.people().isEmpty())
        .max(Comparator.comparing(Model::adjusted))
        .map(model -> new AdjustedChapter(catalogue, model).fill(chapter))
        .orElse(chapter);
  }

  private Chapter fill(Chapter chapter) {
    List<Row> conditions =
        terms.stream()
            .filter(row -> catalogue.conditions().containsKey(row.text("term")))
            .sorted(Comparator.comparingDouble(row -> row.number("estimate")))
            .toList();
    List<Row> others = terms.stream().filter(row -> !conditions.contains(row)).toList();
    boolean counted = others.stream().anyMatch(row -> row.text("term").startsWith("conditions="));
    return chapter
        .table(
            new PageTable("Three decrements for each condition", conditions)
                .text("Condition", row -> catalogue.label(row.text("term")))
                .figure("Crude", this::crude)
                .figure("Standardised", row -> standardised(row.text("term")))
                .figure("Adjusted", this::adjusted)
                .status()
                .note(
                    "Brackets hold 95% intervals, which allow for skew. The crude one takes its two means as independent."
                        + " The adjusted model is fitted on the people for whom every term is known."))
        .list(
            List.of(
                "Crude is the plain difference between people without the condition and with it. Much"
                    + " of it may be due to age, so use it only to describe the two groups.",
                "Standardised compares people of the same sex and age, and keeps the other illnesses"
                    + " that go with the condition. Use it for a health state that stands for typical"
                    + " patients, in a model that does not count their other illnesses apart.",
                "Adjusted also holds the other conditions"
                    + (others.isEmpty() ? "" : " and the terms below")
                    + " constant. Use it in a model that counts several conditions, where adding"
                    + " standardised decrements would count the same ill health twice."
                    + (counted
                        ? " It is for a person's only condition. For several, add the loss for having that many."
                        : "")))
        .table(
            new PageTable("The model's other terms, as losses of utility", others)
                .text("Term", row -> term(row.text("term")))
                .figure("Loss", this::loss)
                .status()
                .note(
                    "A category's loss is against the first that the study lists, and a number's is for each unit. A loss below 0 is a gain."));
  }

  private static String term(String term) {
    return term.startsWith("conditions=")
        ? "Having " + term.substring(term.indexOf('=') + 1).replace("+", " or more") + " conditions"
        : term.replaceFirst("=", ": ");
  }

  private Cell crude(Row term) {
    Row with = mean(term, Subgroup.WITH).orElse(null);
    Row without = mean(term, Subgroup.WITHOUT).orElse(null);
    if (with == null || without == null) {
      return Cell.NONE;
    }
    double gap = without.number("mean") - with.number("mean");
    Reach reach = Reach.of(without, "mean", "").minus(Reach.of(with, "mean", ""));
    return interval(gap, reach.lentTo(gap, reach.se()))
        .marked(Mark.of(with))
        .marked(Mark.of(without));
  }

  private Cell adjusted(Row term) {
    double loss = -term.number("estimate");
    Reach cases = AdjustedModel.reach(term, mean(term, Subgroup.WITH), StudentT.critical(df));
    return interval(loss, Reach.NONE.minus(cases).lentTo(loss, term.number("se")))
        .marked(Mark.of(term));
  }

  private Optional<Row> mean(Row term, Subgroup group) {
    return catalogue.mean(EVERYONE.who(term.text("term"), group));
  }

  private Cell standardised(String condition) {
    return catalogue
        .leading(EVERYONE, condition)
        .map(row -> Cell.estimate(row, "decrement", "decrement_", 3))
        .orElse(Cell.NONE);
  }

  private Cell loss(Row term) {
    Estimate loss = new Estimate(-term.number("estimate"), term.number("se"), df);
    return Cell.estimate(loss.value(), loss.low(), loss.high(), 3).marked(Mark.of(term));
  }

  private static Cell interval(double value, SkewInterval limits) {
    return Cell.estimate(value, limits.low(), limits.high(), 3);
  }
}
