package org.hsuv.core.internal.shared.instrument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hsuv.core.internal.shared.input.TextRows;
import org.hsuv.core.internal.shared.text.Numbers;

/**
 * A user's value set: every {@code state} with its {@code utility}, or an additive model as {@code
 * term} and {@code coefficient}. Nothing that is left out is taken as zero.
 */
final class OwnValueSet {
  private OwnValueSet() {}

  static double[] utilities(Instrument instrument, TextRows file) {
    int state = file.column("state");
    int utility = file.column("utility", "index", "value");
    int term = file.column("term");
    int coefficient = file.column("coefficient", "estimate", "value");
    double[] utilities;
    if (state >= 0 && utility >= 0) {
      utilities = fromStates(instrument, file, state, utility);
    } else if (term >= 0 && coefficient >= 0) {
      utilities = fromTerms(instrument, file, term, coefficient);
    } else {
      throw file.fault(
          "a value set needs the columns state and utility, or term and coefficient, but this has: "
              + String.join(", ", file.header())
              + ".");
    }
    for (int s = 0; s < utilities.length; s++) {
      if (!(utilities[s] <= 1 && utilities[s] >= Scorer.LOWEST_CREDIBLE)) {
        throw file.fault(
            ("state %s comes to %s, which cannot be a utility. Put full health at 1, and write"
                    + " decrements as negative coefficients.")
                .formatted(instrument.state(s), Numbers.plain(utilities[s])));
      }
    }
    return utilities;
  }

  private static double[] fromStates(Instrument instrument, TextRows file, int state, int utility) {
    double[] utilities = new double[instrument.states()];
    Arrays.fill(utilities, Double.NaN);
    for (int row = 0; row < file.rows().size(); row++) {
      int number = instrument.number(file, row, state);
      if (!Double.isNaN(utilities[number])) {
        throw file.fault(row, "state " + instrument.state(number) + " comes twice. Keep one.");
      }
      utilities[number] = file.number(row, utility);
    }
    for (int s = 0; s < utilities.length; s++) {
      if (Double.isNaN(utilities[s])) {
        throw file.fault(
            "state %s is missing. List all %s states of %s."
                .formatted(instrument.state(s), utilities.length, instrument.id()));
      }
    }
    return utilities;
  }

  private static double[] fromTerms(Instrument instrument, TextRows file, int term, int value) {
    ValueSetTerms terms = new ValueSetTerms(instrument);
    Map<String, Double> coefficients = new LinkedHashMap<>();
    for (int row = 0; row < file.rows().size(); row++) {
      String name = file.text(row, term);
      if (terms.find(name).isEmpty()) {
        throw file.fault(
            row,
            "'%s' is not a term of %s. See docs/methods/surveys.md, or list every state."
                .formatted(name, instrument.id()));
      }
      if (coefficients.put(name.toUpperCase(Locale.ROOT), file.number(row, value)) != null) {
        throw file.fault(row, "the term " + name + " comes twice. Keep one.");
      }
    }
    if (coefficients.containsKey("FULLHEALTH") == coefficients.containsKey("STARTVALUE")) {
      throw file.fault("the model needs one constant. Give the term FullHealth, usually 1.");
    }
    List<String> absent = new ArrayList<>();
    for (int d = 0; d < instrument.dimensions().size(); d++) {
      for (int level = 2; level <= instrument.highest(d); level++) {
        absent.add(instrument.abbreviations().get(d) + level);
      }
    }
    absent.removeAll(coefficients.keySet());
    if (!absent.isEmpty()) {
      throw file.fault(
          "there is no coefficient for %s. Give each level of %s one, even if it is 0."
              .formatted(String.join(", ", absent), instrument.id()));
    }
    return Valuation.ADDITIVE.utilities(instrument, coefficients);
  }
}
