package org.hsuv.report.internal.page;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hsuv.core.internal.decisions.trial.Quadrant;
import org.hsuv.core.internal.decisions.trial.ReplicateCloud;
import org.hsuv.core.internal.decisions.trial.RoundNumbers;
import org.hsuv.core.internal.decisions.trial.TrialPhrases;
import org.hsuv.core.internal.shared.table.Row;
import org.hsuv.core.internal.shared.text.Numbers;
import org.hsuv.report.internal.chart.Axis;
import org.hsuv.report.internal.chart.Chart;
import org.hsuv.report.internal.chart.Style;
import org.hsuv.report.internal.findings.LeadingAnalysis;

/**
 * The traffic-light histogram: yellow and blue ratios stacked, one green bar at the left and one
 * red at the right. Ratios have a very long tail, so the last bin holds all that lie beyond it.
 */
public final class TrafficLight {
  private static final int BINS = 30;

  private final LeadingAnalysis lead;
  private final ReplicateCloud cloud;
  private final double width;
  private final int bins;

  public TrafficLight(LeadingAnalysis lead) {
    this.lead = lead;
    List<Row> fitted = TrialPictures.fitted(lead);
    cloud =
        new ReplicateCloud(
            Figures.column(fitted, "incremental_cost"),
            Figures.column(fitted, "incremental_qalys"));
    double reach = reach();
    width = RoundNumbers.atLeast(reach / BINS);
    bins = 5 * (int) Math.ceil(Math.max(reach / width, 1) / 5);
  }

  /** Far enough for the limits, unless one is so far out that it would squash the picture. */
  private double reach() {
    double[] ratios =
        DoubleStream.concat(cloud.ratios(Quadrant.YELLOW), cloud.ratios(Quadrant.BLUE))
            .sorted()
            .toArray();
    if (ratios.length == 0) {
      return Math.max(1, lead.threshold());
    }
    double most = 8 * ratios[ratios.length / 2];
    double reach = Math.min(most, ratios[(int) (ratios.length * 0.98)]);
    for (double limit : limits()) {
      reach = limit <= most ? Math.max(reach, 1.05 * limit) : reach;
    }
    return reach;
  }

  private double[] limits() {
    return new double[] {lead.estimate().low(), lead.estimate().high()};
  }

  /** The share of all replicates in each bin, and last in the bin of everything beyond. */
  public double[] shares(Quadrant quadrant) {
    double[] shares = new double[bins + 1];
    for (double ratio : cloud.ratios(quadrant).toArray()) {
      shares[(int) Math.min(bins, ratio / width)] += 1.0 / cloud.size();
    }
    return shares;
  }

  public Chart chart() {
    double[] blue = shares(Quadrant.BLUE);
    double[] tops = shares(Quadrant.YELLOW);
    Arrays.setAll(tops, bin -> tops[bin] + blue[bin]);
    double tallest =
        Math.max(
            Arrays.stream(tops).max().orElse(0),
            Math.max(share(Quadrant.GREEN), share(Quadrant.RED)));
    // The green, red and last bars stand apart, by enough for their labels.
    double apart = bins * width / 5.5;
    double beyond = bins * width + apart;
    double[] centres = new double[bins + 1];
    Arrays.setAll(centres, bin -> bin < bins ? (bin + 0.5) * width : beyond);
    Chart chart =
        new Chart(
            "Traffic-light histogram: " + lead.versus(),
            "The yellow and blue replicates are stacked by their ratios, and More holds all beyond the axis. "
                + lead.method(),
            axis(apart),
            Axis.of("Share of replicates")
                .range(0, Double.NaN)
                .including(1.15 * tallest)
                .percent());
    addEnd(chart, Quadrant.GREEN, -apart);
    addBars(chart, Quadrant.YELLOW, centres, blue, tops);
    addBars(chart, Quadrant.BLUE, centres, new double[bins + 1], blue);
    addEnd(chart, Quadrant.RED, beyond + apart);
    markInterval(chart, beyond);
    return chart;
  }

  private Axis axis(double apart) {
    double end = bins * width;
    Axis axis =
        Axis.of("Cost per QALY (" + lead.estimate().levelAndInterval() + ")")
            .range(-1.5 * apart, end + 2.5 * apart)
            .tick(-apart, "Green")
            .tick(end + apart, "More")
            .tick(end + 2 * apart, "Red");
    double step = RoundNumbers.atLeast(end / 5);
    for (int i = 0; i * step <= end * (1 + 1e-9); i++) {
      axis.tick(i * step, brief(i * step, step));
    }
    return axis;
  }

  private static String brief(double amount, double step) {
    if (step < 1000 || amount == 0) {
      return TrialPhrases.money(amount);
    }
    return step < 1e6 ? Numbers.plain(amount / 1e3) + "k" : Numbers.plain(amount / 1e6) + "m";
  }

  private double share(Quadrant quadrant) {
    return (double) cloud.count(quadrant) / Math.max(1, cloud.size());
  }

  private void addEnd(Chart chart, Quadrant quadrant, double centre) {
    double share = share(quadrant);
    addBars(chart, quadrant, new double[] {centre}, new double[1], new double[] {share});
    chart.text(Numbers.fixed(100 * share, 1) + "%", centre, share);
  }

  private void addBars(
      Chart chart, Quadrant quadrant, double[] centres, double[] bottoms, double[] tops) {
    chart.bars(
        TrialPictures.label(quadrant),
        TrialPictures.style(quadrant),
        centres,
        width,
        bottoms,
        tops);
  }

  /** A limit past the last even bin is marked on the bar that holds it. */
  private void markInterval(Chart chart, double beyond) {
    double[] limits = limits();
    for (int end = 0; end < limits.length; end++) {
      if (!Double.isNaN(limits[end])) {
        chart.vertical(
            (end == 0 ? "Lower" : "Upper") + " limit, " + TrialPhrases.money(limits[end]),
            end == 0 ? Style.INK : Style.INK.with(Style.Dash.DASH_DOT),
            limits[end] < bins * width ? limits[end] : beyond);
      }
    }
  }
}
