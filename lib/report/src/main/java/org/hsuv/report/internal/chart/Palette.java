package org.hsuv.report.internal.chart;

import java.util.regex.Pattern;
import org.hsuv.core.internal.shared.text.Resources;

/**
 * Charts name their colours by the variables of {@code report.css}, which has a light and a dark
 * set.
 */
final class Palette {
  static final String PAPER = "var(--paper)";
  static final String INK = "var(--ink)";
  static final String SOFT = "var(--soft)";
  static final String RULE = "var(--rule)";
  static final String EDGE = "var(--edge)";

  private static final Pattern USE = Pattern.compile("=\"var\\((--\\w+)\\)\"");
  private static final String SHEET = Resources.text("report/report.css");

  private Palette() {}

  /** The markup in the light colours themselves, for a file that has no style sheet. */
  static String light(String svg) {
    return USE.matcher(svg).replaceAll(use -> "=\"" + first(use.group(1)) + "\"");
  }

  private static String first(String variable) {
    int start = SHEET.indexOf(variable + ": ") + variable.length() + 2;
    return SHEET.substring(start, SHEET.indexOf(';', start));
  }
}
