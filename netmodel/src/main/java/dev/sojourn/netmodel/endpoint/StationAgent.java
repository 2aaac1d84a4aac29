package dev.sojourn.netmodel.endpoint;

/** One station's instance of an access protocol, as the medium drives it. */
public interface StationAgent {
  /** What a station can notice. */
  enum Signal {
    /** A packet is at the head of the queue. It stays there until it is released. */
    PACKET,
    /** The station's own transmission, or jam, has ended. */
    ENDED,
    /** It hears another's signal while it is sending. */
    COLLISION,
    /** The medium that it was waiting on has fallen silent. */
    QUIET,
    /** The outcome that it asked for: the packet got through. */
    SUCCEEDED,
    /** The outcome that it asked for: the packet was destroyed. */
    FAILED
  }

  /** Is called once, while the model is built. */
  void open(StationHost host);

  /** Is told of what has happened to its station, at the time that it happens. */
  void notice(Signal signal);
}
