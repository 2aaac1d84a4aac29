package dev.sojourn.report.text;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Writes an estimate with a unit that suits it, and no more digits than its interval supports. */
public final class EstimateText {
  private static final int DIGITS_WITHOUT_INTERVAL = 4;
  private static final int MOST_DIGITS = 7;
  private static final double TINY = 1e-5;

  private record Scale(double size, String suffix) {}

  private static final List<Scale> TIMES =
      List.of(
          new Scale(1e-9, " ns"),
          new Scale(1e-6, " us"),
          new Scale(1e-3, " ms"),
          new Scale(1, " s"));
  private static final List<Scale> RATES =
      List.of(
          new Scale(1, " bps"),
          new Scale(1e3, " kbps"),
          new Scale(1e6, " Mbps"),
          new Scale(1e9, " Gbps"),
          new Scale(1e12, " Tbps"));

  private EstimateText() {}

  /** Returns a value that has no interval. */
  public static String of(double value, Metric.Unit unit) {
    return of(new Estimate(value, Double.NaN, Double.NaN, 1), unit);
  }

  /**
   * Returns text such as {@code 23.51 ± 0.12 ms}. An interval of no width is left out, and for what
   * was never seen it is {@code < 0.03 %}.
   */
  public static String of(Estimate estimate, Metric.Unit unit) {
    if (estimate.mean() > 0
        && estimate.mean() < TINY
        && (unit == Metric.Unit.RATIO || unit == Metric.Unit.COUNT || unit == Metric.Unit.NUMBER)) {
      return withExponent(estimate);
    }
    if (estimate.mean() == 0 && estimate.low() == 0 && estimate.high() > 0) {
      Scale ofBound = scaleFor(estimate.high(), unit);
      return "< "
          + Decimals.format(
              new BigDecimal(estimate.high() / ofBound.size(), new MathContext(2, RoundingMode.UP)))
          + ofBound.suffix();
    }
    Scale scale =
        scaleFor(
            estimate.mean() != 0 || !estimate.hasInterval()
                ? estimate.mean()
                : estimate.halfWidth(),
            unit);
    double mean = estimate.mean() / scale.size();
    double halfWidth = estimate.hasInterval() ? estimate.halfWidth() / scale.size() : 0;
    if (halfWidth <= Math.abs(mean) * 1e-12) {
      boolean isWhole = mean == Math.rint(mean);
      return rounded(mean, isWhole ? 0 : Math.max(0, placesFor(mean, DIGITS_WITHOUT_INTERVAL)))
          + scale.suffix();
    }
    int places = Math.min(placesFor(halfWidth, 2), Math.max(0, placesFor(mean, MOST_DIGITS)));
    // A width too small to show is rounded up, since "± 0.000" would claim certainty.
    double shownWidth = Math.max(halfWidth, Math.pow(10, -places));
    return rounded(mean, places) + " ± " + rounded(shownWidth, places) + scale.suffix();
  }

  /** Returns text such as {@code 9.27e-10 ± 0.31e-10}, where zeros would have to be counted. */
  private static String withExponent(Estimate estimate) {
    int places = placesFor(estimate.mean(), DIGITS_WITHOUT_INTERVAL) - DIGITS_WITHOUT_INTERVAL + 1;
    double scale = Math.pow(10, places);
    String digits =
        of(
            new Estimate(
                estimate.mean() * scale, estimate.low() * scale, estimate.high() * scale, 1),
            Metric.Unit.NUMBER);
    return digits.replace(" ±", "e-" + places + " ±") + "e-" + places;
  }

  private static Scale scaleFor(double mean, Metric.Unit unit) {
    return switch (unit) {
      case COUNT, NUMBER -> new Scale(1, "");
      case RATIO -> new Scale(0.01, " %");
      case SECONDS -> mean == 0 ? new Scale(1, " s") : largestWithin(mean, TIMES);
      case BITS_PER_SECOND -> largestWithin(mean, RATES);
    };
  }

  private static Scale largestWithin(double mean, List<Scale> scales) {
    return scales.stream()
        .filter(scale -> scale.size() * 0.99995 <= Math.abs(mean))
        .reduce((smaller, larger) -> larger)
        .orElse(scales.get(0));
  }

  /**
   * Returns the decimal places, negative for tens and above, that give so many significant digits.
   */
  private static int placesFor(double value, int digits) {
    BigDecimal brief = new BigDecimal(value, new MathContext(digits));
    return value == 0 ? Integer.MAX_VALUE : digits - (brief.precision() - brief.scale());
  }

  private static String rounded(double value, int places) {
    return Overview.grouped(
        new BigDecimal(value).setScale(places, RoundingMode.HALF_UP).toPlainString());
  }
}
