package dev.sojourn.protocols.support;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The data that arrived out of order and waits behind a gap. It is kept as blocks of contiguous
 * bytes, in order, which are what SACK reports. A retransmission must have the bounds of the
 * original, so a segment is either wholly new or wholly a duplicate.
 */
public final class ReassemblyQueue {
  /** The bytes from {@code start} up to, but without, {@code end}. */
  public static final class Block {
    private final long start;
    private long end;

    /** The messages whose last byte is in it. */
    final List<Message> completed = new ArrayList<>();

    Block(long start) {
      this.start = start;
      end = start;
    }

    public long start() {
      return start;
    }

    public long end() {
      return end;
    }

    void append(long newEnd, List<Message> messages) {
      end = newEnd;
      if (messages.size() == 1) {
        completed.add(messages.get(0)); // addAll would copy it to an array first
      } else {
        completed.addAll(messages);
      }
    }
  }

  private final List<Block> blocks = new ArrayList<>(0);

  public boolean isEmpty() {
    return blocks.isEmpty();
  }

  public boolean holds(long position) {
    int index = lastStartingBy(position);
    return index >= 0 && position < blocks.get(index).end;
  }

  /** Stores a segment unless it is a duplicate, and returns the block that holds it. */
  public Block add(long start, long end, List<Message> completed) {
    int index = lastStartingBy(start);
    Block block = index < 0 ? null : blocks.get(index);
    if (block == null || block.end < start) {
      block = new Block(start);
      blocks.add(++index, block);
    }
    if (block.end == start) {
      block.append(end, completed);
    }
    if (index + 1 < blocks.size() && blocks.get(index + 1).start == block.end) {
      Block following = blocks.remove(index + 1);
      block.append(following.end, following.completed);
    }
    return block;
  }

  /**
   * If the first block starts at {@code rcvNxt}, removes it, delivers its messages and returns its
   * end. Otherwise returns {@code rcvNxt}.
   */
  public long deliverFrom(long rcvNxt, Consumer<Message> deliver) {
    if (blocks.isEmpty() || blocks.get(0).start != rcvNxt) {
      return rcvNxt;
    }
    Block block = blocks.remove(0);
    block.completed.forEach(deliver);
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
