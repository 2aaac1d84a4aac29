package dev.sojourn.formats;

/** Counts things in a message. */
public final class Plural {
  private Plural() {}

  /** Takes a noun whose plural ends in s. */
  public static String of(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
