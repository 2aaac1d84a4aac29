package dev.sojourn.formats.graph;

import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** Splits the lines of formats whose fields are apart by blanks. */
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
    // What is no number is passed on, to be named where it is given a meaning.
    return value == null || value.signum() > 0;
  }
}
