package dev.sojourn.netmodel.runtime.host;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.runtime.packet.FlowMessage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** A connection of its own that carries amounts of data in turn, and says when each has ended. */
public final class Transfers {
  /** After its close it is left to finish its handshakes, until it has been silent this long. */
  private static final long LINGER_NANOS = 1_000_000_000;

  private static final class Transfer {
    final int mostPerMessage;
    final Consumer<Boolean> done;
    long bytesLeft;
    long messagesOut;
    long lastMessage = -1;
    boolean isWhole = true;

    Transfer(long bytes, int mostPerMessage, Consumer<Boolean> done) {
      this.bytesLeft = bytes;
      this.mostPerMessage = mostPerMessage;
      this.done = done;
    }

    boolean hasEnded() {
      return bytesLeft == 0 && messagesOut == 0;
    }
  }

  private final Connection connection;
  private final Simulation simulation;
  private final Timer ends;
  private final Runnable onGone;
  private final Deque<Transfer> underWay = new ArrayDeque<>(1);

  /** Those of them that have bytes left to send. */
  private final Deque<Transfer> unsent = new ArrayDeque<>(1);

  private long messagesMade;
  private long crashes;
  private final Timer lingerEnds;
  private long packetsBefore;

  Transfers(Connection connection, Runnable onGone) {
    this.onGone = onGone;
    this.connection = connection;
    this.simulation = connection.topology.simulation();
    lingerEnds = simulation.timer("the close of a transfer", this::linger);
    // As an event, since the last message settles in the middle of a protocol's step.
    this.ends = simulation.timer("the end of a transfer", this::end);
    connection.meter.watch(this::settled);
    connection.onCrash(
        () -> {
          crashes++;
          breakOff();
        });
  }

  /** Sends so many bytes, and reports whether all arrived once each has arrived or been dropped. */
  public void transfer(long bytes, int mostPerMessage, Consumer<Boolean> done) {
    if (bytes < 1 || mostPerMessage < 1) {
      throw new IllegalStateException("a transfer and its messages need at least a byte");
    }
    Transfer transfer = new Transfer(bytes, mostPerMessage, done);
    underWay.add(transfer);
    unsent.add(transfer);
    if (connection.isSenderDown()) {
      breakOff();
    } else {
      connection.saturate(this::nextSize);
    }
  }

  private int nextSize() {
    Transfer transfer = unsent.peek();
    if (transfer == null) {
      return -1;
    }
    int size = (int) Math.min(transfer.bytesLeft, transfer.mostPerMessage);
    transfer.bytesLeft -= size;
    transfer.messagesOut++;
    transfer.lastMessage = messagesMade++;
    if (transfer.bytesLeft == 0) {
      unsent.remove();
    }
    return size;
  }

  private void breakOff() {
    for (Transfer transfer : underWay) {
      transfer.isWhole &= transfer.hasEnded();
      transfer.bytesLeft = 0;
    }
    unsent.clear();
    reportIfEnded();
  }

  public Connection connection() {
    return connection;
  }

  public long crashes() {
    return crashes;
  }

  private void settled(FlowMessage message) {
    for (Transfer transfer : underWay) {
      if (message.number() <= transfer.lastMessage) {
        transfer.isWhole &= message.isDelivered;
        transfer.messagesOut--;
        break;
      }
    }
    reportIfEnded();
  }

  private void reportIfEnded() {
    if (!underWay.isEmpty() && underWay.element().hasEnded() && !ends.isRunning()) {
      ends.start(0);
    }
  }

  private void end() {
    Transfer transfer = underWay.remove();
    reportIfEnded();
    transfer.done.accept(transfer.isWhole);
  }

  public void close() {
    connection.endLoad();
    packetsBefore = connection.packetsIfQuiet();
    lingerEnds.start(LINGER_NANOS);
    if (!connection.mayCrash()) {
      connection.onQuiet(this::closeIfIdle);
    }
  }

  private void linger() {
    long packets = connection.packetsIfQuiet();
    if (packets >= 0 && packets == packetsBefore && underWay.isEmpty()) {
      dismantle();
    } else {
      packetsBefore = packets;
      lingerEnds.start(LINGER_NANOS);
    }
  }

  /**
   * Dismantles at once one that is sure to stay silent. Otherwise all of a data centre's short
   * connections would linger together.
   */
  private void closeIfIdle() {
    if (underWay.isEmpty() && connection.isIdleUntil(simulation.now() + 3 * LINGER_NANOS)) {
      lingerEnds.cancel();
      dismantle();
    }
  }

  private void dismantle() {
    connection.dismantle();
    onGone.run();
  }
}
