package dev.sojourn.protocols.quic;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends each message once, in packets of its own (RFC 9221). A long one is cut into equal parts.
 */
final class SendDatagrams implements SendQueue {
  private final int mss;
  private @Nullable Message message;
  private int part;

  SendDatagrams(int mss) {
    this.mss = mss;
  }

  @Override
  public boolean wantsMessage(boolean maySend) {
    return maySend && message == null;
  }

  @Override
  public void add(Message next) {
    message = next;
    part = 0;
  }

  @Override
  public boolean hasNewData() {
    return message != null;
  }

  @Override
  public boolean hasFullPacket() {
    return message != null;
  }

  @Override
  public List<Packets.Content> takeNewData() {
    Message whole = requireNonNull(message);
    int parts = Math.max(1, -Math.floorDiv(-whole.bytes(), mss));
    int length = whole.bytes() / parts + (part < whole.bytes() % parts ? 1 : 0);
    message = part + 1 < parts ? whole : null;
    return List.of(new Packets.DatagramPart(whole, part++, parts, length));
  }

  @Override
  public boolean isEmpty() {
    return message == null;
  }
}
