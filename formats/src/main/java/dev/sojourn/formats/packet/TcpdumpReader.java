package dev.sojourn.formats.packet;

import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.formats.RowCount;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times and lines of tcpdump's text. {@link TcpdumpPacket} reads what they say. */
final class TcpdumpReader implements PacketReader {
  private static final Pattern STAMP =
      Pattern.compile(
          " *+(?:\\d++ ++(?=\\d))??(?:(?<date>\\d{4}-\\d\\d-\\d\\d) )?"
              + "(?:(?<h>\\d\\d):(?<m>\\d\\d):)?(?<s>\\d{1,10}\\.\\d{3,9})\\s++(?=\\S)");

  /** Blank or indented lines, and what tcpdump says at its start and end. */
  private static final Pattern NO_PACKET =
      Pattern.compile(
          "$|\\s|#|tcpdump: |listening on |reading from |dropped privs|(\\^C)?\\d++ packets?"
              + " |\\^C");

  private static final long DAY = 86_400_000_000_000L;

  private final Input input;
  private final Lines lines;
  private final boolean wantsEnds;
  private final boolean areGaps;
  private final RowCount others = new RowCount();
  private final RowCount withoutLength = new RowCount();
  private @Nullable String ahead;
  private long now = -1;
  private long days;
  private boolean hasAddedHeaders;

  TcpdumpReader(Input input, boolean wantsEnds) {
    this.input = input;
    this.wantsEnds = wantsEnds;
    areGaps =
        input.statedColumn("gap").isPresent()
            || (input.statedColumn("time").isEmpty() && looksLikeGaps(input));
    lines = new Lines(input);
  }

  /** With -ttt and -ttttt the first time is zero, and only gaps ever fall. */
  private static boolean looksLikeGaps(Input input) {
    try (Lines lines = new Lines(input)) {
      long before = -1;
      int rises = 0;
      int falls = 0;
      for (String line; rises + falls < 1000 && (line = lines.next()) != null; ) {
        Matcher stamp = STAMP.matcher(line);
        if (stamp.lookingAt()) {
          long time = nanos(stamp, input, lines.number());
          if (before < 0 && time > 0) {
            return false;
          }
          rises += before >= 0 && time > before ? 1 : 0;
          falls += time < before ? 1 : 0;
          before = time;
        }
      }
      // A few packets of any capture may be out of order.
      boolean areGaps = 10 * falls > rises;
      if (rises > 0) {
        input.guess(
            areGaps
                ? "its times for the gaps between packets, as from -ttt (not [time])"
                : "its times to count from the first packet, as from -ttttt (not [gap])",
            "columns");
      }
      return areGaps;
    }
  }

  private static long nanos(Matcher stamp, Input input, int line) {
    long seconds = 0;
    if (stamp.group("h") != null) {
      seconds = 3600 * Long.parseLong(stamp.group("h")) + 60 * Long.parseLong(stamp.group("m"));
    }
    try {
      String date = stamp.group("date");
      seconds += date == null ? 0 : 86_400 * LocalDate.parse(date).toEpochDay();
    } catch (DateTimeException wrong) {
      throw input.problem(line, "'" + stamp.group("date") + "' is no date");
    }
    return Fields.nanos(
        new BigDecimal(stamp.group("s")).add(BigDecimal.valueOf(seconds)), input, line);
  }

  @Override
  public @Nullable PacketRecord next() {
    for (String line; (line = ahead != null ? ahead : lines.next()) != null; ) {
      ahead = null;
      Matcher stamp = STAMP.matcher(line);
      if (stamp.lookingAt()) {
        return packet(stamp, line.substring(stamp.end()));
      } else if (!NO_PACKET.matcher(line).lookingAt()) {
        others.add(lines.number());
      }
    }
    if (now < 0) {
      throw input.problem(0, "no line has a time and a packet; run tcpdump without -t");
    }
    if (hasAddedHeaders) {
      input.assume(
          "it gives the lengths of payloads, so IP's and the transport's headers were added; with"
              + " -e, tcpdump gives those of frames");
    }
    withoutLength.say(input, "no length", "counted as bare headers");
    others.say(input, "no time", "passed over, as the payload that -A prints is");
    return null;
  }

  private PacketRecord packet(Matcher stamp, String first) {
    int line = lines.number();
    long time = nanos(stamp, input, line);
    if (areGaps) {
      time = Fields.nanos(BigDecimal.valueOf(Math.max(0, now) + time, 9), input, line);
    } else if (stamp.group("h") != null && stamp.group("date") == null) {
      days += time + days * DAY < now - DAY / 2 ? 1 : 0;
      days -= days > 0 && time + days * DAY > now + DAY - DAY / 1000 ? 1 : 0;
      time += days * DAY;
    }
    now = time;
    // With -v, the addresses are on an indented line of their own, after any MPLS labels.
    String text = first;
    for (int more = 0;
        more < 2 && text.endsWith(")") && !TcpdumpPacket.hasAddresses(text);
        more++) {
      ahead = lines.next();
      if (ahead == null || !ahead.matches("\\s.*") || STAMP.matcher(ahead).lookingAt()) {
        break;
      }
      text += " " + ahead.strip();
      ahead = null;
    }
    TcpdumpPacket packet = new TcpdumpPacket(text);
    hasAddedHeaders |= packet.isFromPayload();
    if (!packet.hasLength()) {
      withoutLength.add(line);
    }
    return packet.toRecord(time, wantsEnds);
  }

  @Override
  public void close() {
    lines.close();
  }
}
