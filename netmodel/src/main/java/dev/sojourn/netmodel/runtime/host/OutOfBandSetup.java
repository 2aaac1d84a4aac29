package dev.sojourn.netmodel.runtime.host;

import dev.sojourn.netmodel.endpoint.Frame;

/**
 * Opens a lane without sending its handshake over the network. A protocol here carries data one
 * way, so a two-way connection is two lanes. If both sent a handshake, it would be lost twice as
 * often as a real one.
 *
 * <p>Until the sender takes its first message, frames reach the other end after the path's
 * propagation delay, which gives the protocol its first round-trip sample. The lane begins when the
 * other lane's first packet could have come, as a server does.
 */
final class OutOfBandSetup {
  private final Connection lane;

  private OutOfBandSetup(Connection lane) {
    this.lane = lane;
  }

  static void begin(Connection lane) {
    if (lane.mayCrash() || lane.near.firstLink() == null || lane.far.firstLink() == null) {
      lane.begin();
      return;
    }
    OutOfBandSetup setup = new OutOfBandSetup(lane);
    lane.near.setup = setup;
    lane.far.setup = setup;
    lane.far.timer("open", lane::begin).start(delayFrom(lane.far));
  }

  private static long delayFrom(FlowEnd end) {
    long now = end.now();
    return Math.max(
        1, end.nextPath().directions().stream().mapToLong(link -> link.delay().nanosAt(now)).sum());
  }

  void carry(FlowEnd from, Frame frame) {
    from.bypassNetwork(frame, delayFrom(from));
  }

  /** From now on frames cross the network. */
  void end() {
    lane.near.setup = null;
    lane.far.setup = null;
  }
}
