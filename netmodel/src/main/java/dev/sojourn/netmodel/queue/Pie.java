package dev.sojourn.netmodel.queue;

import dev.sojourn.engine.Nanos;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Proportional integral controller enhanced (RFC 8033, appendix A), with ECN as in section 5.1. */
@Kind(
    name = "pie",
    summary = "Drops or marks newcomers at random, to hold the wait at a target (RFC 8033).")
public record Pie(
    @Setting(value = "How much may wait.", inline = true) Room room,
    @Setting(value = "The wait that it aims for.", byDefault = "15ms", positive = true) Time target,
    @Setting(value = "How often it adjusts the probability.", byDefault = "15ms", min = 1e-6)
        Time update,
    @Setting(value = "How long it lets a burst through after a quiet time.", byDefault = "150ms")
        Time maxBurst,
    @Setting(
            value = "The weight of the wait's distance from the target, per second.",
            byDefault = "0.125",
            positive = true)
        double alpha,
    @Setting(value = "The weight of the wait's change, per second.", byDefault = "1.25", min = 0)
        double beta,
    @Setting(
            value = "Whether packets that can be marked are, while the probability is below 10%.",
            byDefault = "true")
        boolean ecn)
    implements QueueDiscipline {

  private static final double MOST_MARKED = 0.1;

  /** Returns one with the RFC's values. */
  public static Pie of(Room room) {
    return new Pie(room, Time.millis(15), Time.millis(15), Time.millis(150), 0.125, 1.25, true);
  }

  @Override
  public Optional<String> whyTooSmall(double bitsPerSecond, double packetBytes) {
    return room.whyBelow(target, "PIE", bitsPerSecond, packetBytes);
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public PacketQueue open(QueueContext context) {
    return new Running(context);
  }

  private final class Running implements PacketQueue {
    private final QueueContext context;
    private final Fifo waiting = new Fifo();
    private long nextUpdate = update.nanos();
    private long burstAllowance = maxBurst.nanos();
    private double dropProb;

    // In seconds: the wait of the last packet to leave, and what that was at the last update.
    private double qdelay;
    private double qdelayOld;

    Running(QueueContext context) {
      this.context = context;
    }

    @Override
    public void offer(QueuedPacket packet) {
      catchUp();
      if (dropProb == 0 && Math.max(qdelay, qdelayOld) < target.value() / 2) {
        burstAllowance = maxBurst.nanos();
      }
      boolean hasRoom = context.isLinkIdle() || waiting.hasRoomFor(packet, room);
      if (hasRoom
          && (!isChosen(packet) || (ecn && dropProb < MOST_MARKED && context.mark(packet)))) {
        waiting.add(packet);
      } else {
        context.drop(packet);
      }
    }

    /** A short queue is spared, or the link would fall idle. */
    private boolean isChosen(QueuedPacket packet) {
      boolean isSpared =
          burstAllowance > 0
              || (qdelayOld < target.value() / 2 && dropProb < 0.2)
              || waiting.bytes() <= 2L * packet.bytes();
      return !isSpared && context.random().nextDouble() < dropProb;
    }

    @Override
    public @Nullable QueuedPacket poll() {
      catchUp();
      QueuedPacket packet = waiting.poll();
      qdelay = packet == null ? 0 : Nanos.toSeconds(context.now() - packet.offeredAt());
      return packet;
    }

    /**
     * Makes the updates that are due. Nothing has changed since the last call, so no timer is
     * needed.
     */
    private void catchUp() {
      long now = context.now();
      while (nextUpdate <= now) {
        updateProbability();
        boolean isAtRest = dropProb == 0 && qdelay == 0;
        nextUpdate += update.nanos() * (1 + (isAtRest ? (now - nextUpdate) / update.nanos() : 0));
      }
    }

    /** Section 4.2. */
    private void updateProbability() {
      dropProb += (alpha * (qdelay - target.value()) + beta * (qdelay - qdelayOld)) / stepDivisor();
      dropProb =
          Math.max(0, Math.min(1, qdelay == 0 && qdelayOld == 0 ? 0.98 * dropProb : dropProb));
      qdelayOld = qdelay;
      burstAllowance = Math.max(0, burstAllowance - update.nanos());
    }

    /** Steps are halved below 10%, and quartered again for each further decade, down to 1/2048. */
    private int stepDivisor() {
      int divisor = 1;
      for (int decade = 10; decade <= 1_000_000 && dropProb < 1.0 / decade; decade *= 10) {
        divisor = divisor == 1 ? 2 : 4 * divisor;
      }
      return divisor;
    }
  }
}
