package dev.sojourn.stats.support;

import java.math.BigDecimal;
import java.math.MathContext;

/** Keeps results the same on every machine. */
public final class PortableMath {
  private PortableMath() {}

  /**
   * The last digits of a special function come from Math.log and Math.exp, which may differ between
   * processors.
   */
  public static double rounded(double value) {
    return new BigDecimal(value, new MathContext(8)).doubleValue();
  }
}
