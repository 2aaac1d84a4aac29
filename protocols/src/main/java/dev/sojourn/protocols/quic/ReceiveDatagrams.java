package dev.sojourn.protocols.quic;

import java.util.TreeMap;

/** Counts the parts of messages. The receiver has already discarded duplicates. */
final class ReceiveDatagrams {
  /** It gives up on the oldest of more incomplete messages than this. */
  private static final int MOST_INCOMPLETE = 256;

  /** By a message's number, how many of its parts have arrived. */
  private final TreeMap<Long, Integer> arrived = new TreeMap<>();

  /** Returns whether a part completes its message. */
  boolean completes(Packets.DatagramPart part) {
    if (part.parts() == 1) {
      return true;
    }
    boolean isComplete = arrived.merge(part.message().number(), 1, Integer::sum) == part.parts();
    if (isComplete || arrived.size() > MOST_INCOMPLETE) {
      arrived.remove(isComplete ? part.message().number() : arrived.firstKey());
    }
    return isComplete;
  }
}
