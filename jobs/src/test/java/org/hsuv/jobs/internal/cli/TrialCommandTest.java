package org.hsuv.jobs.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.hadoop.conf.Configuration;
import org.hsuv.core.internal.shared.result.Progress;
import org.hsuv.jobs.Run;
import org.hsuv.jobs.internal.synth.SyntheticSurvey;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.job.Job;
import org.hsuv.study.internal.storage.Storage;
import org.hsuv.testkit.Folders;
import org.hsuv.testkit.SharedSpark;
import org.hsuv.testkit.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialCommandTest {
  @TempDir Path folder;

  @Test
  void theSampleIsWhatTheGeneratorWrites() throws IOException {
    Path study = new SyntheticSurvey("trial", 200, 39, 1, false).writeTo(folder);
    assertThat(Folders.project("data-samples/trial/synthetic-trial.csv"))
        .hasSameTextualContentAs(folder.resolve("synthetic-trial.csv"));
    assertThat(
            Files.readString(Folders.project("conf/trial.conf"))
                .replace("../data-samples/trial/", ""))
        .isEqualTo(Files.readString(study));
  }

  @Test
  void publishesTablesPicturesAndAReportThatKeepTextAsText() throws Exception {
    SharedSpark.session();
    Path study = new SyntheticSurvey("trial", 60, 39, 2, false).writeTo(folder);
    Studies.write(
        study,
        Files.readString(study).replace("{ therapy = [", "{ \"../<script>x\" = [")
            + "bootstrap.replicates = 50\n");
    Run run = Run.hsuv("trial", study, "--out", folder.resolve("out"));
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).contains("synthetic", "of 60 patients", "complete cases only: ");
    String id = Files.readString(folder.resolve("out/LATEST")).strip();
    Path release = folder.resolve("out/releases").resolve(id);
    assertThat(Files.readAllLines(release.resolve("csv/trial_replicates.csv")))
        .hasSize(1 + 12 * 50);
    for (String name : List.of("utility", "plane", "histogram", "acceptability")) {
      Path picture = release.resolve("pictures/" + name + ".svg");
      assertThat(
              DocumentBuilderFactory.newInstance()
                  .newDocumentBuilder()
                  .parse(picture.toFile())
                  .getDocumentElement()
                  .getTextContent())
          .contains("../<script>x", "Synthetic data.");
    }
    assertThat(Files.readString(release.resolve("report.html")))
        .contains(
            "Traffic-light histogram",
            "Reporting checklist",
            "any dependence on local infrastructure")
        .doesNotContain("<script>x");
  }

  @Test
  void theManualsStudiesRunAndAgree() throws IOException {
    Files.writeString(
        folder.resolve("visits.csv"),
        "id,trt,time,e,c\n1,1,1,.5,\n1,1,2,.5,1\n1,1,3,.5,1\n2,2,1,.5,\n2,2,2,.6,5\n2,2,3,.7,7\n");
    Files.writeString(
        folder.resolve("patients.csv"),
        "id,trt,eq5d_base,eq5d_6,eq5d_12,cost_6,cost_12\n1,1,.5,.5,.5,1,1\n2,2,.5,.6,.7,5,7\n");
    String manual = Files.readString(Folders.project("docs/trial.md"));
    List<String> studies =
        Pattern.compile("(?s)```hocon\n(.*?)```")
            .matcher(manual)
            .results()
            .map(m -> m.group(1))
            .toList();
    assertThat(studies).hasSize(2);
    for (String text : studies) {
      Path study = Studies.write(folder.resolve("s.conf"), text + "bootstrap.replicates = 2");
      Job job = Jobs.TRIAL.prepare(new Storage(new Configuration()), study.toString());
      assertThat(job.run(SharedSpark::session, Progress.SILENT).results().findings())
          .anyMatch(finding -> finding.contains("0.1000 more QALYs: 100 per QALY"));
    }
  }

  @Test
  void badDataExitTwoAndPublishNothing() throws IOException {
    Path study = new SyntheticSurvey("trial", 20, 39, 1, false).writeTo(folder);
    Path rows = folder.resolve("synthetic-trial.csv");
    Files.writeString(rows, Files.readString(rows).replace("S1,usual,6", "S1,therapy,6"));
    Run run = Run.hsuv("trial", study, "--out", folder.resolve("out"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("synthetic-trial.csv: patient 'S1' is in two arms");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
