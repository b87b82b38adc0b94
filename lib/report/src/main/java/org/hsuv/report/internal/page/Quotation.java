package org.hsuv.report.internal.page;

import java.util.List;

/**
 * What a modeller copies of one equation, besides its formula.
 *
 * @param covariance empty where it is not known
 */
record Quotation(List<String> terms, double[] estimates, double[][] covariance) {
  /** A larger matrix would swell the page. */
  private static final int MOST_TERMS = 100;

  /** Adds the coefficients and their covariance as cells, and then the sentence to cite. */
  Chapter addTo(Chapter chapter, String model, String sentence) {
    boolean whole = covariance.length > 0 && terms.size() <= MOST_TERMS;
    String note =
        whole
            ? "Each term's coefficient is followed by its row of the covariance matrix. Nothing is rounded."
            : covariance.length > 0
                ? "The covariance matrix is too large for this page. It is unrounded in the release's csv folder."
                : "No covariance can be given for this model.";
    String caption =
        (whole ? "Coefficients and covariances of " : "Unrounded coefficients of ") + model;
    return chapter
        .table(
            PageTable.equation(caption, terms, estimates, whole ? covariance : new double[0][])
                .note(note))
        .cite(sentence);
  }
}
