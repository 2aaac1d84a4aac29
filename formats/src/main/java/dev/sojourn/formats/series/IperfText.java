package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of iperf3 and iperf 2, and iperf 2's CSV, from a client or a server. */
final class IperfText {
  static final String OMITTED = "the intervals that -O omitted were left out";

  private static final String NUMBER = "\\d++(?:[.,]\\d++)?+";
  private static final Pattern ROW =
      Pattern.compile(
          "\\[ *+(?<star>\\*?) *+(?<id>\\d++|SUM)(?:-\\d++)?\\](?:\\[(?<role>[TR])X-[CS]\\])? *+"
              + ("(?<start>" + NUMBER + ") *+- *+(?<end>" + NUMBER + ")\\s++sec\\b(?<rest>.*+)"));
  private static final Pattern RATE =
      Pattern.compile(
          "\\s++" + NUMBER + " [KMGT]?Bytes\\s++(" + NUMBER + ") ([KMGT]?)(bits|Bytes)/sec");
  private static final Pattern LOST =
      Pattern.compile(" ms\\s++(-?\\d{1,15})/ *+(\\d{1,15})\\s++\\(");
  private static final Pattern ROUND_TRIP =
      Pattern.compile("(?:K|NA)/ *+(\\d{1,15})(?:\\(\\d++\\))? us");
  private static final Pattern CONNECTED =
      Pattern.compile("\\[ *+\\*?(\\d++)\\] local \\S++ port (\\d++) connected (with|to) ");
  private static final Pattern LISTENING =
      Pattern.compile("Server listening on (?:\\w++ port )?(\\d++)");
  private static final Pattern CSV =
      Pattern.compile(
          "(?:[-+]\\d{4}:)?(?<stamp>\\d{14})[.\\d]*+,(?<ends>(?:[^,]*+,){4})(?<id>-?\\d++),"
              + "(?<start>\\d++\\.\\d++)[-,](?<end>\\d++\\.\\d++),\\d++,(?<rate>\\d++)"
              + "(?:,(?<jitter>\\d++\\.\\d++),(?<lost>-?\\d{1,15}),(?<all>-?\\d{1,15}))?(?:,.*+)?");

  /** Parallel streams begin within so many seconds, by stamps that are rounded to one. */
  private static final double SAME_TEST = 2;

  private final Input input;

  /** Whether the totals at a test's end stand for intervals, in a file that has nothing else. */
  private final String totalsTaken;

  private final List<IperfRun> runs = new ArrayList<>();

  // Of the present test.
  private final Map<Boolean, IperfRun> test = new LinkedHashMap<>();
  private final Map<String, Boolean> isSentById = new HashMap<>();
  private final Set<String> ended = new HashSet<>();
  private double beganAt = Double.NaN;

  /** Where no line announces a test, as after grep, two lone rows are two tests. */
  private boolean isAnnounced;

  private final Map<String, Double> endsById = new HashMap<>();
  private String listeningPort = "";
  private boolean isSent = true;
  private boolean isUdp;
  private boolean isRemote;
  private boolean isServerReport;
  private int line;

  private IperfText(Input input, String totalsTaken) {
    this.input = input;
    this.totalsTaken = totalsTaken;
  }

  static List<IperfRun> read(Input input) {
    for (String totals : List.of("", "receiver", "sender")) {
      IperfText reader = new IperfText(input, totals);
      try (Lines lines = new Lines(input)) {
        for (String text; (text = lines.next()) != null; ) {
          reader.line = lines.number();
          reader.read(text);
        }
      }
      reader.endTest();
      if (!reader.runs.isEmpty()) {
        return reader.runs;
      }
    }
    return List.of();
  }

  /** Reads the server's output from within a client's JSON. */
  static List<IperfRun> read(Input input, String text, int line) {
    IperfText reader = new IperfText(input, "");
    reader.line = line;
    text.lines().forEach(reader::read);
    reader.endTest();
    return reader.runs;
  }

  private void read(String text) {
    Matcher row = ROW.matcher(text);
    Matcher csv = CSV.matcher(text);
    if (row.find()) {
      readRow(row);
    } else if (csv.matches()) {
      readCsv(csv);
    } else if (text.matches(
        "([-+]\\d{4}:)?\\d{14}[.\\d]*+,.*+|.*,\\d++\\.\\d++[-,]\\d++\\.\\d++,\\d.*")) {
      throw input.problem(
          line, "expected a time, two addresses and ports, an id, the interval, bytes and rate");
    } else if (text.contains("Connecting to host") || text.contains("iperf Done")) {
      endTest();
      isRemote = false;
      isSent = true;
      isUdp = false;
    } else if (text.contains("Server output:")) {
      isRemote = true;
      ended.clear();
    } else if (text.contains("Server Report:")) {
      isServerReport = true;
    } else if (!isRemote) {
      readHeading(text);
    }
  }

  private void readHeading(String text) {
    Matcher connected = CONNECTED.matcher(text);
    Matcher listening = LISTENING.matcher(text);
    if (connected.find()) {
      if (!ended.isEmpty() || test.values().stream().anyMatch(run -> !run.streams.isEmpty())) {
        endTest();
      }
      isAnnounced = true;
      if (connected.group(3).equals("with")) {
        isSent = connected.group(2).equals(listeningPort) == text.contains("(reverse)");
        isSentById.put(connected.group(1), isSent);
      }
    } else if (listening.find()) {
      listeningPort = listening.group(1);
      isUdp = text.contains("UDP");
    } else if (text.contains("Client connecting to")) {
      isUdp = text.contains("UDP");
    } else if (text.contains("Accepted connection from")) {
      endTest();
      isSent = false;
      isUdp = false;
    } else if (text.contains("Reverse mode")) {
      isSent = false;
    } else if (text.contains("Interval") && !isServerReport && ended.isEmpty()) {
      isUdp |= text.contains("Datagrams");
      if (test.isEmpty() && !text.contains("Role")) {
        isSent |= text.contains("Cwnd") || text.contains("  Total Datagrams");
      }
    }
  }

  private void readRow(Matcher row) {
    String rest = row.group("rest");
    Matcher rate = RATE.matcher(rest);
    if (!rate.lookingAt()) {
      if (rest.matches(".*(out-of-order|PDF).*")) {
        return;
      }
      throw input.problem(line, "expected the bytes and the rate after the interval");
    } else if (rest.contains("(omitted)")) {
      input.assume(OMITTED);
      return;
    }
    String last = rest.substring(rest.lastIndexOf(' ') + 1);
    boolean isTotal = last.equals("sender") || last.equals("receiver");
    if (isTotal && !last.equals(totalsTaken)) {
      return;
    }
    boolean isBytes = rate.group(3).equals("Bytes");
    int power = rate.group(2).isEmpty() ? 0 : 1 + "KMGT".indexOf(rate.group(2));
    Matcher lost = LOST.matcher(rest);
    boolean countsLosses = lost.find();
    Matcher roundTrip = ROUND_TRIP.matcher(rest);
    IperfInterval interval =
        new IperfInterval(
            number(row.group("start")),
            number(row.group("end")),
            number(rate.group(1)) * (isBytes ? 8 * Math.pow(1024, power) : Math.pow(1000, power)),
            countsLosses ? Long.parseLong(lost.group(1)) : 0,
            countsLosses ? Long.parseLong(lost.group(2)) : -1,
            roundTrip.find() ? number(roundTrip.group(1)) / 1e6 : Double.NaN);
    String id = row.group("id");
    boolean isOwnSent;
    if (row.group("role") != null) {
      isOwnSent = row.group("role").equals("T") != isRemote;
    } else if (isRemote || isServerReport) {
      isOwnSent = isSent || isServerReport;
    } else if (!row.group("star").isEmpty()) {
      // iperf 2 stars what goes from the server to the client.
      isOwnSent = !listeningPort.isEmpty();
    } else {
      isOwnSent = !countsLosses && isSentById.getOrDefault(id, isSent);
    }
    if (id.equals(IperfRun.SUM) && row.group("role") == null && test.size() > 1) {
      // Nothing says of which direction this is the sum, so the streams are added instead.
      return;
    }
    add(id, isOwnSent, isRemote || isServerReport, interval);
    isServerReport = false;
  }

  private void readCsv(Matcher row) {
    boolean isSum = row.group("id").startsWith("-");
    String id = isSum ? IperfRun.SUM : row.group("ends") + row.group("id");
    double start = number(row.group("start"));
    double end = number(row.group("end"));
    // A sender of UDP writes no jitter, and a test's last row may be the server's report.
    boolean countsLosses = row.group("jitter") != null && number(row.group("jitter")) > 0;
    boolean isNew = test.values().stream().noneMatch(run -> run.streams.containsKey(id));
    if (isNew && countsLosses && start == 0 && test.containsKey(true)) {
      return;
    }
    if (isNew && !isSum) {
      double began = seconds(row.group("stamp")) - end;
      if (Math.abs(began - beganAt) > SAME_TEST) {
        endTest();
      }
      isAnnounced = true;
      beganAt = Double.isNaN(beganAt) ? began : beganAt;
    }
    isUdp = row.group("jitter") != null;
    boolean isOwnSent = test.isEmpty() ? !countsLosses : test.containsKey(true);
    boolean isCounted = isUdp && !isOwnSent;
    add(
        id,
        isOwnSent,
        false,
        new IperfInterval(
            start,
            end,
            number(row.group("rate")),
            isCounted ? Long.parseLong(row.group("lost")) : 0,
            isCounted ? Long.parseLong(row.group("all")) : -1,
            Double.NaN));
  }

  private double seconds(String stamp) {
    try {
      return (double)
          LocalDateTime.parse(stamp, DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT))
              .toEpochSecond(ZoneOffset.UTC);
    } catch (DateTimeParseException wrong) {
      throw input.problem(line, "'" + stamp + "' is not a date and time");
    }
  }

  /** Only its times tell a total of iperf 2 from an interval: it covers those before it. */
  private void add(String id, boolean isOwnSent, boolean isOfRemote, IperfInterval interval) {
    if (interval.length() < 0) {
      throw input.problem(line, "this interval ends before it starts");
    }
    IperfRun run = test.computeIfAbsent(isOwnSent, IperfRun::new);
    run.isUdp |= isUdp;
    List<IperfInterval> stream = (isOfRemote ? run.remote() : run).stream(id);
    String key = id + isOwnSent + isOfRemote;
    IperfInterval last = stream.isEmpty() ? null : stream.get(stream.size() - 1);
    if (last == null && id.equals(IperfRun.SUM) && !ended.isEmpty()) {
      ended.add(key);
    } else if (last == null || interval.start() >= last.start() + last.length() / 2) {
      if (last == null
          && interval.start() > 0
          && Objects.equals(endsById.get(key), interval.start())) {
        throw input.problem(
            line, "this stream goes on after another test began; keep the lines of one test");
      }
      stream.add(interval);
      endsById.put(key, interval.end());
    } else if (totalsTaken.isEmpty()
        && !ended.contains(key)
        && (stream.size() > 1
            ? interval.end() >= (stream.get(0).end() + last.end()) / 2
            : isAnnounced)) {
      ended.add(key);
    } else if (!isOfRemote) {
      endTest();
      add(id, isOwnSent, false, interval);
    }
  }

  private void endTest() {
    runs.addAll(test.values());
    test.clear();
    isSentById.clear();
    ended.clear();
    isAnnounced = false;
    beganAt = Double.NaN;
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace(',', '.'));
  }
}
