package dev.sojourn.formats.exchange;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A request and its response. Either may be empty. Times are the recorded ones, in nanoseconds. */
public final class Exchange {
  final Conversation conversation;

  /** Null in a capture. */
  final @Nullable String url;

  int index = -1;
  int page;
  int steps;
  long start = Long.MAX_VALUE;
  long end = Long.MIN_VALUE;

  Exchange(Conversation conversation, @Nullable String url) {
    this.conversation = conversation;
    this.url = url;
  }

  public Conversation conversation() {
    return conversation;
  }

  /** Returns its URL, or its connection's addresses. */
  public String label() {
    return url != null ? url : requireNonNull(conversation.fromClient()).describe(">");
  }

  /** Returns its place among the session's, from 0. */
  public int index() {
    return index;
  }

  public int page() {
    return page;
  }

  public int steps() {
    return steps;
  }

  /** Returns when the client asked, which is before the handshake if it had to connect for that. */
  public long start() {
    return start;
  }

  /** Returns when its last byte arrived. */
  public long end() {
    return end;
  }
}
