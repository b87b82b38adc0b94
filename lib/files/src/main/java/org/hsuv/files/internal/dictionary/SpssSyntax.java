package org.hsuv.files.internal.dictionary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hsuv.files.internal.FixedField;
import org.hsuv.files.internal.FixedField.Notation;
import org.hsuv.files.internal.dictionary.RecordLayout.Missing;
import org.hsuv.files.internal.text.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * SPSS's DATA LIST or GET DATA command, with the labels and missing values that follow it. It
 * follows "Syntax Variants" (the auto mode) and "Basic Numeric Formats" in the GNU PSPP manual, but
 * reads whole a list that a blank line cuts in two.
 */
final class SpssSyntax {
  static final Pattern START = Pattern.compile("(?im)^[ \\t]*+(data\\s++list|get\\s++data)\\b");

  /** Put in the text where a command ends without its full stop. */
  private static final String BREAK = "\u0001";

  private static final String END = BREAK + "|\\.[ \\t]*+(?=/\\*[^\\n]*+(?:\\n|\\z)|\\n|\\z)";

  private static final String NAMES = "(?:/\\*.*?(?:\\*/|$)|[\\w\\s,$#@-]++|/|\\.(?=\\w))*+";

  /** The commands that a dictionary may hold, told apart from prose and from a variable's name. */
  private static final String COMMAND =
      String.join(
          "|",
          "\\*|(?:add +)?va[lr]\\w* +lab\\w*\\s" + NAMES + "['\"]",
          "mis\\w* +val\\w*\\s" + NAMES + "\\(",
          "(?:data +list|(?:get|begin|end) +data|file +handle|new +file|sort +cases|n +of +cases)\\b",
          "(?:sel\\w*|do|else|end) +(?:if|rep\\w*)\\b|(?:weight|filter) +(?:by|off)\\b|ren\\w* +var",
          "var\\w* +(?:lev|wid|ali)|(?:print|write) +for|if *\\(|sample +\\.|(?:sub)?title +['\"]",
          "(?:if|comp\\w*|count|vector|set) +[\\w.$#@]+ *[=<>~]",
          "[a-z-]+ +/\\w+ *=|split +file|(?:means|t-test|regression|correlations|examine) +[/a-z]",
          "(?:comment|compute|recode|exe|execute|formats?|x?save|list|freq\\w*|descriptives|cache"
              + "|crosstabs|dataset|display|document|finish|numeric|string|temporary)\\b"
              + "(?![ \\t]*+[\\d'\"(])");

  /** The rest of a list of fields, labels or codes, which no command starts like. */
  private static final String MORE =
      "\\s*+(?!"
          + COMMAND
          + ")(?:/(?!\\*)|-?\\d|['\"]|\\w[\\w.$#@]*+\\s++\\d|[\\w.$#@ \\t]++['\"(])";

  /**
   * A blank line ends a command, and so does another in the first column, after any + or -, or
   * below a comment. SPSS rejects a list that a blank line has cut in two, and here it is kept
   * whole.
   */
  private static final Pattern UNMARKED_END =
      Pattern.compile(
          "(?im)^(?:[ \\t]*+$(?!%s)|(?:[-+.][ \\t]*+)?(?=(?:[ \\t]*+/\\*.*+\\s++)?(?:%s)))"
              .formatted(MORE, COMMAND));

  private static final Statement.Grammar GRAMMAR =
      Statement.Grammar.of(
          "(?:\\*|comment\\b)(?s:.*?)(?:" + END + "|\\z)",
          "/\\*.*?(?:\\*/|(?=\\n|\\z))",
          END,
          "[\\w$#@]++(?:\\.[\\w$#@]++)*+|\\.\\d++");
  private static final Pattern FORMAT =
      Pattern.compile("(?i)(\\d{0,5})([a-z]+)(\\d{0,5})(?:\\.(\\d{1,2}))?");

  private final RecordLayout layout = new RecordLayout();
  private int position = 1;

  private SpssSyntax() {}

  static RecordLayout read(String file, String text) {
    SpssSyntax syntax = new SpssSyntax();
    Statement.all(file, UNMARKED_END.matcher(text).replaceAll(BREAK), GRAMMAR).forEach(syntax::run);
    return syntax.layout;
  }

  private void run(Statement words) {
    if (words.takes("data", "list")) {
      dataList(words);
    } else if (words.takes("get", "data")) {
      getData(words);
    } else if (words.takes("var\\w*", "lab\\w*")) {
      while (hasPart(words)) {
        List<String> names = known(words);
        String label = words.text();
        names.forEach(name -> layout.label(name, label));
      }
    } else if (words.takes("val\\w*", "lab\\w*") || words.takes("add", "val\\w*", "lab\\w*")) {
      valueLabels(words);
    } else if (words.takes("mis\\w*", "val\\w*")) {
      missingValues(words);
    } else if (words.sees("sel\\w*", "if")
        || words.sees("fil\\w*", "by")
        || words.sees("sample|n", "of|[\\d.]+")) {
      layout.selectedBy(words);
    } else if (words.takes("reco?d?e?")) {
      recode(words);
    } else if (words.takes("comp\\w*|count")) {
      layout.changedBy(words, words.hasMore() ? List.of(words.word()) : List.of());
    } else if (words.takes("if")) {
      assignment(words);
    } else if (words.takes("file", "handle") && words.finds("lrecl", "=") && words.seesWhole()) {
      layout.reach(words.whole());
    } else if (words.takes("ren\\w*", "var\\w*")) {
      // What follows speaks of these variables by other names.
      while (words.hasMore()) {
        layout.changedBy(words, words.seesName() ? known(words) : List.of(words.word()));
      }
    } else if (words.takes("do", "rep\\w*") || words.takes("vector")) {
      while (words.finds("=")) {
        layout.changedBy(words, words.seesName() ? known(words) : List.of());
      }
    }
  }

  /** IF assigns at its last equals sign outside brackets, since its condition may have others. */
  private void assignment(Statement words) {
    List<String> assigned = List.of();
    for (int depth = 0; words.hasMore(); ) {
      String word = words.word();
      depth += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
      assigned =
          depth == 0 && words.sees("=") && word.matches("(?U)\\w.*") ? List.of(word) : assigned;
    }
    layout.changedBy(words, assigned);
  }

  /** As in {@code a b (9=SYSMIS) / c (1=0) INTO d}, which changes a, b and d. */
  private void recode(Statement words) {
    while (hasPart(words) && words.seesName()) {
      List<String> names = known(words);
      while (words.takes("\\(")) {
        words.finds("\\)");
      }
      layout.changedBy(words, words.takes("into") ? known(words) : names);
    }
  }

  private void dataList(Statement words) {
    if (!layout.fields().isEmpty()) {
      throw words.severalLines();
    }
    while (!words.takes("/")) {
      if (words.sees("free|list")) {
        throw words.fault("this DATA LIST is not for fixed-width text");
      } else if (words.takes("skip", "=")) {
        layout.startAt(words.whole() + 1);
      } else if (!words.takes("records", "=")) {
        words.expect("(?s).*", "a slash before the variables");
      } else if (words.whole() > 1) {
        throw words.severalLines();
      }
    }
    words.takes("1");
    while (words.hasMore()) {
      if (words.sees("/")) {
        throw words.severalLines();
      }
      List<String> names = new ArrayList<>();
      do {
        String name = words.name();
        names.addAll(words.takes("to") ? words.numbered(name, words.name()) : List.of(name));
        words.takes(",");
      } while (words.seesName());
      if (words.takes("\\(")) {
        byFormats(words, names);
      } else {
        byColumns(words, names);
      }
      words.takes(",");
    }
  }

  /** As in {@code a b c 11-16 (1)}: the names share the columns equally. */
  private void byColumns(Statement words, List<String> names) {
    position = words.whole();
    int span = (words.takes("-") ? words.whole() : position) - position + 1;
    String kind = "F";
    int decimals = 0;
    if (words.takes("\\(")) {
      kind = words.seesName() ? words.word() : kind;
      words.takes(",");
      decimals = words.seesWhole() ? words.whole() : 0;
      words.expect("\\)", "')'");
    }
    if (names.isEmpty() || span % names.size() != 0) {
      throw words.fault(span + " positions cannot be shared by " + names.size() + " variables");
    }
    for (String name : names) {
      add(words, name, span / names.size(), kind, decimals);
    }
  }

  /** As in {@code a b c (T11, 2F2.1, 1X, A3)}. */
  private void byFormats(Statement words, List<String> names) {
    int done = 0;
    while (!words.takes("\\)")) {
      Matcher format = format(words);
      int count = number(format.group(1), 1);
      if (format.group(2).equalsIgnoreCase("X")) {
        position += count;
      } else if (format.group(2).equalsIgnoreCase("T")) {
        position = number(format.group(3), 1);
      } else {
        for (int i = 0; i < count && done++ < names.size(); i++) {
          int width = number(format.group(3), 0);
          add(words, names.get(done - 1), width, format.group(2), number(format.group(4), 0));
        }
      }
      words.takes(",");
    }
    if (done != names.size()) {
      throw words.fault("the formats do not number the same as the variables");
    }
  }

  /** GET DATA counts positions from 0, and its formats imply no decimals. */
  private void getData(Statement words) {
    if (words.holds("arrangement", "=", "delimited")) {
      throw words.fault("this GET DATA is not for fixed-width text");
    }
    while (!words.takes("variables")) {
      if (words.takes("firstcase", "=")) {
        layout.startAt(words.whole());
      } else if (!words.takes("fixcase", "=")) {
        words.word();
      } else if (words.whole() > 1) {
        throw words.severalLines();
      }
    }
    words.takes("=");
    words.takes("/", "1");
    while (words.hasMore() && !words.sees("/")) {
      String name = words.name();
      position = words.whole() + 1;
      words.expect("-", "a range of positions");
      add(words, name, words.whole() + 2 - position, format(words).group(2), 0);
    }
  }

  private static Matcher format(Statement words) {
    String word = words.word();
    Matcher format = FORMAT.matcher(word);
    if (!format.matches()) {
      throw words.fault("a format such as F2 is expected, and not '" + word + "'");
    }
    return format;
  }

  private static int number(@Nullable String digits, int otherwise) {
    return digits == null || digits.isEmpty() ? otherwise : Integer.parseInt(digits);
  }

  private void add(Statement words, String name, int width, String kind, int decimals) {
    Notation notation =
        switch (kind.toUpperCase(Locale.ROOT)) {
          case "F", "N", "E" -> Notation.SCIENTIFIC;
          case "COMMA", "DOLLAR" -> Notation.COMMA;
          case "PCT" -> Notation.PERCENT;
          case "DOT" -> Notation.DOT;
          case "Z" -> Notation.ZONED;
          default -> Notation.PLAIN;
        };
    boolean text = notation == Notation.PLAIN;
    // A date or a time is kept as its text.
    if (text
        && !kind.matches(
            "(?i)A(HEX)?|[AEJS]?DATE|(D|M|DATE)?TIME|YMDHMS|(Q|MO|WK)YR|WKDAY|MONTH")) {
      throw words.fault("hsuv does not read the format " + kind + " of " + name);
    }
    String type = text ? FixedField.TEXT : FixedField.NUMBER;
    layout.add(
        new FixedField(name, position, position + width - 1, text ? 0 : decimals, type, notation),
        words.place());
    position += width;
  }

  /** Passes the slash that may come before each part of a command. */
  private static boolean hasPart(Statement words) {
    words.takes("/");
    return words.hasMore();
  }

  private void valueLabels(Statement words) {
    while (hasPart(words)) {
      List<String> names = known(words);
      Map<String, String> labels = new LinkedHashMap<>();
      while (words.hasMore() && !words.sees("/") && !words.seesName()) {
        labels.put(words.code(), words.text());
        words.takes(",");
      }
      names.forEach(name -> layout.labelValues(name, labels));
    }
  }

  private void missingValues(Statement words) {
    while (hasPart(words)) {
      List<String> names = known(words);
      words.expect("\\(", "'('");
      List<Missing> values = new ArrayList<>();
      while (!words.takes("\\)")) {
        String from = words.code();
        if (words.takes("thru")) {
          String to = words.code();
          values.add(new Missing(from + " to " + to, end(from), end(to)));
        } else {
          values.add(Missing.of(from));
        }
        words.takes(",");
      }
      names.forEach(name -> layout.declareMissing(name, values));
    }
  }

  private static double end(String word) {
    if (word.matches("(?i)lo(west)?|hi(ghest)?")) {
      return word.matches("(?i)l.*") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Decimals.parse(word, '.');
  }

  /** Names of variables that have been read, where TO takes all those between two. */
  private List<String> known(Statement words) {
    List<String> names = new ArrayList<>();
    do {
      String name = words.name();
      if (name.equalsIgnoreCase("all")) {
        layout.fields().forEach(field -> names.add(field.name()));
      } else if (words.takes("to")) {
        List<FixedField> all = layout.fields();
        int first = layout.field(name).map(all::indexOf).orElse(-1);
        int last = layout.field(words.name()).map(all::indexOf).orElse(-1);
        // A script may go on to make variables of its own, which are not read.
        all.subList(
                first < 0 ? all.size() : first,
                last < 0 || first < 0 ? all.size() : Math.max(first, last + 1))
            .forEach(field -> names.add(field.name()));
      } else {
        names.add(name);
      }
      words.takes(",");
    } while (words.seesName());
    return names;
  }
}
