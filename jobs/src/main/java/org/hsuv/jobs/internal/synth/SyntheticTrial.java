package org.hsuv.jobs.internal.synth;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.hipparchus.random.RandomDataGenerator;
import org.hsuv.core.internal.shared.draws.Streams;
import org.hsuv.core.internal.shared.result.Meter;
import org.hsuv.core.internal.shared.text.Resources;

/**
 * A made-up 18-month trial of a therapy, with a row for each patient and visit. It has what makes
 * real trials awkward: arms that differ at baseline, skewed costs, late visits, gaps and deaths.
 */
final class SyntheticTrial {
  private static final int[] MONTHS = {0, 6, 12, 18};

  /** For each EQ-5D-3L item, the illness above which the answer is level 2. */
  private static final double[] SOME_PROBLEMS = {0.0, 0.9, 0.1, -0.4, 0.3};

  private static final double EXTREME_PROBLEMS = 2.1;
  private static final double BENEFIT = 0.05;
  private static final double IMBALANCE = 0.4;

  private final RandomDataGenerator random;
  private final long number;
  private final boolean treated;
  private final double illness;

  private SyntheticTrial(long seed, long number) {
    random = Streams.of(seed, number);
    this.number = number;
    treated = number % 2 == 0;
    illness = 0.8 * random.nextGaussian() - (treated ? IMBALANCE : 0);
  }

  /** Writes the rows, and returns the text of their study. */
  static String write(OutputStream file, long patients, long seed) throws IOException {
    Meter meter = Meter.of(patients, "patients");
    try (Writer out = new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8))) {
      out.write("patient,arm,month,day,mo,sc,ua,pd,ad,hospital,community,therapy,died,age,sex\n");
      for (long number = 1; number <= patients; number++) {
        new SyntheticTrial(seed, number).writePatient(out);
        meter.step();
      }
    }
    return Resources.text("synth/trial.conf").formatted(patients, seed);
  }

  private void writePatient(Writer out) throws IOException {
    long age = Math.round(Math.max(40, Math.min(92, 67 + 4 * illness + 9 * random.nextGaussian())));
    String sex = random.nextBoolean() ? "F" : "M";
    double death = 1 + random.nextExponential(365 / (0.025 * StrictMath.exp(illness / 2)));
    double leaves = random.nextExponential(365 / (0.06 * StrictMath.exp(illness / 2)));
    long therapy = treated ? 400 + 100L * random.nextInt(9) : 0;
    for (int visit = 0; visit < MONTHS.length; visit++) {
      long day = visit == 0 ? 0 : Math.round(MONTHS[visit] * 30.4) + random.nextInt(29) - 14;
      if (day >= Math.min(Math.floor(death), leaves)) {
        break;
      }
      String once =
          visit > 0
              ? ",,,"
              : therapy + "," + (death < 548 ? (long) death : "") + "," + age + "," + sex;
      String who = "S" + number + "," + (treated ? "therapy" : "usual");
      out.write(who + "," + MONTHS[visit] + "," + day + "," + measures(visit) + "," + once + "\n");
    }
  }

  /** Adds the five EQ-5D-3L answers of someone so ill, or five blanks. */
  static void addAnswers(
      StringJoiner cells, double illness, boolean answered, RandomDataGenerator random) {
    for (double some : SOME_PROBLEMS) {
      double felt = illness + 0.5 * random.nextGaussian() - some;
      cells.add(!answered ? "" : felt > EXTREME_PROBLEMS ? "3" : felt > 0 ? "2" : "1");
    }
  }

  /** The five answers and the two costs of one visit. */
  private String measures(int visit) {
    double benefit = treated && visit > 0 ? BENEFIT : 0;
    double today = illness - benefit + 0.004 * MONTHS[visit] + 0.45 * random.nextGaussian();
    boolean answered = random.nextDouble() > (visit == 0 ? 0.02 : 0.06);
    StringJoiner cells = new StringJoiner(",");
    addAnswers(cells, today, answered, random);
    double use = StrictMath.exp(0.4 * today);
    boolean admitted = random.nextDouble() < 0.15 * use;
    long hospital = admitted ? Math.round(3000 * StrictMath.exp(0.8 * random.nextGaussian())) : 0;
    long community = Math.round(300 * use * StrictMath.exp(0.5 * random.nextGaussian()));
    boolean costed = visit == 0 || random.nextDouble() > 0.04;
    return cells
        .add(Long.toString(hospital))
        .add(costed ? Long.toString(community) : "")
        .toString();
  }
}
