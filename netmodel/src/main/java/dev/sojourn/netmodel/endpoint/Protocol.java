package dev.sojourn.netmodel.endpoint;

import dev.sojourn.settings.Family;

/**
 * The settings of a protocol that runs at the two ends of a flow. Both ends are opened afresh in
 * every replication, and share nothing but the frames that they exchange.
 */
@Family(name = "protocol")
public interface Protocol {
  /** Opens the end at the flow's {@code from}. */
  Sender openSender(Endpoint endpoint);

  /** Opens the end at the flow's {@code to}. */
  Receiver openReceiver(Endpoint endpoint);
}
