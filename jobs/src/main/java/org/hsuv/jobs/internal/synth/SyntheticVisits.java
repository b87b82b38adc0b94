package org.hsuv.jobs.internal.synth;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;
import org.hsuv.core.internal.shared.draws.Streams;
import org.hsuv.core.internal.shared.result.Meter;
import org.hsuv.core.internal.shared.text.Resources;

/**
 * A made-up registry of a cancer, with up to six visits for each patient. The sicker progress
 * sooner and stop answering sooner, so the plain mean of a late state flatters it.
 */
final class SyntheticVisits {
  private static final List<String> STATES = List.of("stable", "progressed", "terminal");
  private static final int VISITS = 6;

  /** What each state adds to a patient's illness. */
  private static final double[] BURDEN = {-0.1, 0.4, 1.2};

  private static final double ADVERSE_EVENT = 0.4;

  private SyntheticVisits() {}

  /** Writes the rows, and returns the text of their study. */
  static String write(OutputStream file, long patients, long seed) throws IOException {
    Meter meter = Meter.of(patients, "patients");
    try (Writer out = new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8))) {
      out.write("patient,month,state,adverse_event,age,sex,mo,sc,ua,pd,ad\n");
      for (long number = 1; number <= patients; number++) {
        writePatient(out, number, Streams.of(seed, number));
        meter.step();
      }
    }
    return Resources.text("synth/states.conf").formatted(patients, seed);
  }

  private static void writePatient(Writer out, long number, RandomDataGenerator random)
      throws IOException {
    double illness = 0.7 * random.nextGaussian();
    double age = Math.max(35, Math.min(90, 65 + 4 * illness + 9 * random.nextGaussian()));
    String sex = random.nextBoolean() ? "F" : "M";
    double hazard = StrictMath.exp(illness / 2);
    int state = 0;
    for (int visit = 0; visit < VISITS && state < STATES.size(); visit++) {
      boolean event = random.nextDouble() < 0.12;
      double today =
          illness + BURDEN[state] + (event ? ADVERSE_EVENT : 0) + 0.35 * random.nextGaussian();
      StringJoiner cells = new StringJoiner(",", "", "\n");
      Stream.of(
              "P" + number,
              3 * visit,
              STATES.get(state),
              event ? 1 : 0,
              (int) (age + visit / 4.0),
              sex)
          .forEach(cell -> cells.add(cell.toString()));
      boolean answered = visit == 0 || random.nextDouble() > 0.06 * StrictMath.exp(today / 2);
      SyntheticTrial.addAnswers(cells, today, answered, random);
      out.write(cells.toString());
      state += random.nextDouble() < (0.16 + 0.14 * state) * hazard ? 1 : 0;
    }
  }
}
