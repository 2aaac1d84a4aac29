package dev.sojourn.netmodel.forward;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Trimmed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A packet as a forwarder sees it. It can be used until it is forwarded or dropped. Only Sojourn
 * implements this.
 */
public interface ForwardedPacket {
  /** Returns the name of the node that sent it. */
  String source();

  /** Returns the name of the node that it is for. */
  String destination();

  /** Returns a number that is the same for all packets of one direction of one connection. */
  long flowKey();

  /** Returns its flow's priority; 0 is served first. */
  int priority();

  /** Returns its size on the wire. */
  int bytes();

  /** Returns what its protocol put in it. */
  Frame frame();

  /** Returns the port that it came in on, or null if it starts at this node. */
  @Nullable Port arrivedOn();

  /** Returns whether it has been trimmed. */
  boolean isTrimmed();

  /** Returns what forwarders have written on it, oldest first. */
  List<Frame> stamps();

  /** Sends it on as a node with no forwarder would, or drops it if there is no route. */
  void forward();

  /** Puts it in the queue of one of this node's ports. */
  void forward(Port port);

  /** Puts a copy of it, as it is now, in a port's queue. It must still be forwarded or dropped. */
  void copyTo(Port port);

  /** Discards it. */
  void drop();

  /**
   * Cuts it down to a header of so many bytes, unless it is no larger. Its receiver gets it as
   * {@link Trimmed} if it asks for those; otherwise it is lost on arrival.
   */
  void trim(int headerBytes);

  /** Marks it for congestion. Returns false, and does nothing, if its protocol has no ECN. */
  boolean mark();

  /** Writes on it, for later forwarders and its receiver to read. It grows by the stamp's bytes. */
  void stamp(Frame stamp);
}
