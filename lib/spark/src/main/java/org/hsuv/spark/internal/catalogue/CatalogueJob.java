package org.hsuv.spark.internal.catalogue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.hsuv.core.internal.shared.design.SharedError;
import org.hsuv.core.internal.shared.design.Variances;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Citations;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.core.internal.surveys.catalogue.CatalogueSpec;
import org.hsuv.core.internal.surveys.catalogue.CatalogueView;
import org.hsuv.core.internal.surveys.catalogue.MappedMeans;
import org.hsuv.core.internal.surveys.catalogue.PointEstimates;
import org.hsuv.core.internal.surveys.comorbidity.PairMethods;
import org.hsuv.core.internal.surveys.disclosure.StrictDisclosure;
import org.hsuv.release.internal.publish.Outcome;
import org.hsuv.report.internal.findings.CatalogueFindings;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.spark.internal.job.VarianceScan;
import org.hsuv.study.internal.input.StudyInputs;
import org.hsuv.study.internal.rows.Tally;
import org.hsuv.study.internal.survey.Survey;

/**
 * The main job: a survey's baseline catalogue, in three Spark jobs however many estimates it has.
 */
public final class CatalogueJob implements Job {

  private final Survey survey;
  private final long rowsPerTask;

  CatalogueJob(Survey survey, long rowsPerTask) {
    this.survey = survey;
    this.rowsPerTask = rowsPerTask;
  }

  public static Job of(Survey survey) {
    return new CatalogueJob(survey, VarianceScan.ROWS_PER_TASK);
  }

  @Override
  public Provenance provenance() {
    CatalogueSpec spec = survey.spec();
    Provenance read = survey.provenance("catalogue");
    Map<String, String> facts = new LinkedHashMap<>(read.facts());

    facts.put("reliable_n", Integer.toString(spec.reliableN()));
    facts.put("lonely_psu", spec.design().lonelyPsu().name().toLowerCase(Locale.ROOT));
    survey.rules().design().standardErrors().ifPresent(how -> facts.put("standard_errors", how));
    List<String> citations =
        new ArrayList<>(
            List.of(Citations.paper("ara-brazier-2010"), Citations.paper("ara-brazier-2011")));
    citations.addAll(read.citations());
    if (paired()) {
      citations.addAll(PairMethods.CITATIONS);
    }
    return new Provenance(
        read.job(),
        read.name(),
        read.studyJson(),
        read.inputs(),
        facts,
        citations,
        read.synthetic());
  }

  @Override
  public Optional<StudyInputs> inputs() {
    return Optional.of(survey.inputs());
  }

  @Override
  public Optional<Survey> survey() {
    return Optional.of(survey);
  }

  @Override
  public Outcome run(Supplier<SparkSession> session, Progress progress) throws IOException {
    SparkSession spark = session.get();
    progress.stage("Reading respondents");
    try (CataloguePasses passes = new CataloguePasses(spark, survey, rowsPerTask)) {
      CatalogueSpec spec = survey.spec();
      CataloguePasses.First first = passes.first();
      List<Note> onRows = survey.settle(first.tally());
      progress.stage("Working out variances");
      PointEstimates plan = new PointEstimates(first.totals());
      Variances variances = passes.withMappingError(plan, passes.second(plan, first));
      progress.stage("Making tables");
      List<Table> tables = new ArrayList<>(plan.tables(variances));

      if (StrictDisclosure.needed(spec)) {
        progress.stage("Protecting small cells");
        StrictDisclosure.apply(tables, passes.third(plan.sample()), spec);
      }

      if (variances instanceof SharedError error) {
        tables.add(MappedMeans.table(plan, error, new CatalogueView(new Results(tables))));
      }
      return Outcome.of(results(tables, plan.conditionModels(), variances, first.tally(), onRows));
    }
  }

  private Results results(
      List<Table> estimated,
      List<String> fitted,
      Variances variances,
      Tally tally,
      List<Note> onRows) {
    CatalogueSpec spec = survey.spec();
    CatalogueView catalogue = new CatalogueView(new Results(estimated));
    Results methods = PairMethods.evaluate(catalogue.results(), spec.mid(), survey.comorbidity());
    List<Table> tables = new ArrayList<>(estimated);
    tables.addAll(methods.tables());
    tables.add(spec.disclosure().flow(survey.flow(tally)));

    String read =
        "Read %s rows and analysed %s."
            .formatted(Numbers.grouped(tally.read()), Numbers.grouped(tally.analysed()));
    return new Results(tables, CatalogueFindings.of(catalogue, spec.reliableN()))
        .with(List.of(Note.finding(About.table("flow"), read)))
        .with(onRows)
        .with(CatalogueFindings.cautions(catalogue, spec, fitted))
        .with(variances.notes())
        .with(paired() ? methods.notes() : List.of())
        .with(CatalogueFindings.withheld(new Results(tables), spec.minN()));
  }

  private boolean paired() {
    return survey.spec().paired().size() > 1;
  }
}
