package dev.sojourn.formats.series;

import dev.sojourn.formats.Dimension;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonValue;
import dev.sojourn.formats.Lines;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the JSON or text of irtt's client. It also times each way, and {@code columns} may choose
 * one. That way's delay is then kept doubled, as if it were a round trip.
 */
final class IrttReader {
  private static final Pattern PROBE = Pattern.compile("seq=(\\d{1,9}) rtt=");
  private static final Pattern TOTALS =
      Pattern.compile("\\s*+packets sent/received: (\\d{1,9})/(\\d{1,9})");
  private static final Pattern LENGTH =
      Pattern.compile("\\s*+duration: (\\S++) \\(wait ([^)]++)\\)");
  private static final Pattern GO_TIME = Pattern.compile("(\\d++(?:\\.\\d++)?)([nuµμm]?s|m|h)");

  private final Input input;
  private final NumberedProbes probes;
  private final String way;
  private final String lostWay;

  private IrttReader(Input input) {
    this.input = input;
    probes = new NumberedProbes(input);
    way = stated("delay", "rtt");
    lostWay = stated("lost", "both");
  }

  static boolean isOneWay(String name) {
    return name.equals("send") || name.equals("receive");
  }

  private String stated(String role, String otherwise) {
    Optional<String> name = input.statedColumn(role);
    if (name.isPresent() && !isOneWay(name.get())) {
      throw input.problem(
          0, "it has no direction '" + name.get() + "'; choose 'send' or 'receive'");
    }
    return name.orElse(otherwise);
  }

  static NumberedProbes read(Input input) {
    IrttReader reader = new IrttReader(input);
    if (JsonValue.begins(input)) {
      JsonValue.read(input, "round_trips", reader::add, unused -> reader.probes.endRun());
    } else {
      reader.readText();
    }
    if (isOneWay(reader.way)) {
      input.assume("its one-way delays are only as right as the two hosts' clocks agree");
    }
    return reader.probes;
  }

  private void add(JsonValue trip) {
    String lost = trip.get("lost").text();
    JsonValue sent = trip.get("timestamps").get("client").get("send").get("monotonic", "wall");
    double roundTrip;
    if (lost.equals("false")) {
      roundTrip = asRoundTrip(trip.get("delay").get(way).number() / 1e9, trip.line());
    } else if (!lost.startsWith("true")) {
      throw trip.problem("expected 'lost' to be false, true, true_up or true_down");
    } else if (lost.equals(lostWay.equals("send") ? "true_down" : "true_up") && isOneWay(lostWay)) {
      roundTrip = PingLine.UNTIMED;
    } else {
      roundTrip = PingLine.LOST;
      if (lost.equals("true") && isOneWay(lostWay)) {
        input.assume("probes that were lost on an unknown way count as lost on this one");
      }
    }
    probes.put(
        (long) trip.get("seqno").amount(),
        roundTrip,
        sent.isMissing() ? Double.NaN : sent.number() / 1e9);
  }

  private double asRoundTrip(double seconds, int line) {
    if (seconds < 0) {
      throw input.problem(
          line, "this delay is negative, so the hosts' clocks differ; take the round trip instead");
    }
    return isOneWay(way) ? 2 * seconds : seconds;
  }

  private void readText() {
    if (isOneWay(lostWay)) {
      throw input.problem(0, "only irtt's JSON, from -o, tells on which way each probe was lost");
    }
    Pattern delay = Pattern.compile(" " + (isOneWay(way) ? way.charAt(0) + "d" : way) + "=(\\S++)");
    double sending = Double.NaN;
    try (Lines lines = new Lines(input)) {
      for (String line; (line = lines.next()) != null; ) {
        Matcher probe = PROBE.matcher(line);
        Matcher length = LENGTH.matcher(line);
        Matcher totals = TOTALS.matcher(line);
        if (probe.lookingAt()) {
          int number = Integer.parseInt(probe.group(1));
          Matcher time = delay.matcher(line);
          if (!time.find()) {
            throw lines.problem("this probe has no " + way + " delay");
          } else if (probes.has(number)) {
            probes.endRun();
          }
          probes.put(
              number, asRoundTrip(seconds(time.group(1), lines), lines.number()), Double.NaN);
        } else if (length.lookingAt()) {
          sending = seconds(length.group(1), lines) - seconds(length.group(2), lines);
        } else if (totals.lookingAt()) {
          long sent = Long.parseLong(totals.group(1));
          long received = Long.parseLong(totals.group(2));
          if (received > probes.repliesOfRun()) {
            throw PingLog.repliesMissing(input, lines.number(), received, probes.repliesOfRun());
          }
          probes.fillTo(sent);
          probes.endRun();
          probes.setGap(sent > 1 ? sending / (double) (sent - 1) : Double.NaN);
        }
      }
    }
    if (probes.sizeOfRun() > 0) {
      input.assume(PingLog.NO_SUMMARY);
    }
  }

  /** Reads a time as Go writes it, such as 1m2.5s. */
  private static double seconds(String text, Lines lines) {
    Matcher part = GO_TIME.matcher(text);
    double sum = 0;
    for (int at = text.startsWith("-") ? 1 : 0; at < text.length(); at = part.end()) {
      if (!part.region(at, text.length()).lookingAt()) {
        throw lines.problem("'" + text + "' is not a time");
      }
      String unit = part.group(2).equals("m") ? "min" : part.group(2);
      sum +=
          Double.parseDouble(part.group(1))
              * Dimension.TIME.factor(unit).orElseThrow().doubleValue();
    }
    return text.startsWith("-") ? -sum : sum;
  }
}
