package org.hsuv.study.internal.pipeline;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.hsuv.core.internal.shared.config.Section;
import org.hsuv.core.internal.shared.design.LonelyPsu;
import org.hsuv.core.internal.shared.design.ReplicatePattern;
import org.hsuv.core.internal.shared.design.SurveyDesign;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.files.internal.RowCursor;
import org.hsuv.study.internal.input.RowKey;
import org.hsuv.study.internal.rows.CellValue;
import org.hsuv.study.internal.rows.Codes;
import org.hsuv.study.internal.rows.DesignFindings;
import org.hsuv.study.internal.rows.IdColumn;
import org.hsuv.study.internal.rows.NumberColumn;
import org.hsuv.study.internal.rows.Panel;
import org.hsuv.study.internal.rows.Reason;
import org.hsuv.study.internal.rows.RowFindings;
import org.hsuv.study.internal.rows.StudyColumns;
import org.hsuv.study.internal.rows.Wave;
import org.jspecify.annotations.Nullable;

/**
 * A study's {@code design}. Each column is a position among the study's {@link StudyColumns}. With
 * none, the weight is {@link #ABSENT} and 1, a wave is one stratum, and each row is its own PSU.
 *
 * @param leavesOut whether a row with a blank or negative weight, or a blank stratum or PSU, is
 *     left out of the design; otherwise it is an error
 * @param span as the study gives it, or null
 * @param unequalWaves whether the waves stand for populations of very different sizes
 */
public record DesignRule(
    int weight,
    List<Integer> stratum,
    List<Integer> psu,
    @Nullable ReplicateRule replicates,
    LonelyPsu lonelyPsu,
    @Nullable Span span,
    boolean leavesOut,
    boolean unequalWaves,
    Panel panel)
    implements Serializable {
  public static final int ABSENT = -1;

  /** Every row has weight 1, and is its own PSU. */
  public static final DesignRule NONE =
      new DesignRule(
          ABSENT, List.of(), List.of(), null, LonelyPsu.FAIL, null, false, false, new Panel());

  /** Which codes mean the same in every wave. */
  public enum Span {
    NEITHER,
    STRATA,
    BOTH
  }

  public static DesignRule read(Section root, StudyColumns columns) {
    Section design = root.section("design");
    String lonely = design.choice("lonely-psu", List.of("fail", "certainty", "adjust", "average"));
    String span = design.choice("span-waves", List.of("false", "true", "strata"));
    Span stated =
        span.equals("true") ? Span.BOTH : span.equals("strata") ? Span.STRATA : Span.NEITHER;
    DesignRule rule =
        new DesignRule(
            names(design, "weight") ? columns.add(design, "weight") : ABSENT,
            columns(design, "stratum", columns),
            columns(design, "psu", columns),
            ReplicateRule.read(design, columns),
            LonelyPsu.valueOf(lonely.toUpperCase(Locale.ROOT)),
            design.has("span-waves") ? stated : null,
            design.choice("invalid-rows", List.of("fail", "leave-out")).equals("leave-out"),
            design.flag("unequal-waves", false),
            columns.panel());
    rule.panel.read(root, columns);
    return rule;
  }

  /** Whether a key names a column, and is neither absent nor {@code none}. */
  static boolean names(Section design, String key) {
    return design.has(key) && !design.texts(key).equals(List.of("none"));
  }

  /** The design as the study gives it. */
  public SurveyDesign survey() {
    return survey(new RowFindings());
  }

  /** The design as its rows have shown it to be. */
  public SurveyDesign survey(RowFindings findings) {
    return new SurveyDesign(
        clustered(),
        lonelyPsu,
        replicates == null ? null : replicates.method().given(findings.design().replicates()));
  }

  /** Holds the design against what was found in all the rows. */
  void check(RowFindings findings) {
    if (replicates != null) {
      Map<String, ReplicatePattern> sets = findings.design().replicates();
      sets.forEach(
          (set, pattern) ->
              pattern
                  .fault(replicates.method())
                  .ifPresent(
                      fault ->
                          findings.fault(
                              "The replicate weights"
                                  + (sets.size() > 1 ? set.replace("'all'", "") : "")
                                  + " "
                                  + fault)));
      if (replicates.columns().startsAtZero()
          && sets.values().stream().anyMatch(pattern -> !pattern.movesAnyone(0))) {
        findings.fault(
            "design.replicates.prefix finds a column numbered 0 that is the weight again. Name that one as design.weight, or list the others as design.replicates.columns.");
      }
    }
    if (!unequalWaves) {
      findings.design().scaleFaults().forEach(findings::fault);
    }
    if (panel.strangers()) {
      findings.note(
          Note.remark(
              About.key("id"),
              "The waves share ids, but their rows do not agree, so they are taken for different people."));
    }
    if (findings.design().psusAreReturningPeople()) {
      findings.fault(
          "design.psu has one row in a wave for each code, and the same codes in several waves, where they would count as different people. If they are people, name that column as id too. If the waves are separate samples, set design.span-waves = false.");
    } else if (panel.moved()) {
      findings.fault(
          "id finds the same people in several waves, but many of them change stratum or PSU, so they would count as different people. Name the stratum and PSU in which each was first sampled, or give design { stratum = none, psu = none }.");
    } else if (panel.found() && span != null && span != Span.BOTH) {
      findings.fault(
          "id finds the same people in several waves, but design.span-waves takes the waves for separate samples. Set it to true, or leave it out.");
    } else if (panel.found()) {
      findings.note(
          Note.remark(
              About.key("id"),
              "Some people are in several waves, so the standard errors keep each person's rows together."));
    } else if (weightsOnly() && findings.values(weight).varies()) {
      findings.note(
          Note.remark(
              About.key("design"),
              "The design has weights, but no strata, PSUs or replicates, so the standard errors and intervals leave out any clustering, and may be"
                  + " too narrow. If the survey sampled areas or households, add design.psu and design.stratum, or design.replicates."));
    }
  }

  /** Whether rows have PSUs: those that the study names, or else the people of a panel. */
  public boolean clustered() {
    return !psu.isEmpty() || (panel.found() && replicates == null);
  }

  /**
   * Whether the study names a weight, a stratum, a PSU, or people who may come in several waves.
   */
  public boolean given() {
    return weight != ABSENT || !stratum.isEmpty() || !psu.isEmpty() || panel.possible();
  }

  /** Whether the study has weights, and nothing that tells how its people were clustered. */
  private boolean weightsOnly() {
    return weight != ABSENT && stratum.isEmpty() && psu.isEmpty() && replicates == null;
  }

  /** What a release says of its standard errors, unless they come from strata and PSUs. */
  public Optional<String> standardErrors() {
    if (replicates != null) {
      return Optional.of("from replicate weights (" + replicates.method().method().id() + ")");
    }
    String clusters = panel.possible() ? " but that of a person's waves" : "";
    return weightsOnly()
        ? Optional.of("from the weights alone, leaving out any clustering" + clusters)
        : Optional.empty();
  }

  public Reader bind(Wave wave) {
    return new Reader(this, wave);
  }

  private static List<Integer> columns(Section design, String key, StudyColumns columns) {
    if (design.has(key) && design.values(key).isEmpty()) {
      design.fault(key, "is an empty list. Name its columns, or leave it out.");
    }
    return design.texts(key).stream()
        .filter(name -> names(design, key))
        .map(name -> columns.add(name, design, key))
        .toList();
  }

  /** Reads the design in one file. Call {@link #read}, then ask for the row's values. */
  public static final class Reader {

    private final DesignRule rule;
    private final Wave wave;
    private final NumberColumn.@Nullable Reader weights;
    private final ReplicateRule.Reader replicates;
    private final List<IdColumn> stratumCodes;
    private final List<IdColumn> psuCodes;

    private final Span span;
    private final RowKey id;
    private final DesignFindings found = new DesignFindings();
    private DesignFindings.Weights weightsOfWave;
    private String person = "";
    private String waveName;
    private @Nullable String stratumCode;
    private @Nullable String psuCode;
    private String stratum = "";
    private String psu = "";
    private double weight;

    private Reader(DesignRule rule, Wave wave) {
      this.rule = rule;
      this.wave = wave;
      waveName = wave.name();
      span = rule.panel.found() ? Span.BOTH : Objects.requireNonNullElse(rule.span, Span.NEITHER);
      id = new RowKey(rule.panel.id().stream().mapToInt(column -> column).toArray());
      weightsOfWave = found.weights(waveName);
      wave.afterRows(findings -> findings.design().merge(found));
      weights = rule.weight == ABSENT ? null : new NumberColumn(rule.weight, Codes.NONE).bind(wave);
      replicates = new ReplicateRule.Reader(rule.replicates, wave);
      stratumCodes =
          rule.stratum.stream()
              .map(column -> new IdColumn(wave, column).acrossWaves(span != Span.NEITHER))
              .toList();
      psuCodes =
          rule.psu.stream()
              .map(column -> new IdColumn(wave, column).acrossWaves(span == Span.BOTH))
              .toList();
    }

    /** Reads a row. Returns why it is left out of the design, or null if it is in it. */
    public @Nullable Reason read(RowCursor row) {
      weight = (weights == null ? 1 : weights.read(row)) * wave.weightScale();
      if (Double.isNaN(weight)) {
        return invalid(row, rule.weight, Reason.WEIGHT_MISSING, "is blank, and is the weight");
      }
      if (weight < 0) {
        return invalid(row, rule.weight, Reason.WEIGHT_NEGATIVE, "is a negative weight");
      }
      int blank = replicates.read(row, weight);
      if (blank >= 0) {
        return invalid(row, blank, Reason.WEIGHT_MISSING, "is blank, and is a replicate weight");
      }
      String code = stratumCodes.isEmpty() ? "all" : code(row, stratumCodes);
      if (code.isEmpty()) {
        return invalid(
            row,
            firstBlank(row, rule.stratum),
            Reason.STRATUM_MISSING,
            "is blank, and is the stratum");
      }
      if (!code.equals(stratumCode)) {
        stratumCode = code;
        stratum = span == Span.NEITHER ? ofWave(code) : "'" + CellValue.whole(code) + "'";
      }
      if (weight > 0 && weights != null) {
        weightsOfWave.add(weight / wave.weightScale(), wave.weightScale());
        if (rule.replicates != null) {
          found.replicates(stratum, replicates.weights.length).add(weight, replicates.weights);
        }
      }
      if (rule.panel.found()) {
        // Someone with no id is taken to come only once.
        String key = id(row);
        person = key.equals(RowKey.BLANK) ? row.place() : key;
      }
      return rule.clustered()
          ? readPsu(row, psuCodes.isEmpty() ? person : code(row, psuCodes))
          : null;
    }

    /** The row's id, without its wave; "" where it has none. */
    public String id(RowCursor row) {
      return Panel.person(id.read(wave, row));
    }

    /** Tells a panel's people apart, across its waves; "" where nobody comes twice. */
    public String person() {
      return person;
    }

    /** Names the wave of the rows that follow, in a file that holds several. */
    public void wave(String name) {
      if (!name.equals(waveName)) {
        waveName = name;
        weightsOfWave = found.weights(name);
        stratumCode = null;
        psuCode = null;
      }
    }

    /** The weight times the wave's scale. It may be 0. */
    public double weight() {
      return weight;
    }

    /** The replicate weights likewise, in an array that serves every row. */
    public double[] replicates() {
      return replicates.weights;
    }

    /** Tells strata apart across waves, and names one in messages: "'12' of wave 2004". */
    public String stratum() {
      return stratum;
    }

    /** Tells PSUs apart within the stratum; "" where each row is its own. */
    public String psu() {
      return psu;
    }

    /** The stratum's own code, or null where the study names no stratum. */
    public @Nullable String stratumCode() {
      return rule.stratum.isEmpty() || stratumCode == null ? null : CellValue.whole(stratumCode);
    }

    /** The PSU's own code, or null where each row is its own. */
    public @Nullable String psuCode() {
      return psuCode == null ? null : CellValue.whole(psuCode);
    }

    /** The code in one column, or those of several as "1 / 2"; "" if any is blank. */
    private static String code(RowCursor row, List<IdColumn> columns) {
      if (columns.size() == 1) {
        return columns.get(0).read(row);
      }
      StringJoiner joined = new StringJoiner(" / ");
      for (IdColumn column : columns) {
        String part = column.read(row);
        if (part.isEmpty()) {
          return "";
        }
        joined.add(CellValue.whole(part).replace("/", "//"));
      }
      return joined.toString();
    }

    private static int firstBlank(RowCursor row, List<Integer> columns) {
      return columns.stream()
          .filter(column -> IdColumn.isBlank(row.text(column)))
          .findFirst()
          .orElseThrow();
    }

    private @Nullable Reason readPsu(RowCursor row, String code) {
      if (code.isEmpty()) {
        return invalid(
            row, firstBlank(row, rule.psu), Reason.PSU_MISSING, "is blank, and is the PSU");
      }
      if (!code.equals(psuCode)) {
        psuCode = code;
        psu = span == Span.STRATA ? ofWave(code) : CellValue.whole(code);
      }
      if (rule.span == null && rule.panel.id().isEmpty()) {
        found.addUnit(Objects.requireNonNull(stratumCode), psu, waveName);
      }
      return null;
    }

    private String ofWave(String code) {
      return "'" + CellValue.whole(code) + "' of wave " + waveName;
    }

    private Reason invalid(RowCursor row, int column, Reason reason, String problem) {
      if (!rule.leavesOut) {
        throw wave.fault(
            row,
            column,
            problem
                + ". Mend the cell, or leave such rows out with design.invalid-rows = leave-out.");
      }
      return reason;
    }
  }
}
