package org.hsuv.spark.internal.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.files.internal.Variable;
import org.hsuv.spark.internal.derive.DerivedColumn;
import org.hsuv.spark.internal.job.SqlSession;
import org.hsuv.study.internal.input.ColumnHomes.Home;
import org.hsuv.study.internal.input.Derivation;
import org.hsuv.study.internal.input.InputEntry;
import org.hsuv.study.internal.input.InputSource;
import org.hsuv.study.internal.input.InputTable;
import org.hsuv.study.internal.input.JoinResult;
import org.hsuv.study.internal.input.StudyInputs;
import org.hsuv.study.internal.input.UnusedColumns;
import org.hsuv.study.internal.rows.Input;
import org.hsuv.study.internal.rows.StudyColumns.Wanted;

/**
 * Reads any columns of one entry of {@code inputs}. It makes only the joins that those columns
 * need.
 *
 * @param compiled its expressions, each analysed once however often the rows are scanned
 * @param frames its tables, each opened once
 * @param counted what each join matched, once its keys are checked
 */
record EntryScan(
    SqlSession sql,
    StudyInputs inputs,
    InputEntry entry,
    long splitBytes,
    Map<Derivation, DerivedColumn> compiled,
    Map<InputSource, Dataset<Row>> frames,
    List<JoinResult> counted) {
  EntryScan(SqlSession sql, StudyInputs inputs, InputEntry entry, long splitBytes) {
    this(
        sql,
        inputs,
        entry,
        splitBytes,
        new HashMap<>(),
        new IdentityHashMap<>(),
        new ArrayList<>());
  }

  /** Checks every column and expression of the study, and gives each file with those columns. */
  List<StudyInputs.Matched> check() {
    ColumnPlan plan = new ColumnPlan(this);
    RowLayout layout = plan.check();
    List<Input.Match> own = plan.matches(0);
    List<StudyInputs.Matched> matched = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      String format = entry.sources().get(i).format();
      matched.add(new StudyInputs.Matched(layout.wave(own.get(i).wave()), format));
    }
    return matched;
  }

  /** Checks the keys of each join, before any is made. */
  List<JoinResult> checkJoins() throws IOException {
    while (counted.size() < entry.joins().size()) {
      counted.add(KeyCheck.nextJoin(this));
    }
    return counted;
  }

  /** Runs of the entry's rows, whose columns are those wanted. */
  JavaRDD<SourceRows.OpenRun> runs(List<Wanted> wanted) throws IOException {
    return runs(wanted, false);
  }

  /** The same, where those columns may be a key. */
  JavaRDD<SourceRows.OpenRun> runs(List<Wanted> wanted, boolean areKeys) throws IOException {
    ColumnPlan plan = new ColumnPlan(this);
    return runs(plan, plan.layout(plan.find(wanted), areKeys));
  }

  /** Throws if a column that is read differs in any row from another that may have been meant. */
  void compareTwins() throws IOException {
    ColumnPlan plan = new ColumnPlan(this);
    List<UnusedColumns.Twin> twins = plan.twins();
    if (!twins.isEmpty()) {
      List<Home> pairs =
          twins.stream().flatMap(twin -> Stream.of(twin.read(), twin.other())).toList();
      List<String> faults =
          runs(plan, plan.layout(pairs, false))
              .flatMap(run -> UnusedColumns.differing(twins, run.rows()).iterator())
              .collect();
      Failures.stopOn(new TreeSet<>(faults));
    }
  }

  private JavaRDD<SourceRows.OpenRun> runs(ColumnPlan plan, RowLayout layout) throws IOException {
    SourceRows own = new SourceRows(this, plan, 0);
    if (layout.isInputAsItLies()) {
      return own.open();
    }
    JoinedRows rows = JoinedRows.of(own, plan.width(0));
    for (int join = 0; join < layout.joins(); join++) {
      rows = rows.join(this, plan, layout);
    }
    return rows.runs().map(layout::of);
  }

  /** Runs of a joined file's rows, whose columns are its key's. */
  JavaRDD<SourceRows.OpenRun> theirKey(int join) throws IOException {
    ColumnPlan plan = new ColumnPlan(this);
    plan.findTheirKey(join);
    return new SourceRows(this, plan, join + 1).open();
  }

  List<Variable> header(InputSource source) {
    return source.header().orElseGet(() -> SparkTable.variables(frame(source)));
  }

  Dataset<Row> frame(InputSource source) {
    return frames.computeIfAbsent(source, table -> SparkTable.load(sql, (InputTable) table));
  }
}
