package dev.sojourn.formats.graph;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import java.util.function.IntPredicate;

/** A position in a text that knows its line, for the readers of free-form languages. */
final class Cursor {
  static final char END = 0;

  private final Input input;
  private final String text;
  private int position;
  private int line = 1;

  Cursor(Input input, String text) {
    this.input = input;
    this.text =
        text.replace("\r\n", "\n").replace('\r', '\n').replace(END, ' ').replace('\u00a0', ' ');
  }

  char peek() {
    return position < text.length() ? text.charAt(position) : END;
  }

  boolean isAt(String start) {
    return text.startsWith(start, position);
  }

  char take() {
    char c = peek();
    position += c == END ? 0 : 1;
    line += c == '\n' ? 1 : 0;
    return c;
  }

  /** Moves past some text if it comes next. */
  boolean accept(String start) {
    boolean isNext = isAt(start);
    position += isNext ? start.length() : 0;
    return isNext;
  }

  String takeWhile(IntPredicate test) {
    int start = position;
    while (peek() != END && test.test(peek())) {
      take();
    }
    return text.substring(start, position);
  }

  /** Moves past blanks, and comments after {@code #} or in C's two forms. */
  void skipSpace() {
    takeWhile(Character::isWhitespace);
    while (isAt("#") || isAt("//") || isAt("/*")) {
      if (accept("/*")) {
        int start = line;
        while (!accept("*/")) {
          if (take() == END) {
            throw input.problem(start, "this comment never ends");
          }
        }
      } else {
        takeWhile(c -> c != '\n');
      }
      takeWhile(Character::isWhitespace);
    }
  }

  int line() {
    return line;
  }

  void requireShallow(int depth) {
    if (depth > GraphBuilder.DEEPEST_NESTING) {
      throw problem(line, "brackets nest deeper than the limit of " + GraphBuilder.DEEPEST_NESTING);
    }
  }

  FormatException expected(String what) {
    int end = Math.min(text.length(), position + 20);
    String found =
        peek() == END
            ? "the end of the file"
            : "'" + text.substring(position, end).lines().findFirst().orElse("") + "'";
    return problem(line, "expected " + what + ", but found " + found);
  }

  FormatException problem(int at, String cause) {
    return input.problem(at, cause);
  }
}
