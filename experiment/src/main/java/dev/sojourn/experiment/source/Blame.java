package dev.sojourn.experiment.source;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a user's line in what was thrown. */
public final class Blame {
  private static final Pattern NOT_THE_USERS =
      Pattern.compile("(java|jdk|sun|org\\.apache|org\\.jgrapht|picocli|dev\\.sojourn)\\..*");

  private Blame() {}

  /** Returns what was thrown and, if a user's code threw it, on what line. */
  public static String describe(Throwable thrown) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return (thrown.getMessage() != null ? thrown.getMessage() : thrown)
        + usersFrame(root.getStackTrace())
            .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
            .orElse("");
  }

  /** Returns the innermost call within a run that is in a user's code. */
  public static Optional<StackTraceElement> usersFrame(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .takeWhile(
            frame ->
                !frame.getClassName().startsWith("dev.sojourn.experiment.run.")
                    && !frame.getClassName().startsWith("dev.sojourn.experiment.search.Trial"))
        .filter(
            frame ->
                !NOT_THE_USERS.matcher(frame.getClassName()).matches()
                    && frame.getFileName() != null)
        .findFirst();
  }
}
