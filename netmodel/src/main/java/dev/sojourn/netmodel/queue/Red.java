package dev.sojourn.netmodel.queue;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Random early detection, after Floyd and Jacobson. With equal thresholds and a weight of 1 it is
 * the step that DCTCP expects.
 */
@Kind(
    name = "red",
    summary = "Random early detection: marks or drops more as the average queue grows.")
public record Red(
    @Setting(value = "How much may wait.", inline = true) Room room,
    @Setting(value = "The average, in packets, from which it signals.", byDefault = "5", min = 0)
        double minThreshold,
    @Setting(
            value = "The average, in packets, from which it signals on every packet.",
            byDefault = "15",
            positive = true)
        double maxThreshold,
    @Setting(value = "The chance of a signal just below max_threshold.", byDefault = "10%")
        Probability maxProbability,
    @Setting(
            value = "The weight of each arrival's view in the average.",
            byDefault = "0.002",
            positive = true,
            max = 1)
        double weight,
    @Setting(
            value = "Whether packets that can be marked are, instead of being dropped.",
            byDefault = "true")
        boolean ecn)
    implements QueueDiscipline, Validated {
  @Override
  public void validate(Findings findings) {
    if (maxThreshold < minThreshold) {
      findings
          .at("max_threshold")
          .error(maxThreshold + " is below the min_threshold of " + minThreshold + "; raise it");
    } else if (minThreshold > (double) room.packetLimit()) {
      findings.warning(
          "unused",
          "a red queue has room for fewer packets than its min_threshold, so it is only drop-tail");
    }
  }

  @Override
  public Optional<String> whyTooSmall(double bitsPerSecond, double packetBytes) {
    double most = room.packetsOf(packetBytes);
    return most > minThreshold
        ? Optional.empty()
        : Optional.of(
            "is full at "
                + (long) most
                + " packets, not above its min_threshold of "
                + Decimals.format(minThreshold, 6)
                + ", so it overflows before RED can act; give it more room, or lower the"
                + " thresholds");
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
    private final RandomStream random;
    private final Fifo waiting = new Fifo();
    private double average;
    private long sinceSignal = -1;
    private long idleSince;

    Running(QueueContext context) {
      this.context = context;
      this.random = context.random();
    }

    @Override
    public void offer(QueuedPacket packet) {
      updateAverage(packet);
      boolean hasRoom = context.isLinkIdle() || waiting.hasRoomFor(packet, room);
      if (hasRoom && (!isSignalDue() || (ecn && context.mark(packet)))) {
        waiting.add(packet);
      } else {
        context.drop(packet);
      }
    }

    /**
     * An idle spell counts as the arrivals, of this size, that would have found the queue empty in
     * it.
     */
    private void updateAverage(QueuedPacket packet) {
      if (context.isLinkIdle()) {
        double missed =
            Nanos.toSeconds(Math.max(0, context.now() - idleSince))
                * context.bitsPerSecond()
                / (8.0 * Math.max(1, packet.bytes()));
        average *= StrictMath.pow(1 - weight, missed);
        idleSince = context.now();
      }
      average += weight * (waiting.size() - average);
    }

    private boolean isSignalDue() {
      if (average < minThreshold) {
        sinceSignal = -1;
        return false;
      }
      sinceSignal++;
      if (average < maxThreshold) {
        // Raising the chance with every packet spared spaces the signals evenly.
        double chance =
            maxProbability.value() * (average - minThreshold) / (maxThreshold - minThreshold);
        if (random.nextDouble() * (1 - (double) sinceSignal * chance) >= chance) {
          return false;
        }
      }
      sinceSignal = 0;
      return true;
    }

    @Override
    public @Nullable QueuedPacket poll() {
      idleSince = context.now();
      return waiting.poll();
    }
  }
}
