package dev.sojourn.experiment.watchdog;

/**
 * Is thrown inside users' code to stop it. It unwinds as any failure does, and so gathers the time,
 * the node and the input on its way.
 */
public final class RunawayException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Why the code was stopped. */
  public enum Reason {
    EXIT,
    HANG,
    MEMORY,
    /** Another thread of the same run was stopped. */
    OTHER_THREAD
  }

  private final Reason reason;

  /** Takes the stack at which the code went wrong, or an empty one to keep the caller's. */
  RunawayException(Reason reason, String message, StackTraceElement[] stack) {
    super(message);
    this.reason = reason;
    if (stack.length > 0) {
      setStackTrace(stack);
    }
  }

  public Reason reason() {
    return reason;
  }

  /**
   * Returns a new instance to throw. Throwing one twice would make try-with-resources add it to its
   * own suppressed exceptions, which fails.
   */
  RunawayException copy() {
    return new RunawayException(reason, String.valueOf(getMessage()), getStackTrace());
  }
}
