package dev.sojourn.formats;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, streamed, whichever way they end. */
final class Lines implements AutoCloseable {
  private static final int LONGEST_LINE = 65_536;

  private final Path file;
  private final Reader reader;
  private final char[] buffer = new char[4096];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int filled;
  private boolean followsReturn;
  private int number;

  Lines(Path file) {
    this.file = file;
    try {
      this.reader = TextFile.open(file);
    } catch (IOException failure) {
      throw FormatException.of(file, failure);
    }
  }

  /** Returns the next line without its ending, or null after the last. */
  @Nullable String next() {
    line.setLength(0);
    number++;
    while (position < filled || fill()) {
      char c = buffer[position++];
      boolean completesCrLf = followsReturn && c == '\n';
      followsReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        if (line.append(c).length() > LONGEST_LINE) {
          throw problem("this line is longer than the limit of " + LONGEST_LINE + " characters");
        }
      } else if (!completesCrLf) {
        return line.toString();
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  /** Returns the number, from 1, of the line last read. */
  int number() {
    return number;
  }

  FormatException problem(String cause) {
    return new FormatException(file, number, cause);
  }

  private boolean fill() {
    try {
      position = 0;
      filled = reader.read(buffer);
      return filled > 0;
    } catch (IOException failure) {
      throw FormatException.of(file, failure);
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException failure) {
      throw FormatException.of(file, failure);
    }
  }
}
