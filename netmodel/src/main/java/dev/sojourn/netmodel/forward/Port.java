package dev.sojourn.netmodel.forward;

/** A node's way to one neighbour, and the queue in front of it. Only Sojourn implements this. */
public interface Port {
  /** Returns its place among its node's ports, from 0. */
  int number();

  /** Returns the name of the node that it leads to. */
  String neighbour();

  /** Returns how many packets wait now, without the one being sent. */
  int queuedPackets();

  /** Returns the size of the packets that wait now. */
  long queuedBytes();

  /** Returns its link's bandwidth, or the mean of one that varies. */
  double bitsPerSecond();

  /** Returns false during an outage, even if the routing has not yet reacted to that. */
  boolean isUp();
}
