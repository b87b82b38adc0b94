package org.hsuv.jobs.internal.report;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads parts of a report as a browser would give their text, with no browser. */
public record PageText(String html) {
  /** The closed part that has this id, which must hold no other. */
  public PageText fold(String id) {
    return between("<details id=\"" + id + "\"", "</details>");
  }

  public PageText section(String id) {
    return between("<section id=\"" + id + "\"", "</section>");
  }

  /** From the first of one piece of markup to the next of another. */
  public PageText between(String start, String end) {
    int from = html.indexOf(start);
    return new PageText(html.substring(from, html.indexOf(end, from)));
  }

  /** The text of each element of one kind. */
  public List<String> texts(String tag) {
    return Pattern.compile("(?s)<" + tag + "(?: [^>]*)?>(.*?)</" + tag + ">")
        .matcher(html)
        .results()
        .map(found -> plain(found.group(1)))
        .toList();
  }

  /** The cells of its tables' bodies, by row. */
  public List<List<String>> rows() {
    return Stream.of(html.split("<tr>", -1))
        .filter(row -> row.startsWith("<td"))
        .map(row -> row.replaceFirst("(?s)</tbody>.*", "").split("<td[^>]*>", -1))
        .map(cells -> Stream.of(cells).skip(1).map(PageText::plain).toList())
        .toList();
  }

  /** Finds these pieces in order. AssertJ's own search for them takes minutes on a long page. */
  public static Pattern inOrder(String... pieces) {
    return Pattern.compile(
        Stream.of(pieces).map(Pattern::quote).collect(Collectors.joining(".*?")), Pattern.DOTALL);
  }

  private static String plain(String markup) {
    return Pattern.compile("&#(\\d+);")
        .matcher(markup.replaceAll("<[^>]*>", ""))
        .replaceAll(
            code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1)))))
        .replace("&quot;", "\"")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
        .strip();
  }
}
