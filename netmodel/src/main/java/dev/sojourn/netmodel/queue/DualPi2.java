package dev.sojourn.netmodel.queue;

import dev.sojourn.engine.Nanos;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The dual-queue coupled AQM of RFC 9332, appendix A, with its handling of overload. L4S packets
 * have a short queue of their own. They are marked with a probability that grows as the square root
 * of the classic queue's, so that flows of both kinds get about equal rates.
 */
@Kind(
    name = "dualpi2",
    summary = "A short queue for L4S packets, coupled to one for the others (RFC 9332).")
public record DualPi2(
    @Setting(value = "How much may wait in all.", inline = true) Room room,
    @Setting(
            value = "The wait that it aims for in the classic queue.",
            byDefault = "15ms",
            min = 1e-6)
        Time target,
    @Setting(
            value = "The longest round trip that it is tuned for.",
            byDefault = "100ms",
            min = 1e-5)
        Time rttMax,
    @Setting(
            value = "How much more often L4S packets are marked than the base probability says.",
            byDefault = "2",
            min = 1)
        double coupling,
    @Setting(value = "The wait above which the L4S queue marks by itself.", byDefault = "800us")
        Time minThreshold,
    @Setting(value = "How much longer a wait makes it mark every packet.", byDefault = "400us")
        Time range,
    @Setting(
            value = "The share of the link that the classic queue is sure of.",
            byDefault = "0.0625",
            positive = true,
            max = 0.5)
        double classicShare)
    implements QueueDiscipline {

  /** Returns one with the RFC's values. */
  public static DualPi2 of(Room room) {
    return new DualPi2(
        room, Time.millis(15), Time.millis(100), 2, Time.micros(800), Time.micros(400), 0.0625);
  }

  @Override
  public Optional<String> whyTooSmall(double bitsPerSecond, double packetBytes) {
    return room.whyBelow(target, "DualPI2", bitsPerSecond, packetBytes);
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public PacketQueue open(QueueContext context) {
    return new Running(context);
  }

  /** One of the two queues. */
  private static final class Side {
    final Fifo waiting = new Fifo();
    private double count;

    /** Returns true with a probability, at even intervals (figure 4). */
    boolean recur(double probability) {
      count += probability;
      boolean isDue = count > 1;
      count -= isDue ? 1 : 0;
      return isDue;
    }

    long headWaitAt(long time) {
      return waiting.isEmpty() ? 0 : time - waiting.first().offeredAt();
    }
  }

  private final class Running implements PacketQueue {
    private final QueueContext context;
    private final Occupancy all;
    private final Side l4s = new Side();
    private final Side classic = new Side();

    // Figure 2.
    private final long updateNanos = Math.min(target.nanos(), rttMax.nanos() / 3);
    private final double alpha =
        0.1 * Nanos.toSeconds(updateNanos) / (rttMax.value() * rttMax.value());
    private final double beta = 0.3 / rttMax.value();

    private long nextUpdate = updateNanos;
    private double baseProb;
    private double previousWait;

    /** The bytes that the classic queue is owed, for a weighted round robin. */
    private double classicCredit;

    Running(QueueContext context) {
      this.context = context;
      all = new Occupancy(room, context);
    }

    @Override
    public void offer(QueuedPacket packet) {
      catchUp();
      all.add(packet);
      if (all.isOverfull()) {
        all.drop(packet);
      } else {
        (packet.isL4s() ? l4s : classic).waiting.add(packet);
      }
    }

    /** Figure 7. */
    @Override
    public @Nullable QueuedPacket poll() {
      catchUp();
      while (!l4s.waiting.isEmpty() || !classic.waiting.isEmpty()) {
        boolean areBothWaiting = !l4s.waiting.isEmpty() && !classic.waiting.isEmpty();
        boolean isL4s = areBothWaiting ? classicCredit <= 0 : classic.waiting.isEmpty();
        QueuedPacket packet = all.remove((isL4s ? l4s : classic).waiting.removeFirst());
        if (isL4s ? passesL4s(packet) : passesClassic(packet)) {
          classicCredit =
              areBothWaiting
                  ? classicCredit + packet.bytes() * (isL4s ? classicShare : classicShare - 1)
                  : 0;
          return packet;
        }
        context.drop(packet);
      }
      return null;
    }

    private boolean isOverloaded() {
      return coupling * baseProb >= 1;
    }

    private boolean passesL4s(QueuedPacket packet) {
      if (isOverloaded() && l4s.recur(baseProb * baseProb)) {
        return false;
      }
      long excess = context.now() - packet.offeredAt() - minThreshold.nanos();
      // A queue of one packet is not marked, however slow the link.
      double own =
          l4s.waiting.size() <= 1 || excess <= 0 ? 0 : (double) excess / (double) range.nanos();
      if (isOverloaded() || l4s.recur(Math.min(1, Math.max(own, coupling * baseProb)))) {
        context.mark(packet);
      }
      return true;
    }

    private boolean passesClassic(QueuedPacket packet) {
      return !classic.recur(baseProb * baseProb) || (!isOverloaded() && context.mark(packet));
    }

    /**
     * Makes the updates of figure 8 that are due. The queues have not changed since the last call.
     */
    private void catchUp() {
      long now = context.now();
      while (nextUpdate <= now) {
        double wait =
            Nanos.toSeconds(Math.max(classic.headWaitAt(nextUpdate), l4s.headWaitAt(nextUpdate)));
        baseProb += alpha * (wait - target.value()) + beta * (wait - previousWait);
        baseProb = Math.max(0, Math.min(1, baseProb));
        previousWait = wait;
        boolean isAtRest = baseProb == 0 && l4s.waiting.isEmpty() && classic.waiting.isEmpty();
        nextUpdate += updateNanos * (1 + (isAtRest ? (now - nextUpdate) / updateNanos : 0));
      }
    }
  }
}
