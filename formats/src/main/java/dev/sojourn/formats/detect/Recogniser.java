package dev.sojourn.formats.detect;

import com.google.common.base.CharMatcher;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.formats.packet.Captures;
import dev.sojourn.formats.table.TableRecogniser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from how it begins. Tables are told apart by {@link TableRecogniser}. */
public final class Recogniser {
  private static final int CHARACTERS_SEEN = 65_536;
  private static final CharMatcher NUMBERS =
      CharMatcher.inRange('0', '9').or(CharMatcher.anyOf("\n \t.,"));
  private static final Pattern COMMENT =
      Pattern.compile("(?m)^[ \\t]*+(#|//).*$|(?s:/\\*.*?(\\*/|\\z))");
  private static final List<Map.Entry<Pattern, Format>> SIGNS =
      List.of(
          sign("\\A\\s*+<(?s:.*?)<(\\w+:)?graphml[\\s>/]|\\A\\s*+<graphml", Format.GRAPHML),
          sign("\\A\\s*+<(?s:.*?)<(\\w+:)?network[\\s>]|\\A\\s*+<network", Format.SNDLIB),
          // Any other XML goes to the GraphML reader, which explains why it is refused.
          sign("\\A\\s*+<[?!\\w]", Format.GRAPHML),
          sign(
              "\\A\\s*+(strict\\s++)?(di)?graph\\b\\s*+(\"(\\\\.|[^\"\\\\]++)*+\"|[^\\s\\[{]*+)\\s*+\\{",
              Format.DOT),
          sign("(^|\\s)graph\\s*+\\[", Format.GML),
          sign("^\\?SNDlib|^[ \\t]*+(NODES|DEMANDS)[ \\t]*+\\([ \\t]*+$", Format.SNDLIB),
          sign("^[ \\t]*+Topology:[ \\t]*+\\(", Format.BRITE),
          sign("^[ \\t]*+\\d++[ \\t]++@\\S*+[ \\t].*->", Format.ROCKETFUEL),
          sign(
              "^PING6?[ (].*bytes|Pinging .* with \\d|seq=\\d+ (ttl|hlim)=.*ms$|:"
                  + " (icmp_)?[sr]eq=\\d+ ttl=|Reply from .*time[=<]",
              Format.PING),
          // Ping's output in any language: a Unix reply, Windows replies over IPv4 and IPv6, and
          // the totals.
          sign("=\\d++ ttl ?=\\d++ \\S{1,20}=[\\d.,]++ ?\\S{1,12}$", Format.PING),
          sign("[=<] ?\\d++ ?[^\\s=]{1,12} TTL=\\d++$", Format.PING),
          sign(
              ":\\p{XDigit}{1,4}\\b[^=\\n]{0,40}: [^\\s=]{1,20} ?[=<]\\d++ ?(ms|мс)$", Format.PING),
          sign(
              "\\d packets transmitted, \\d|^PING \\S++ \\(\\S++\\) \\d++ ?\\(\\d++\\)",
              Format.PING),
          sign(
              ":[^=\\n]{1,30}= \\d++[^=\\d]{1,30}= \\d++[^=\\d]{1,30}= \\d++\\s++\\([^)]{0,20}%",
              Format.PING));

  private Recogniser() {}

  private static Map.Entry<Pattern, Format> sign(String regex, Format format) {
    return Map.entry(Pattern.compile(regex, Pattern.MULTILINE | Pattern.CASE_INSENSITIVE), format);
  }

  /** Returns the stated or recognised format, whatever it holds. */
  public static Format formatOf(Input input) {
    return input.statedFormat().orElseGet(() -> recognise(input, null));
  }

  /** Returns the stated or recognised format, which must hold what is wanted. */
  public static Format formatOf(Input input, Content wanted) {
    Format format = input.statedFormat().orElseGet(() -> recognise(input, wanted));
    if (!format.holds(wanted)) {
      throw input.problem(0, "this is " + format.title() + ", where " + wanted + " is needed");
    }
    return format;
  }

  /** Returns the stated or recognised format, unless it is a table whose layout is not stated. */
  public static Optional<Format> unlessTable(Input input, Content wanted) {
    return input.statedFormat().or(() -> bySigns(input.copy(), wanted));
  }

  /** Returns whether it is a table of one column, or has a column of plain values picked out. */
  public static boolean isOneColumn(Input input) {
    Input copy = input.copy();
    return bySigns(copy, null).isEmpty() && TableRecogniser.isOneColumn(copy);
  }

  /** If a table fits several formats, the wanted content decides among them. */
  private static Format recognise(Input input, @Nullable Content wanted) {
    return bySigns(input.copy(), wanted)
        .orElseGet(() -> TableRecogniser.recognise(input, input.copy(), wanted));
  }

  private static Optional<Format> bySigns(Input input, @Nullable Content wanted) {
    if (Captures.isCapture(input.file())) {
      return Optional.of(Format.PCAP);
    }
    ToolSigns.refusePacked(input);
    String text = start(input);
    // None of SIGNS fits bare numbers, and searching those takes tens of milliseconds.
    if (NUMBERS.matchesAllOf(text)) {
      return ToolSigns.ofText(text);
    }
    String start = COMMENT.matcher(text).replaceAll("");
    if (ToolSigns.isJson(start)) {
      return Optional.of(ToolSigns.ofJson(start, input));
    }
    Optional<Format> signed =
        SIGNS.stream()
            .filter(sign -> sign.getKey().matcher(start).find())
            .map(Map.Entry::getValue)
            .findFirst();
    // A terminal's log may have both ping's output and iperf's.
    return signed.isPresent() && (wanted == null || signed.get().holds(wanted))
        ? signed
        : ToolSigns.ofText(text).or(() -> signed);
  }

  private static String start(Input input) {
    StringBuilder start = new StringBuilder();
    try (Lines lines = new Lines(input)) {
      for (String line; start.length() < CHARACTERS_SEEN && (line = lines.next()) != null; ) {
        start.append(line, 0, Math.min(line.length(), CHARACTERS_SEEN)).append('\n');
      }
    } catch (FormatException unreadable) {
      // JSON and XML may be one enormous line, and their readers do not go by lines.
      if (unreadable.line() == 0) {
        throw unreadable;
      }
      String text = input.text();
      return text.substring(0, Math.min(text.length(), CHARACTERS_SEEN));
    }
    return start.toString();
  }
}
