package dev.sojourn.formats.graph;

import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** Splits lines whose fields are separated by white space. */
final class Words {
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private Words() {}

  /** Returns the words of a line before any comment. */
  static List<String> of(String line) {
    return BLANKS
        .splitAsStream(line)
        .filter(word -> !word.isEmpty())
        .takeWhile(word -> !word.startsWith("#"))
        .toList();
  }

  static boolean isPositive(String number) {
    BigDecimal value = Decimals.parse(number);
    // Text that is not a number passes here, and is reported when the attribute is interpreted.
    return value == null || value.signum() > 0;
  }
}
