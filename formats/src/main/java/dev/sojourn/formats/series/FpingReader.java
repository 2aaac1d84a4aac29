package dev.sojourn.formats.series;

import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.formats.RowCount;
import dev.sojourn.formats.table.DateTimes;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the output of fping with -c, -C or -l, and takes the probes to one of its hosts. */
final class FpingReader {
  private static final Pattern LINE =
      Pattern.compile(
          "\\s*+(?:\\[(?<stamp>[^\\]]++)\\] )?(?<host>\\S+(?: \\(\\S+\\))?) *: (?<rest>.++)");
  private static final Pattern PROBE =
      Pattern.compile("\\[(\\d{1,9})\\], (?:timed out|\\d++ bytes, (\\d++(?:\\.\\d++)?) ms)");
  private static final Pattern TOTALS = Pattern.compile("xmt/rcv/%\\w++ = (\\d{1,9})/(\\d{1,9})/");
  private static final Pattern ALL_TIMES =
      Pattern.compile("(?:(?:\\d++(?:\\.\\d++)?+|-)(?: ++|$))++");
  private static final Pattern NO_PROBE =
      Pattern.compile("$|#|ICMP |\\[[\\d:]++\\]$|.* : duplicate for ");

  private final Input input;
  private final DateTimes dates;
  private final Map<String, NumberedProbes> byHost = new LinkedHashMap<>();
  private final Set<String> withoutSummary = new HashSet<>();

  /** With -Q, totals also come in the middle of a run, each time after the time of day. */
  private boolean areTotalsInterim;

  private FpingReader(Input input) {
    this.input = input;
    this.dates = new DateTimes(input);
  }

  static NumberedProbes read(Input input) {
    FpingReader reader = new FpingReader(input);
    RowCount others = new RowCount();
    try (Lines lines = new Lines(input)) {
      for (String line; (line = lines.next()) != null; ) {
        Matcher parts = LINE.matcher(line.replace("^C", ""));
        reader.areTotalsInterim |= line.matches("\\[[\\d:]++\\]");
        if (!(parts.matches() && reader.add(parts, lines)) && !NO_PROBE.matcher(line).lookingAt()) {
          others.add(lines.number());
        }
      }
    }
    if (reader.byHost.isEmpty()) {
      throw input.problem(0, "each probe needs its line, so record with -c or -C, and without -Q");
    }
    others.say(input, "no probe", "passed over");
    String host = Choice.among(reader.byHost.keySet(), "host", input, "round_trip", "lost");
    if (reader.withoutSummary.contains(host)) {
      input.assume(PingLog.NO_SUMMARY);
    }
    return reader.probesTo(host);
  }

  private NumberedProbes probesTo(String host) {
    return byHost.computeIfAbsent(host, unused -> new NumberedProbes(input));
  }

  private boolean add(Matcher line, Lines lines) {
    String host = line.group("host");
    String rest = line.group("rest");
    Matcher probe = PROBE.matcher(rest);
    Matcher totals = TOTALS.matcher(rest);
    if (probe.lookingAt()) {
      NumberedProbes probes = probesTo(host);
      int number = Integer.parseInt(probe.group(1));
      if (probes.has(number)) {
        probes.endRun();
      }
      // A timeout's stamp is late by an unknown time, so only replies tell when they were sent.
      double roundTrip = probe.group(2) == null ? Double.NaN : seconds(probe.group(2));
      probes.put(number, roundTrip, stamp(line.group("stamp"), lines) - roundTrip);
      withoutSummary.add(host);
      return true;
    } else if (totals.lookingAt()) {
      if (areTotalsInterim) {
        return true;
      }
      NumberedProbes probes = probesTo(host);
      long received = Long.parseLong(totals.group(2));
      if (received > 0 && probes.repliesOfRun() == 0) {
        throw lines.problem("each probe needs its line, so record without -q, or with -C");
      } else if (received > probes.repliesOfRun()) {
        throw PingLog.repliesMissing(input, lines.number(), received, probes.repliesOfRun());
      }
      probes.fillTo(Long.parseLong(totals.group(1)));
    } else if (ALL_TIMES.matcher(rest).matches()) {
      NumberedProbes probes = probesTo(host);
      List<String> times = Fields.of(rest);
      for (int i = 0; i < times.size(); i++) {
        if (!probes.has(i)) {
          probes.put(i, times.get(i).equals("-") ? Double.NaN : seconds(times.get(i)), Double.NaN);
        }
      }
    } else {
      return false;
    }
    probesTo(host).endRun();
    withoutSummary.remove(host);
    return true;
  }

  private static double seconds(String millis) {
    return Double.parseDouble(millis) / 1e3;
  }

  private double stamp(@Nullable String text, Lines lines) {
    try {
      return text == null
          ? Double.NaN
          : text.matches("\\d++(\\.\\d++)?")
              ? Double.parseDouble(text)
              : dates.seconds(text).doubleValue();
    } catch (IllegalArgumentException wrong) {
      throw lines.problem("'" + text + "' " + wrong.getMessage());
    }
  }
}
