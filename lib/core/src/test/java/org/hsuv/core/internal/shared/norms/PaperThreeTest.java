package org.hsuv.core.internal.shared.norms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.hsuv.core.internal.decisions.profile.AgeAdjustment;
import org.hsuv.core.internal.decisions.profile.ObservedUtility;
import org.hsuv.core.internal.decisions.profile.UtilityProfile;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.testkit.Folders;
import org.junit.jupiter.api.Test;

/** Ara and Brazier (2010): Tables 2 and 4, and the worked examples. */
class PaperThreeTest {
  private static final Map<String, String> BASELINES =
      Map.of(
          "perfect_health", "full-health",
          "general_population", "ara-brazier-general",
          "no_cvd", "ara-brazier-no-cvd");
  private static final Pattern CONDITION = Pattern.compile("u=([\\d.]+)@age=([\\d.]+)");

  @Test
  void reproducesTableTwo() throws IOException {
    List<NamedCsvRecord> rows = rows("p3_table2_single_event.csv");
    for (NamedCsvRecord row : rows) {
      List<ObservedUtility> state =
          row.getField("utility").isEmpty() ? List.of() : List.of(seen(row, "utility", "mean_age"));
      double total = qalys(row, AgeAdjustment.MULTIPLICATIVE, state);
      double eventFree = qalys(row, AgeAdjustment.MULTIPLICATIVE, List.of());
      check(row, row.getField("quantity").equals("cumulative_qaly") ? total : eventFree - total);
    }
    assertThat(rows).hasSize(42);
  }

  @Test
  void reproducesTableFour() throws IOException {
    List<NamedCsvRecord> rows = rows("p3_table4_joint_states.csv");
    for (NamedCsvRecord row : rows) {
      AgeAdjustment method = AgeAdjustment.valueOf(row.getField("method").toUpperCase(Locale.ROOT));
      double eventFree = qalys(row, method, List.of());
      double observed = qalys(row, method, List.of(seen(row, "u_ab", "age_ab")));
      double proxy =
          qalys(row, method, List.of(seen(row, "u_a", "age_a"), seen(row, "u_b", "age_b")));
      check(
          row,
          switch (row.getField("quantity")) {
            case "cumulative_observed" -> observed;
            case "cumulative_proxy" -> proxy;
            case "incremental_observed" -> eventFree - observed;
            case "incremental_proxy" -> eventFree - proxy;
            case "error_in_incremental" -> observed - proxy;
            default -> throw new AssertionError(row);
          });
    }
    assertThat(rows).hasSize(178);
  }

  @Test
  void reproducesTheWorkedExamples() throws IOException {
    List<NamedCsvRecord> rows =
        rows("p3_worked_examples.csv").stream()
            .filter(row -> !row.getField("item").startsWith("pooled"))
            .toList();
    rows.forEach(row -> check(row, workedExample(row)));
    assertThat(rows).hasSize(60);
  }

  @Test
  void shipsTableOne() throws IOException {
    List<NamedCsvRecord> shipped = Resources.csv("data/economics/ara-brazier-2010.csv");
    List<NamedCsvRecord> printed = rows("p3_table1_subgroups.csv");
    assertThat(shipped).hasSameSizeAs(printed);
    for (int i = 0; i < printed.size(); i++) {
      ObservedUtility seen =
          ObservedUtility.parse(
              "ara-brazier-2010#" + shipped.get(i).getField("id"), TextSources.NONE);
      assertThat(seen.utility()).isCloseTo(number(printed.get(i), "mean_eq5d"), within(0.0005));
      assertThat(seen.age()).isEqualTo(number(printed.get(i), "mean_age"));
      assertThat(seen.se()).isEqualTo(number(printed.get(i), "se"));
    }
  }

  private static double workedExample(NamedCsvRecord row) {
    Baseline baseline = baseline(row);
    String inputs = row.getField("inputs");
    List<ObservedUtility> conditions =
        CONDITION
            .matcher(inputs)
            .results()
            .map(m -> ObservedUtility.parse(m.group(1) + "@" + m.group(2), TextSources.NONE))
            .toList();
    String[] item = row.getField("item").split("_", 2);
    double at50 = baseline.at(50, true);
    if (item[0].equals("baseline")) {
      return baseline.at(Double.parseDouble(inputs.replace("male=1;age=", "")), true);
    }
    if (item[0].equals("multiplier")) {
      return men(baseline, AgeAdjustment.MULTIPLICATIVE, conditions).utility(50) / at50;
    }
    if (item[0].equals("decrement")) {
      return at50 - men(baseline, AgeAdjustment.ADDITIVE, conditions).utility(50);
    }
    AgeAdjustment method =
        conditions.isEmpty()
            ? AgeAdjustment.ADDITIVE
            : AgeAdjustment.valueOf(item[1].toUpperCase(Locale.ROOT));
    double total = men(baseline, method, conditions).qalys(50, 99, 0);
    return item[0].equals("cumulative")
        ? total
        : men(baseline, method, List.of()).qalys(50, 99, 0) - total;
  }

  /**
   * A figure agrees with the recomputed one, and with the printed one unless that is an erratum.
   */
  private static void check(NamedCsvRecord row, double figure) {
    assertThat(figure).as("%s", row).isCloseTo(number(row, "recomputed"), within(1e-6));
    assertThat(Math.abs(figure - number(row, "printed")) <= number(row, "tolerance") + 1e-9)
        .as("%s", row)
        .isEqualTo(row.getField("status").equals("matches"));
  }

  private static UtilityProfile men(
      Baseline baseline, AgeAdjustment method, List<ObservedUtility> conditions) {
    return new UtilityProfile(baseline, 0, conditions, method, List.of(), false, false);
  }

  private static double qalys(
      NamedCsvRecord row, AgeAdjustment method, List<ObservedUtility> conditions) {
    return new UtilityProfile(
            baseline(row), 1 - number(row, "male"), conditions, method, List.of(), false, false)
        .qalys(50, 99, 0);
  }

  private static Baseline baseline(NamedCsvRecord row) {
    return Baselines.published(BASELINES.getOrDefault(row.getField("baseline"), ""));
  }

  private static ObservedUtility seen(NamedCsvRecord row, String utility, String age) {
    return ObservedUtility.of(number(row, utility), number(row, age), 0);
  }

  private static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }

  private static List<NamedCsvRecord> rows(String name) throws IOException {
    return CsvReader.builder()
        .ofNamedCsvRecord(Files.readString(Folders.shared("papers/" + name)))
        .stream()
        .toList();
  }
}
