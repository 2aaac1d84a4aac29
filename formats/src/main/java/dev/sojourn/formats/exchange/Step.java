package dev.sojourn.formats.exchange;

import org.jspecify.annotations.Nullable;

/**
 * One act of an application: it opens a connection, or writes some bytes to one. It waits for up to
 * three earlier steps. Times are the recorded ones at the applications, in nanoseconds.
 */
public final class Step {
  final Conversation conversation;
  final boolean isByClient;

  /** Null if it opens the connection. */
  final @Nullable Exchange exchange;

  int index;
  long bytes;
  long start;
  long end;
  @Nullable Step previous;
  @Nullable Step awaited;
  @Nullable Step cause;
  boolean isClosing;

  Step(Conversation conversation, boolean isByClient, @Nullable Exchange exchange) {
    this.conversation = conversation;
    this.isByClient = isByClient;
    this.exchange = exchange;
  }

  public Conversation conversation() {
    return conversation;
  }

  public boolean isByClient() {
    return isByClient;
  }

  /** Returns null if it opens the connection. */
  public @Nullable Exchange exchange() {
    return exchange;
  }

  /** Returns its place among the session's, from 0. It only waits for earlier ones. */
  public int index() {
    return index;
  }

  public long bytes() {
    return bytes;
  }

  /** Returns whether it only says goodbye, and so is no part of its exchange's time. */
  public boolean isClosing() {
    return isClosing;
  }

  /** Returns the step on its connection that must have begun. */
  public @Nullable Step previous() {
    return previous;
  }

  /** Returns the step on its connection whose bytes must have arrived. */
  public @Nullable Step awaited() {
    return awaited;
  }

  /** Returns the response on another connection that must have arrived. */
  public @Nullable Step cause() {
    return cause;
  }

  /**
   * Returns the time spent thinking or serving: from the last thing that it waited for, or else
   * from the session's start.
   */
  public long waitNanos() {
    long ready = previous != null ? previous.start : 0;
    ready =
        Math.max(ready, Math.max(awaited != null ? awaited.end : 0, cause != null ? cause.end : 0));
    return Math.max(0, start - ready);
  }
}
