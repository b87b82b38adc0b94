package org.hsuv.jobs;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.jobs.internal.cli.CollectedOutput;
import org.hsuv.spark.internal.library.TableFrames;
import org.jspecify.annotations.Nullable;

/** What a {@link HsuvCommand} gave. */
public final class CommandResult {
  private final boolean passed;
  private final Table table;
  private final String text;
  private final List<Note> notes;

  CommandResult(boolean passed, CollectedOutput out) {
    this.passed = passed;
    this.table = out.table().orElseGet(() -> new Table(new Schema("none", "", List.of())));
    this.text = out.text();
    this.notes = out.notes();
  }

  /**
   * {@return false where a job or {@code diff} failed its gate, or {@code releases} found damage}
   */
  public boolean passed() {
    return passed;
  }

  /** {@return the rows of {@code --format csv}, each by column; none if the command gives text} */
  public List<Map<String, @Nullable Object>> rows() {
    return table.asMaps();
  }

  /**
   * The same rows as a DataFrame.
   *
   * @param spark the session to make it in
   * @return the rows
   */
  public Dataset<Row> frame(SparkSession spark) {
    return TableFrames.frame(spark, table);
  }

  /**
   * {@return what is not rows, such as the study that {@code init} drafts or {@code check}'s
   * account}
   */
  public String text() {
    return text;
  }

  /** {@return what should be checked before the figures are used} */
  public List<String> warnings() {
    return Note.lines(Note.Kind.CAUTION, notes);
  }

  /** {@return the command's other remarks, such as its sources and its count of rows} */
  public List<String> notes() {
    return notes.stream()
        .filter(note -> note.kind() != Note.Kind.CAUTION)
        .flatMap(note -> note.lines().stream())
        .toList();
  }
}
