package dev.sojourn.formats.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One direction of one test of iperf, as one of its ends saw it. */
final class IperfRun {
  static final String SUM = "SUM";

  /** Whether the end that wrote the file sent the data. */
  final boolean isSent;

  final Map<String, List<IperfInterval>> streams = new LinkedHashMap<>();
  boolean isUdp;

  /** What the other end saw, if the file has that too. */
  @Nullable IperfRun remote;

  IperfRun(boolean isSent) {
    this.isSent = isSent;
  }

  List<IperfInterval> stream(String id) {
    return streams.computeIfAbsent(id, unused -> new ArrayList<>());
  }

  IperfRun remote() {
    remote = remote != null ? remote : new IperfRun(!isSent);
    return remote;
  }

  /** Returns the sum of its streams. iperf's own is less rounded, but iperf 2 leaves some out. */
  List<IperfInterval> total() {
    List<IperfInterval> longest =
        streams.entrySet().stream()
            .filter(stream -> !stream.getKey().equals(SUM))
            .map(Map.Entry::getValue)
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    List<IperfInterval> sums = streams.getOrDefault(SUM, List.of());
    if (sums.size() >= longest.size()) {
      return sums;
    }
    List<IperfInterval> total = new ArrayList<>(longest);
    streams.values().stream()
        .filter(stream -> stream != longest && stream != sums)
        .forEach(stream -> addTo(total, stream));
    return total;
  }

  private static void addTo(List<IperfInterval> total, List<IperfInterval> stream) {
    int at = 0;
    for (IperfInterval each : stream) {
      while (at < total.size() - 1 && total.get(at).end() <= each.start() + each.length() / 2) {
        at++;
      }
      total.set(at, total.get(at).plus(each));
    }
  }

  /** Returns the intervals of the first stream that has round trips, or none. */
  List<IperfInterval> timed() {
    return streams.values().stream()
        .filter(stream -> stream.stream().anyMatch(each -> each.roundTrip() > 0))
        .findFirst()
        .orElse(List.of());
  }
}
