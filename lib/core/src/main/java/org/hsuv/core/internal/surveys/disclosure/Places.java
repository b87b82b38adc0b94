package org.hsuv.core.internal.surveys.disclosure;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.ALL;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;
import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.SEXES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hsuv.core.internal.surveys.catalogue.PeopleGroup;
import org.hsuv.core.internal.surveys.catalogue.PersonSample.Kind;

/**
 * Numbers the parts into which a subgroup is cut: both sexes, men and women, of all ages and then
 * of each band that holds anyone. These <em>slices</em> are followed by the single ages.
 */
final class Places {
  static final int WHOLE = 0;

  /** How many slices a band has. */
  static final int BY_SEX = 3;

  /** The place of a band or an age that nobody has. */
  static final int NOWHERE = -1;

  final int slices;

  /** The slices that are one sex in one band, the youngest first. */
  final int[] cells;

  /** Whether each band has one recorded age. */
  final boolean banded;

  /** By place, its ages as a {@link PeopleGroup} names them. */
  private final List<String> names = new ArrayList<>();

  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<Double, Integer> byAge = new HashMap<>();

  Places(List<Kind> kinds) {
    Map<Double, String> bandByAge = new HashMap<>();
    kinds.forEach(kind -> bandByAge.put(kind.age(), kind.cell().ages()));
    Map<Double, String> inOrder = new TreeMap<>(bandByAge);
    add(ALL, BY_SEX);
    inOrder.values().forEach(band -> add(band, BY_SEX));
    slices = names.size();
    cells =
        IntStream.range(slices == BY_SEX ? 0 : BY_SEX, slices)
            .filter(place -> place % BY_SEX > 0)
            .toArray();
    banded = inOrder.size() * SEXES.size() == cells.length;
    inOrder.keySet().forEach(age -> byAge.put(age, add(EVERYONE.aged(age).ages(), 1)));
  }

  private int add(String ages, int places) {
    if (byName.putIfAbsent(ages, names.size()) == null) {
      names.addAll(Collections.nCopies(places, ages));
    }
    return names.size() - places;
  }

  int count() {
    return names.size();
  }

  String ages(int place) {
    return names.get(place);
  }

  int of(PeopleGroup group) {
    Integer first = byName.get(group.ages());
    return first == null ? NOWHERE : first + 1 + SEXES.indexOf(group.sex());
  }

  int aged(double age) {
    return byAge.getOrDefault(age, NOWHERE);
  }

  /** Every place that holds a kind, its single age last. */
  int[] holding(Kind kind) {
    int cell = of(kind.cell());
    int sex = cell % BY_SEX;
    return cell == sex
        ? new int[] {WHOLE, sex, aged(kind.age())}
        : new int[] {WHOLE, sex, cell - sex, cell, aged(kind.age())};
  }
}
