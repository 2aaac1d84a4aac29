package dev.sojourn.netmodel.link;

import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;

/** A bandwidth that does not vary. */
@Kind(name = "constant", summary = "Always the same rate.")
public record ConstantBandwidth(@Setting("The rate.") BitRate value) implements Bandwidth {
  @Override
  public BitRate mean() {
    return value;
  }

  @Override
  public double bytesBefore(long nanos) {
    return value.bitsPerSecond() * (double) nanos / 8e9;
  }

  @Override
  public long timeOf(double bytes) {
    return Math.round(8e9 * bytes / value.bitsPerSecond());
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
