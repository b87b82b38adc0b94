package org.hsuv.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hsuv.report.internal.chart.Chart;

/** A titled part of the report, built from the top down. All that it is given is plain text. */
public final class Chapter {
  /**
   * Stands for the release in a citation until the page is whole, as {@link Mark#slot} does for a
   * rule.
   */
  static final String SOURCE = "<!--SOURCE-->";

  private final String id;
  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final List<Picture> pictures = new ArrayList<>();

  /** A chart or plot, whose markup is made given what its ids must start with. */
  record Picture(String title, UnaryOperator<String> html) {}

  /** The id is the chapter's anchor: letters, digits and hyphens of our own, never a user's. */
  Chapter(String id, String title) {
    this.id = id;
    this.title = title;
  }

  /** Adds a paragraph, unless the text is empty. */
  Chapter text(String text) {
    return text.isEmpty() ? this : part("text", Map.of("text", text));
  }

  Chapter heading(String text) {
    return part("heading", Map.of("text", text));
  }

  Chapter list(List<String> items) {
    return items.isEmpty() ? this : part("list", Map.of("items", items));
  }

  /** Adds names with their values. */
  Chapter facts(Map<String, String> facts) {
    List<Map<String, String>> items = new ArrayList<>();
    facts.forEach((name, value) -> items.add(Map.of("name", name, "value", value)));
    return items.isEmpty() ? this : part("facts", Map.of("items", items));
  }

  /** Adds charts, two to a row where there is room, each with its title and description. */
  Chapter charts(List<Chart> row) {
    List<String> figures = new ArrayList<>();
    for (Chart chart : row) {
      Picture picture =
          new Picture(
              chart.title(),
              ids ->
                  Templates.fill(
                      "chart",
                      Map.of(
                          "title",
                          chart.title(),
                          "text",
                          chart.description(),
                          "small",
                          chart.hasSmall() ? Mark.SMALL.slot() : "",
                          "svg",
                          chart.inline(ids))));
      pictures.add(picture);
      figures.add(picture.html().apply(id + "-chart" + pictures.size()));
    }
    return figures.isEmpty() ? this : part("charts", Map.of("figures", figures));
  }

  /** Adds a plot that a template lays out, whose values include its {@code title}. */
  Chapter plot(String template, Map<String, ?> values) {
    pictures.add(
        new Picture(String.valueOf(values.get("title")), ids -> Templates.fill(template, values)));
    return part(template, values);
  }

  /** Counts an inner chapter's pictures as its own, and gives what a template needs of it. */
  Map<String, String> showing(Chapter inner) {
    pictures.addAll(inner.pictures);
    return inner.values();
  }

  List<Picture> pictures() {
    return pictures;
  }

  Chapter charts(Chart... row) {
    return charts(List.of(row));
  }

  /** Adds a table, unless it has no rows. */
  Chapter table(PageTable grid) {
    body.append(grid.isEmpty() ? "" : grid.html());
    return this;
  }

  /** Adds equations, which wrap only before a sign, with a button that copies them. */
  Chapter code(String label, List<String> lines) {
    return part(
        "code",
        Map.of(
            "label",
            label,
            "lines",
            lines.stream()
                .map(
                    line ->
                        Map.of(
                            "terms",
                            List.of(line.split(" (?=[+-] )", -1)),
                            "more",
                            !line.equals(lines.get(lines.size() - 1))))
                .toList()));
  }

  /** Adds a sentence to cite, which its source will follow, with a button that copies them. */
  Chapter cite(String sentence) {
    return part("cite", Map.of("text", sentence, "source", SOURCE));
  }

  /** Adds a part that stays closed, on screen and on paper, until the reader opens it. */
  Chapter fold(Chapter inner, String aside) {
    return part("fold", Map.of("part", showing(inner), "aside", aside));
  }

  /** Adds what a template makes of these values. */
  Chapter part(String template, Map<String, ?> values) {
    body.append(Templates.fill(template, values));
    return this;
  }

  boolean isEmpty() {
    return body.length() == 0;
  }

  /** What a template needs in order to show this chapter. */
  Map<String, String> values() {
    return Map.of("id", id, "title", title, "body", body.toString());
  }
}
