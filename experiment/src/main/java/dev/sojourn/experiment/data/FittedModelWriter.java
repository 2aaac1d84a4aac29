package dev.sojourn.experiment.data;

import static java.util.Objects.requireNonNull;

import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.fit.Fitted;
import dev.sojourn.stats.fit.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * Writes fitted models as scenarios give them.
 *
 * @param amount writes a number that is in the data's unit
 * @param counts whether a step of 1 goes without saying
 */
record FittedModelWriter(DoubleFunction<Object> amount, boolean counts) {
  private static final int DIGITS = 6;

  static final FittedModelWriter BYTES =
      new FittedModelWriter(bytes -> plainDigits(bytes, bytes % 1 == 0 ? 15 : DIGITS) + "B", true);
  static final FittedModelWriter NANOS = new FittedModelWriter(nanos -> time(nanos), false);

  /** Bare numbers keep twelve digits, since their spread may be tiny beside them. */
  static FittedModelWriter in(String unit) {
    return new FittedModelWriter(
        value -> unit.isEmpty() ? rounded(value, 12) : plainDigits(value, 9) + unit,
        unit.isEmpty() || unit.equals("B"));
  }

  private static String time(double nanos) {
    return new Time(
            Math.max(
                nanos > 0 ? 1 : 0,
                rounded(nanos, nanos % 1 == 0 ? 15 : DIGITS)
                    .setScale(0, RoundingMode.HALF_UP)
                    .longValue()))
        .toString();
  }

  static String plainDigits(double value, int digits) {
    return rounded(value, digits).toPlainString();
  }

  private static BigDecimal rounded(double value, int digits) {
    BigDecimal brief = Decimals.of(value).round(new MathContext(digits)).stripTrailingZeros();
    return brief.scale() < 0 ? brief.setScale(0) : brief;
  }

  /** A constant is written as its value alone where it stands inside another model. */
  Object inner(Model model) {
    return model.type().equals("constant")
        ? value(requireNonNull(model.settings().get("value")))
        : of(model);
  }

  Map<String, Object> of(Model model) {
    Map<String, Object> map = new LinkedHashMap<>();
    if (!model.type().isEmpty()) {
      map.put("type", model.type());
    }
    model.settings().forEach((key, setting) -> map.put(key, value(setting)));
    if (counts
        && !model.type().equals("binomial")
        && new Model.Amount(1).equals(model.settings().get("step"))) {
      map.remove("step");
    }
    return map;
  }

  private Object value(Object setting) {
    if (setting instanceof Model.Amount number) {
      return amount.apply(number.value());
    } else if (setting instanceof Model model) {
      return inner(model);
    } else if (setting instanceof List<?> items) {
      return items.stream().map(this::value).toList();
    }
    return setting instanceof Double number ? rounded(number, DIGITS) : setting;
  }

  List<FitReport.Candidate> of(List<Fitted> ranked) {
    return ranked.stream()
        .map(
            fit ->
                new FitReport.Candidate(
                    of(fit.model()),
                    fit.pValue(),
                    fit.isRejected(),
                    fit.bic(),
                    fit.chiSquare(),
                    fit.kolmogorovSmirnov()))
        .toList();
  }
}
