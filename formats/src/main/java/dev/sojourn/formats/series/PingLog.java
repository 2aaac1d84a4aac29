package dev.sojourn.formats.series;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.series.PingRun.Outcome;
import dev.sojourn.settings.Time;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The probes of a ping log, each of which lasts until the next was sent. {@link PingReader} finds
 * them, and {@link PingTimes} their times.
 */
public final class PingLog {
  static final String NO_SUMMARY =
      "a run has no summary, so any losses after its last line are unknown";

  private final Input input;
  private final List<Outcome> probes;
  private final long[] nanos;

  PingLog(Input input, List<Outcome> probes, long[] nanos) {
    this.input = input;
    this.probes = probes;
    this.nanos = nanos;
  }

  /** Reads the probes of any format that {@link Format#hasProbes has them}. */
  public static PingLog read(Input input, Format format, @Nullable Time interval) {
    return switch (format) {
      case FPING -> FpingReader.read(input).toLog(interval);
      case IRTT -> IrttReader.read(input).toLog(interval);
      case FLENT -> new FlentFile(input).probes().toLog(interval);
      default -> read(input, interval);
    };
  }

  /** Reads ping's own log. An interval, if one is given, replaces the log's own times. */
  public static PingLog read(Input input, @Nullable Time interval) {
    PingReader reader = PingReader.read(input);
    List<Outcome> probes = reader.runs().stream().flatMap(run -> run.probes().stream()).toList();
    long[] nanos = new long[probes.size()];
    if (interval != null) {
      Arrays.fill(nanos, interval.nanos());
    } else {
      double[] seconds = reader.times().lengths(reader.runs());
      Arrays.setAll(nanos, i -> Math.max(1, Math.round(seconds[i] * 1e9)));
    }
    if (Arrays.stream(nanos).asDoubleStream().sum() > 0x1p62) {
      throw input.problem(0, "it lasts over 146 years; check its times");
    }
    return new PingLog(input, probes, nanos);
  }

  static FormatException repliesMissing(Input input, int line, long received, long replies) {
    return input.problem(
        line,
        "this run got "
            + received
            + " replies, but only "
            + replies
            + " are above; "
            + (replies == 0
                ? "each probe needs its line, so record without -q or -f"
                : "remove this line if the log is an excerpt"));
  }

  static String disagreement(int line, PingLine.Summary summary, long sent, long replies) {
    return "the summary on line "
        + line
        + " counts "
        + summary.sent()
        + " probes and "
        + summary.received()
        + " replies, but the lines above it show "
        + sent
        + " and "
        + replies
        + "; went by the lines";
  }

  public Losses losses() {
    Losses losses = new Losses();
    for (int i = 0; i < nanos.length; i++) {
      losses.add(probes.get(i).isLost(), input);
      losses.addTime(i, nanos[i]);
    }
    return losses;
  }

  /** Returns the replies' round trips in seconds. */
  public DoubleStream roundTrips() {
    return probes.stream().mapToDouble(Outcome::roundTrip).filter(time -> time >= 0);
  }

  Steps delays() {
    if (input.statedColumn("delay").filter(IrttReader::isOneWay).isEmpty()) {
      input.assume("took half of each round trip for the delay, which holds on over a lost probe");
    }
    double held =
        roundTrips().findFirst().orElseThrow(() -> input.problem(0, "no reply has a time"));
    Steps steps = new Steps();
    for (int i = 0; i < nanos.length; i++) {
      held = probes.get(i).roundTrip() >= 0 ? probes.get(i).roundTrip() : held;
      steps.add(held / 2, input);
      steps.extend(nanos[i], input);
    }
    return steps;
  }
}
