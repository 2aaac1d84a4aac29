package dev.sojourn.netmodel.endpoint;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one node's instance of a protocol may know and do. Only Sojourn implements this. */
public interface NodeHost extends Host {
  /** Returns this node's name. */
  String name();

  /** Returns one neighbour for each link, whether or not the link works. */
  List<Neighbour> neighbours();

  /** Sends a frame one hop, through the same queue as flows' packets. */
  void transmit(Neighbour to, Frame frame);

  /**
   * Forwards flows' packets for a node through a neighbour, or with null drops them. Only routing
   * may.
   */
  void route(String destination, @Nullable Neighbour via);
}
