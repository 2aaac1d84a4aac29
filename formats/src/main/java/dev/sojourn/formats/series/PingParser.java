package dev.sojourn.formats.series;

import static dev.sojourn.formats.series.PingLine.LOST;
import static dev.sojourn.formats.series.PingLine.NONE;
import static dev.sojourn.formats.series.PingLine.UNTIMED;

import dev.sojourn.formats.series.PingLine.Command;
import dev.sojourn.formats.series.PingLine.Failure;
import dev.sojourn.formats.series.PingLine.Other;
import dev.sojourn.formats.series.PingLine.Probe;
import dev.sojourn.formats.series.PingLine.Sentence;
import dev.sojourn.formats.series.PingLine.Stamped;
import dev.sojourn.formats.series.PingLine.Start;
import dev.sojourn.formats.series.PingLine.Summary;
import dev.sojourn.formats.table.Timestamp;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells the lines of ping's output apart by their figures and punctuation, which are the same in
 * every language and survive a wrong code page.
 */
final class PingParser {
  private static final Pattern EPOCH =
      Pattern.compile(
          "\\[\\d{1,10}[.,]\\d{1,9}\\]|\\[?\\d{10}(?:\\d{3}|[.,]\\d{1,9})?\\]?(?=[\\s:,;|]|$)"
              + "|\\d{1,9}\\.\\d{3,9}(?=\\s)");
  private static final Pattern BEFORE_STAMP =
      Pattern.compile("(?<=ms|TTL=\\d{1,3}|\\.)\\s++(?:[-|@]\\s++)?");
  private static final Pattern AFTER_STAMP = Pattern.compile("^\\s*+[-:,;|>]\\s");
  private static final Pattern NUMBER =
      Pattern.compile("(?i)(?:icmp?_[a-z]{3}|\\bseq|pořadí) ?[= ](\\d{1,9})");
  private static final Pattern TIME_TO_LIVE = Pattern.compile("(?i)\\b(?:ttl|hlim) ?= ?\\d++");

  /** The last figure with a unit, once the number and the TTL are out of the way. */
  private static final Pattern ROUND_TRIP =
      Pattern.compile("(=|< ?)(\\d{1,9}+(?:[.,]\\d{0,9})?+) ?+([a-zµ]++|[^\\p{ASCII}])[^=<]*+$");

  private static final Pattern FLAG = Pattern.compile("DUP|[!！] ?[)）]");
  private static final Pattern UNIX_START =
      Pattern.compile("(?:PING|ПІНГ)6?(?: [^(]{0,300})?\\(.*\\d|^Ping \\S+ \\(.*\\d+\\(\\d+\\)");
  private static final Pattern BOTH_SIZES = Pattern.compile("\\d ?\\(\\d++\\)");
  private static final Pattern WINDOWS_START =
      Pattern.compile("\\s\\d{1,5}+(?:\\s|[^\\p{ASCII}])[^=]{3,80}[:：]$");
  private static final Pattern UNIX_SUMMARY =
      Pattern.compile(
          "(\\d{1,9}) packets transmitted, (\\d{1,9})"
              + "|^[^\\d=]*+(\\d{1,9}+)[^\\d,，]*+[,，][^\\d,，]*+(\\d{1,9}+)[^\\d,，%]*+[,，].*%");
  private static final Pattern ELAPSED =
      Pattern.compile("%[^%]*[,，] ?[^\\d\\s,][^\\d,]*+(\\d{1,12}+) ?[^\\d\\s,]++$");
  private static final Pattern UNPRINTED = Pattern.compile("(\\d{1,9}) packets out of wait time");
  private static final Pattern WINDOWS_SUMMARY =
      Pattern.compile("^[^=]*+=[ ÿ](\\d{1,9}+)(?! ?(?:ms|мс))[^=\\d]++=[ ÿ](\\d{1,9}+)");
  private static final Pattern COMMAND =
      Pattern.compile("\\bping6? (?:.{0,200} )?-[A-Za-z]*i ?(\\d{0,6}\\.?\\d{1,6})\\b");
  private static final Pattern WINDOWS_FAILURE =
      Pattern.compile(
          "(?i)Request timed out|Reply from |general failure|transmit failed|hardware error"
              + "|no resources|Negotiating IP Security|needs to be fragmented|expired in transit"
              + "|Destination .{1,20} unreachable");
  private static final String PROGRAM = "(?:\\S*/)?ping[46]?: ";
  private static final Pattern SEND_FAILURE =
      Pattern.compile("(?:" + PROGRAM + ")?(?:sendmsg|sendto|local error)\\b");

  /** The causes are translated, but not the name of the call or the host that comes before them. */
  private static final Pattern START_FAILURE =
      Pattern.compile(
          "(?:"
              + PROGRAM
              + ")?(?:UDP )?connect: |Ping request could not find host|"
              + PROGRAM
              + "(?:[\\w-]++(?:\\.[\\w-]++)++: |.*(?i:unknown host|cannot resolve|bad address"
              + "|getaddrinfo|name resolution|not known|no address associated|unreachable"
              + "|no route to host|network is down))");

  private static final Pattern ICMP_ERROR =
      Pattern.compile("^\\d+ bytes from |^From |^Vr HL |^\\d +\\d +\\p{XDigit}{2} ");
  private static final Pattern ROUTINE =
      Pattern.compile(
          "^$|^#|^PATTERN|^pipe \\d|/\\S++ ?= ?[\\d.,]++/|^\\^?C$|^ping6?: wrote "
              + "|(?i:^(?:control|ctrl|strg)\\b)");
  private static final Pattern BESIDE_SUMMARY = Pattern.compile("^(?:\\^C)?---|%|= |[:：,，]$");

  /**
   * Ends in a full stop, or in what a wrong code page makes of a Chinese or Japanese one; or is
   * just words.
   */
  private static final Pattern SENTENCE =
      Pattern.compile("(?:\\.|[^\\p{ASCII}][BC]?)$|^[^\\d\\s>$]++( [^\\d\\s>$]++)++$");

  private PingParser() {}

  static Stamped parse(String text) {
    Matcher epoch = EPOCH.matcher(text);
    boolean isEpoch = epoch.lookingAt();
    int end = isEpoch ? epoch.end() : Timestamp.endOfLeading(text);
    for (Matcher gap = BEFORE_STAMP.matcher(text); end == 0 && gap.find(); ) {
      String rest = text.substring(gap.end());
      if (!rest.isEmpty() && Timestamp.endOfLeading(rest) == rest.length()) {
        return new Stamped(rest, of(text.substring(0, gap.start())));
      }
    }
    String stamp = isEpoch ? epoch.group().replaceAll("[\\[\\]]", "") : text.substring(0, end);
    return new Stamped(
        stamp, of(AFTER_STAMP.matcher(text.substring(end)).replaceFirst("").strip()));
  }

  private static PingLine of(String text) {
    Matcher number = NUMBER.matcher(text);
    if (SEND_FAILURE.matcher(text).lookingAt()) {
      return new Failure(false);
    } else if (START_FAILURE.matcher(text).lookingAt()) {
      return new Failure(true);
    } else if (number.find()) {
      return probe(Long.parseLong(number.group(1)), text.substring(number.end()));
    }
    Matcher unix = UNIX_SUMMARY.matcher(text);
    if (unix.find()) {
      int sent = unix.group(1) != null ? 1 : 3;
      return new Summary(
          Long.parseLong(unix.group(sent)),
          Long.parseLong(unix.group(sent + 1)),
          Math.max(0, figure(UNPRINTED, text)),
          figure(ELAPSED, text),
          false);
    }
    Matcher windows = WINDOWS_SUMMARY.matcher(text);
    if (windows.find() && !TIME_TO_LIVE.matcher(text).find()) {
      return new Summary(
          Long.parseLong(windows.group(1)), Long.parseLong(windows.group(2)), 0, NONE, true);
    }
    Probe reply = probe(NONE, text);
    boolean isReply = !Double.isNaN(reply.roundTrip()) && text.matches(".*[:：].*");
    return isReply ? reply : withoutFigures(text);
  }

  private static Probe probe(long number, String rest) {
    Matcher timeToLive = TIME_TO_LIVE.matcher(rest);
    boolean hasTimeToLive = timeToLive.find();
    Matcher time =
        ROUND_TRIP.matcher(timeToLive.replaceAll("").replace("= ", hasTimeToLive ? "=" : " "));
    boolean isFlagged = FLAG.matcher(rest).find();
    if (rest.contains("BAD CHECKSUM")) {
      return new Probe(number, LOST, false, isFlagged);
    } else if (!time.find()) {
      return new Probe(number, hasTimeToLive ? UNTIMED : LOST, false, isFlagged);
    }
    double perSecond =
        switch (time.group(3)) {
          case "s", "sec" -> 1;
          case "us", "µs", "usec" -> 1e6;
          default -> 1e3;
        };
    boolean isBound = time.group(1).startsWith("<");
    double figure = Double.parseDouble(time.group(2).replace(',', '.'));
    return new Probe(number, figure / (isBound ? 2 * perSecond : perSecond), isBound, isFlagged);
  }

  private static PingLine withoutFigures(String text) {
    Matcher command = COMMAND.matcher(text);
    if (UNIX_START.matcher(text).find()) {
      // iputils counts from 1 and the others from 0, and their first lines differ.
      boolean isBsd = text.contains("): ") || text.contains("PING6(");
      return new Start(isBsd && !BOTH_SIZES.matcher(text).find() ? 0 : 1, true);
    } else if (WINDOWS_START.matcher(text).find()) {
      return new Start(NONE, text.contains("Pinging ") && text.contains(" with "));
    } else if (command.find()) {
      return new Command(Double.parseDouble(command.group(1)));
    } else if (ICMP_ERROR.matcher(text).find()) {
      return Other.ICMP_ERROR;
    } else if (WINDOWS_FAILURE.matcher(text).find()) {
      return new Sentence(text, true);
    } else if (ROUTINE.matcher(text).find()) {
      return Other.ROUTINE;
    }
    // An address such as fe80::1%4 has a percent sign, which elsewhere marks the totals.
    if (BESIDE_SUMMARY.matcher(text.replaceAll("%\\w", "")).find()) {
      return Other.BESIDE_SUMMARY;
    }
    return SENTENCE.matcher(text).find() && !text.startsWith("ping: ")
        ? new Sentence(text, false)
        : Other.UNKNOWN;
  }

  private static long figure(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    return found.find() ? Long.parseLong(found.group(1)) : NONE;
  }
}
