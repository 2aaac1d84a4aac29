package dev.sojourn.netmodel.queue;

/** One flow's packets in a fair queue. Tell {@link LongestQueue} of every change to it. */
class FlowQueue {
  final Fifo waiting;

  /** Its place in the order of service, which decides between equally long queues. */
  long turn;

  // What LongestQueue last saw of it.
  long rankedBytes;
  int rankedPackets;
  long rankedTurn;
  int position = -1;
  boolean hasChanged;

  FlowQueue(Fifo waiting) {
    this.waiting = waiting;
  }
}
