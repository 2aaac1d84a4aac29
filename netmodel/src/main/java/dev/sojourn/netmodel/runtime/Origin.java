package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.stats.support.Hashes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part that sends packets, and hears what becomes of them. */
abstract class Origin extends Part {
  final long key;
  final int priority;
  long packetsEnded;
  long packetsSent;

  /** Is there if its packets may be delivered before their time. */
  @Nullable Doorstep doorstep;

  /** Null unless its protocol asks for send jitter. */
  @Nullable JitterHold jitter;

  Origin(
      Network network,
      int node,
      String subject,
      String title,
      String streamName,
      Meters meters,
      int priority,
      long lane) {
    super(network, node, subject, title, streamName, meters, lane);
    this.key = Hashes.of(streamName) + Hashes.mix(lane);
    this.priority = priority;
  }

  /** Hands a packet to the part that it was meant for. */
  abstract void arrived(Packet packet);

  /** Returns whether a packet that has crossed all its known links to this node has arrived. */
  abstract boolean endsAt(int at);

  /** Returns whether that part wants the packet even with wrong bits. */
  abstract boolean isWantedCorrupted();

  /** Sends a packet on from a node that it has reached, or from its first. */
  abstract void forward(Packet packet, int at);

  @Override
  final int timerPriority() {
    return network.timerPriorityAt(node);
  }

  /** Describes one of its packets. */
  abstract Sighting sight(Packet packet);

  final void noteSent(Packet packet, boolean isAgain) {
    if (witness != null) {
      logSent(witness, packet, isAgain);
    }
  }

  private void logSent(Witness told, Packet packet, boolean isAgain) {
    if (told.wantsPackets()) {
      told.sent(sight(packet), isAgain);
    } else if (told.hasEnded()) {
      witness = null;
    }
  }

  final void noteDelayed(Packet packet) {
    if (witness != null && witness.wantsPackets()) {
      witness.delayed(sight(packet));
    }
  }

  final void noteArrived(Packet packet) {
    network.packetEnded(packet, true, now());
    if (witness != null) {
      logArrived(witness, packet);
    }
  }

  private void logArrived(Witness told, Packet packet) {
    if (told.wantsPackets()) {
      told.arrived(sight(packet), packet.wrongBits > 0);
    }
  }

  /** Takes the place, for the log, and the reason. */
  void lost(Packet packet, int at, String cause, String link) {
    network.packetEnded(packet, false, now());
    if (witness != null || network.log != null) {
      logLost(packet, at, cause, link);
    }
  }

  private void logLost(Packet packet, int at, String cause, String link) {
    if (witness != null && witness.wantsPackets()) {
      witness.lost(sight(packet), at, cause + link);
    }
    if (network.log != null) {
      network.log.record(
          now(),
          network.nameOf(at),
          subject(),
          packet.frame.toString(),
          "",
          "",
          List.of("lost: " + cause + link));
    }
  }

  /** Returns whether it has no packet on its way and no timer running. */
  final boolean isAtRest() {
    return !hasPacketsOut() && !hasTimerRunning();
  }

  final boolean hasPacketsOut() {
    return packetsEnded < packetsSent;
  }

  /** Returns a packet at the same point of the same way. */
  final Packet copy(Packet original) {
    Packet copy = pack(original.frame, original.bytes, original.route, original.stake);
    if (original.stake != null) {
      original.stake.spareCopies++;
    }
    if (original.carried != null) {
      copy.carry(original.carried);
    }
    copy.hop = original.hop;
    copy.age = original.age;
    copy.farEnd = original.farEnd;
    copy.since = original.since;
    copy.wrongBits = original.wrongBits;
    copy.isMarked = original.isMarked;
    copy.epoch = original.epoch;
    if (witness != null && witness.wantsPackets()) {
      witness.copied(sight(original), sight(copy));
    }
    return copy;
  }

  final Packet pack(Frame frame, int bytes, Link[] route, @Nullable FlowMessage stake) {
    if (bytes < 0) {
      throw new IllegalArgumentException(
          "it sent " + frame + ", whose size is " + bytes + " bytes");
    }
    Packet packet = network.spares.take();
    return packet == null
        ? new Packet(this, packetsSent++, frame, bytes, route, stake)
        : packet.reuse(this, packetsSent++, frame, bytes, route, stake);
  }
}
