package dev.sojourn.netmodel.queue;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Packets in order, and their total size. */
final class Fifo {
  private final Deque<QueuedPacket> packets = new ArrayDeque<>(1);
  private long bytes;

  int size() {
    return packets.size();
  }

  boolean isEmpty() {
    return packets.isEmpty();
  }

  long bytes() {
    return bytes;
  }

  boolean hasRoomFor(QueuedPacket packet, Room room) {
    return room.holds(size() + 1L, bytes + packet.bytes());
  }

  void add(QueuedPacket packet) {
    packets.add(packet);
    bytes += packet.bytes();
  }

  QueuedPacket first() {
    return packets.element();
  }

  @Nullable QueuedPacket poll() {
    return packets.isEmpty() ? null : removeFirst();
  }

  QueuedPacket removeFirst() {
    return removed(packets.removeFirst());
  }

  QueuedPacket removeLast() {
    return removed(packets.removeLast());
  }

  private QueuedPacket removed(QueuedPacket packet) {
    bytes -= packet.bytes();
    return packet;
  }
}
