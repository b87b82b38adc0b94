package org.hsuv.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsuv.report.internal.chart.Axis.Scale;
import org.hsuv.report.internal.chart.Axis.Tick;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ChartTest {
  private static final double[] X = {0, 1, 2, 3, 4};

  @Test
  void ticksAreRoundAndReadable() {
    assertThat(labels(Axis.of("").including(0.13, 0.92)))
        .containsExactly("0", "0.2", "0.4", "0.6", "0.8", "1.0");
    assertThat(labels(Axis.of("").including(-12_000, 51_000)))
        .containsExactly("−20,000", "0", "20,000", "40,000", "60,000");
    assertThat(labels(Axis.of("").including(0, 3.5e6)))
        .containsExactly("0", "1m", "2m", "3m", "4m");
    assertThat(labels(Axis.of("").range(0, 1).percent())).startsWith("0%", "20%").endsWith("100%");
    assertThat(labels(Axis.of("").including(0, 2).whole())).containsExactly("0", "1", "2");
  }

  @Property(seed = "1", tries = 500)
  void anAxisHoldsItsDataWithDistinctLabels(
      @ForAll @IntRange(min = -9999, max = 9999) int start,
      @ForAll @IntRange(max = 9999) int span,
      @ForAll @IntRange(min = -9, max = 9) int power) {
    double low = start * Math.pow(10, power);
    double high = (start + span) * Math.pow(10, power);

    Scale scale = Axis.of("").including(low, high).across(300);

    assertThat(scale.share(low)).isBetween(-1e-6, 1 + 1e-6);
    assertThat(scale.share(high)).isBetween(-1e-6, 1 + 1e-6);
    assertThat(scale.ticks()).extracting(Tick::label).hasSizeBetween(2, 9).doesNotHaveDuplicates();
  }

  @Test
  void aLineMeetsTheTicksOfItsValuesAndBreaksAtAGap() throws Exception {
    Document svg =
        parse(
            chart("T").line("", Style.BLUE, X, new double[] {10, 20, Double.NaN, 30, 50}).file(""));

    String path =
        elements(svg, "path").stream()
            .filter(each -> each.getAttribute("stroke").equals("#1f62a6"))
            .findFirst()
            .orElseThrow()
            .getAttribute("d");
    assertThat(path.replaceAll("[^A-Z]", "")).isEqualTo("MLML");
    String[] point =
        path.substring(path.lastIndexOf('M') + 1, path.lastIndexOf('L')).split(" ", -1);
    assertThat(Double.parseDouble(point[0])).isCloseTo(position(svg, "3.0", "x"), within(0.11));
    assertThat(Double.parseDouble(point[1]))
        .isCloseTo(position(svg, "30", "y") - 4.5, within(0.11));
  }

  @Property(seed = "2", tries = 100)
  void anyTextStaysText(@ForAll String text) throws Exception {
    String label = "</text><script>&" + text;
    Chart chart =
        new Chart(label, label, Axis.of(label), Axis.of(label).tick(1, label))
            .points(label, Style.RED, X, X)
            .corner(label, true, true);

    for (String markup : List.of(chart.file(""), chart.inline("a"))) {
      Document svg = parse(markup);
      assertThat(elements(svg, "script")).isEmpty();
      assertThat(elements(svg, "title").get(0).getTextContent()).startsWith("</text><script>&");
    }
  }

  @Test
  void aSeriesWithNothingToShowIsNotInTheLegend() throws Exception {
    double[] none = {Double.NaN};

    String svg = chart("T").points("Withheld", Style.BLUE, new double[] {1}, none).file("");

    assertThat(elements(parse(svg), "text")).isNotEmpty();
    assertThat(svg).doesNotContain("Withheld", "NaN");
  }

  @Test
  void seriesDifferInMoreThanColour() {
    List<Style> styles = IntStream.range(0, 7).mapToObj(Style::series).toList();

    assertThat(styles).extracting(Style::dash).doesNotHaveDuplicates();
    assertThat(styles).extracting(Style::shape).doesNotHaveDuplicates();
    assertThat(styles).extracting(Style::hatch).doesNotHaveDuplicates();
  }

  private static Chart chart(String title) {
    return new Chart(title, "", Axis.of("x"), Axis.of("y"));
  }

  private static List<String> labels(Axis axis) {
    return axis.across(300).ticks().stream().map(Tick::label).toList();
  }

  private static double position(Document svg, String text, String attribute) {
    return elements(svg, "text").stream()
        .filter(each -> each.getTextContent().equals(text))
        .mapToDouble(each -> Double.parseDouble(each.getAttribute(attribute)))
        .findFirst()
        .orElseThrow();
  }

  private static List<Element> elements(Document svg, String tag) {
    NodeList nodes = svg.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static Document parse(String svg) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
  }
}
