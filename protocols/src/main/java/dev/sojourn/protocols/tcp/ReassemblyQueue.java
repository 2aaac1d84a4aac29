package dev.sojourn.protocols.tcp;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The data that arrived out of order and waits behind a gap. It is kept as blocks of contiguous
 * bytes, in order, which are what SACK reports. A retransmission must have the bounds of the
 * original, so a segment is either wholly new or wholly a duplicate.
 */
final class ReassemblyQueue {
  /** A cell of a linked list, so that two blocks join in constant time. */
  private static final class Cell {
    final List<Message> completed;
    @Nullable Cell next;

    Cell(List<Message> completed) {
      this.completed = completed;
    }
  }

  private static final class Block {
    final long start;
    long end;
    final Cell head;
    Cell tail;

    Block(Segments.Data data) {
      start = data.start();
      end = data.end();
      head = new Cell(data.completed());
      tail = head;
    }

    void append(long newEnd, Cell first, Cell last) {
      end = newEnd;
      tail.next = first;
      tail = last;
    }
  }

  private final List<Block> blocks = new ArrayList<>(0);

  boolean isEmpty() {
    return blocks.isEmpty();
  }

  /** Stores a segment unless it is a duplicate, and returns the block that holds it. */
  Segments.Range add(Segments.Data data) {
    int index = lastStartingBy(data.start());
    Block block = index < 0 ? null : blocks.get(index);
    if (block == null || block.end < data.start()) {
      block = new Block(data);
      blocks.add(++index, block);
    } else if (block.end == data.start()) {
      Cell cell = new Cell(data.completed());
      block.append(data.end(), cell, cell);
    }
    if (index + 1 < blocks.size() && blocks.get(index + 1).start == block.end) {
      Block following = blocks.remove(index + 1);
      block.append(following.end, following.head, following.tail);
    }
    return new Segments.Range(block.start, block.end);
  }

  /**
   * If the first block starts at {@code rcvNxt}, removes it, delivers its messages and returns its
   * end. Otherwise returns {@code rcvNxt}.
   */
  long deliverFrom(long rcvNxt, Consumer<List<Message>> deliver) {
    if (blocks.isEmpty() || blocks.get(0).start != rcvNxt) {
      return rcvNxt;
    }
    Block block = blocks.remove(0);
    for (Cell cell = block.head; cell != null; cell = cell.next) {
      deliver.accept(cell.completed);
    }
    return block.end;
  }

  /** Returns the index of the last block that starts at or before a byte, or -1. */
  private int lastStartingBy(long position) {
    int high = blocks.size() - 1;
    // Most segments belong at the end.
    if (high < 0 || blocks.get(high).start <= position) {
      return high;
    }
    int low = -1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (blocks.get(middle).start <= position) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
