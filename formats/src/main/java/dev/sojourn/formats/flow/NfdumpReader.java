package dev.sojourn.formats.flow;

import com.google.common.base.Splitter;
import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonValue;
import dev.sojourn.formats.Lines;
import dev.sojourn.formats.RowCount;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads what nfdump prints of flows: its aligned layouts, CSV and JSON. */
final class NfdumpReader {
  private static final Pattern HEADING =
      Pattern.compile(
          "Date \\w++ \\w++(?: \\(raw\\))?|(?:X-)?(?:Src|Dst) IP"
              + " Addr(?::Port)?|(?:X-)?(?:Src|Dst|In|Out) \\S++|\\S++");

  /** A date and its time, a number and its scale, days and their time, or else a word. */
  private static final Pattern CELL =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d \\S++|[\\d.]++ [MGT](?!\\S)|\\d++d ++\\S++|\\S++");

  private static final Pattern NO_FLOW =
      Pattern.compile(
          "$|#|Summary|Time window|Total (flows|records)|Sys:|Aggregated flows|Top \\d|No"
              + " match|\\S* ?nfdump ");
  private static final String USUAL_HEADER =
      "Date first seen Duration Proto Src IP Addr:Port Dst IP Addr:Port Packets Bytes Flows";
  private static final Splitter COMMAS = Splitter.on(',').trimResults();

  private final Input input;
  private final FlowList list;
  private final LogTimes times;
  private final RowCount rounded = new RowCount();
  private List<String> header = List.of();
  private List<String> row = List.of();

  private NfdumpReader(Input input, FlowList list) {
    this.input = input;
    this.list = list;
    times = new LogTimes(input);
  }

  static void read(Input input, FlowList list) {
    NfdumpReader reader = new NfdumpReader(input, list);
    if (JsonValue.begins(input)) {
      JsonValue.read(input, reader::addJson);
    } else {
      reader.readText();
    }
    reader.rounded.say(
        input, "a size that nfdump rounded, as it does without -N", "taken as it is");
    input.assume(
        "its sizes include IP's and the transport's headers, and its flows those of bare ACKs");
  }

  private void addJson(JsonValue flow) {
    int line = flow.line();
    list.add(
        new ListedFlow(
            times.nanos(flow.get("first", "t_first").text(), line),
            flow.get("src4_addr", "src6_addr").text(),
            port(flow.get("src_port").text()),
            flow.get("dst4_addr", "dst6_addr").text(),
            port(flow.get("dst_port").text()),
            bytes(flow.get("in_bytes").text(), line),
            flow.has("out_bytes") ? bytes(flow.get("out_bytes").text(), line) : 0,
            ListedFlow.Triggers.NONE),
        line);
  }

  private void readText() {
    boolean isCsv = false;
    try (Lines lines = new Lines(input)) {
      for (String line; (line = lines.next()) != null; ) {
        if (line.startsWith("Date ") || line.startsWith("ts,") || line.startsWith("firstSeen,")) {
          isCsv = !line.startsWith("Date ");
          header = isCsv ? COMMAS.splitToList(line) : split(HEADING, line);
          if (header.contains("Flows(%)") || header.contains("flP")) {
            throw lines.problem("these are nfdump's statistics, not flows; run it without -s");
          }
        } else if (line.startsWith("flows,bytes,")) {
          // The summary's own row.
          lines.next();
        } else if (!NO_FLOW.matcher(line).lookingAt()) {
          if (header.isEmpty()) {
            input.assume("it has no header, and was taken to have the columns of -o line");
            header = split(HEADING, USUAL_HEADER);
          }
          row = isCsv ? COMMAS.splitToList(line) : split(CELL, line);
          addRow(lines);
        }
      }
    }
  }

  private static List<String> split(Pattern part, String line) {
    return part.matcher(line)
        .results()
        .map(MatchResult::group)
        .filter(text -> !text.endsWith("->"))
        .toList();
  }

  private void addRow(Lines lines) {
    if (row.size() != header.size()) {
      throw lines.problem("expected " + header.size() + " columns but found " + row.size());
    }
    int line = lines.number();
    String time = cell("Date first seen", "Date flow start", "ts", "firstSeen");
    String size = cell("In Byte", "Bytes", "ibyt", "bytes", "inBytes");
    String reply = cell("Out Byte", "obyt", "outBytes");
    if (time.isEmpty() || size.isEmpty()) {
      throw lines.problem("a flow needs its start and its bytes, which are %ts and %byt");
    }
    String[] from = end("Src", cell("sa", "srcAddr"), cell("sp", "srcPort"));
    String[] to = end("Dst", cell("da", "dstAddr"), cell("dp", "dstPort"));
    list.add(
        new ListedFlow(
            times.nanos(time, line),
            from[0],
            port(from[1]),
            to[0],
            port(to[1]),
            bytes(size, line),
            reply.isEmpty() ? 0 : bytes(reply, line),
            ListedFlow.Triggers.NONE),
        line);
  }

  /** Returns an address and a port, which follows a colon in IPv4 and a point in IPv6. */
  private String[] end(String side, String address, String port) {
    String both = cell(side + " IP Addr:Port");
    if (both.isEmpty()) {
      return new String[] {address + cell(side + " IP Addr"), port + cell(side + " Pt")};
    }
    int colon = both.indexOf(':');
    int split = colon == both.lastIndexOf(':') ? colon : both.lastIndexOf('.');
    return split < 0
        ? new String[] {both, ""}
        : new String[] {both.substring(0, split), both.substring(split + 1)};
  }

  private String cell(String... headings) {
    return Arrays.stream(headings)
        .filter(header::contains)
        .findFirst()
        .map(name -> row.get(header.indexOf(name)))
        .orElse("");
  }

  private static int port(String text) {
    return text.matches("\\d{1,5}") ? Integer.parseInt(text) : -1;
  }

  private long bytes(String text, int line) {
    if (!text.matches("\\S++ [MGT]")) {
      return Fields.count(text, "size", input, line);
    }
    rounded.add(line);
    int digits = 6 + 3 * "MGT".indexOf(text.charAt(text.length() - 1));
    BigDecimal number = Fields.amount(text.substring(0, text.length() - 2), "size", input, line);
    return (long) number.movePointRight(digits).doubleValue();
  }
}
