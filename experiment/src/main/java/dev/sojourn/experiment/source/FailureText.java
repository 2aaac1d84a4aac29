package dev.sojourn.experiment.source;

import com.google.common.base.Throwables;
import dev.sojourn.experiment.watchdog.UserFrames;

/** Describes an exception, with the line of the user's code that threw it. */
public final class FailureText {
  private FailureText() {}

  /** Returns what was thrown and, if a user's code threw it, on what line. */
  public static String describe(Throwable thrown) {
    Throwable root = Throwables.getRootCause(thrown);
    return (thrown.getMessage() != null ? thrown.getMessage() : thrown)
        + UserFrames.innermost(root.getStackTrace())
            .map(frame -> " (" + UserFrames.placeOf(frame) + ")")
            .orElse("");
  }
}
