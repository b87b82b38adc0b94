package org.hsuv.report.internal.workbook;

import java.io.IOException;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.ConditionalFormattingExpressionRule;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.hsuv.core.internal.shared.input.Bounds;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.report.internal.workbook.ModelSheets.Field;

/**
 * A catalogue's sheet of live formulas. With x the terms' values, β the coefficients, L the
 * Cholesky factor of their covariance and z standard normal draws, it gives the utility xᵀβ, its
 * standard error ‖Lᵀx‖, and a draw xᵀ(β + L z). It uses only functions that Excel 2007 has, and no
 * arrays that must be entered as such. Cells are named here as a spreadsheet names them, from row
 * 1.
 */
public final class CalculatorSheet {
  private static final String MODEL = "$B$5";
  private static final String AGE = "$B$6";
  private static final String SEX = "$B$7";
  private static final String RANDOM = "$B$8";
  private static final String POSITION = "$I$5";
  private static final String START = "$I$6";
  private static final String COUNT = "$I$7";
  private static final String FAULT = "$I$8";
  private static final String VARIES = "$I$9";
  private static final int FIRST = 20;

  private final Worksheet sheet;
  private final ModelSheets models;
  private final int last;

  /** Adds the calculator and the sheets that it reads, if the catalogue has any models. */
  public static void addAll(Workbook book, AboutSheet about, Provenance provenance, Results results)
      throws IOException {
    CatalogueView catalogue = new CatalogueView(results);
    if (!catalogue.models().stream().allMatch(CatalogueView.Model::adjusted)) {
      Worksheet calculator = book.newWorksheet("Calculator");
      ModelSheets models = new ModelSheets(book, catalogue);
      new CalculatorSheet(calculator, models).write(provenance.synthetic());
      about.sheet(calculator, "Live formulas: choose a model, age and sex to get the utility.");
      about.sheet(
          models.factors,
          "Each model's coefficients, with the Cholesky factor of their covariance.");
      about.sheet(models.list, "Who each model describes, and the ages that it was fitted on.");
    }
  }

  CalculatorSheet(Worksheet sheet, ModelSheets models) {
    this.sheet = sheet;
    this.models = models;
    last = FIRST + models.mostTerms() - 1;
  }

  void write(boolean synthetic) throws IOException {
    SheetCells.title(sheet, "Utility by model, age and sex", synthetic);
    text(
        "A3",
        "Change the yellow cells. If the results are blank or 0, enable editing so that the formulas run.");
    sheet.width(0, 42);
    sheet.width(1, 32);
    for (int c = 2; c < 11; c++) {
      sheet.width(c, 14);
    }
    sheet.pageOrientation("landscape");
    sheet.setFitToPage(true);
    sheet.fitToHeight((short) 0);
    inputs();
    working();
    results();
    SheetCells.header(
        sheet,
        FIRST - 2,
        "Term",
        "Value (a condition: 1 or 0)",
        "Coefficient",
        "Normal draw",
        "Drawn",
        "Part of SE",
        "",
        "Cholesky 1",
        "Cholesky 2",
        "Cholesky 3",
        "Cholesky 4");
    sheet.range(FIRST - 2, 1, FIRST - 2, 10).style().horizontalAlignment("right").set();
    for (int term = 1; term <= models.mostTerms(); term++) {
      term(term);
    }
    sheet.finish();
  }

  private void inputs() {
    SheetCells.header(sheet, 3, "Choose", "");
    text("A5", "Model");
    text("B5", models.firstModel());
    formula("C5", "IF(" + POSITION + "=0,\"\",\" \"&" + about(Field.DESCRIBES) + ")");
    text("A6", "Age in years");
    sheet.value(5, 1, 60);
    text("A7", "Sex");
    text("B7", "female");
    text("A8", "Draw at random on each recalculation");
    text("B8", "no");
    IntStream.rangeClosed(4, 7).forEach(row -> SheetCells.input(sheet, row, 1));
    sheet
        .range(4, 1, 4, 1)
        .validateWithList(models.list.range(1, 0, models.modelCount(), 0))
        .showErrorMessage(true)
        .errorTitle("Model")
        .error("Choose a model from the list.");
    SheetCells.choice(sheet, 6, 1, "male,female");
    SheetCells.choice(sheet, 7, 1, "no,yes");
  }

  private void working() {
    String ids = models.listRange(Field.MODEL);
    text("H4", "Working");
    text("H5", "Model number");
    // MATCH would ignore case, and take * in an id for a wildcard.
    formula("I5", "SUMPRODUCT(EXACT(%s,%s)*(ROW(%s)-1))".formatted(ids, MODEL, ids));
    text("H6", "First row");
    formula("I6", "IF(%s=0,0,%s)".formatted(POSITION, about(Field.FIRST_ROW)));
    text("H7", "Terms");
    formula("I7", "IF(%s=0,0,%s)".formatted(POSITION, about(Field.TERMS)));
    text("H8", "Fault");
    formula(
        "I8",
        "IF(%s=0,\"Choose a model from the list\",".formatted(POSITION)
            + "IF(NOT(ISNUMBER(%s)),\"Give the age as a number\",".formatted(AGE)
            + "IF(AND(%s<>\"male\",%s<>\"female\"),\"Choose male or female\",".formatted(SEX, SEX)
            + "IF(SUMPRODUCT((%s<>\"\")*(%s<>0)*(%s<>1)*(ROW(%s)>%s))>0,\"Give each condition as 1 or 0\","
                .formatted(
                    down("A"), down("B"), down("B"), down("B"), FIRST + CatalogueView.AGE_TERMS - 1)
            + "IF(SUMPRODUCT((%s<>\"\")*(%s<>0)*ISTEXT(%s))>0,\"That term has no estimate\",\"\")))))"
                .formatted(down("A"), down("B"), down("C")));
    text("H9", "Has variance");
    formula("I9", "IF(%s=0,FALSE,%s)".formatted(POSITION, about(Field.HAS_VARIANCE)));
    sheet.range(3, 7, 8, 8).style().fontColor("66727F").horizontalAlignment("left").set();
  }

  private void results() {
    // The limits are those of CurveInterval.
    String distance = "MAX(1E-12,1-MIN(B11,%s))".formatted(about(Field.GROUP_MEAN));
    String limit = "B11-%1$s*(EXP(%%s%2$s*B12/%1$s)-1)".formatted(distance, about(Field.T_FACTOR));
    SheetCells.header(sheet, 9, "Result", "");
    text("A11", "Utility (not capped at 1)");
    formula(
        "B11", "IF(%s<>\"\",%s,SUMPRODUCT(%s,%s))".formatted(FAULT, FAULT, down("B"), down("C")));
    uncertain(12, "Standard error", "SQRT(SUMSQ(" + down("F") + "))");
    uncertain(
        13,
        "Lower 95% limit",
        "MAX(" + Numbers.plain(Bounds.LOWEST_UTILITY) + "," + limit.formatted("") + ")");
    uncertain(14, "Upper 95% limit", "MIN(IF(B11>1,9,1)," + limit.formatted("-") + ")");
    uncertain(
        15,
        "One draw, for probabilistic analysis",
        "SUMPRODUCT(%s,%s)".formatted(down("B"), down("E")));
    text("A16", "Outside the ages or sexes fitted");
    formula(
        "B16",
        "IF(%s<>\"\",\"\",IF(IF(%s=\"male\",%s,%s),\"no\",\"yes: extrapolated\"))"
            .formatted(
                FAULT,
                SEX,
                fitted(Field.YOUNGEST_MALE, Field.OLDEST_MALE),
                fitted(Field.YOUNGEST_FEMALE, Field.OLDEST_FEMALE)));
    sheet.range(10, 1, 15, 1).style().format("0.0000").horizontalAlignment("right").set();
    sheet.range(10, 0, 10, 1).style().bold().set();
    text(
        "A18",
        "Drawn coefficients are the coefficients plus the Cholesky factor times the normal draws. The Cholesky sheet has every factor in full.");
  }

  private void uncertain(int row, String label, String formula) {
    text("A" + row, label);
    formula(
        "B" + row, "IF(%s<>\"\",\"\",IF(%s,%s,\"no variance\"))".formatted(FAULT, VARIES, formula));
  }

  private String fitted(Field youngest, Field oldest) {
    return "AND(ISNUMBER(%s),%s>=%s,%s<=%s)"
        .formatted(about(youngest), AGE, about(youngest), AGE, about(oldest));
  }

  /** The row of a term, from 1. It is blank where the chosen model has fewer. */
  private void term(int term) {
    int row = FIRST + term - 1;
    String at = START + "+" + (term - 1);
    int diagonal = ModelSheets.FACTOR + term - 1;
    inModel(term, "A", factor(at, ModelSheets.LABEL));
    switch (term) {
      case 1 -> sheet.value(row - 1, 1, 1);
      case 2 -> formula("B" + row, "IF(" + SEX + "=\"male\",1,0)");
      case 3 -> formula("B" + row, "N(" + AGE + ")");
      case 4 -> formula("B" + row, "N(" + AGE + ")^2");
      default ->
          sheet
              .style(row - 1, 1)
              .fillColor(SheetCells.INPUT)
              .set(new ConditionalFormattingExpressionRule("LEN($A$" + row + ")", true));
    }
    sheet.range(row - 1, 2, row - 1, 5).style().format("0.0000000").set();
    sheet.range(row - 1, 7, row - 1, 10).style().format("0.000E+00").set();
    sheet.style(row - 1, 1).horizontalAlignment("right").set();
    inModel(term, "C", factor(at, ModelSheets.ESTIMATE));
    inModel(term, "D", "IF(" + RANDOM + "=\"yes\",NORMSINV(RAND()),0)");
    inModel(
        term,
        "E",
        "N(C%s)+SUMPRODUCT(MMULT(%s:%s,D$%s:D%s))"
            .formatted(row, factor(at, ModelSheets.FACTOR), factor(at, diagonal), FIRST, row));
    inModel(
        term,
        "F",
        "SUMPRODUCT(%s:%s,B%s:INDEX(%s,%s))"
            .formatted(
                factor(at, diagonal),
                factor(START + "+" + COUNT + "-1", diagonal),
                row,
                down("B"),
                COUNT));
    for (int j = 0; j < term && term <= CatalogueView.AGE_TERMS; j++) {
      inModel(term, "HIJK".substring(j, j + 1), factor(at, ModelSheets.FACTOR + j));
    }
  }

  private void inModel(int term, String column, String formula) {
    formula(column + (FIRST + term - 1), "IF(%s>%s,\"\",%s)".formatted(term, COUNT, formula));
  }

  private String factor(String row, int column) {
    return "INDEX(" + models.factorRange() + "," + row + "," + (column + 1) + ")";
  }

  private String about(Field field) {
    return "INDEX(" + models.listRange(field) + "," + POSITION + ")";
  }

  /** A column of the table of terms. */
  private String down(String column) {
    return "$" + column + "$" + FIRST + ":$" + column + "$" + last;
  }

  private void text(String cell, String text) {
    SheetCells.text(sheet, Integer.parseInt(cell.substring(1)) - 1, cell.charAt(0) - 'A', text);
  }

  private void formula(String cell, String formula) {
    SheetCells.formula(
        sheet, Integer.parseInt(cell.substring(1)) - 1, cell.charAt(0) - 'A', formula);
  }
}
