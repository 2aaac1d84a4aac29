package dev.sojourn.experiment.record;

import dev.sojourn.netmodel.runtime.packet.PacketSnapshot;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Shortens what Java writes for a record: {@code Data[number=3, last=true, bytes=8]} is {@code
 * Data(3, last)}.
 */
public final class FrameText {
  private static final Pattern LEFT_OUT =
      Pattern.compile("(?<=\\[|, )(bytes=\\d+|\\w+=false)(, |(?=]))");
  private static final Pattern FLAG = Pattern.compile("(?<=\\[|, )(\\w+)=true(?=[],])");
  private static final Pattern NAME = Pattern.compile("(?<=\\[|, )\\w+=");
  private static final Pattern RECORD = Pattern.compile("\\w+\\[\\w+=[^{}]*]|\\w+\\[]");

  private FrameText() {}

  /** One of a flow's many connections gets its number in front. */
  public static String of(PacketSnapshot packet) {
    long lane = packet.source().lane();
    return (lane > 0 ? "[" + lane + "] " : "")
        + of(packet.frame().toString())
        + (packet.path() > 0 ? " on path " + packet.path() : "");
  }

  /** Any other text is left as it is. */
  public static String of(String text) {
    return text.indexOf('[') < 0 || (text.indexOf('=') < 0 && !text.contains("[]"))
        ? text
        : RECORD
            .matcher(text)
            .replaceAll(found -> Matcher.quoteReplacement(shorten(found.group())));
  }

  private static String shorten(String record) {
    String flagged = FLAG.matcher(LEFT_OUT.matcher(record).replaceAll("")).replaceAll("$1");
    return NAME.matcher(flagged)
        .replaceAll("")
        .replace(", ]", "]")
        .replace("[]", "")
        .replace('[', '(')
        .replace(']', ')');
  }
}
