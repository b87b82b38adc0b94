package org.hsuv.study.internal.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.files.internal.RowCursor;
import org.hsuv.files.internal.Variable;
import org.hsuv.files.internal.text.CellText;
import org.hsuv.study.internal.rows.Code.Kind;

/** A list of {@link Codes}, for one column of one file. It remembers which of them have matched. */
public final class CodeMatcher {
  private final Codes codes;
  private final int column;
  private final Test[] tests;
  private final boolean bySpelling;
  private final boolean hasPoints;
  private final BitSet matched = new BitSet();

  /** A code with its label turned into the value that bears it, and its text folded. */
  private record Test(int index, Kind kind, String text, String last, double from, double to) {
    Test(int index, String text) {
      this(index, Kind.TEXT, text, "", Double.NaN, Double.NaN);
    }
  }

  CodeMatcher(Codes codes, Wave wave, int column, boolean byLabel) {
    this.codes = codes;
    this.column = column;
    List<Test> list = new ArrayList<>();
    List<Code> all = codes.all();
    for (int i = 0; i < all.size(); i++) {
      addTests(i, all.get(i), wave, byLabel, list);
    }
    tests = list.toArray(Test[]::new);
    bySpelling =
        list.stream()
            .anyMatch(
                t ->
                    t.kind == Kind.PREFIX
                        || t.kind == Kind.DIAGNOSES
                        || !Double.isNaN(CellValue.parse(t.text)));
    hasPoints = list.stream().anyMatch(t -> t.kind == Kind.TEXT && t.text.contains("."));
    wave.afterRows(findings -> findings.matched(codes.key(), matched));
  }

  /**
   * Whether the numbers in some lists stand for a column's labels. R saves a factor of 0 and 1 as
   * the codes 1 and 2, labelled "0" and "1". Where both readings fit and differ, it is an error.
   */
  public static boolean readsLabels(Wave wave, int column, List<Codes> lists) {
    Map<Double, Double> labels = new TreeMap<>();
    wave.labels(column)
        .forEach(
            (code, label) -> labels.put(CellValue.parse(code), CellValue.parse(label.strip())));
    List<Code> numbers =
        lists.stream()
            .flatMap(list -> list.all().stream())
            .filter(code -> code.kind() == Kind.RANGE)
            .toList();
    long asLabels =
        numbers.stream().filter(code -> labels.values().stream().anyMatch(code::covers)).count();
    long asCodes =
        numbers.stream().filter(code -> labels.keySet().stream().anyMatch(code::covers)).count();
    if (asLabels == 0 || asLabels > asCodes) {
      return asLabels > 0;
    }
    boolean onlyCodesFit =
        asCodes > asLabels
            && labels.keySet().stream()
                .allMatch(key -> numbers.stream().anyMatch(code -> code.covers(key)));
    for (Codes list : onlyCodesFit ? List.<Codes>of() : lists) {
      labels.forEach(
          (key, label) -> {
            if (!label.isNaN()
                && list.all().stream().anyMatch(code -> code.covers(key))
                    != list.all().stream().anyMatch(code -> code.covers(label))) {
              throw new BadInputException(
                  "%s could mean the codes or the labels of %s, where %s is labelled %s, as in an R factor. Give each by its label, as in {label = \"%s\"}."
                      .formatted(
                          list.place(),
                          wave.place(column),
                          Numbers.plain(key),
                          Numbers.plain(label),
                          Numbers.plain(label)));
            }
          });
    }
    return false;
  }

  /** Whether the current row's cell holds one of the codes. A number seldom needs its text. */
  public boolean matches(RowCursor row) {
    return matches(row, row.number(column));
  }

  public boolean matches(RowCursor row, double number) {
    if (tests.length == 0) {
      return false;
    }
    if (bySpelling || Double.isNaN(number)) {
      return holds(new CellValue(row.text(column), number));
    }
    for (Test test : tests) {
      if (number >= test.from && number <= test.to) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a value is one of the codes. The text "250" also matches 250.0, as some programs write
   * whole numbers, unless the list shows that its codes have decimal points of their own.
   */
  public boolean matches(CellValue cell) {
    boolean any = false;
    for (Test test : tests) {
      if (passes(cell, test)) {
        matched.set(test.index);
        any = true;
      }
    }
    return any;
  }

  /** The same, without remembering that the code has matched. */
  public boolean holds(CellValue cell) {
    for (Test test : tests) {
      if (passes(cell, test)) {
        return true;
      }
    }
    return false;
  }

  public Codes codes() {
    return codes;
  }

  private boolean passes(CellValue cell, Test test) {
    return switch (test.kind) {
      case RANGE -> cell.number() >= test.from && cell.number() <= test.to;
      case PREFIX ->
          cell.folded().startsWith(test.text)
              || Diagnoses.bare(cell.folded()).startsWith(test.last);
      case DIAGNOSES -> Diagnoses.within(cell.folded(), test.text, test.last);
      case TEXT, LABEL ->
          cell.folded().equals(test.text)
              || (!hasPoints && CellValue.whole(cell.folded()).equals(test.text));
    };
  }

  /** Whether two spellings of one number, such as 008 and 8, can get different answers. */
  public boolean bySpelling() {
    return bySpelling;
  }

  private void addTests(int index, Code code, Wave wave, boolean byLabel, List<Test> list) {
    Variable variable = wave.variables().get(column);
    if (code.kind() == Kind.RANGE && !byLabel && variable.valueLabels().isEmpty()) {
      list.add(test(index, code));
      return;
    }
    String text = CellText.isMissing(code.text().strip()) ? "" : CellValue.fold(code.text());
    Predicate<String> fits = label -> !text.isEmpty() && CellValue.fold(label).equals(text);
    if (code.kind() != Kind.TEXT && code.kind() != Kind.LABEL) {
      Test test = test(index, code);
      if (!byLabel) {
        list.add(test);
      }
      // A column of numbers can hold a code such as I21 only as a label.
      boolean lettered = text.matches("[a-z]\\d.*") && !variable.type().equals("text");
      fits =
          label ->
              (byLabel || lettered) && passes(CellValue.of(label.strip().split(" ", 2)[0]), test);
    }
    List<String> labelled = new ArrayList<>();
    for (Map.Entry<String, String> entry : variable.valueLabels().entrySet()) {
      if (fits.test(entry.getValue())) {
        labelled.add(entry.getKey());
      }
    }
    if (code.kind() == Kind.TEXT) {
      list.add(new Test(index, text));
      if (labelled.stream().anyMatch(value -> !CellValue.fold(value).equals(text))
          && variable.valueLabels().keySet().stream()
              .anyMatch(v -> CellValue.fold(v).equals(text))) {
        if (variable.type().equals("text")) {
          return;
        }
        throw ambiguous(code, wave, variable);
      }
    }
    for (String value : labelled) {
      double number = variable.type().equals("text") ? Double.NaN : CellValue.parse(value);
      list.add(
          Double.isNaN(number)
              ? new Test(index, CellValue.fold(value))
              : new Test(index, Kind.RANGE, "", "", number, number));
    }
  }

  /** A prefix is kept both as it is and without its point. */
  private static Test test(int index, Code code) {
    if (code.kind() == Kind.RANGE) {
      return new Test(
          index,
          Kind.RANGE,
          "",
          "",
          code.from() - Code.slack(code.from()),
          code.to() + Code.slack(code.to()));
    }
    String text = CellValue.fold(code.text());
    boolean prefix = code.kind() == Kind.PREFIX;
    return new Test(
        index,
        code.kind(),
        prefix ? text : Diagnoses.bare(text),
        Diagnoses.bare(prefix ? text : CellValue.fold(code.last())),
        Double.NaN,
        Double.NaN);
  }

  private BadInputException ambiguous(Code code, Wave wave, Variable variable) {
    return new BadInputException(
        String.format(
            "%s holds %s, which in column '%s' of %s is both a code and the label of another. Give"
                + " the label of the one that you mean, as in {label = %s}.",
            codes.place(), code.shown(), variable.name(), wave.source(), code.shown()));
  }
}
