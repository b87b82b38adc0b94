package org.hsuv.core.internal.surveys.catalogue;

import static org.hsuv.core.internal.surveys.catalogue.PeopleGroup.EVERYONE;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hsuv.core.internal.shared.design.RowBlock;
import org.hsuv.core.internal.shared.draws.Streams;
import org.hsuv.core.internal.shared.norms.CatalogueLevel;
import org.jspecify.annotations.Nullable;

/**
 * Enough of a survey's people to tell how its groups overlap: everyone in a group of fewer than
 * {@code min-n}, and at least that many of every other. People who are in all the same rows are one
 * <em>kind</em>, and the kinds kept are those whose hashes come first. So it is mergeable, does not
 * depend on the order of the rows, and does not grow with the survey. It is never published.
 */
public final class PersonSample implements Serializable {
  /** For each subject: those without it, those unknown on it, with it only, and the other cases. */
  private static final int PARTS = 4;

  private final CatalogueSpec spec;
  private final AgeSexCells cells;
  private final List<Breakdown.Level> levels;

  /** The subjects of each pair that has a small group. */
  private final List<int[]> pairs;

  /** Where the marks start among a row's codes. */
  private final int firstMark;

  private final Map<String, long[][]> answers;
  private transient Map<Long, Entry> entries = new HashMap<>();

  /** What each group had taken when the sample was last thinned. */
  private transient @Nullable Quotas quotas;

  private int room = 1 << 15;

  /** A kind, with its codes as a {@link RespondentBlock} has them. */
  private static final class Entry {
    /** Tells it from the others. */
    final long key;

    /** The same, or else its person's where people recur. */
    final long hash;

    final int[] codes;
    long rows;

    /** Its hash's place among those that are kept. */
    int person;

    Entry(long key, long hash, int[] codes, long rows) {
      this.key = key;
      this.hash = hash;
      this.codes = codes;
      this.rows = rows;
    }
  }

  /**
   * Some people who are in all the same rows.
   *
   * @param person shared by the kinds of one person who is in several waves, and at most the number
   *     of kinds
   * @param cell everyone of their sex and age band
   * @param levels their positions in {@link #levels}: the survey, and then one for each breakdown
   * @param subgroups their positions in {@link #subgroups}, where {@code without} stands for those
   *     for whom the subject is unknown
   */
  public record Kind(
      int person, long people, PeopleGroup cell, double age, int[] levels, int[] subgroups) {}

  PersonSample(
      CatalogueSpec spec,
      AgeSexCells cells,
      List<Breakdown.Level> levels,
      List<int[]> pairs,
      Map<String, long[][]> answers) {
    this.answers = answers;
    this.spec = spec;
    this.cells = cells;
    this.levels = levels;
    this.pairs = pairs;
    firstMark = 1 + spec.breakdowns().size();
  }

  public void add(RespondentBlock block) {
    RowBlock rows = block.numberedBy(levels, spec.breakdowns().size());
    boolean panel = spec.mostRows() > 1;
    for (int row = 0; row < rows.rows(); row++) {
      if (rows.analysed(row)) {
        int from = rows.codeStart[row];
        int to = rows.codeStart[row + 1];
        long person = panel ? Streams.mix((long) rows.numbers[(row + 1) * rows.width - 1]) : 0;
        long key = person;
        for (int at = from; at < to; at++) {
          key = Streams.mix(key + rows.codes[at]);
        }
        add(key, panel ? person : key, rows.codes, from, to, 1);
      }
    }
  }

  /** A group's last hash can only fall, so a kind that none would take now is never needed. */
  private void add(long key, long hash, int[] codes, int from, int to, long rows) {
    Entry same = entries.get(key);
    if (same != null) {
      same.rows += rows;
    } else if (quotas == null || quotas.wanted(hash, codes, from, to, false)) {
      entries.put(key, new Entry(key, hash, Arrays.copyOfRange(codes, from, to), rows));
      if (entries.size() > room) {
        room = Math.max(room, 2 * thin().size());
      }
    }
  }

  /** Adds another to this one, and returns this one. */
  public PersonSample merge(PersonSample other) {
    for (Entry entry : other.entries.values()) {
      add(entry.key, entry.hash, entry.codes, 0, entry.codes.length, entry.rows);
    }
    return this;
  }

  /** Everyone's answers, and not a sample's, as {@link Distributions#counts} gives them. */
  public Map<String, long[][]> answers() {
    return answers;
  }

  /** Everyone in the survey, at each level, and then with no level of each breakdown. */
  public List<PeopleGroup> levels() {
    List<PeopleGroup> all = new ArrayList<>(List.of(EVERYONE));
    List<Breakdown> breakdowns = spec.breakdowns();
    levels.forEach(one -> all.add(EVERYONE.at(breakdowns.get(one.breakdown()).id(), one.code())));
    breakdowns.forEach(one -> all.add(EVERYONE.at(one.id(), CatalogueLevel.NO_LEVEL)));
    return all;
  }

  /** The survey's subgroups: everyone first, and {@code with} before {@code without}. */
  public List<PeopleGroup> subgroups() {
    return IntStream.range(0, Domains.count(spec)).mapToObj(d -> Domains.people(spec, d)).toList();
  }

  /**
   * In order of sex, band and levels. Among those alike in that, the ones in fewest rows come last,
   * where elimination starts, which keeps its vectors short.
   */
  public List<Kind> kinds() {
    List<Entry> kept = thin();
    kept.sort(
        (one, other) -> {
          int order = cells.finestSlice(one.codes[0]) - cells.finestSlice(other.codes[0]);
          for (int at = 1; order == 0 && at < firstMark; at++) {
            order = one.codes[at] - other.codes[at];
          }
          return order != 0 ? order : other.codes.length - one.codes.length;
        });
    return kept.stream().map(this::kind).toList();
  }

  /** Drops the kinds that no group needs, and gives the rest in order of hash. */
  private List<Entry> thin() {
    Quotas fresh = new Quotas();
    List<Entry> sorted = new ArrayList<>(entries.values());
    sorted.sort(
        (one, other) ->
            one.hash == other.hash
                ? Long.compare(one.key, other.key)
                : Long.compare(one.hash, other.hash));
    List<Entry> kept = new ArrayList<>();
    for (Entry entry : sorted) {
      if (fresh.wanted(entry.hash, entry.codes, 0, entry.codes.length, true)) {
        Entry last = kept.isEmpty() ? entry : kept.get(kept.size() - 1);
        entry.person = last.hash == entry.hash && !kept.isEmpty() ? last.person : kept.size();
        kept.add(entry);
      } else {
        entries.remove(entry.key);
      }
    }
    quotas = fresh;
    return kept;
  }

  /**
   * How many hashes each group has taken, and the last of them. A <em>place</em> is one sex and
   * band, or one age, at one level. Its groups are everyone, those with no condition, and each
   * subject's parts. The pairs' groups follow those of all the places.
   */
  private final class Quotas {
    private final int quota = Math.max(1, spec.minN());
    private final int[] parts = new int[spec.subjects().size()];
    private final int width = 2 + PARTS * parts.length;
    private final int perLevel = cells.slices() + cells.count() / 2;
    private final int places = (firstMark + levels.size()) * perLevel;
    private final int[] taken = new int[places * width + PARTS * pairs.size()];
    private final long[] last = new long[taken.length];

    /** By place, how many subjects have enough people without them, and the last hash of all. */
    private final int[] full = new int[places];

    private final long[] lastWithout = new long[places];

    /**
     * Whether any group wants a kind.
     *
     * @param take whether they then take it, for which the hashes must come in order
     */
    boolean wanted(long hash, int[] codes, int from, int to, boolean take) {
      int marks = from + firstMark;
      for (int at = marks; at < to; at++) {
        int standing = SubjectStatus.standing(codes[at]);
        parts[SubjectStatus.subject(codes[at])] =
            standing == SubjectStatus.ONLY ? PARTS - 1 : Math.min(standing, SubjectStatus.WITH);
      }
      boolean healthy = healthy(codes, marks, to);
      boolean wanted = false;
      for (int i = 0; i < 2 * firstMark; i++) {
        int place =
            level(codes, from, i / 2) * perLevel
                + (i % 2 == 0 ? cells.finestSlice(codes[from]) : cells.slices() + codes[from] / 2);
        int first = place * width;
        wanted |= wants(first, hash, take);
        wanted |= healthy && wants(first + 1, hash, take);
        for (int at = marks; at < to; at++) {
          int subject = SubjectStatus.subject(codes[at]);
          wanted |= wants(first + 2 + PARTS * subject + parts[subject], hash, take);
        }
        if (full[place] < parts.length || hash <= lastWithout[place]) {
          wanted |= wantedWithout(place, hash, take);
        }
      }
      for (int p = 0; p < pairs.size(); p++) {
        int a = parts[pairs.get(p)[0]];
        int b = parts[pairs.get(p)[1]];
        int group = places * width + PARTS * p + (a > 0 ? 1 : 0) + (b > 0 ? 2 : 0);
        wanted |=
            a != SubjectStatus.UNKNOWN && b != SubjectStatus.UNKNOWN && wants(group, hash, take);
      }
      for (int at = marks; at < to; at++) {
        parts[SubjectStatus.subject(codes[at])] = SubjectStatus.WITHOUT;
      }
      return wanted;
    }

    private boolean wantedWithout(int place, long hash, boolean take) {
      boolean wanted = false;
      for (int s = 0, group = place * width + 2; s < parts.length; s++, group += PARTS) {
        boolean open = taken[group] < quota;
        wanted |= parts[s] == SubjectStatus.WITHOUT && wants(group, hash, take);
        if (open && taken[group] == quota) {
          full[place]++;
          lastWithout[place] = hash;
        }
      }
      return wanted;
    }

    private boolean wants(int group, long hash, boolean take) {
      if (taken[group] == quota) {
        return hash <= last[group];
      }
      if (take && (taken[group] == 0 || last[group] != hash)) {
        taken[group]++;
        last[group] = hash;
      }
      return true;
    }
  }

  /** A row's position in {@link #levels}: for the survey, and from 1 for each breakdown. */
  private int level(int[] codes, int from, int breakdown) {
    if (breakdown == 0) {
      return 0;
    }
    return codes[from + breakdown] < 0 ? levels.size() + breakdown : 1 + codes[from + breakdown];
  }

  /** The marks of conditions come first. */
  private boolean healthy(int[] codes, int marks, int to) {
    return marks == to
        || spec.subjects().get(SubjectStatus.subject(codes[marks])).kind()
            != Subject.Kind.CONDITION;
  }

  private Kind kind(Entry entry) {
    int[] codes = entry.codes;
    int[] own = new int[firstMark];
    Arrays.setAll(own, b -> level(codes, 0, b));
    int[] subgroups = new int[2 * codes.length];
    int size = 0;
    subgroups[size++] = Domains.GENERAL;
    if (healthy(codes, firstMark, codes.length)) {
      subgroups[size++] = Domains.NO_CONDITION;
    }
    for (int at = firstMark; at < codes.length; at++) {
      subgroups[size++] = Domains.keptFor(codes[at]);
      if (SubjectStatus.standing(codes[at]) == SubjectStatus.ONLY) {
        subgroups[size++] = Domains.only(SubjectStatus.subject(codes[at]));
      }
    }
    int slice = cells.finestSlice(codes[0]);
    return new Kind(
        entry.person,
        spec.mostRows() > 1 ? 1 : entry.rows,
        EVERYONE.in(cells.sex(slice), cells.band(slice)),
        cells.age(codes[0]),
        own,
        Arrays.copyOf(subgroups, size));
  }

  /** As bare numbers, which travel much faster than objects. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(entries.size());
    for (Entry entry : entries.values()) {
      out.writeLong(entry.key);
      out.writeLong(entry.hash);
      out.writeLong(entry.rows);
      out.writeInt(entry.codes.length);
      for (int code : entry.codes) {
        out.writeInt(code);
      }
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    entries = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      long key = in.readLong();
      long hash = in.readLong();
      long rows = in.readLong();
      int[] codes = new int[in.readInt()];
      for (int at = 0; at < codes.length; at++) {
        codes[at] = in.readInt();
      }
      entries.put(key, new Entry(key, hash, codes, rows));
    }
  }
}
