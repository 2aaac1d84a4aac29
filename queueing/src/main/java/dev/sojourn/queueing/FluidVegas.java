package dev.sojourn.queueing;

import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * TCP Vegas flows through one buffer, with windows as real numbers and no packets. Each flow knows
 * its true base round trip, and there is no slow start.
 */
@Kind(
    name = "fluid-vegas",
    summary = "TCP Vegas flows through one buffer, as a fluid in fixed steps.")
public record FluidVegas(
    @Setting("The bottleneck's rate.") BitRate bandwidth,
    @Setting(value = "How many packets can wait.", byDefault = "100", min = 1, unlimited = true)
        long packets,
    @Setting("The flows, which always have more to send.") List<Flow> flows,
    @Setting(value = "The payload of a packet.", byDefault = "1460B", positive = true) Size mss,
    @Setting(value = "The rest of a packet.", byDefault = "40B") Size header,
    @Setting(
            value = "A window grows while fewer of its packets than this are queued.",
            byDefault = "2",
            positive = true)
        double alpha,
    @Setting(value = "It shrinks while more than this are.", byDefault = "4", positive = true)
        double beta,
    @Setting(
            value = "What windows are multiplied by when the buffer is full.",
            byDefault = "0.5",
            positive = true,
            max = 0.99)
        double decrease,
    @Setting(
            value = "The step in time; a tenth of the shortest round trip if not given.",
            positive = true)
        @Nullable Time step)
    implements Model, Validated {
  private static final int STEPS_PER_ROUND_TRIP = 10;

  /** One flow. */
  public record Flow(
      @Setting("Its name in results.") String name,
      @Setting(value = "Its round trip with an empty buffer.", positive = true) Time rtt,
      @Setting(value = "Its first window, in packets.", byDefault = "10", min = 1, max = 1e9)
          double window,
      @Setting(value = "When it starts.", byDefault = "0s") Time start,
      @Setting("When it stops.") @Nullable Time stop) {
    /** Returns a flow that lasts the whole run. */
    public static Flow of(String name, Time rtt) {
      return new Flow(name, rtt, 10, Time.ZERO, null);
    }

    boolean isActiveAt(long nanos) {
      return nanos >= start.nanos() && (stop == null || nanos < stop.nanos());
    }
  }

  /** Copies its lists, so that it cannot change. */
  public FluidVegas {
    flows = List.copyOf(flows);
  }

  /** Returns flows through a buffer, with the defaults of a file. */
  public static FluidVegas of(BitRate bandwidth, long packets, List<Flow> flows) {
    return new FluidVegas(
        bandwidth, packets, flows, Size.bytes(1460), Size.bytes(40), 2, 4, 0.5, null);
  }

  @Override
  public void validate(Findings findings) {
    StationsChecker.checkNames(
        flows.stream().map(Flow::name).toList(), "flow", findings.at("flows"));
    if (beta < alpha) {
      findings
          .at("beta")
          .error(
              Decimals.format(beta, 6)
                  + " is below the alpha of "
                  + Decimals.format(alpha, 6)
                  + "; raise it");
    }
    if (step != null && step.nanos() > shortestRoundTrip()) {
      findings
          .at("step")
          .error(
              "must not be longer than the shortest round trip, which is "
                  + new Time(shortestRoundTrip()));
    }
    for (int i = 0; i < flows.size(); i++) {
      Time stop = flows.get(i).stop();
      if (stop != null && stop.nanos() <= flows.get(i).start().nanos()) {
        findings.at("flows").at(i).at("stop").error(stop + " is not after the start");
      }
    }
  }

  private long shortestRoundTrip() {
    return flows.stream().mapToLong(flow -> flow.rtt().nanos()).min().orElse(Long.MAX_VALUE);
  }

  long stepNanos() {
    return step != null ? step.nanos() : Math.max(1, shortestRoundTrip() / STEPS_PER_ROUND_TRIP);
  }

  @Override
  public void build(ModelContext context) {
    new RunningFluid(this, context).start();
  }

  @Override
  public boolean isStationary() {
    return flows.stream().allMatch(flow -> flow.start().nanos() == 0 && flow.stop() == null);
  }
}
