package org.hsuv.spark.internal.catalogue;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.hsuv.core.internal.shared.design.RowBlock;
import org.hsuv.core.internal.shared.design.SharedError;
import org.hsuv.core.internal.shared.design.StratumSizes;
import org.hsuv.core.internal.shared.design.Variances;
import org.hsuv.core.internal.surveys.catalogue.Breakdown;
import org.hsuv.core.internal.surveys.catalogue.CatalogueSpec;
import org.hsuv.core.internal.surveys.catalogue.CatalogueTotals;
import org.hsuv.core.internal.surveys.catalogue.MappedMeans;
import org.hsuv.core.internal.surveys.catalogue.PersonSample;
import org.hsuv.core.internal.surveys.catalogue.PointEstimates;
import org.hsuv.core.internal.surveys.catalogue.RespondentBlock;
import org.hsuv.core.internal.surveys.catalogue.RespondentPacker;
import org.hsuv.spark.internal.job.InOrder;
import org.hsuv.spark.internal.job.Portable;
import org.hsuv.spark.internal.job.VarianceScan;
import org.hsuv.spark.internal.scan.StudyScan;
import org.hsuv.study.internal.rows.Lookahead;
import org.hsuv.study.internal.rows.Tally;
import org.hsuv.study.internal.survey.RespondentCursor;
import org.hsuv.study.internal.survey.Survey;
import org.jspecify.annotations.Nullable;

/**
 * The catalogue's passes over respondents. The files are read once, into cached blocks; only
 * totals, whose size is fixed by the study, come back to the driver.
 */
final class CataloguePasses implements AutoCloseable {

  /** About how many numbers a task holds for the sources of a mapping's error. */
  private static final long MOVED_TOTALS = 3_000_000;

  private final SparkSession spark;
  private final Survey survey;
  private final CatalogueSpec spec;
  private final long rowsPerTask;
  private final StudyScan scan;
  private JavaRDD<Portable<CachedBlock>> batches;

  /** A block of respondents as it is cached. Only a cursor's last has anything in its tally. */
  private record CachedBlock(RespondentBlock block, Tally tally) implements Serializable {
    /** Packs a cursor's rows, a block at a time. */
    static Iterator<CachedBlock> of(RespondentCursor rows, RespondentPacker packer) {
      return new Lookahead<>() {
        private boolean spent;

        @Override
        protected @Nullable CachedBlock fetch() throws IOException {
          if (spent) {
            return null;
          }
          while (!packer.full() && rows.next()) {
            packer.add(rows.respondent());
          }
          spent = !packer.full();
          return new CachedBlock(packer.take(), spent ? rows.tally() : new Tally());
        }
      };
    }
  }

  /** What the first pass gives. */
  record First(CatalogueTotals totals, StratumSizes strata, Tally tally) implements Serializable {
    First(CatalogueSpec spec) {
      this(new CatalogueTotals(spec), new StratumSizes(), new Tally());
    }

    First merge(First other) {
      return new First(
          totals.merge(other.totals), strata.merge(other.strata), tally.merge(other.tally));
    }
  }

  CataloguePasses(SparkSession spark, Survey survey, long rowsPerTask) throws IOException {
    this.spark = spark;
    this.survey = survey;
    this.rowsPerTask = rowsPerTask;
    this.scan = new StudyScan(spark, survey.inputs());
    this.spec = survey.spec();
    this.batches = blocks(scan, survey, spec);
  }

  private static JavaRDD<Portable<CachedBlock>> blocks(
      StudyScan scan, Survey survey, CatalogueSpec spec) throws IOException {
    return scan.rows(survey.respondents(rows -> CachedBlock.of(rows, new RespondentPacker(spec))))
        .map(Portable::new)
        .persist(StorageLevel.MEMORY_AND_DISK());
  }

  First first() throws IOException {
    First first =
        InOrder.total(
            batches,
            new First(spec),
            (part, batch) -> {
              part.totals().add(batch.value().block());
              part.strata().add(batch.value().block().rows());
              part.tally().merge(batch.value().tally());
            },
            First::merge);
    if (!survey.mustReadAgain(first.tally())) {
      return first;
    }
    close();
    batches = blocks(scan, survey, spec);
    return first();
  }

  Variances second(PointEstimates plan, First first) {
    List<Breakdown.Level> levels = plan.levels();
    int breakdowns = spec.breakdowns().size();
    JavaRDD<RowBlock> blocks =
        batches.map(batch -> batch.value().block().numberedBy(levels, breakdowns));
    return VarianceScan.of(
        blocks,
        first.strata(),
        plan,
        survey.rules().design().survey(first.tally().findings()),
        rowsPerTask,
        survey.fileName());
  }

  /**
   * The third pass, which finds how the people of small groups overlap. Starting a sample costs
   * more than adding to it, so each core makes one.
   */
  PersonSample third(PersonSample empty) {
    return InOrder.total(
        batches.coalesce(spark.sparkContext().defaultParallelism()),
        empty,
        (all, batch) -> all.add(batch.value().block()),
        PersonSample::merge);
  }

  /** The variances with a mapping's error, where that is known. It reads the files again. */
  Variances withMappingError(PointEstimates plan, Variances design) throws IOException {
    int sources = survey.rules().utility().source().errors();
    int atOnce = (int) Math.max(1, MOVED_TOTALS / plan.size());
    List<double[]> moves = new ArrayList<>();
    for (int first = 0; first < sources; first += atOnce) {
      Survey.Scan<MappedMeans> scan = moved(spec, first, Math.min(sources, first + atOnce));
      InOrder.merge(
              StudyScan.of(spark, survey.inputs(), survey.respondents(scan)), MappedMeans::merge)
          .ifPresent(totals -> moves.addAll(totals.moves(plan)));
    }
    return sources == 0 ? design : new SharedError(design, plan.layout(), moves);
  }

  private static Survey.Scan<MappedMeans> moved(CatalogueSpec spec, int first, int end) {
    return rows -> {
      MappedMeans totals = new MappedMeans(spec, first, end);
      RespondentPacker packer = new RespondentPacker(spec);
      List<double[]> errors = new ArrayList<>();
      while (rows.next()) {
        if (rows.respondent().analysed) {
          packer.add(rows.respondent());
          errors.add(rows.errors());
        }
        if (packer.full()) {
          totals.add(packer.take(), errors);
          errors.clear();
        }
      }
      totals.add(packer.take(), errors);
      return List.of(totals).iterator();
    };
  }

  @Override
  public void close() {
    batches.unpersist(false);
  }
}
