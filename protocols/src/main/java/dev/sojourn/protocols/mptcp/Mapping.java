package dev.sojourn.protocols.mptcp;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;

/**
 * The bytes [start, end) of the connection's stream, as one message of a subflow.
 *
 * @param completed the flow's messages whose last byte is among them
 */
record Mapping(long start, long end, List<Message> completed, long createdAt) implements Message {
  @Override
  public long number() {
    return start;
  }

  @Override
  public int bytes() {
    return (int) (end - start);
  }

  @Override
  public String toString() {
    return "data " + start + "-" + end;
  }
}
