package dev.sojourn.protocols.support;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bytes taken from the load and not yet sent, and where messages end among them. */
public final class SendBuffer {
  // The first message has a field of its own, since there is seldom a second.
  private @Nullable Message first;
  private final Deque<Message> rest = new ArrayDeque<>(0);

  private long bytes;
  private long sentOfFirst;

  public long bytes() {
    return bytes;
  }

  public void add(Message message) {
    if (first == null) {
      first = message;
    } else {
      rest.add(message);
    }
    bytes += lengthOf(message);
  }

  /** Takes some bytes, and returns the messages that they complete. */
  public List<Message> take(int length) {
    Message oldest = requireNonNull(first);
    bytes -= length;
    sentOfFirst += length;
    if (sentOfFirst == lengthOf(oldest)) {
      sentOfFirst = 0;
      first = bytes == 0 ? null : rest.remove();
      return List.of(oldest);
    }
    if (sentOfFirst < lengthOf(oldest)) {
      return List.of();
    }
    sentOfFirst -= lengthOf(oldest);
    first = rest.remove();
    if (sentOfFirst < lengthOf(first)) {
      return List.of(oldest);
    }
    List<Message> completed = new ArrayList<>(List.of(oldest));
    for (; first != null && sentOfFirst >= lengthOf(first); first = rest.poll()) {
      sentOfFirst -= lengthOf(first);
      completed.add(first);
    }
    return List.copyOf(completed);
  }

  /** An empty message takes one byte, since a byte stream could not carry it otherwise. */
  private static int lengthOf(Message message) {
    return Math.max(1, message.bytes());
  }
}
