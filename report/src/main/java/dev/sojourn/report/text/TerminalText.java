package dev.sojourn.report.text;

import java.util.HexFormat;

/** Keeps users' text from acting on a terminal. */
public final class TerminalText {
  private TerminalText() {}

  /** Returns one line, with control characters written as escapes. */
  public static String of(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              boolean changesDirection =
                  (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
              if (Character.isISOControl(c) || changesDirection) {
                safe.append("\\u").append(HexFormat.of().toHexDigits((char) c));
              } else {
                safe.appendCodePoint(c);
              }
            });
    return safe.toString();
  }
}
