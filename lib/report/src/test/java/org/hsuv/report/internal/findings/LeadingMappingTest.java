package org.hsuv.report.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hsuv.core.internal.mapping.equation.FitView;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Table;
import org.junit.jupiter.api.Test;

class LeadingMappingTest {
  @Test
  void aRivalWithinOnePerCentIsATie() {
    LeadingMapping leading = among(0.1684, 0.1652, 0.1639, 0.1648, 0.1657);

    assertThat(leading.model().id()).isEqualTo("m2");
    assertThat(leading.ties()).extracting(FitView::id).containsExactly("m3", "m1");
    assertThat(among(0.1684, 0.1639).ties()).isEmpty();
  }

  private static LeadingMapping among(double... errors) {
    Table models = Table.of("fit", "models");
    Table accuracy = Table.of("fit", "mapping_accuracy");
    for (int m = 0; m < errors.length; m++) {
      models.add().set("model", "m" + m).set("utility", "main").set("status", "ok");
      accuracy
          .add()
          .set("model", "m" + m)
          .set("sample", "in_sample")
          .set("range", "all")
          .set("status", "ok")
          .set("rmse", errors[m]);
    }
    return LeadingMapping.of(new Results(List.of(models, accuracy))).get(0);
  }
}
