package dev.sojourn.netmodel.queue;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the flow with the most bytes waiting, in logarithmic time. It is a binary heap that catches
 * up with changes only when asked, so a queue that seldom overflows pays almost nothing.
 */
final class LongestQueue<Q extends FlowQueue> {
  /** Catching up now and then lets go of the queues of flows that have ended. */
  private static final int MOST_CHANGES = 1024;

  private final boolean countsPackets;
  private final List<Q> heap = new ArrayList<>(0);
  private final List<Q> changed = new ArrayList<>(0);

  /** Takes whether, of two queues with equal bytes, the one with more packets is longer. */
  LongestQueue(boolean countsPackets) {
    this.countsPackets = countsPackets;
  }

  /** Is called after a queue's packets or turn have changed. */
  void noteChange(Q queue) {
    if (!queue.hasChanged) {
      queue.hasChanged = true;
      changed.add(queue);
      if (changed.size() > MOST_CHANGES) {
        catchUp();
      }
    }
  }

  /**
   * Returns the longest queue, or of several the first to be served. Some packet must be waiting.
   */
  Q find() {
    catchUp();
    return heap.get(0);
  }

  private void catchUp() {
    for (Q queue : changed) {
      queue.hasChanged = false;
      queue.rankedBytes = queue.waiting.bytes();
      queue.rankedPackets = countsPackets ? queue.waiting.size() : 0;
      queue.rankedTurn = queue.turn;
      if (queue.waiting.isEmpty()) {
        remove(queue);
      } else if (queue.position < 0) {
        heap.add(queue);
        sift(queue, heap.size() - 1);
      } else {
        sift(queue, queue.position);
      }
    }
    changed.clear();
  }

  private void remove(Q queue) {
    int position = queue.position;
    if (position >= 0) {
      queue.position = -1;
      Q last = heap.remove(heap.size() - 1);
      if (position < heap.size()) {
        sift(last, position);
      }
    }
  }

  /** Moves a queue up or down from a free position to where it belongs. */
  private void sift(Q queue, int from) {
    int at = from;
    while (at > 0 && isBefore(queue, heap.get((at - 1) / 2))) {
      place(heap.get((at - 1) / 2), at);
      at = (at - 1) / 2;
    }
    for (int child = 2 * at + 1; child < heap.size(); child = 2 * at + 1) {
      child += child + 1 < heap.size() && isBefore(heap.get(child + 1), heap.get(child)) ? 1 : 0;
      if (!isBefore(heap.get(child), queue)) {
        break;
      }
      place(heap.get(child), at);
      at = child;
    }
    place(queue, at);
  }

  private void place(Q queue, int position) {
    heap.set(position, queue);
    queue.position = position;
  }

  private static boolean isBefore(FlowQueue one, FlowQueue other) {
    if (one.rankedBytes != other.rankedBytes) {
      return one.rankedBytes > other.rankedBytes;
    }
    return one.rankedPackets != other.rankedPackets
        ? one.rankedPackets > other.rankedPackets
        : one.rankedTurn < other.rankedTurn;
  }
}
