package dev.sojourn.netmodel.runtime.measure;

import dev.sojourn.netmodel.runtime.packet.FlowMessage;

/** Sees each message of a flow. Its lane is 0 for the flow's own connection. */
public interface MessageListener {
  void made(FlowMessage message, long lane);

  /** Is told of its first delivery, which may come after it was given up as dropped. */
  void delivered(FlowMessage message, long nanos);

  void dropped(FlowMessage message);
}
