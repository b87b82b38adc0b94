package org.hsuv.core.internal.surveys.catalogue;

import org.hsuv.core.internal.shared.design.ScoreLayout;

/**
 * The scores of a population's estimates, as linear functions of its basic totals: Σ w f and Σ w f
 * (y − 1) for each of the {@link Features} f in each domain. Most people are without most subjects,
 * so no totals are kept of "without": it is everyone, less those who have the subject, less those
 * for whom it is unknown. The last of these are kept in its place.
 */
final class Gradient {
  /** A total's row is its domain times this, plus its feature. */
  final int features;

  /** By total and then score, the slopes on its two sums. */
  final SparseRows slopes;

  /**
   * By total and then word of a bit set, the estimates that its people enter, and those that they
   * are taken out of again.
   */
  final SparseRows members;

  private final ScoreLayout layout;

  /** By domain, whether anyone is in what is kept there. */
  private final boolean[] peopled;

  Gradient(ScoreLayout layout, AgeSexCells cells, boolean[] peopled) {
    this.layout = layout;
    this.peopled = peopled;
    features = Features.count(cells);
    slopes = new SparseRows(peopled.length * features);
    members = new SparseRows(peopled.length * features);
  }

  /** Gives a score the part: onWeight × Σ w f + onGap × Σ w f (y − 1), over a domain. */
  void add(int estimate, int term, int domain, int feature, double onWeight, double onGap) {
    if (Domains.isWithout(domain)) {
      add(estimate, term, Domains.GENERAL, feature, onWeight, onGap);
      add(estimate, term, Domains.with(Domains.subject(domain)), feature, -onWeight, -onGap);
      addUnknown(estimate, term, Domains.subject(domain), feature, -onWeight, -onGap);
    } else {
      addKept(layout.score(estimate, term), domain, feature, onWeight, onGap);
    }
  }

  /** The same over those for whom a subject is unknown. */
  void addUnknown(int estimate, int term, int subject, int feature, double onWeight, double onGap) {
    addKept(layout.score(estimate, term), Domains.without(subject), feature, onWeight, onGap);
  }

  /** Gives a score the part: factor × Σ w f (y − mean), over a domain. */
  void addResidual(int estimate, int term, int domain, int feature, double factor, double mean) {
    add(estimate, term, domain, feature, factor * (1 - mean), factor);
  }

  /** Makes members of an estimate those of a domain who have a flag. */
  void enter(int estimate, int domain, int flag) {
    if (Domains.isWithout(domain)) {
      enterKnown(estimate, flag, Domains.subject(domain));
      leave(estimate, Domains.with(Domains.subject(domain)), flag);
    } else {
      members.add(domain * features + flag, estimate / Long.SIZE, 1L << estimate, 0);
    }
  }

  /** Makes members of an estimate all who have a flag and are known on some subjects. */
  void enterKnown(int estimate, int flag, int... subjects) {
    enter(estimate, Domains.GENERAL, flag);
    for (int subject : subjects) {
      leave(estimate, Domains.without(subject), flag);
    }
  }

  /** Ends the setting of scores. */
  void pack() {
    slopes.packSlopes();
    members.pack((a, b) -> a | b);
  }

  private void leave(int estimate, int domain, int flag) {
    if (peopled[domain]) {
      members.add(domain * features + flag, estimate / Long.SIZE, 0, 1L << estimate);
    }
  }

  private void addKept(int score, int domain, int feature, double onWeight, double onGap) {
    if (peopled[domain]) {
      slopes.addSlopes(domain * features + feature, score, onWeight, onGap);
    }
  }
}
