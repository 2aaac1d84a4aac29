package dev.sojourn.experiment.results;

import org.jspecify.annotations.Nullable;

/**
 * A reason to look twice at a result.
 *
 * @param code a short fixed name that programs can test for
 */
public record Warning(String code, String message) {
  // These are written by hand, since a record's generated ones are slow on their first call.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning that && code.equals(that.code) && message.equals(that.message);
  }

  @Override
  public int hashCode() {
    return 31 * code.hashCode() + message.hashCode();
  }
}
