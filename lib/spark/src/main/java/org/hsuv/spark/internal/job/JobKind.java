package org.hsuv.spark.internal.job;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.hsuv.core.internal.shared.config.StudyFile;
import org.hsuv.core.internal.shared.table.Schema;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.report.internal.page.Report;
import org.hsuv.report.internal.workbook.Spreadsheet;
import org.hsuv.study.internal.input.InputTable;
import org.hsuv.study.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a job. The command line, {@code check}, the facade, Python, the report and
 * the reference pages know a job only through this.
 *
 * @param name its command, its folder of schemas, and its method in {@code report/methods}
 * @param summary what it does, for the help
 * @param tables every table that it may publish
 */
public record JobKind(
    String name,
    String summary,
    List<String> tables,
    Preparation preparation,
    Report report,
    Spreadsheet workbook) {
  /** Checks a study and its files' headers, with no Spark session. */
  @FunctionalInterface
  public interface Preparation {
    /** The frame, if there is one, stands for the study's input files. */
    Job prepare(Storage storage, StudyFile study, @Nullable InputTable frame) throws IOException;
  }

  /** The top-level keys of its study, which {@code keys.csv} declares with all that they hold. */
  public List<String> keys() {
    return Resources.csv("keys.csv").stream()
        .filter(row -> List.of(row.getField("jobs").split(" ")).contains(name))
        .flatMap(row -> Stream.of(row.getField("keys").split(" ")))
        .map(key -> key.replaceFirst("\\..*", ""))
        .filter(key -> !key.isEmpty())
        .distinct()
        .toList();
  }

  public List<Schema> schemas() {
    return tables.stream().map(table -> Schema.load(name, table)).toList();
  }

  /** The job of a study file. */
  public Job prepare(Storage storage, String study) throws IOException {
    return preparation.prepare(storage, storage.study(study), null);
  }
}
