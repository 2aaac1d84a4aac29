package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The output of ping on Linux, BSD, macOS, BusyBox or Windows: any number of runs, in a row. */
public final class PingLog {
  private static final Pattern START =
      Pattern.compile("(?i).*\\b(PING6?[ (].*bytes|Pinging .* with ).*");
  private static final Pattern SEQUENCE =
      Pattern.compile("(?i)(?:icmp_[sr]eq|\\bseq)[= ](\\d{1,9})");
  private static final Pattern ROUND_TRIP =
      Pattern.compile("(?i)\\p{L}([=<])(\\d++(?:[.,]\\d++)?) ?ms");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(\\d{1,9}) packets transmitted, (\\d{1,9})|Sent = (\\d{1,9}), Received ="
              + " (\\d{1,9})");
  private static final Pattern WINDOWS_FAILURE =
      Pattern.compile(
          "(?i)Request timed out|Reply from |general failure|transmit failed|Destination"
              + " .*unreachable");
  private static final Pattern ROUTINE =
      Pattern.compile("(?i)^$|^#|---|statistics|rtt min|round.trip |Minimum =|^\\^?C$|^Control-C");
  private static final Pattern TIME_TO_LIVE = Pattern.compile("(?i)\\b(ttl|hlim)=");

  /** Stands for the round trip of a reply too short to carry a time. */
  private static final double UNTIMED = -1;

  private static final int SEQUENCE_SPACE = 65_536;

  private final Input input;
  private final Losses losses = new Losses();
  private final List<Double> roundTrips = new ArrayList<>();

  /** The current run's probes by number, with NaN for one that has no reply. */
  private final TreeMap<Long, Double> run = new TreeMap<>();

  private long firstNumber = -1;
  private int runs;
  private int otherLines;

  private PingLog(Input input) {
    this.input = input;
  }

  public static PingLog read(Input input) {
    PingLog log = new PingLog(input);
    try (Lines lines = new Lines(input)) {
      for (String line; (line = lines.next()) != null; ) {
        log.take(line.strip(), lines);
      }
    }
    log.endWithoutSummary();
    if (log.losses.size() == 0) {
      throw input.problem(0, "it records no probe, as ping's output in English would");
    }
    if (log.otherLines > 0) {
      input.assume(log.otherLines + " lines that are no part of ping's output were passed over");
    }
    if (log.runs > 1) {
      input.assume("its " + log.runs + " runs were joined end to end");
    }
    return log;
  }

  private void take(String line, Lines lines) {
    Matcher summary = SUMMARY.matcher(line);
    Matcher sequence = SEQUENCE.matcher(line);
    Matcher time = ROUND_TRIP.matcher(line);
    double roundTrip =
        time.find() && !ROUTINE.matcher(line).find()
            ? seconds(time)
            : TIME_TO_LIVE.matcher(line).find() ? UNTIMED : Double.NaN;
    if (summary.find()) {
      int group = summary.group(1) != null ? 1 : 3;
      end(
          Long.parseLong(summary.group(group)),
          group == 1 ? Long.parseLong(summary.group(2)) : -1,
          lines);
    } else if (sequence.find()) {
      takeNumbered(Long.parseLong(sequence.group(1)), roundTrip, line.contains("DUP"));
    } else if (!Double.isNaN(roundTrip) || WINDOWS_FAILURE.matcher(line).find()) {
      run.put(run.size() + 1L, roundTrip);
    } else if (START.matcher(line).matches() && !ROUTINE.matcher(line).find()) {
      endWithoutSummary();
      // Linux counts from 1 and the others from 0, and their first lines differ.
      firstNumber = line.contains("): ") || line.contains("PING6(") ? 0 : 1;
    } else if (!ROUTINE.matcher(line).find()) {
      otherLines++;
    }
  }

  private void takeNumbered(long number, double roundTrip, boolean isDuplicate) {
    if (!isDuplicate
        && !Double.isNaN(roundTrip)
        && !run.getOrDefault(unwrapped(number), Double.NaN).isNaN()) {
      // Only a new run, whose first line is missing, answers a number again without saying so.
      endWithoutSummary();
    }
    // A second answer to one probe changes nothing, but a late one makes up for a timeout.
    run.merge(unwrapped(number), roundTrip, (old, later) -> old.isNaN() ? later : old);
  }

  private double seconds(Matcher time) {
    boolean isBound = time.group(1).equals("<");
    if (isBound) {
      input.assume("took a time such as '<1ms' for half of that");
    }
    return Double.parseDouble(time.group(2).replace(',', '.')) / (isBound ? 2000 : 1000);
  }

  private long unwrapped(long number) {
    long latest = run.isEmpty() ? number : run.lastKey();
    return number + SEQUENCE_SPACE * Math.round((double) (latest - number) / SEQUENCE_SPACE);
  }

  private void endWithoutSummary() {
    if (!run.isEmpty()) {
      input.assume("a run has no summary, so any losses after its last line are unknown");
      firstNumber = firstNumber < 0 ? run.firstKey() : Math.min(firstNumber, run.firstKey());
      store(run.lastKey() - firstNumber + 1);
    }
    firstNumber = -1;
  }

  private void end(long sent, long received, Lines lines) {
    long replies = run.values().stream().filter(time -> !time.isNaN()).count();
    if (received > replies) {
      throw lines.problem(
          "this run got "
              + received
              + " replies, but only "
              + replies
              + " are above; remove this line if the log is an excerpt");
    }
    firstNumber = Math.min(firstNumber < 0 ? 1 : firstNumber, run.isEmpty() ? 1 : run.firstKey());
    store(Math.max(sent, run.isEmpty() ? 0 : run.lastKey() - firstNumber + 1));
    firstNumber = -1;
  }

  private void store(long sent) {
    for (long number = firstNumber; number < firstNumber + sent; number++) {
      double roundTrip = run.getOrDefault(number, Double.NaN);
      losses.add(Double.isNaN(roundTrip), input);
      roundTrips.add(roundTrip);
    }
    run.clear();
    runs++;
  }

  public Losses losses() {
    return losses;
  }

  /** Returns the replies' round trips in seconds. */
  public DoubleStream roundTrips() {
    return roundTrips.stream().mapToDouble(Double::doubleValue).filter(time -> time >= 0);
  }

  Steps delays(Input notes, long interval) {
    notes.assume("took half of each round trip for the delay, which holds on over a lost probe");
    double held =
        roundTrips().findFirst().orElseThrow(() -> notes.problem(0, "no reply has a time"));
    Steps steps = new Steps();
    for (double roundTrip : roundTrips) {
      held = roundTrip >= 0 ? roundTrip : held;
      steps.append(interval, held / 2, notes);
    }
    return steps;
  }
}
