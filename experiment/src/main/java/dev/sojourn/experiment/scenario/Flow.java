package dev.sojourn.experiment.scenario;

import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.pattern.TrafficPattern;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.protocols.Datagram;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Messages from one node to another or to several, or between each pair of a pattern. Make one with
 * {@link #of}.
 */
public record Flow(
    @Setting("Its name in results, which also keys its random numbers.") String name,
    @Setting("The node that sends.") @Nullable String from,
    @Setting("The node that receives.") @Nullable String to,
    @Setting("Instead of from and to: who sends to whom, with a flow for each pair.")
        @Nullable TrafficPattern pattern,
    @Setting(value = "What carries the messages.", byDefault = "datagram") Protocol protocol,
    @Setting("When messages arise, and how big they are.") Traffic load,
    @Setting(value = "When the load starts.", byDefault = "0s") Distribution<Time> start,
    @Setting("From when no more messages are made.") @Nullable Time stop,
    @Setting(
            value = "Its rank in queues that have ranks; 0 is served first.",
            byDefault = "0",
            min = 0)
        int priority,
    @Setting(
            "The ways that it may take instead of routing's, each as a list of nodes from end to"
                + " end.")
        List<List<String>> paths,
    @Setting(
            value = "How long a message may take and still count in on_time_ratio.",
            positive = true)
        @Nullable Time deadline,
    @Setting(
            value =
                "The node that receives; or, for multicast, a list of nodes and patterns such as"
                    + " h*.",
            key = "to",
            orOne = true)
        List<String> receivers) {

  /** Makes one with no named paths, deadline or multicast receivers. */
  public Flow(
      String name,
      @Nullable String from,
      @Nullable String to,
      @Nullable TrafficPattern pattern,
      Protocol protocol,
      Traffic load,
      Distribution<Time> start,
      @Nullable Time stop,
      int priority) {
    this(
        name, from, to, pattern, protocol, load, start, stop, priority, List.of(), null, List.of());
  }

  /** A load, and what any load may be given. */
  public record Traffic(
      @Setting(value = "The kind of load.", inline = true) Load kind,
      @Setting(value = "After how many messages, requests or flows it ends.", min = 1)
          @Nullable Long count) {}

  /** Returns a flow of datagrams that lasts the whole run. */
  public static Flow of(String name, String from, String to, Load load) {
    return of(name, from, to, null, load);
  }

  /** Returns flows of datagrams that last the whole run, each named as in "name: a->b". */
  public static Flow of(String name, TrafficPattern pattern, Load load) {
    return of(name, null, null, pattern, load);
  }

  /**
   * Returns a multicast of datagrams that lasts the whole run, with a flow such as "name: a->b" for
   * each receiver.
   */
  public static Flow multicast(String name, String from, List<String> receivers, Load load) {
    return new Flow(
        name,
        from,
        null,
        null,
        new Datagram(),
        new Traffic(load, null),
        Distribution.constant(Time.ZERO),
        null,
        0,
        List.of(),
        null,
        List.copyOf(receivers));
  }

  private static Flow of(
      String name,
      @Nullable String from,
      @Nullable String to,
      @Nullable TrafficPattern pattern,
      Load load) {
    return new Flow(
        name,
        from,
        to,
        pattern,
        new Datagram(),
        new Traffic(load, null),
        Distribution.constant(Time.ZERO),
        null,
        0);
  }

  /** Returns this flow carried by another protocol. */
  public Flow withProtocol(Protocol value) {
    return new Flow(
        name, from, to, pattern, value, load, start, stop, priority, paths, deadline, receivers);
  }

  /** Returns this flow ending after so many messages, requests or finite flows. */
  public Flow withCount(long messages) {
    return new Flow(
        name,
        from,
        to,
        pattern,
        protocol,
        new Traffic(load.kind(), messages),
        start,
        stop,
        priority,
        paths,
        deadline,
        receivers);
  }

  /** Returns this flow starting at a time. */
  public Flow withStart(Time value) {
    return withStart(Distribution.constant(value));
  }

  /** Returns this flow starting at a time that each replication draws. */
  public Flow withStart(Distribution<Time> value) {
    return new Flow(
        name, from, to, pattern, protocol, load, value, stop, priority, paths, deadline, receivers);
  }

  /** Returns this flow making no more messages from a time on. */
  public Flow withStop(Time value) {
    return new Flow(
        name, from, to, pattern, protocol, load, start, value, priority, paths, deadline,
        receivers);
  }

  /** Returns this flow with a rank for queues that have ranks; 0 is served first. */
  public Flow withPriority(int value) {
    return new Flow(
        name, from, to, pattern, protocol, load, start, stop, value, paths, deadline, receivers);
  }

  /** Returns this flow with ways of its own, each a list of nodes from end to end. */
  public Flow withPaths(List<List<String>> value) {
    return new Flow(
        name,
        from,
        to,
        pattern,
        protocol,
        load,
        start,
        stop,
        priority,
        value.stream().map(List::copyOf).toList(),
        deadline,
        receivers);
  }

  /** Returns this flow with a time within which a message is on time. */
  public Flow withDeadline(Time value) {
    return new Flow(
        name, from, to, pattern, protocol, load, start, stop, priority, paths, value, receivers);
  }
}
