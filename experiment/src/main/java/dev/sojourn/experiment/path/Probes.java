package dev.sojourn.experiment.path;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.series.PingLog;
import dev.sojourn.formats.series.Steps;
import dev.sojourn.settings.Time;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The round trips of a ping log, or of any series of delays, in seconds.
 *
 * @param interval the mean time between probes
 * @param correlation that of each round trip with the one before
 */
public record Probes(Quantiles roundTrips, double interval, double correlation) {
  /** The IP packet of ping's usual probe. */
  public static final int BYTES = 84;

  public static Probes read(Input input, Format format, @Nullable Time interval) {
    if (format.hasProbes() && format != Format.FLENT) {
      PingLog log = PingLog.read(input, format, interval);
      double[] times = log.roundTrips().toArray();
      if (times.length == 0) {
        throw input.problem(0, "no reply has a time");
      }
      return of(times, (double) log.losses().duration() / 1e9 / log.losses().size());
    }
    Steps delays = Steps.ofDelays(input, format, interval);
    double least = IntStream.range(0, delays.size()).mapToDouble(delays::value).min().orElseThrow();
    // The readers halve round trips, and say so. A one-way delay's variation must not be doubled.
    boolean isOneWay =
        format == Format.DELAYS
            && input.assumptions().stream().noneMatch(note -> note.contains("round trip"));
    if (isOneWay) {
      input.assume("took its delays to be one way, and the way back always to take their least");
    }
    return of(
        IntStream.range(0, delays.size())
            .mapToDouble(i -> delays.value(i) + (isOneWay ? least : delays.value(i)))
            .toArray(),
        (double) delays.end() / 1e9 / delays.size());
  }

  private static Probes of(double[] times, double interval) {
    Quantiles sorted = new Quantiles(DoubleStream.of(times));
    double mean = sorted.mean();
    return new Probes(
        sorted,
        interval,
        IntStream.range(1, times.length)
                .mapToDouble(i -> (times[i] - mean) * (times[i - 1] - mean))
                .sum()
            / DoubleStream.of(times).map(time -> (time - mean) * (time - mean)).sum());
  }

  /**
   * Returns the round trips without rare spikes. A spike is an event in time; as a chance for each
   * packet, it would hold up a fast flow all the time.
   */
  public Quantiles withoutSpikes() {
    double fence = least() + 5 * (roundTrips.at(0.75) - least()) + 0.002;
    return new Quantiles(roundTrips.between(0, 1).filter(time -> time <= fence));
  }

  public double least() {
    return roundTrips.at(0);
  }

  /**
   * Returns whether they seem to have shared the queue with a transfer. Most are then well above
   * the base round trip, and the buffer bounds them, while jitter has a long tail.
   */
  public boolean seemLoaded(double base) {
    double median = roundTrips.median();
    // Alone, a log that keeps to one higher level may as well show a change of route.
    boolean isFlat = roundTrips.at(0.9) - roundTrips.at(0.4) < 0.05 * (median - base);
    return !(isFlat && least() <= base)
        && median - base > Math.max(0.005, 0.1 * base)
        && roundTrips.at(0.95) - median < 1.5 * (median - base);
  }
}
