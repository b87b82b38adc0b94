package org.hsuv.report.internal.page;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.shared.result.Citations;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Renderer;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.text.Checksum;
import org.hsuv.core.internal.shared.text.Resources;

/**
 * A release's {@code report.html}: one file that asks for nothing from the network. It is made from
 * the published tables alone, so what they withhold cannot reach it.
 *
 * @param title what the job's release is called
 */
public record Report(String title, Chapters own) implements Renderer {
  /** A job's own chapters. */
  @FunctionalInterface
  public interface Chapters {
    /** It also adds to {@code picture} the one that best shows the result. */
    List<Chapter> of(Provenance provenance, Results results, Chapter picture);
  }

  @Override
  public String fileName() {
    return "report.html";
  }

  @Override
  public void render(String releaseId, Provenance provenance, Results results, OutputStream out)
      throws IOException {
    Chapter picture = new Chapter("picture", "");
    List<Chapter> chapters = new ArrayList<>(own.of(provenance, results, picture));
    chapters.add(0, Opening.of(provenance, results, picture));
    chapters.add(MethodChapter.of(releaseId, provenance, results));
    chapters.add(Appendix.of(results));
    chapters.removeIf(Chapter::isEmpty);
    // A browser hashes the script with its line ends as LF, whatever git checked out.
    String script = Resources.text("report/report.js").replace("\r\n", "\n");
    String page =
        Templates.fill(
            "page",
            Map.of(
                "name", provenance.name(),
                "kind", title,
                "synthetic", provenance.synthetic(),
                "illustrative", "true".equals(provenance.facts().get("illustrative")),
                "release", releaseId,
                "version", Resources.version(),
                "chapters", chapters.stream().map(Chapter::values).toList(),
                "style", Resources.text("report/report.css"),
                "script", script,
                "hash", sha256(script)));
    String source =
        Templates.fill(
            "source",
            Map.of("release", Citations.of(releaseId, provenance), "version", Resources.version()));
    out.write(
        Mark.explain(page, provenance)
            .replace(Chapter.SOURCE, source.strip())
            .getBytes(StandardCharsets.UTF_8));
  }

  /**
   * The page's pictures by title, in order, each as HTML that can stand within a notebook. A title
   * that recurs is numbered.
   */
  public Map<String, String> pictures(Provenance provenance, Results results) {
    Chapter all = new Chapter("picture", "");
    own.of(provenance, results, all).forEach(all::showing);
    // Nested in one class, the page's rules reach nothing else in the notebook.
    String style = Resources.text("report/report.css").replace(":root", "&");
    Map<String, String> pictures = new LinkedHashMap<>();
    for (Chapter.Picture picture : all.pictures()) {
      String unique = picture.title();
      for (int n = 2; pictures.containsKey(unique); n++) {
        unique = picture.title() + " (" + n + ")";
      }
      // Two runs' charts may share a notebook, where one's clipping path must not serve the other.
      String id = "c" + Integer.toHexString(picture.html().apply("").hashCode());
      pictures.put(
          unique,
          Templates.fill(
              "notebook",
              Map.of(
                  "style",
                  style,
                  "figure",
                  Mark.explain(picture.html().apply(id), provenance),
                  "synthetic",
                  provenance.synthetic())));
    }
    return pictures;
  }

  /** The page's policy lets only the script with this hash run. */
  private static String sha256(String script) {
    String digits = Checksum.of(script.getBytes(StandardCharsets.UTF_8)).sha256();
    return Base64.getEncoder().encodeToString(HexFormat.of().parseHex(digits));
  }
}
