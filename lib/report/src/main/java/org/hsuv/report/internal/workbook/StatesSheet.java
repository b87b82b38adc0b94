package org.hsuv.report.internal.workbook;

import static org.hsuv.report.internal.page.EquationText.column;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Range;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.hsuv.core.internal.decisions.profile.HealthState;
import org.hsuv.core.internal.decisions.profile.StatesView;
import org.hsuv.core.internal.shared.input.Bounds;
import org.hsuv.core.internal.shared.norms.Baseline;
import org.hsuv.core.internal.shared.norms.Baselines;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;

/**
 * The sheet to copy into a model: each state's utility by cycle, as {@code hsuv profile} gives it.
 * It refers to no other sheet, and uses only functions that Excel 2007 has. Rows count from 1 here,
 * as a spreadsheet's do, and columns from 0.
 */
public final class StatesSheet {
  /** Fifty years of weeks. */
  private static final int CYCLES = 2610;

  private static final int FIRST_STATE = 13;
  private static final int CHOLESKY = 8;
  private static final int FIRST_UTILITY = 3;

  private final Worksheet sheet;
  private final List<HealthState> states;
  private final Optional<Baseline> norm;
  private final int firstCycle;

  /** Adds the sheet, if any state has a mean. */
  public static void addAll(Workbook book, AboutSheet about, Provenance provenance, Results results)
      throws IOException {
    StatesView view = StatesView.of(provenance, results);
    if (!view.states().isEmpty()) {
      Worksheet sheet = book.newWorksheet("Utilities");
      new StatesSheet(sheet, view).write(provenance, view);
      about.sheet(sheet, "To copy into a model: each state's utility by cycle, as live formulas.");
    }
  }

  private StatesSheet(Worksheet sheet, StatesView view) {
    this.sheet = sheet;
    states = view.states();
    norm = view.norm();
    firstCycle = FIRST_STATE + states.size() + 4;
  }

  private void write(Provenance provenance, StatesView view) throws IOException {
    SheetCells.title(
        sheet, "Utility by health state and cycle: " + provenance.name(), provenance.synthetic());
    text(
        3,
        0,
        "Copy this whole sheet into your model, and change the yellow cells. If the results are blank or 0, enable editing so that the formulas run.");
    sheet.width(0, 46);
    for (int column = 1; column < CHOLESKY + states.size(); column++) {
      sheet.width(column, 16);
    }
    inputs();
    text(
        10,
        3,
        "Scale: "
            + view.scale().label()
            + ". "
            + norm.map(own -> "Norm: " + Baselines.label(own.name()) + ".").orElse("")
            + (states.stream().allMatch(state -> state.norm().isPresent())
                ? ""
                : " A state with no norm of its own does not change with age."));
    SheetCells.header(
        sheet,
        FIRST_STATE - 2,
        "State",
        "Mean",
        "SE",
        "SE for draws",
        "Its own norm",
        "Normal draw",
        "Mean in use",
        "Multiplier",
        "Cholesky factor");
    right(FIRST_STATE - 1, CHOLESKY);
    for (int state = 0; state < states.size(); state++) {
      state(state);
    }
    text(
        firstCycle - 4,
        0,
        "A draw takes each state's distance from 1 as lognormal, and joins the states by the Cholesky factor of their covariance. The norm is not drawn.");
    if (!view.withheld().isEmpty()) {
      SheetCells.warning(
          sheet,
          firstCycle - 4,
          "Withheld, and left out: " + String.join(", ", view.withheld()) + ".");
    }
    cycles(norm.map(this::normFormula).orElse("\"none\""));
    sheet.finish();
  }

  private void inputs() {
    HealthState first = states.get(0);
    SheetCells.header(sheet, 3, "Choose", "", "Cell's name");
    input(5, "Starting age", "start_age");
    sheet.value(4, 1, first.usualStart());
    input(6, "Share of women", "share_female");
    sheet.value(5, 1, first.usualShare());
    input(7, "Cycle length in years (a week is =7/365.25)", "cycle_length");
    sheet.value(6, 1, 1);
    choice(8, "Cap utilities at the norm", "cap_at_norm");
    choice(9, "Draw the states together on each recalculation", "draw_states");
    text(10, 0, "Check");
    formula(
        10,
        1,
        "IF(COUNT(start_age,share_female,cycle_length)<3,\"Give three numbers\","
            + "IF(OR(start_age<0,start_age>%1$s),\"Give an age from 0 to %1$s\","
                .formatted(Bounds.OLDEST)
            + "IF(OR(share_female<0,share_female>1),\"Give a share from 0 to 1\","
            + "IF(cycle_length<=0,\"Give a length above 0\","
            + "IF(OR(AND(cap_at_norm<>\"yes\",cap_at_norm<>\"no\"),AND(draw_states<>\"yes\",draw_states<>\"no\")),\"Choose yes or no\",\"ok\")))))");
  }

  private void input(int row, String label, String name) {
    text(row, 0, label);
    text(row, 2, name);
    SheetCells.input(sheet, row - 1, 1);
    name(sheet.range(row - 1, 1, row - 1, 1), name);
  }

  private void choice(int row, String label, String name) {
    input(row, label, name);
    text(row, 1, "no");
    SheetCells.choice(sheet, row - 1, 1, "no,yes");
  }

  private void state(int position) {
    HealthState state = states.get(position);
    Row figures = state.row();
    int row = FIRST_STATE + position;
    text(row, 0, figures.text("label"));
    sheet.value(row - 1, 1, state.mean());
    sheet.value(row - 1, 2, figures.has("se") ? figures.number("se") : null);

    formula(row, 5, "IF(draw_states=\"yes\",NORMSINV(RAND()),0)");
    String drawn = "B" + row;
    if (state.drawingSe() > 0) {
      sheet.value(row - 1, 3, state.drawingSe());
      String score =
          "SUMPRODUCT(MMULT(%2$s%1$s:%3$s%1$s,F$%4$s:F%1$s))/C%1$s"
              .formatted(row, column(CHOLESKY), column(CHOLESKY + position), FIRST_STATE);
      String variance = "LN(1+(D%1$s/(1-B%1$s))^2)".formatted(row);
      drawn = "1-(1-B%s)*EXP(-SQRT(%2$s)*%3$s-%2$s/2)".formatted(row, variance, score);
    }
    formula(row, 6, "IF(draw_states=\"yes\",%s,B%s)".formatted(drawn, row));
    if (state.norm().isPresent()) {
      sheet.value(row - 1, 4, figures.number("norm"));
      formula(row, 7, "G%1$s/E%1$s".formatted(row));
    }
    for (int j = 0; j <= position; j++) {
      sheet.value(row - 1, CHOLESKY + j, state.cholesky()[j]);
    }
    sheet.range(row - 1, 1, row - 1, CHOLESKY + position).style().format("0.00000").set();
  }

  /**
   * Writes the norm's coefficients or its table, and gives its formula at the age in the cell AGE.
   */
  private String normFormula(Baseline own) {
    Optional<double[]> equation = Baselines.equation(own.name());
    if (equation.isPresent()) {
      List<String> terms = List.of("Intercept", "Male", "Age", "Age squared");
      SheetCells.header(sheet, 3, 4, "Norm's term", "Coefficient");
      for (int i = 0; i < terms.size(); i++) {
        text(5 + i, 4, terms.get(i));
        sheet.value(4 + i, 5, equation.get()[i]);
      }
      return "$F$5+$F$6*(1-share_female)+$F$7*AGE+$F$8*AGE^2";
    }
    int left = FIRST_UTILITY + states.size() + 1;
    SheetCells.header(
        sheet, firstCycle - 2, left, "Whole age", "Norm for men", "Norm for women", "Together");
    for (int age = 0; age <= Bounds.OLDEST + 1; age++) {
      int row = firstCycle + age;
      sheet.value(row - 1, left, age);
      sheet.value(row - 1, left + 1, own.at(age, true));
      sheet.value(row - 1, left + 2, own.at(age, false));
      formula(
          row,
          left + 3,
          "(1-share_female)*%2$s%1$s+share_female*%3$s%1$s"
              .formatted(row, column(left + 1), column(left + 2)));
    }
    right(firstCycle - 1, left + 3);
    String ages =
        sheet
            .range(firstCycle - 1, left + 3, firstCycle + Bounds.OLDEST, left + 3)
            .toAbsoluteString();
    return "(1-MOD(AGE,1))*INDEX(%1$s,INT(AGE)+1)+MOD(AGE,1)*INDEX(%1$s,INT(AGE)+2)"
        .formatted(ages);
  }

  private void cycles(String normAtAge) {
    Stream<String> names = states.stream().map(state -> state.row().text("label"));
    SheetCells.header(
        sheet,
        firstCycle - 2,
        Stream.concat(Stream.of("Cycle", "Age at its start", "Norm"), names)
            .toArray(String[]::new));
    int last = FIRST_UTILITY + states.size() - 1;
    right(firstCycle - 1, last);
    for (int cycle = 1; cycle <= CYCLES; cycle++) {
      int row = firstCycle + cycle - 1;
      sheet.value(row - 1, 0, cycle);
      String age = "ROUND(start_age+(A%s-1)*cycle_length,9)".formatted(row);
      formula(
          row, 1, "IF($B$10<>\"ok\",\"\",IF(%1$s>%2$s,\"\",%1$s))".formatted(age, Bounds.OLDEST));
      formula(row, 2, "IF(B%s=\"\",\"\",%s)".formatted(row, normAtAge.replace("AGE", "B" + row)));
      for (int state = 0; state < states.size(); state++) {

        formula(
            row,
            FIRST_UTILITY + state,
            "IF($B%s=\"\",\"\",%s)".formatted(row, utility(state, row)));
      }
    }
    int bottom = firstCycle + CYCLES - 2;
    sheet.range(firstCycle - 1, 0, bottom, 0).style().horizontalAlignment("left").set();
    sheet
        .range(firstCycle - 1, 1, bottom, last)
        .style()
        .format("0.0000")
        .horizontalAlignment("right")
        .set();
    name(sheet.range(firstCycle - 1, FIRST_UTILITY, bottom, last), "utility_by_cycle");
  }

  /** As in the command, no utility is above 1, and a mean below 0 is not multiplied. */
  private String utility(int position, int row) {
    HealthState state = states.get(position);
    int own = FIRST_STATE + position;
    if (state.norm().isEmpty()) {
      return "$G$" + own;
    }
    String utility = "$C%1$s*IF(cap_at_norm=\"yes\",MIN(1,$H$%2$s),$H$%2$s)".formatted(row, own);
    return state.mean() < 0
        ? "\"mean below 0\""
        : "IF(AND(%1$s>1,draw_states=\"no\"),\"above 1: cap it\",MIN(1,%1$s))".formatted(utility);
  }

  /** The name holds in the whole workbook, so that a model's other sheets can use it. */
  private static void name(Range cells, String name) {
    cells.setName(name);
    cells.setFolderScope(true);
  }

  /** Sets a header to the right, over its figures. */
  private void right(int row, int lastColumn) {
    sheet.range(row - 1, 1, row - 1, lastColumn).style().horizontalAlignment("right").set();
  }

  private void text(int row, int column, String text) {
    SheetCells.text(sheet, row - 1, column, text);
  }

  private void formula(int row, int column, String formula) {
    SheetCells.formula(sheet, row - 1, column, formula);
  }
}
