package dev.sojourn.experiment;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the parts into which a run is split for separate jobs, counted from 1. */
public record Shard(int number, int of) {
  private static final int MOST = 100_000;

  /** Throws {@link IllegalArgumentException} unless the number is from 1 to {@code of}. */
  public Shard {
    checkArgument(
        number >= 1 && number <= of && of <= MOST,
        "a shard I/N has I from 1 to N, and N up to %s, but got %s/%s",
        MOST,
        number,
        of);
  }

  /**
   * Reads text such as {@code 2/8}.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
    checkArgument(parts.matches(), "'%s' is no shard; write I/N, such as 2/8", text);
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  @Override
  public String toString() {
    return number + "/" + of;
  }
}
