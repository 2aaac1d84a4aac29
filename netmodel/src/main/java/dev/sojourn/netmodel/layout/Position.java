package dev.sojourn.netmodel.layout;

import dev.sojourn.formats.graph.LinkFacts;
import dev.sojourn.settings.Time;

/** A place on Earth, in degrees. */
public record Position(double latitude, double longitude) {
  private static final double EARTH_RADIUS_KM = 6371;

  /** Returns the time that light in fibre takes along the great circle. */
  Time delayTo(Position other) {
    double north = StrictMath.sin(Math.toRadians(other.latitude - latitude) / 2);
    double east = StrictMath.sin(Math.toRadians(other.longitude - longitude) / 2);
    double narrowing =
        StrictMath.cos(Math.toRadians(latitude)) * StrictMath.cos(Math.toRadians(other.latitude));
    double angle =
        2 * StrictMath.asin(Math.min(1, Math.sqrt(north * north + narrowing * east * east)));
    return new Time(Math.round(angle * EARTH_RADIUS_KM * LinkFacts.NANOS_PER_KM));
  }
}
