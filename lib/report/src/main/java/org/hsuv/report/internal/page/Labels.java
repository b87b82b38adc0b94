package org.hsuv.report.internal.page;

import java.util.Map;
import java.util.stream.Collectors;
import org.hsuv.core.internal.decisions.economics.LifeTable;
import org.hsuv.core.internal.decisions.economics.NiceRules;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.report.internal.findings.ModelTables;

/** The words that a report shows where a manifest has an id. */
final class Labels {
  /**
   * By a fact's key, perhaps after its job and a point, or by its key and value joined by an equals
   * sign.
   */
  private static final Map<String, String> WORDS =
      Resources.csv("report/labels.csv").stream()
          .collect(Collectors.toMap(row -> row.getField("id"), row -> row.getField("words")));

  private Labels() {}

  static String fact(String job, String key) {
    return WORDS.getOrDefault(job + "." + key, WORDS.getOrDefault(key, Figures.words(key)));
  }

  static String choice(String key, String value, Results results) {
    return switch (key) {
      case "baseline", "norm" -> Baselines.label(value);
      case "life_table", "severity_life_table" -> LifeTable.label(value);
      case "rules" -> NiceRules.of(value).label();
      case "method" -> Figures.words(value);
      case "threshold", "runs" ->
          value.matches("\\d+") ? Figures.fixed(Double.parseDouble(value), 0) : value;
      case "cost_discount", "qaly_discount" ->
          Numbers.plain(Math.rint(Double.parseDouble(value) * 1e8) / 1e6) + "%";
      case "comparator" -> ModelTables.of(results).map(tables -> tables.label(value)).orElse(value);
      default -> WORDS.getOrDefault(key + "=" + value, value);
    };
  }

  /** A phrase of our own that starts with a capital, to stand within a sentence. */
  static String inSentence(String text) {
    return text.isEmpty() ? text : Character.toLowerCase(text.charAt(0)) + text.substring(1);
  }

  static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
