package org.hsuv.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.hsuv.core.internal.shared.text.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaletteTest {
  private static final String SHEET = Resources.text("report/report.css");
  private static final String PAIR = "--(\\w+): light-dark\\((#\\w+), (#\\w+)\\)";

  /** The limits are those of WCAG 2.1, at level AA. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void textAndMarksStandOutInTheLightAndInTheDark(int side) {
    Map<String, String> colours = colours(PAIR, side);
    for (String ground : "paper wash hover notice alert".split(" ", -1)) {
      for (String text : "ink soft caution blue".split(" ", -1)) {
        assertThat(contrast(colours.get(text), colours.get(ground)))
            .as(text + " on " + ground)
            .isGreaterThan(4.5);
      }
    }
    for (String mark : "blue orange green purple grey red yellow edge".split(" ", -1)) {
      assertThat(contrast(colours.get(mark), colours.get("paper"))).as(mark).isGreaterThan(3);
    }
  }

  @Test
  void everyColourHasADarkTwinAndTheSameLightInAnOlderBrowser() {
    assertThat(colours("--(\\w+): (#\\w+);", 2)).isNotEmpty().isEqualTo(colours(PAIR, 2));
    assertThat(SHEET.substring(SHEET.indexOf("* { box-sizing")))
        .doesNotContainPattern("#\\p{XDigit}{3,8}\\b");
  }

  @Test
  void aChartFileNeedsNoStyleSheet() {
    double[] at = {1, 2};
    Chart chart =
        new Chart("T", "", Axis.of("x"), Axis.of("y"))
            .series("=\"var(--x)\"", Style.RED, at, at)
            .points("", Style.RED, at, at, point -> true);

    assertThat(chart.inline("a"))
        .contains("fill=\"var(--paper)\" stroke=\"var(--red)\"")
        .doesNotContain("=\"#");
    assertThat(chart.file("A note"))
        .contains("fill=\"#fff\" stroke=\"#bb2530\"")
        .doesNotContain("=\"var(");
  }

  private static Map<String, String> colours(String pattern, int group) {
    Map<String, String> colours = new HashMap<>();
    Pattern.compile(pattern)
        .matcher(SHEET)
        .results()
        .forEach(found -> colours.put(found.group(1), found.group(group)));
    return colours;
  }

  private static double contrast(String one, String other) {
    double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  private static double luminance(String colour) {
    String digits = colour.length() == 4 ? colour.replaceAll("\\w", "$0$0") : colour;
    double[] weights = {0.2126, 0.7152, 0.0722};
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      double level = Integer.parseInt(digits.substring(1 + 2 * i, 3 + 2 * i), 16) / 255.0;
      sum +=
          weights[i] * (level <= 0.04045 ? level / 12.92 : Math.pow((level + 0.055) / 1.055, 2.4));
    }
    return sum;
  }
}
