package org.hsuv.report.internal.findings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hsuv.core.internal.shared.instrument.UtilityScale;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.core.internal.shared.result.Provenance;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.table.Status;
import org.hsuv.core.internal.shared.table.Table;
import org.hsuv.core.internal.shared.text.Numbers;

/** What a study of health states found, in words, from its published tables alone. */
public final class StateVerdicts {
  private static final About MEANS = About.table("state_means");

  private static final int MOST_VISITS = 20;

  private StateVerdicts() {}

  public static List<Note> of(Provenance source, Results results) {
    List<Row> states = results.table("state_means").where(Map.of("method", "mixed"));
    List<Note> notes = new ArrayList<>();
    String means =
        states.stream()
            .filter(row -> row.has("mean"))
            .map(row -> Numbers.fixed(row.number("mean"), 3) + " in " + name(row))
            .collect(Collectors.joining(", "));
    String scale = UtilityScale.of(source.facts()).label();
    notes.add(
        Note.finding(
            MEANS, "By the mixed model, mean utility on %s was %s.".formatted(scale, means)));
    notes.add(answers(source, results.table("state_visits").rows()));
    notes.add(
        Note.finding(MEANS, "Each state, with its 95% interval:")
            .with(states.stream().map(StateVerdicts::state).toList()));
    List<String> effects =
        results.table("state_effects").rows().stream()
            .filter(row -> !List.of("between_sd", "within_sd").contains(row.text("term")))
            .map(StateVerdicts::effect)
            .toList();
    if (!effects.isEmpty()) {
      notes.add(
          Note.finding(About.table("state_effects"), "The change in utility with each covariate:")
              .with(effects));
    }
    leftOut(results.table("flow")).ifPresent(notes::add);
    notes.addAll(norms(source, states));
    return notes;
  }

  private static String name(Row state) {
    String label = state.text("label");
    return state.text("state") + (label.equals(state.text("state")) ? "" : " (" + label + ")");
  }

  private static String state(Row row) {
    String name = name(row);
    if (!row.has("mean")) {
      return name + ": withheld, as it has too few patients. Merge it with another state.";
    }
    String norm =
        row.has("norm")
            ? "; %s times the norm of %s"
                .formatted(
                    Numbers.fixed(row.number("multiplier"), 3),
                    Numbers.fixed(row.number("norm"), 3))
            : "";
    return "%s: %s, from %s%s."
        .formatted(
            name,
            figure(row, "mean", 3),
            Numbers.counted((long) row.number("patients"), "patient"),
            norm);
  }

  private static String effect(Row row) {
    if (row.has("estimate")) {
      int places = Math.abs(row.number("estimate")) < 0.01 ? 4 : 3;
      return row.text("term") + ": " + figure(row, "estimate", places) + ".";
    }
    return row.text("term")
        + (row.text("status").equals(Status.ALIASED.id())
            ? ": left out, as it is constant or follows from the states or earlier covariates."
            : ": withheld, as it rests on too few patients.");
  }

  private static String figure(Row row, String column, int places) {
    String interval =
        " (%s to %s)"
            .formatted(
                Numbers.fixed(row.number("ci_low"), places),
                Numbers.fixed(row.number("ci_high"), places));
    return Numbers.fixed(row.number(column), places) + (row.has("ci_low") ? interval : "");
  }

  private static Note answers(Provenance source, List<Row> visits) {
    About about = About.table("state_visits");
    if (visits.stream().noneMatch(row -> row.has("patients"))) {
      return Note.finding(
          about,
          "The numbers who answered at each visit are withheld, as they would give a few patients away.");
    }
    String counts =
        visits.stream()
            .limit(MOST_VISITS)
            .map(
                row -> row.has("patients") ? Numbers.grouped((long) row.number("patients")) : "few")
            .collect(Collectors.joining("; ", "", visits.size() > MOST_VISITS ? " and so on" : ""));
    String when =
        source.facts().containsKey("visits") ? "at each visit" : "at least once, twice and so on";
    return Note.finding(
        about,
        "Patients who answered %s: %s. Those who stop answering are often the sickest."
            .formatted(when, counts));
  }

  /** A reason of {@code flow} in words: "utility_missing" is "with no utility". */
  private static String why(String reason) {
    return reason.equals("other")
        ? "for other reasons"
        : reason
            .replaceFirst("(.+)_missing", "with no $1")
            .replace("_domain", " the domain")
            .replace('_', ' ');
  }

  private static Optional<Note> leftOut(Table flow) {
    Map<String, Double> left = new LinkedHashMap<>();
    flow.rows().forEach(row -> left.merge(row.text("reason"), row.number("n"), Double::sum));
    left.remove("analysed");
    List<String> reasons = new ArrayList<>();
    left.forEach(
        (reason, n) ->
            reasons.add((n.isNaN() ? "some" : Numbers.grouped(n.longValue())) + " " + why(reason)));
    String text = "Visits left out: " + String.join(", ", reasons) + ".";
    return reasons.isEmpty()
        ? Optional.empty()
        : Optional.of(Note.finding(About.table("flow"), text));
  }

  private static List<Note> norms(Provenance source, List<Row> states) {
    List<Note> notes = new ArrayList<>();
    String above = names(states, row -> row.number("multiplier") > 1);
    if (!above.isEmpty()) {
      String text =
          "Patients score above the general population of their age and sex in: %s. Reviewers often object to that; 'hsuv profile DIR --cap' holds each state to the norm.";
      notes.add(Note.caution(MEANS, text.formatted(above)));
    }
    String without = names(states, row -> row.has("mean") && !row.has("norm"));
    if (!source.facts().containsKey("norm")) {
      notes.add(
          Note.remark(
              About.key("norm"),
              "No norm is given. It needs age, and either a UK EQ-5D value set or a norm of your own as the key norm."));
    } else if (!without.isEmpty()) {
      String text = "No norm is given for %s, where most visits have no age that the norm covers.";
      notes.add(Note.finding(MEANS, text.formatted(without)));
    }
    return notes;
  }

  private static String names(List<Row> states, Predicate<Row> which) {
    return states.stream()
        .filter(which)
        .map(row -> row.text("state"))
        .collect(Collectors.joining(", "));
  }
}
