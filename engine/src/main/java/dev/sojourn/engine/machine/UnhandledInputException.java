package dev.sojourn.engine.machine;

/** A machine got an input that it neither has a transition for nor ignores. */
public final class UnhandledInputException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  UnhandledInputException(String message) {
    super(message);
  }
}
