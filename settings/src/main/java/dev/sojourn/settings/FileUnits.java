package dev.sojourn.settings;

import org.jspecify.annotations.Nullable;

/** The units of a data file's bare numbers. */
public record FileUnits(
    @Setting("A unit such as us.") @Nullable String time,
    @Setting("A unit such as B or bit.") @Nullable String size,
    @Setting("A unit such as Mbps.") @Nullable String bandwidth,
    @Setting("A unit such as ms.") @Nullable String delay) {
  /** States no unit. */
  public static final FileUnits NONE = new FileUnits(null, null, null, null);

  public FileUnits withTime(String unit) {
    return new FileUnits(unit, size, bandwidth, delay);
  }

  public FileUnits withSize(String unit) {
    return new FileUnits(time, unit, bandwidth, delay);
  }

  public FileUnits withBandwidth(String unit) {
    return new FileUnits(time, size, unit, delay);
  }

  public FileUnits withDelay(String unit) {
    return new FileUnits(time, size, bandwidth, unit);
  }
}
