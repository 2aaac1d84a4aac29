package dev.sojourn.netmodel.endpoint;

import java.util.List;

/** The event log, as one part of a protocol writes to it. */
@FunctionalInterface
public interface Journal {
  /** Notes an input and what came of it. A part with no states gives empty ones. */
  void record(String input, String fromState, String toState, List<String> outputs);

  /** Returns whether anyone is reading just now. If not, there is no need to make the text. */
  default boolean isOpen() {
    return true;
  }

  /**
   * Returns false if the reader only draws a chart. That needs no outputs but those that begin with
   * "deliver ", "resend " or "abandon ", and no step without one unless a timer or a change of
   * state is in it.
   */
  default boolean wantsDetail() {
    return true;
  }

  /** Returns whether it will never be open again, so that it need not be asked any more. */
  default boolean hasEnded() {
    return false;
  }
}
