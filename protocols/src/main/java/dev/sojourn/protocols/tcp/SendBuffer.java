package dev.sojourn.protocols.tcp;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The bytes taken from the load and not yet sent, and where messages end among them. */
final class SendBuffer {
  private final Deque<Message> messages = new ArrayDeque<>();
  private long bytes;
  private long sentOfFirst;

  long bytes() {
    return bytes;
  }

  void add(Message message) {
    messages.add(message);
    bytes += lengthOf(message);
  }

  /** Takes some bytes, and returns the messages that they complete. */
  List<Message> take(int length) {
    bytes -= length;
    sentOfFirst += length;
    if (sentOfFirst == lengthOf(messages.element())) {
      sentOfFirst = 0;
      return List.of(messages.remove());
    }
    List<Message> completed = new ArrayList<>();
    while (!messages.isEmpty() && sentOfFirst >= lengthOf(messages.element())) {
      sentOfFirst -= lengthOf(messages.element());
      completed.add(messages.remove());
    }
    return List.copyOf(completed);
  }

  /** A stream has no way to carry nothing. */
  private static int lengthOf(Message message) {
    return Math.max(1, message.bytes());
  }
}
