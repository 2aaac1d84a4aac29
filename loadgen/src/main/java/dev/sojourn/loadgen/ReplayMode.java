package dev.sojourn.loadgen;

import dev.sojourn.settings.Setting;

/** Whether a trace's packets are sent at their times, or its applications are played. */
public record ReplayMode(
    @Setting(value = "What is replayed. An HTTP archive has only exchanges.", byDefault = "packets")
        Level replay,
    @Setting(
            value = "With exchanges: whether thinking and serving take their recorded time.",
            byDefault = "recorded")
        Waits waits,
    @Setting(
            value =
                "With an HTTP archive: the round trips of a TLS handshake, or 0 to keep it as a"
                    + " wait.",
            byDefault = "0",
            min = 0,
            max = 2)
        int tlsRoundTrips) {
  /** Sends each packet at its recorded time. */
  public static final ReplayMode PACKETS = new ReplayMode(Level.PACKETS, Waits.RECORDED, 0);

  /** Plays the applications, with their recorded waits. */
  public static final ReplayMode EXCHANGES = new ReplayMode(Level.EXCHANGES, Waits.RECORDED, 0);

  /** What is replayed. */
  public enum Level {
    /** Open loop: each packet is made at its recorded time, whatever the network does. */
    PACKETS,
    /** Closed loop: each request and response is sent once what it waited for has arrived. */
    EXCHANGES
  }

  /** How long the applications think and serve. */
  public enum Waits {
    RECORDED,
    NONE
  }
}
