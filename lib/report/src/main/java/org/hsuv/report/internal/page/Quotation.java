package org.hsuv.report.internal.page;

import java.util.List;
import java.util.Set;
import org.hsuv.core.internal.shared.table.Row;

/**
 * What a modeller copies of one equation, besides its formula.
 *
 * @param terms the model's rows of {@code coefficients}
 * @param covariances its rows of that table
 */
record Quotation(List<Row> terms, List<Row> covariances) {
  /** A larger matrix would swell the page. */
  private static final int MOST_TERMS = 100;

  /** Adds the coefficients and their covariance as cells, and then the sentence to cite. */
  Chapter addTo(Chapter chapter, String model, String sentence) {
    List<Row> given = terms.stream().filter(EquationText::given).toList();
    Set<String> names = Plots.by(given, "term").keySet();
    List<Row> cells =
        covariances.stream()
            .filter(
                row ->
                    row.has("covariance")
                        && names.containsAll(List.of(row.text("term"), row.text("other_term"))))
            .toList();
    // A spreadsheet would take a covariance that is absent for 0.
    boolean known = cells.size() == given.size() * given.size();
    boolean whole = known && given.size() <= MOST_TERMS;
    String note =
        whole
            ? "Each term's coefficient is followed by its row of the covariance matrix. Nothing is rounded."
            : known
                ? "The covariance matrix is too large for this page. It is unrounded in the release's csv folder."
                : "No covariance can be given for this model.";
    String caption =
        (whole ? "Coefficients and covariances of " : "Unrounded coefficients of ") + model;
    return chapter
        .table(
            new PageTable(caption, given)
                .text("Term", row -> row.text("term"))
                .figure("Coefficient", row -> Cell.exact(row.number("estimate")))
                .covariances(whole ? cells : List.of(), "term")
                .note(note))
        .cite(sentence);
  }
}
