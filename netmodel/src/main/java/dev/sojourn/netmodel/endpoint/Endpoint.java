package dev.sojourn.netmodel.endpoint;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Timer;

/** All that one end of a protocol may know and do. Only Sojourn implements this. */
public interface Endpoint {
  /** Returns the time in nanoseconds. */
  long now();

  /** Creates a timer. A frame that arrives at the very time it expires is received first. */
  Timer timer(String name, Runnable action);

  /** Returns this end's own stream. */
  RandomStream random();

  /** Sends a frame to the other end. It may be lost, and nobody is told. */
  void transmit(Frame frame);

  /** Sends a frame as {@link #transmit} does, and counts a retransmission. */
  void retransmit(Frame frame);

  /** Sends a message's only chance: if the frame is lost, the message counts as dropped. */
  void transmitOnce(Frame frame, Message carried);

  /** Hands a message up at the receiving end. Doing so twice for one message fails the run. */
  void deliver(Message message);

  /** Gives up on a message, which counts as dropped unless it is delivered all the same. */
  void abandon(Message message);
}
