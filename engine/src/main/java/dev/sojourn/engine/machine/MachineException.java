package dev.sojourn.engine.machine;

/**
 * A machine failed on an input. The message names the state and the input, and the cause is what
 * was thrown.
 */
public final class MachineException extends RuntimeException {
  private static final long serialVersionUID = 1;

  MachineException(Enum<?> state, Object input, Throwable cause) {
    super("in state " + state + " on " + input + ", " + describe(cause), cause);
  }

  private static String describe(Throwable cause) {
    boolean hasClearMessage =
        cause instanceof IllegalStateException || cause instanceof MachineException;
    return hasClearMessage && cause.getMessage() != null ? cause.getMessage() : cause.toString();
  }
}
