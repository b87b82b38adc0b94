package org.hsuv.study.internal.input;

import java.util.List;
import java.util.stream.Collectors;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.study.internal.rows.StudyColumns.Wanted;

/**
 * What a join matched on each side, in words. A release keeps the notes, so they name no key's
 * value and no folder.
 */
public record JoinResult(InputEntry entry, Join join, Side ours, Side theirs) {
  /**
   * How the rows of one file fared.
   *
   * @param unmatched includes the rows with a blank key
   */
  public record Side(long matched, long unmatched, long blank) {
    public long rows() {
      return matched + unmatched;
    }
  }

  private String finding() {
    return "Joined %s to %s on %s. In %s, %s; in %s, %s."
        .formatted(
            named(join.sources()),
            named(entry.sources()),
            join.ours().stream().map(Wanted::name).collect(Collectors.joining(" and ")),
            named(entry.sources()),
            counted(ours),
            named(join.sources()),
            counted(theirs));
  }

  /** The counts may be small, so a strict release keeps only the remark. */
  public List<Note> notes() {
    About about = About.key(join.input().section().path("on"));
    String remark =
        "%s is joined to %s. A condition that is read from it is unknown for anyone with %s."
            .formatted(
                named(join.sources()),
                named(entry.sources()),
                join.isMany() ? "a blank key" : "no match");
    return List.of(Note.finding(about, finding()).quoting(), Note.remark(about, remark));
  }

  private static String counted(Side side) {
    return "%s matched and %s did not%s"
        .formatted(
            Numbers.counted(side.matched, "row"),
            Numbers.grouped(side.unmatched),
            side.blank == 0 ? "" : " (" + Numbers.grouped(side.blank) + " with a blank key)");
  }

  private static String named(List<InputSource> sources) {
    String first = sources.get(0).name().replaceFirst(".*/", "");
    return sources.size() == 1 ? first : first + " and " + (sources.size() - 1) + " more";
  }
}
