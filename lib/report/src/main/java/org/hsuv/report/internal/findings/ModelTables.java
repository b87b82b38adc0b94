package org.hsuv.report.internal.findings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsuv.core.internal.decisions.economics.ModelKind;
import org.hsuv.core.internal.decisions.economics.Standing;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;

/** The tables of a Markov model or of cohorts, as their findings and reports read them. */
public record ModelTables(ModelKind kind, Results results) {
  /** Empty for the results of any other job. */
  public static Optional<ModelTables> of(Results results) {
    return Arrays.stream(ModelKind.values())
        .filter(kind -> results.find(kind.tableName("results")).isPresent())
        .map(kind -> new ModelTables(kind, results))
        .findFirst();
  }

  public Optional<Table> find(String part) {
    return results.find(kind.tableName(part));
  }

  public Table table(String part) {
    return results.table(kind.tableName(part));
  }

  /** None where the model has no such table. */
  public List<Row> rows(String part) {
    return find(part).map(Table::rows).orElse(List.of());
  }

  /** The comparator's row of the severity, if the model has that table. */
  public Optional<Row> shortfall() {
    return rows("severity").stream().filter(row -> row.flag("comparator")).findFirst();
  }

  /** The rows of a table on which the choice is made: for cohorts, those of them all combined. */
  public List<Row> deciding(Table table) {
    return switch (kind) {
      case MARKOV -> table.rows();
      case COHORTS -> table.where(Map.of("cohort", "combined"));
    };
  }

  /** Each option's deciding row of the results, in the file's order. */
  public List<Row> options() {
    return deciding(table("results"));
  }

  public Row comparator() {
    return options().stream()
        .filter(row -> Standing.of(row) == Standing.COMPARATOR)
        .findFirst()
        .orElseThrow();
  }

  /** The option with the highest net benefit. */
  public Row best() {
    return ranked(options()).get(0);
  }

  /** The value of a QALY in the net benefits. */
  public double threshold() {
    return comparator().number("threshold");
  }

  /** The id of the option that a row of any table is about. */
  public String id(Row row) {
    return row.text(kind.option());
  }

  /** What a reader calls the option with this id. */
  public String label(String id) {
    return options().stream()
        .filter(row -> id(row).equals(id) && !row.text("label").isBlank())
        .map(row -> row.text("label"))
        .findFirst()
        .orElse(id);
  }

  public String name(Row row) {
    return label(id(row));
  }

  /** Whether a severity weight above 1 applies. */
  public boolean weighted() {
    return kind == ModelKind.MARKOV && comparator().number("severity_weight") > 1;
  }

  /** All but the comparator. */
  public static List<Row> alternatives(List<Row> rows) {
    return rows.stream().filter(row -> Standing.of(row) != Standing.COMPARATOR).toList();
  }

  /** With the highest net benefit first. */
  public static List<Row> ranked(List<Row> rows) {
    return rows.stream().sorted(Comparator.comparingDouble(row -> row.number("rank"))).toList();
  }
}
