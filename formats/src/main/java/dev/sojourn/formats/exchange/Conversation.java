package dev.sojourn.formats.exchange;

import dev.sojourn.formats.packet.PacketEndpoints;
import org.jspecify.annotations.Nullable;

/** One recorded connection between a client and a server. */
public final class Conversation {
  /** Null in a HAR file, which has no addresses of clients. */
  private final @Nullable PacketEndpoints fromClient;

  int index;
  int steps;

  Conversation(@Nullable PacketEndpoints fromClient) {
    this.fromClient = fromClient;
  }

  public @Nullable PacketEndpoints fromClient() {
    return fromClient;
  }

  /** Returns its place among the session's, from 0. */
  public int index() {
    return index;
  }

  /** Returns how many of the session's steps are on it, its opening included. */
  public int steps() {
    return steps;
  }
}
