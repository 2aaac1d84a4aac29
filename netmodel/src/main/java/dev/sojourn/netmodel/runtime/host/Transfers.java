package dev.sojourn.netmodel.runtime.host;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection of its own that carries one amount of data after another, and says when each ends.
 */
public final class Transfers {
  /** After its close it is left to finish its handshakes, until it has been silent this long. */
  private static final long LINGER_NANOS = 1_000_000_000;

  private final Connection connection;
  private final Simulation simulation;
  private final Timer ends;
  private final Runnable onGone;
  private @Nullable Consumer<Boolean> whenDone;
  private long bytesLeft;
  private long messagesOut;
  private boolean isWhole;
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
    connection.begin();
  }

  /** Sends so many bytes, and reports whether all arrived once each has arrived or been dropped. */
  public void transfer(long bytes, int mostPerMessage, Consumer<Boolean> done) {
    if (whenDone != null || bytes < 1 || mostPerMessage < 1) {
      throw new IllegalStateException(
          "a connection carries one transfer at a time, of at least a byte");
    }
    whenDone = done;
    bytesLeft = bytes;
    isWhole = true;
    if (connection.isSenderDown()) {
      breakOff();
      return;
    }
    connection.saturate(
        () -> {
          int size = (int) Math.min(bytesLeft, mostPerMessage);
          bytesLeft -= size;
          messagesOut += size > 0 ? 1 : 0;
          return size > 0 ? size : -1;
        });
  }

  private void breakOff() {
    if (whenDone != null && !ends.isRunning()) {
      bytesLeft = 0;
      isWhole = false;
      if (messagesOut == 0) {
        ends.start(0);
      }
    }
  }

  public long crashes() {
    return crashes;
  }

  private void settled(boolean isDelivered) {
    isWhole &= isDelivered;
    if (--messagesOut == 0 && bytesLeft == 0) {
      ends.start(0);
    }
  }

  private void end() {
    Consumer<Boolean> done = requireNonNull(whenDone);
    whenDone = null;
    done.accept(isWhole);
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
    if (packets >= 0 && packets == packetsBefore && whenDone == null) {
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
    if (whenDone == null && connection.isIdleUntil(simulation.now() + 3 * LINGER_NANOS)) {
      lingerEnds.cancel();
      dismantle();
    }
  }

  private void dismantle() {
    connection.dismantle();
    onGone.run();
  }
}
