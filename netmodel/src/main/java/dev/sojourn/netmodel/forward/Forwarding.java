package dev.sojourn.netmodel.forward;

import dev.sojourn.settings.Family;

/**
 * The settings of a kind of forwarder. Each node that has it opens its own in every replication.
 */
@Family(name = "forwarder")
public interface Forwarding {
  /** Returns a new forwarder for one node. It is called again when the node restarts. */
  Forwarder open(ForwarderHost node);
}
