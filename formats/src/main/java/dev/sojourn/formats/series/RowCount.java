package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;

/** Counts the rows that share a flaw, so that one warning tells of them all. */
final class RowCount {
  private int count;
  private int firstLine;

  void add(int line) {
    firstLine = count++ == 0 ? line : firstLine;
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Says what the rows have and what was done about it, if there are any. */
  void say(Input input, String flaw, String remedy) {
    if (count > 0) {
      input.assume(
          (count == 1 ? "1 row has " : count + " rows have ")
              + flaw
              + (count == 1 ? " (line " : " (first on line ")
              + firstLine
              + "): "
              + remedy);
    }
  }
}
