package dev.sojourn.netmodel.runtime.schedule;

import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.runtime.link.DisciplinedLink;
import dev.sojourn.netmodel.runtime.link.FifoLink;
import dev.sojourn.netmodel.runtime.link.Link;
import dev.sojourn.netmodel.runtime.packet.Packet;

/** The packets on their way to one link. */
final class LinkBatch extends ArrivalBatch {
  /** Only a FIFO link takes a packet at once: another may be in the middle of serving its queue. */
  LinkBatch(
      Lookahead lookahead, Direction link, boolean isFifo, long noticeNanos, long batchesAfter) {
    super(lookahead, link.name(), noticeNanos, isFifo && noticeNanos == UNLIMITED, batchesAfter);
  }

  @Override
  boolean take(Packet packet, Link from, long arrival) {
    if (packet.nextHop() instanceof FifoLink link) {
      long start = link.takeAhead(packet, from, arrival);
      if (start != FifoLink.DROPPED) {
        lookahead.schedule(link, packet, start, link.lastArrival());
      }
      return true;
    }
    return ((DisciplinedLink) packet.nextHop()).takeAhead(packet, from, arrival);
  }
}
