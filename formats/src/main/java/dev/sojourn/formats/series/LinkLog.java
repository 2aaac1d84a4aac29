package dev.sojourn.formats.series;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A file that may hold a link's rates, delays and losses at once. Asking for what it lacks throws.
 */
public interface LinkLog {
  /** Reads a file of iperf, Flent or Sabre, and gives nothing for any other format. */
  static Optional<LinkLog> read(Input input, Format format) {
    return switch (format) {
      case IPERF -> Optional.of(new IperfLog(input));
      case FLENT -> Optional.of(new FlentFile(input));
      case SABRE -> Optional.of(new SabreTrace(input));
      default -> Optional.empty();
    };
  }

  boolean has(Content content);

  /** Returns bits a second. */
  Steps rates();

  /** Returns one-way delays in seconds. */
  Steps delays();

  Losses losses();

  /** Returns the share of packets that were lost, if it tells. */
  default OptionalDouble lossRatio() {
    return OptionalDouble.empty();
  }

  /** Returns the mean of the round trips that it measured, in seconds, if it has any. */
  default OptionalDouble meanRoundTrip() {
    return OptionalDouble.empty();
  }
}
