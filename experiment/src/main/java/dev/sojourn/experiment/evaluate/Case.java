package dev.sojourn.experiment.evaluate;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One scenario of an evaluation. Its bottleneck is the link from {@code a} to {@code b}.
 *
 * @param conditions what it varies, beside the bottleneck's own values
 * @param fault on the bottleneck, as the keys of a YAML map
 * @param compared the quantities in which the control can win or lose
 */
record Case(
    String name,
    Group group,
    String title,
    Bottleneck bottleneck,
    Map<String, Double> conditions,
    @Nullable String fault,
    List<Flow> flows,
    double warmupSeconds,
    double measuredSeconds,
    List<Quantity> compared) {
  static final int PACKET_BYTES = 1500;

  /**
   * The slowest link of a path.
   *
   * @param bitsPerSecond the mean, if it varies
   * @param bufferBdp in bandwidth-delay products
   * @param trace the recording that its rate follows
   */
  record Bottleneck(
      double bitsPerSecond, double rttSeconds, double bufferBdp, @Nullable Path trace) {
    double packetsPerSecond() {
      return bitsPerSecond / 8 / PACKET_BYTES;
    }

    /** Returns at least 4, since fewer would not hold one of Linux's bursts. */
    long bufferPackets() {
      return Math.max(4, Math.round(bufferBdp * rttSeconds * packetsPerSecond()));
    }
  }

  /**
   * A bulk transfer, or a stream of short ones.
   *
   * @param baseline what it runs, or null if that is each contender in turn
   * @param startSeconds the earliest that it starts
   * @param extraRttSeconds what its round trip has beyond the bottleneck's
   * @param shortLoad the share of the link that its short transfers offer, or 0 if it is bulk
   */
  record Flow(
      String name,
      @Nullable Contender baseline,
      double startSeconds,
      double extraRttSeconds,
      double shortLoad) {}

  double durationSeconds() {
    return warmupSeconds + measuredSeconds;
  }

  /** Returns the baseline whose flow a contender may harm. */
  @Nullable Contender victim() {
    return group == Group.HARM ? flows.get(0).baseline() : null;
  }

  /** Returns about how many packets a replication sends, which is what it costs. */
  double packets() {
    return bottleneck.packetsPerSecond() * durationSeconds();
  }

  Map<String, Double> allConditions() {
    Map<String, Double> all = new TreeMap<>(conditions);
    all.put("rate_bps", bottleneck.bitsPerSecond());
    all.put("rtt_s", bottleneck.rttSeconds());
    all.put("buffer_bdp", bottleneck.bufferBdp());
    all.put("buffer_packets", (double) bottleneck.bufferPackets());
    return all;
  }
}
