package dev.sojourn.experiment.record;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.machine.StateMachine;
import dev.sojourn.formats.packet.PacketRecord;
import dev.sojourn.netmodel.runtime.Sighting;
import dev.sojourn.netmodel.runtime.Witness;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes what one part of a protocol does to its message log, and to the captures that see it. */
final class ProtocolRecorder implements Witness {
  private final int node;
  private final @Nullable MessageLog log;
  private final List<CaptureFile> captures;
  private final List<String> nodeNames;
  private final List<StateMachine<?>> machines = new ArrayList<>(1);

  ProtocolRecorder(
      int node, @Nullable MessageLog log, List<CaptureFile> captures, List<String> nodeNames) {
    this.node = node;
    this.log = log;
    this.captures = captures;
    this.nodeNames = nodeNames;
  }

  @Override
  public boolean wantsPackets() {
    return !captures.isEmpty() || (log != null && (log.isOpen() || log.awaitsPackets()));
  }

  @Override
  public boolean hasEnded() {
    return captures.isEmpty() && (log == null || log.hasEnded());
  }

  @Override
  public boolean wantsSteps() {
    return log != null && log.isOpen();
  }

  @Override
  public void sent(Sighting packet, boolean isAgain) {
    if (log != null) {
      log.sent(packet, isAgain);
    }
    capture(packet, packet.from(), PacketRecord.Way.OUTBOUND);
  }

  @Override
  public void copied(Sighting original, Sighting copy) {
    if (log != null) {
      log.copied(original, copy);
    }
  }

  @Override
  public void arrived(Sighting packet, boolean isCorrupted) {
    if (log != null) {
      log.ended(packet, isCorrupted ? "corrupted" : "");
    }
    capture(packet, packet.to(), PacketRecord.Way.INBOUND);
  }

  @Override
  public void lost(Sighting packet, int at, String cause) {
    if (log != null) {
      log.ended(packet, "lost at " + nodeNames.get(at) + ": " + cause);
    }
  }

  private void capture(Sighting packet, int at, PacketRecord.Way way) {
    for (CaptureFile capture : captures) {
      if (capture.tap.node() == at) {
        capture.add(packet, way);
      }
    }
  }

  @Override
  public void stepped(
      boolean isTimer, String input, String fromState, String toState, List<String> outputs) {
    requireNonNull(log).stepped(node, isTimer, input, fromState, toState, outputs);
  }

  @Override
  public void started(StateMachine<?> machine) {
    if (log != null) {
      machines.add(machine);
      log.machines.start(machine);
    }
  }

  @Override
  public void halted() {
    if (log != null) {
      machines.forEach(log.machines::stop);
      machines.clear();
    }
  }
}
