package dev.sojourn.formats;

/** Counts the rows that share a flaw, so that one warning tells of them all. */
public final class RowCount {
  private int count;
  private int firstLine;

  public RowCount() {}

  public void add(int line) {
    firstLine = count++ == 0 ? line : firstLine;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  /** Says what the rows have and what was done about it, if there are any. */
  public void say(Input input, String flaw, String remedy) {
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
