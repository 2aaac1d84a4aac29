package dev.sojourn.formats.series;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonValue;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The tests in a file of iperf 2 or iperf3, in one direction, joined end to end. */
final class IperfLog implements LinkLog {
  private final Input input;
  private final List<IperfRun> runs;

  IperfLog(Input input) {
    this.input = input;
    List<IperfRun> all =
        (JsonValue.begins(input) ? IperfJson.read(input) : IperfText.read(input))
            .stream().filter(run -> !run.total().isEmpty()).toList();
    if (all.isEmpty()) {
      throw input.problem(0, "it has no intervals, so its test did not run");
    }
    List<String> directions = all.stream().map(IperfLog::direction).distinct().toList();
    String chosen = Choice.among(directions, "direction", input, "bandwidth", "round_trip", "lost");
    runs = all.stream().filter(run -> direction(run).equals(chosen)).toList();
    if (runs.size() > 1) {
      input.assume("its " + runs.size() + " tests were joined end to end");
    }
  }

  private static String direction(IperfRun run) {
    return run.isSent ? "sent" : "received";
  }

  static void notePayload(Input input) {
    if (!input.isFormatStated()) {
      input.assume(
          "its rates are of the payload that a test got through, which is less than the link's;"
              + " 'scale' multiplies them");
    }
  }

  private static boolean countsLosses(List<IperfInterval> intervals) {
    return intervals.stream().anyMatch(each -> each.datagrams() >= 0);
  }

  /** Returns the intervals of the end that received UDP, or none. */
  private static List<IperfInterval> ofReceiver(IperfRun run) {
    List<IperfInterval> intervals = run.isSent ? run.remote().total() : run.total();
    return countsLosses(intervals) ? intervals : List.of();
  }

  private static List<IperfInterval> timed(IperfRun run) {
    return run.timed().isEmpty() ? run.remote().timed() : run.timed();
  }

  @Override
  public boolean has(Content content) {
    return content == Content.BANDWIDTH
        || runs.stream()
            .noneMatch(run -> (content == Content.DELAYS ? timed(run) : ofReceiver(run)).isEmpty());
  }

  @Override
  public Steps rates() {
    notePayload(input);
    return steps(this::ratesOf, IperfInterval::rate);
  }

  private List<IperfInterval> ratesOf(IperfRun run) {
    List<IperfInterval> own = run.total();
    if (run.isUdp && run.isSent) {
      List<IperfInterval> arrived = ofReceiver(run);
      if (2 * arrived.size() > own.size()) {
        input.assume("took the rates at which the server received UDP, not those of its sending");
        return arrived;
      }
      input.assume(
          "its rates are those at which UDP was sent, whatever arrived; the receiver's output"
              + " shows what the path carried");
    }
    return own;
  }

  @Override
  public Steps delays() {
    if (!has(Content.DELAYS)) {
      throw input.problem(
          0, "it has no round trips; a TCP sender gives them, with iperf3 -J or iperf -e");
    }
    input.assume(
        "took half of TCP's round trip for the delay, with the queue that the test itself filled");
    return steps(IperfLog::timed, each -> each.roundTrip() > 0 ? each.roundTrip() / 2 : Double.NaN);
  }

  private Steps steps(
      Function<IperfRun, List<IperfInterval>> intervalsOf, ToDoubleFunction<IperfInterval> value) {
    Steps steps = new Steps();
    for (IperfRun run : runs) {
      List<IperfInterval> intervals = intervalsOf.apply(run);
      for (int i = 0; i < intervals.size(); i++) {
        if (!Double.isNaN(value.applyAsDouble(intervals.get(i)))) {
          steps.add(value.applyAsDouble(intervals.get(i)), input);
        }
        steps.extend(nanos(intervals, i), input);
      }
    }
    if (steps.end() == 0) {
      throw input.problem(0, "it lasts no time");
    }
    return steps;
  }

  /** An interval lasts until the next begins. */
  private long nanos(List<IperfInterval> intervals, int index) {
    IperfInterval interval = intervals.get(index);
    double end = index + 1 < intervals.size() ? intervals.get(index + 1).start() : interval.end();
    if (end > interval.end() + 0.1) {
      input.assume("some intervals are missing, and there the value before holds");
    }
    return Math.max(0, Math.round(1e9 * (end - interval.start())));
  }

  @Override
  public OptionalDouble lossRatio() {
    List<IperfInterval> all = runs.stream().flatMap(run -> ofReceiver(run).stream()).toList();
    double sent = all.stream().mapToDouble(each -> (double) Math.max(0, each.datagrams())).sum();
    return sent > 0
        ? OptionalDouble.of(all.stream().mapToDouble(each -> (double) each.lost()).sum() / sent)
        : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble meanRoundTrip() {
    return runs.stream()
        .flatMap(run -> timed(run).stream())
        .mapToDouble(IperfInterval::roundTrip)
        .filter(time -> time > 0)
        .average();
  }

  @Override
  public Losses losses() {
    if (!has(Content.LOSSES)) {
      throw input.problem(
          0,
          "it has no losses by interval; the receiver of a UDP test gives them, as does a client"
              + " with -R or --get-server-output");
    }
    input.assume(
        "it counts the losses of each interval, and they were spread evenly over it, so their"
            + " bursts are not as they were");
    Losses losses = new Losses();
    for (IperfRun run : runs) {
      List<IperfInterval> intervals = ofReceiver(run);
      long silence = 0;
      for (int i = 0; i < intervals.size(); i++) {
        // In an outage the receiver counts nothing, and learns of the losses when it ends.
        silence += Math.min(nanos(intervals, i), Long.MAX_VALUE / 2 - silence - losses.duration());
        IperfInterval interval = intervals.get(i);
        if (interval.datagrams() > 0) {
          spread(interval, silence, silence > nanos(intervals, i), losses);
          silence = 0;
        }
      }
    }
    return losses;
  }

  private void spread(IperfInterval interval, long nanos, boolean followsOutage, Losses losses) {
    long all = interval.datagrams();
    Losses.requireRoom(losses.size() + all, input);
    // A late datagram makes iperf take a loss back, which can leave a negative count.
    long lost = Math.min(all, Math.max(0, interval.lost()));
    for (long i = 0; i < all; i++) {
      losses.add(followsOutage ? i < lost : (i + 1) * lost / all > i * lost / all, input);
      losses.addTime(losses.size() - 1, nanos / all + (i < nanos % all ? 1 : 0));
    }
  }
}
