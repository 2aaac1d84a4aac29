package dev.sojourn.formats;

import java.util.ArrayList;
import java.util.List;

/** Splits a row of a table whose separator is not declared. */
final class Fields {
  private Fields() {}

  /**
   * Splits at semicolons, else at commas, else at tabs, else at blanks. Commas inside numbers that
   * blanks keep apart, as in {@code 0,25 1500}, are decimal commas. Empty last fields are dropped.
   */
  static List<String> split(String row) {
    List<String> fields = splitAt(';', row);
    if (fields.size() == 1 && row.indexOf(';') < 0) {
      List<String> words = splitAt(row.indexOf('\t') >= 0 ? '\t' : ' ', row);
      words.removeIf(String::isEmpty);
      fields = row.indexOf(',') >= 0 && !areNumbersWithCommas(words) ? splitAt(',', row) : words;
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  private static boolean areNumbersWithCommas(List<String> words) {
    return words.size() > 1
        && words.stream()
            .allMatch(
                word ->
                    startsLikeNumber(word)
                        && word.indexOf(',') == word.lastIndexOf(',')
                        && !word.endsWith(","));
  }

  static boolean startsLikeNumber(String field) {
    int i = 0;
    while (i < field.length() && "+-.".indexOf(field.charAt(i)) >= 0) {
      i++;
    }
    return i < field.length() && Character.isDigit(field.charAt(i));
  }

  private static List<String> splitAt(char separator, String row) {
    List<String> fields = new ArrayList<>();
    boolean isQuoted = false;
    int start = 0;
    for (int i = 0; i <= row.length(); i++) {
      if (i == row.length() || (!isQuoted && row.charAt(i) == separator)) {
        fields.add(row.substring(start, i).replace("\"", "").strip());
        start = i + 1;
      } else if (row.charAt(i) == '"') {
        isQuoted = !isQuoted;
      }
    }
    return fields;
  }
}
