package dev.sojourn.netmodel.runtime.packet;

import org.jspecify.annotations.Nullable;

/**
 * Names one running instance of a protocol.
 *
 * @param subject the flow, node protocol, forwarder or medium that it belongs to
 * @param node the index of the node where it runs
 * @param lane which of its flow's connections it is an end of; the flow's own is 0
 * @param isReceiver whether it is the receiving end of a connection
 */
public record AgentId(String subject, int node, long lane, boolean isReceiver) {
  public AgentId(String subject, int node) {
    this(subject, node, 0, false);
  }

  // By hand, since a record's generated methods take tens of milliseconds on their first call.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AgentId id
        && subject.equals(id.subject)
        && node == id.node
        && lane == id.lane
        && isReceiver == id.isReceiver;
  }

  @Override
  public int hashCode() {
    return (31 * subject.hashCode() + node) * 31 + Long.hashCode(lane);
  }
}
