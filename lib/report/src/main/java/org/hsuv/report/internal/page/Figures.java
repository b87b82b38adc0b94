package org.hsuv.report.internal.page;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.text.Numbers;

/** Numbers and ids as a reader should see them. NaN is always the empty text. */
public final class Figures {
  private static final Pattern INITIALS =
      Pattern.compile(
          "\\b((qaly|psu)(?=s?\\b)|(qale|icer|se|ci|mae|r?mse|mid|vif|ade|auc|locf)\\b)");

  private Figures() {}

  /** Rounded, with commas between the thousands and a true minus sign. */
  public static String fixed(double value, int places) {
    if (!Double.isFinite(value)) {
      return "";
    }
    StringBuilder text = new StringBuilder(Numbers.fixed(value, places));
    int sign = text.charAt(0) == '-' ? 1 : 0;
    for (int at = text.length() - (places == 0 ? 0 : places + 1) - 3; at > sign; at -= 3) {
      text.insert(at, ',');
    }
    return sign == 0 ? text.toString() : "−" + text.substring(1);
  }

  /** To four significant figures. */
  static String significant(double value) {
    return significant(value, 4);
  }

  /** A whole number stays whole, and a tiny one has an exponent. */
  static String significant(double value, int figures) {
    if (value == Math.rint(value) || !Double.isFinite(value)) {
      return fixed(value, 0);
    }
    return power(value) < -7
        ? String.format(Locale.ROOT, "%." + (figures - 1) + "e", value).replace('-', '−')
        : fixed(value, Math.max(0, figures - 1 - power(value)));
  }

  /** At least so many decimal places, and enough for two significant figures. */
  static int places(double value, int least) {
    // What is left of 0 by a computer's arithmetic has no significant figure.
    boolean whole = !(Math.abs(value - Math.rint(value)) > 1e-9);
    return whole ? least : Math.max(least, 1 - power(value));
  }

  private static int power(double value) {
    return (int) Math.floor(Math.log10(Math.abs(value)));
  }

  /** A share as a percentage. */
  static String percent(double share, int places) {
    return Double.isFinite(share) ? fixed(100 * share, places) + "%" : "";
  }

  /** "0.61 to 0.70", with the name of a missing limit left to the caller. */
  public static String range(double low, double high, int places) {
    return Double.isFinite(low) && Double.isFinite(high)
        ? fixed(low, places) + " to " + fixed(high, places)
        : "";
  }

  /** One of our own snake_case ids as words: "no_condition" is "No condition". */
  static String words(String id) {
    String all =
        INITIALS
            .matcher(id.replace('_', ' '))
            .replaceAll(word -> word.group().toUpperCase(Locale.ROOT));
    return id.equals("n") || id.equals("df") ? all : Labels.capitalised(all);
  }

  /** One column of some rows, with NaN for null, ready to plot. */
  static double[] column(List<Row> rows, String name) {
    return rows.stream().mapToDouble(row -> row.number(name)).toArray();
  }

  /** The lower and the upper limits of the same interval for each row. */
  static double[][] limits(List<Row> rows, String prefix) {
    return new double[][] {column(rows, prefix + "ci_low"), column(rows, prefix + "ci_high")};
  }
}
