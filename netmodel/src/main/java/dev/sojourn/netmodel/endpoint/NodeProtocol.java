package dev.sojourn.netmodel.endpoint;

import dev.sojourn.settings.Family;

/** The settings of a protocol with one instance on every node, which talks to its neighbours. */
@Family(name = "node protocol")
public interface NodeProtocol {
  /** Makes one node's instance. */
  NodeAgent node();
}
