package org.hsuv.spark.internal.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.files.internal.RowCursor;
import org.hsuv.spark.internal.job.InOrder;
import org.hsuv.spark.internal.job.SqlSession;
import org.hsuv.study.internal.input.Derivation;
import org.hsuv.study.internal.input.InputEntry;
import org.hsuv.study.internal.input.JoinResult;
import org.hsuv.study.internal.input.OpenedFile;
import org.hsuv.study.internal.input.StudyInputs;
import org.hsuv.study.internal.rows.RowScan;
import org.hsuv.study.internal.rows.Split;
import org.hsuv.study.internal.rows.StudyColumns.Wanted;
import org.hsuv.study.internal.rows.ValueCounts;
import org.hsuv.study.internal.rows.Wave;

/**
 * Runs a function over a study's rows on the executors, wherever and however they are kept. Joined
 * and derived columns reach the function as a file's own do.
 */
public final class StudyScan {
  private final StudyInputs inputs;
  private final List<EntryScan> entries = new ArrayList<>();

  /** Checks all that needed Spark: tables' headers, expressions, and the keys of joins and ids. */
  public StudyScan(SparkSession spark, StudyInputs inputs) throws IOException {
    this.inputs = inputs;
    SqlSession sql = new SqlSession(spark);
    long bytes =
        inputs.entries().stream()
            .flatMap(entry -> entry.sources().stream())
            .mapToLong(source -> source instanceof OpenedFile file ? file.bytes() : 0)
            .sum();
    long splitBytes = Split.evenBytes(bytes, spark.sparkContext().defaultParallelism());
    List<StudyInputs.Matched> matched = new ArrayList<>();
    Set<String> faults = new LinkedHashSet<>();
    for (InputEntry entry : inputs.entries()) {
      EntryScan scan = new EntryScan(sql, inputs, entry, splitBytes);
      entries.add(scan);
      try {
        if (entries.size() == 1) {
          inputs.addWatched(scan::header);
        }
        matched.addAll(scan.check());
      } catch (BadInputException e) {
        faults.addAll(e.faults());
      }
    }
    Failures.stopOn(faults);
    List<JoinResult> joins = new ArrayList<>();
    for (EntryScan entry : entries) {
      joins.addAll(entry.checkJoins());
    }
    KeyCheck.people(inputs, entries);
    inputs.keep(matched, joins);
    for (EntryScan entry : entries) {
      entry.compareTwins();
    }
    PanelCheck.run(inputs, entries);
  }

  /** Checks the inputs, and scans them once. */
  public static <T> JavaRDD<T> of(SparkSession spark, StudyInputs inputs, RowScan<T> scan)
      throws IOException {
    return new StudyScan(spark, inputs).rows(scan);
  }

  /** Applies the function to each run of rows, as the study's columns. A task may have several. */
  public <T> JavaRDD<T> rows(RowScan<T> scan) throws IOException {
    return rows(inputs.columns().all(), scan);
  }

  private <T> JavaRDD<T> rows(List<Wanted> columns, RowScan<T> scan) throws IOException {
    List<JavaRDD<T>> parts = new ArrayList<>();
    for (EntryScan entry : entries) {
      parts.add(entry.runs(columns).flatMap(run -> scan.apply(run.wave(), run.rows())));
    }
    return parts.stream().reduce(JavaRDD::union).orElseThrow();
  }

  /** What the joins matched, and then the values of each derived column, as findings. */
  public List<Note> described() throws IOException {
    List<Note> found = new ArrayList<>(Note.only(Note.Kind.FINDING, inputs.notes()));
    List<Derivation> derived = inputs.derivations();
    if (derived.isEmpty()) {
      return found;
    }
    List<Wanted> columns = derived.stream().map(one -> one.wants(one.name())).toList();
    List<ValueCounts> values =
        InOrder.merge(rows(columns, StudyScan::count), StudyScan::merge).orElse(List.of());
    for (int i = 0; i < values.size(); i++) {
      Derivation one = derived.get(i);
      String sql = one.key() + " = " + one.sql().strip().replaceAll("\\s+", " ");
      found.add(
          Note.finding(About.key(one.key()), sql).with(List.of(values.get(i).counted(Map.of()))));
    }
    return found;
  }

  private static Iterator<List<ValueCounts>> count(Wave wave, RowCursor rows) throws IOException {
    List<ValueCounts> found =
        Stream.generate(ValueCounts::new).limit(wave.variables().size()).toList();
    while (rows.next()) {
      for (int column = 0; column < found.size(); column++) {
        for (int i = 0; i < Math.max(1, rows.elements(column)); i++) {
          rows.select(column, i);
          found.get(column).addCell(rows, column);
        }
      }
    }
    return List.of(found).iterator();
  }

  private static List<ValueCounts> merge(List<ValueCounts> total, List<ValueCounts> part) {
    IntStream.range(0, total.size()).forEach(i -> total.get(i).merge(part.get(i)));
    return total;
  }
}
