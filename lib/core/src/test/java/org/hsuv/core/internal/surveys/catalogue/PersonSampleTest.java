package org.hsuv.core.internal.surveys.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hsuv.core.internal.shared.design.LonelyPsu;
import org.hsuv.core.internal.surveys.catalogue.PersonSample.Kind;
import org.hsuv.core.internal.surveys.catalogue.Toy.Line;
import org.junit.jupiter.api.Test;

/** There are so many kinds here that the sample is thinned, and then refuses some, as it grows. */
class PersonSampleTest {
  private static final int CONDITIONS = 24;
  private static final CatalogueSpec SPEC = Toy.spec(CONDITIONS, false, LonelyPsu.FAIL, 10, 30);
  private static final List<Line> LINES = lines();

  @Test
  void doesNotDependOnTheOrderOfTheRowsOrOnHowTheyAreShared() throws Exception {
    List<Line> shuffled = new ArrayList<>(LINES);
    Collections.shuffle(shuffled, new Random(2));
    PersonSample merged = sample(List.of());
    merged.merge(sent(sample(shuffled.subList(0, 45_000))));
    merged.merge(sent(sample(shuffled.subList(45_000, shuffled.size()))));
    assertThat(described(merged)).isEqualTo(described(sample(LINES)));
  }

  @Test
  void holdsAllOfEachSmallGroupAndEnoughOfEveryOther() {
    PersonSample sample = sample(LINES);
    List<Kind> kinds = sample.kinds();
    assertThat(kinds.size()).isLessThan(LINES.size() / 5);
    // By age, condition and answer: the people in the survey and in the sample, up to ten.
    int[][][] people = new int[100][CONDITIONS][3];
    int[][][] kept = new int[100][CONDITIONS][3];
    for (Line line : LINES) {
      for (int c = 0; c < CONDITIONS; c++) {
        count(people[line.age()][c], "yn?".indexOf(line.answers().charAt(c)), 1);
      }
    }
    for (Kind kind : kinds) {
      for (int c = 0; c < CONDITIONS; c++) {
        int answer = in(kind, Domains.with(c)) ? 0 : in(kind, Domains.without(c)) ? 2 : 1;
        count(kept[(int) kind.age()][c], answer, (int) kind.people());
      }
    }
    assertThat(Arrays.stream(people[50]).flatMapToInt(Arrays::stream)).anyMatch(n -> n % 10 > 0);
    assertThat(kept).isDeepEqualTo(people);
  }

  private static void count(int[] counts, int answer, int more) {
    counts[answer] = Math.min(10, counts[answer] + more);
  }

  private static boolean in(Kind kind, int domain) {
    return Arrays.stream(kind.subgroups()).anyMatch(own -> own == domain);
  }

  private static List<String> described(PersonSample sample) {
    return sample.kinds().stream()
        .map(
            kind ->
                List.of(kind.person(), kind.people(), kind.cell(), kind.age())
                    + Arrays.toString(kind.subgroups()))
        .toList();
  }

  private static PersonSample sample(List<Line> lines) {
    PersonSample sample =
        new PersonSample(SPEC, new AgeSexCells(SPEC), List.of(), List.of(), Map.of());
    sample.add(Toy.block(SPEC, lines, (row, i) -> {}));
    return sample;
  }

  private static PersonSample sent(PersonSample sample) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(sample);
    }
    return (PersonSample)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  /** Few have the first condition, and few lack the second. */
  private static List<Line> lines() {
    Random random = new Random(1);
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < 60_000; i++) {
      StringBuilder answers = new StringBuilder();
      for (int c = 0; c < CONDITIONS; c++) {
        double draw = random.nextDouble();
        double risk = c == 0 ? 0.0005 : c == 1 ? 0.999 : 0.25;
        answers.append(draw < risk ? 'y' : draw < risk + 0.0004 ? '?' : 'n');
      }
      int age = 30 + 10 * random.nextInt(5);
      lines.add(new Line("", "", 1, age, random.nextBoolean(), 0.5, answers.toString()));
    }
    return lines;
  }
}
