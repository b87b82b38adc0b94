package org.hsuv.report.internal.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** An axis. Unless told otherwise it covers the data, and ends on round numbers. */
public final class Axis {
  private final String title;
  private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
  private final Map<Double, String> named = new TreeMap<>();
  private double from = Double.NaN;
  private double to = Double.NaN;
  private double leastStep;
  private boolean percent;

  /** A marked value. */
  public record Tick(double value, String label) {}

  /** An axis fitted to a length. */
  public record Scale(double from, double to, List<Tick> ticks) {
    /** Where a value falls: 0 at the start and 1 at the end. */
    public double share(double value) {
      return (value - from) / (to - from);
    }
  }

  private Axis(String title) {
    this.title = title;
  }

  public static Axis of(String title) {
    return new Axis(title);
  }

  /** Fixes the ends; NaN leaves one to the data. Marks beyond them are cut off. */
  public Axis range(double start, double end) {
    from = start;
    to = end;
    return this;
  }

  /** Makes room for values, such as 0. Those that are not finite are ignored. */
  public Axis including(double... values) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        seen.accept(value);
      }
    }
    return this;
  }

  /** Adds a tick of the caller's own. An axis that has any gets no others. */
  public Axis tick(double value, String label) {
    named.put(value, label);
    return including(value);
  }

  /** Keeps the ticks to whole numbers, for counts and cycles. */
  public Axis whole() {
    leastStep = 1;
    return this;
  }

  /** Labels 0.25 as 25%. */
  public Axis percent() {
    percent = true;
    return this;
  }

  public String title() {
    return title;
  }

  /** The finest step of 1, 2 or 5 times a power of ten whose labels fit along a level length. */
  public Scale across(double pixels) {
    return fit(pixels, true);
  }

  Scale up(double pixels) {
    return fit(pixels, false);
  }

  private Scale fit(double pixels, boolean level) {
    double low = Double.isFinite(from) ? from : seen.getCount() == 0 ? 0 : seen.getMin();
    double high = Double.isFinite(to) ? to : seen.getCount() == 0 ? 1 : seen.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    boolean flat = high - low <= size * 1e-9 || high - low < 1e-12;
    if (flat) {
      double margin = size < 1e-9 ? 1 : size / 10;
      high = Math.max(low, high) + margin;
      low = Double.isFinite(from) ? low : low - margin;
    }
    if (!named.isEmpty()) {
      return own(low, high, pixels, level);
    }
    int power = (int) Math.floor(Math.log10(Math.max(leastStep, (high - low) / 20)));
    for (int i = 0; ; i++) {
      BigDecimal step =
          BigDecimal.valueOf(i % 3 == 2 ? 5 : i % 3 + 1).scaleByPowerOfTen(power + i / 3);
      Scale scale = stepped(low, high, step, Double.isFinite(to) && !flat);
      double gap = pixels * step.doubleValue() / (scale.to - scale.from);
      if (gap >= need(scale.ticks, level) || scale.ticks.size() <= 3) {
        return scale;
      }
    }
  }

  /** The caller's ticks, less those that would run into the one before. */
  private Scale own(double low, double high, double pixels, boolean level) {
    List<Tick> ticks = new ArrayList<>();
    double taken = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Double, String> tick : named.entrySet()) {
      double at = pixels * (tick.getKey() - low) / (high - low);
      double half = (level ? SvgMarkup.width(tick.getValue()) + 4 : PlotArea.FONT) / 2;
      if (tick.getKey() >= low && tick.getKey() <= high && at - half >= taken) {
        ticks.add(new Tick(tick.getKey(), tick.getValue()));
        taken = at + half;
      }
    }
    return new Scale(low, high, ticks);
  }

  private static double need(List<Tick> ticks, boolean level) {
    return level ? Math.max(38, widest(ticks) + 14) : 28;
  }

  static double widest(List<Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> SvgMarkup.width(tick.label)).max().orElse(0);
  }

  private Scale stepped(double low, double high, BigDecimal step, boolean fixedEnd) {
    double unit = step.doubleValue();
    boolean fixedStart = Double.isFinite(from);
    long first = (long) (fixedStart ? Math.ceil(low / unit - 1e-9) : Math.floor(low / unit + 1e-9));
    long last = (long) (fixedEnd ? Math.floor(high / unit + 1e-9) : Math.ceil(high / unit - 1e-9));
    List<Tick> ticks = new ArrayList<>();
    for (long i = first; i <= last; i++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(i));
      ticks.add(new Tick(value.doubleValue(), label(value, step)));
    }
    return new Scale(fixedStart ? low : first * unit, fixedEnd ? high : last * unit, ticks);
  }

  private String label(BigDecimal value, BigDecimal step) {
    if (value.signum() == 0) {
      return percent ? "0%" : "0";
    }
    int shift = percent ? 2 : step.scale() <= -9 ? -9 : step.scale() <= -6 ? -6 : 0;
    String suffix = percent ? "%" : shift == -9 ? "bn" : shift == -6 ? "m" : "";
    BigDecimal shown = value.abs().scaleByPowerOfTen(shift);
    int places = Math.max(0, step.scale() - shift);
    String digits = shown.setScale(places).toPlainString();
    if (places == 0 && digits.length() > 3) {
      digits = String.format(Locale.ROOT, "%,d", shown.toBigInteger());
    }
    return (value.signum() < 0 ? "−" : "") + digits + suffix;
  }
}
