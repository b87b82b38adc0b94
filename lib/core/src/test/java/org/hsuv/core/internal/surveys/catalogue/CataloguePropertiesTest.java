package org.hsuv.core.internal.surveys.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsuv.core.internal.shared.design.LonelyPsu;
import org.hsuv.core.internal.shared.design.RowBlock;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Column;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.surveys.catalogue.Toy.Line;

class CataloguePropertiesTest {
  private static CatalogueSpec spec(boolean clustered) {
    return Toy.spec(
        3, clustered, LonelyPsu.AVERAGE, 5, 40, Subject.group("g", "", List.of("c0", "c2")));
  }

  @Property(tries = 12, seed = "1")
  void shufflingRowsChangesNothing(@ForAll long seed, @ForAll boolean clustered) {
    List<Line> lines = Toy.random(seed, 400, 3);
    List<Line> shuffled = new ArrayList<>(lines);
    Collections.shuffle(shuffled, new Random(seed));
    assertSame(Toy.catalogue(spec(clustered), lines), Toy.catalogue(spec(clustered), shuffled), 1);
  }

  @Property(tries = 12, seed = "2")
  void scalingAllWeightsChangesOnlyTheirSum(
      @ForAll long seed,
      @ForAll boolean clustered,
      @ForAll @IntRange(min = -9, max = 9) int power) {
    List<Line> lines = Toy.random(seed, 400, 3);
    double scale = Math.pow(7, power);
    List<Line> scaled = lines.stream().map(line -> line.withWeight(scale * line.weight())).toList();
    assertSame(
        Toy.catalogue(spec(clustered), lines), Toy.catalogue(spec(clustered), scaled), scale);
  }

  @Property(tries = 12, seed = "3")
  void sharingOutStrataOrPsusChangesNothing(@ForAll long seed, @ForAll boolean byPsu) {
    List<Line> lines = Toy.random(seed, 400, 3);
    RowBlock whole =
        RowBlock.join(
            List.of(
                Toy.block(spec(true), lines.subList(0, 150)),
                Toy.block(spec(true), lines.subList(150, 400))));
    List<RowBlock> parts =
        List.copyOf(
            whole.split((stratum, psu) -> Math.floorMod(byPsu ? psu : stratum, 3)).values());
    assertSame(Toy.catalogue(spec(true), lines), Toy.catalogue(spec(true), parts, byPsu), 1);
  }

  @Property(tries = 12, seed = "4")
  void rowsThatAreTheirOwnPsusEqualNamedPsusOfOne(@ForAll long seed, @ForAll boolean weighted) {
    List<Line> lines = new ArrayList<>();
    for (Line l : Toy.random(seed, 600, 3)) {
      lines.add(
          new Line(
              l.stratum(),
              "p" + lines.size(),
              weighted ? l.weight() : 1,
              l.age(),
              l.male(),
              l.utility(),
              l.answers()));
    }
    assertSame(Toy.catalogue(spec(true), lines), Toy.catalogue(spec(false), lines), 1);
  }

  @Property(tries = 12, seed = "5")
  void withAndWithoutRecombineToTheWhole(@ForAll long seed) {
    List<Line> known =
        Toy.random(seed, 300, 3).stream().filter(line -> line.answers().charAt(0) != '?').toList();
    Results results = Toy.catalogue(spec(true), known);
    Row with = Toy.mean(results, "c0", "with");
    Row without = Toy.mean(results, "c0", "without");
    double total = known.stream().mapToDouble(line -> line.weight() * line.utility()).sum();
    Row whole = Toy.mean(results, "all", "general");
    assertThat(with.number("n") + without.number("n")).isEqualTo(whole.number("n"));
    assertThat(
            with.number("weighted_n") * with.number("mean")
                + without.number("weighted_n") * without.number("mean"))
        .isCloseTo(whole.number("weighted_n") * whole.number("mean"), within(1e-10))
        .isCloseTo(total, within(1e-10));
  }

  private static void assertSame(Results expected, Results actual, double weightScale) {
    for (Table table : expected.tables()) {
      List<Row> rows = actual.table(table.name()).rows();
      assertThat(rows).hasSameSizeAs(table.rows()).isNotEmpty();
      for (int i = 0; i < rows.size(); i++) {
        for (Column column : table.schema().columns()) {
          Object want = table.rows().get(i).get(column.name());
          Object got = rows.get(i).get(column.name());
          double scale = column.name().equals("weighted_n") ? weightScale : 1;
          boolean same =
              (want instanceof Double a && got instanceof Double b)
                  ? Math.abs(a - b / scale) <= 1e-10 + 1e-9 * Math.abs(a)
                  : Objects.equals(want, got);
          if (!same) {
            throw new AssertionError(
                column.name() + ": " + table.rows().get(i) + " became " + rows.get(i));
          }
        }
      }
    }
  }
}
