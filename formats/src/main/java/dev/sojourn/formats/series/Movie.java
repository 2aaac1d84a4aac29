package dev.sojourn.formats.series;

import com.google.common.collect.Comparators;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The chunks of a video, each encoded at several rates, from the JSON that Sabre reads. */
public final class Movie {
  private long chunkNanos;
  private List<Double> bitsPerSecond = List.of();
  private final List<long[]> bytes = new ArrayList<>();

  private Movie() {}

  public static Movie read(Input input) {
    Movie movie = new Movie();
    JsonValue.read(input, movie::take);
    if (movie.bytes.isEmpty()) {
      throw input.problem(0, "it has no chunks under 'segment_sizes_bits'");
    }
    return movie;
  }

  private void take(JsonValue manifest) {
    JsonValue duration = manifest.get("segment_duration_ms");
    if (duration.amount() < 1 || duration.amount() > 1e7) {
      throw duration.problem("a chunk must last from 1 ms to 10,000 s");
    }
    chunkNanos = Math.round(1e6 * duration.amount());
    JsonValue rates = manifest.get("bitrates_kbps");
    bitsPerSecond = rates.elements().stream().map(rate -> 1e3 * rate.amount()).toList();
    if (bitsPerSecond.isEmpty()
        || bitsPerSecond.get(0) == 0
        || !Comparators.isInStrictOrder(bitsPerSecond, Comparator.naturalOrder())) {
      throw rates.problem("'bitrates_kbps' must list rates above 0, rising");
    }
    bytes.clear();
    for (JsonValue chunk : manifest.get("segment_sizes_bits").elements()) {
      if (chunk.elements().size() != bitsPerSecond.size()) {
        throw chunk.problem(
            "this chunk has "
                + chunk.elements().size()
                + " sizes for "
                + bitsPerSecond.size()
                + " rates");
      }
      bytes.add(
          chunk.elements().stream()
              .mapToLong(bits -> Math.max(1, Math.round(bits.amount() / 8)))
              .toArray());
    }
  }

  public long chunkNanos() {
    return chunkNanos;
  }

  /** Returns the nominal rates, rising. */
  public List<Double> bitsPerSecond() {
    return bitsPerSecond;
  }

  public int chunks() {
    return bytes.size();
  }

  public long bytes(int chunk, int rung) {
    return bytes.get(chunk)[rung];
  }
}
