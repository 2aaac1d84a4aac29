package dev.sojourn.netmodel.endpoint;

/** A frame that arrived with wrong bits. Only an end that asks for these gets them. */
public record Corrupted(Frame frame, long wrongBits) implements Frame {
  @Override
  public int bytes() {
    return frame.bytes();
  }
}
