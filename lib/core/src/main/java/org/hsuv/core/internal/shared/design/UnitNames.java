package org.hsuv.core.internal.shared.design;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * The stratum and PSU of each run of a block's rows. Rows in no order are each a run, so the names
 * lie in one array, and are matched only once the rows have reached their task.
 */
final class UnitNames implements Serializable {
  private byte[] text = new byte[256];

  // A run's stratum is at twice its number, and its PSU next. The last start is the total.
  private int[] starts = new int[17];
  private int[] hashes = new int[16];

  private int names;

  int runs() {
    return names / 2;
  }

  void add(String stratum, String psu) {
    add(stratum);
    add(psu);
  }

  /** Adds one of another's runs. */
  void add(UnitNames other, int run) {
    for (int name = 2 * run; name < 2 * run + 2; name++) {
      add(other.text, other.starts[name], other.starts[name + 1], other.hashes[name]);
    }
  }

  static UnitNames join(List<UnitNames> parts) {
    UnitNames all = new UnitNames();
    for (UnitNames part : parts) {
      for (int run = 0; run < part.runs(); run++) {
        all.add(part, run);
      }
    }
    return all;
  }

  /** Gives up the room for more. */
  UnitNames trim() {
    text = Arrays.copyOf(text, starts[names]);
    starts = Arrays.copyOf(starts, names + 1);
    hashes = Arrays.copyOf(hashes, names);
    return this;
  }

  String stratum(int run) {
    int start = starts[2 * run];
    return new String(text, start, starts[2 * run + 1] - start, StandardCharsets.UTF_8);
  }

  /** As {@link String#hashCode} gives it. */
  int stratumHash(int run) {
    return hashes[2 * run];
  }

  int psuHash(int run) {
    return hashes[2 * run + 1];
  }

  boolean sameStratum(int run, int other) {
    return same(2 * run, 2 * other);
  }

  /** For each run, the first run of its stratum, or of its PSU. */
  int[] firsts(boolean ofPsu) {
    int[] firsts = new int[runs()];
    int shift = Integer.numberOfLeadingZeros(firsts.length | 1) - 1;
    int[] table = new int[1 << (Integer.SIZE - shift)];
    for (int run = 0; run < firsts.length; run++) {
      int hash = stratumHash(run) * 0x2545F491 + (ofPsu ? psuHash(run) : 0);
      int slot = (hash * 0x85EBCA6B) >>> shift;
      // A slot holds its run plus one.
      for (int held = table[slot] - 1;
          held >= 0 && !(sameStratum(run, held) && (!ofPsu || same(2 * run + 1, 2 * held + 1)));
          held = table[slot] - 1) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = table[slot] == 0 ? run + 1 : table[slot];
      firsts[run] = table[slot] - 1;
    }
    return firsts;
  }

  private boolean same(int name, int other) {
    return hashes[name] == hashes[other]
        && Arrays.equals(
            text, starts[name], starts[name + 1], text, starts[other], starts[other + 1]);
  }

  private void add(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    add(bytes, 0, bytes.length, name.hashCode());
  }

  private void add(byte[] bytes, int from, int to, int hash) {
    int end = starts[names] + to - from;
    if (end > text.length) {
      text = Arrays.copyOf(text, 2 * end);
    }
    if (names == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * names);
      starts = Arrays.copyOf(starts, 2 * names + 1);
    }
    System.arraycopy(bytes, from, text, starts[names], to - from);
    hashes[names] = hash;
    starts[++names] = end;
  }
}
