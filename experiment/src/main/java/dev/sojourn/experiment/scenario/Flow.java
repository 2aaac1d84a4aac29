package dev.sojourn.experiment.scenario;

import dev.sojourn.loadgen.Load;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.protocols.Datagram;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import org.jspecify.annotations.Nullable;

/** Messages from one node to another. Make one with {@link #of}. */
public record Flow(
    @Setting("Its name in results, which also keys its random numbers.") String name,
    @Setting("The node that sends.") String from,
    @Setting("The node that receives.") String to,
    @Setting(value = "What carries the messages.", byDefault = "datagram") Protocol protocol,
    @Setting("When messages arise, and how big they are.") Traffic load,
    @Setting(value = "When the load starts.", byDefault = "0s") Distribution<Time> start,
    @Setting("From when no more messages are made.") @Nullable Time stop,
    @Setting(
            value = "Its rank in queues that have ranks; 0 is served first.",
            byDefault = "0",
            min = 0)
        int priority) {
  /** A load, and what any load may be given. */
  public record Traffic(
      @Setting(value = "The kind of load.", inline = true) Load pattern,
      @Setting(value = "After how many messages it ends.", min = 1) @Nullable Long count) {}

  /** Returns a flow of datagrams that lasts the whole run. */
  public static Flow of(String name, String from, String to, Load load) {
    return new Flow(
        name,
        from,
        to,
        new Datagram(),
        new Traffic(load, null),
        Distribution.constant(Time.ZERO),
        null,
        0);
  }

  public Flow withProtocol(Protocol value) {
    return new Flow(name, from, to, value, load, start, stop, priority);
  }

  public Flow withCount(long messages) {
    return new Flow(
        name, from, to, protocol, new Traffic(load.pattern(), messages), start, stop, priority);
  }

  public Flow withStart(Time value) {
    return withStart(Distribution.constant(value));
  }

  public Flow withStart(Distribution<Time> value) {
    return new Flow(name, from, to, protocol, load, value, stop, priority);
  }

  public Flow withStop(Time value) {
    return new Flow(name, from, to, protocol, load, start, value, priority);
  }

  public Flow withPriority(int value) {
    return new Flow(name, from, to, protocol, load, start, stop, value);
  }
}
