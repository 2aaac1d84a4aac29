package dev.sojourn.loadgen.video;

import dev.sojourn.engine.RandomStream;
import java.util.List;

/**
 * What a bitrate rule may know. A rung is one of the ladder's rates, counted from 0 at the lowest.
 * Only Sojourn implements this.
 */
public interface Player {
  /** Returns how many rates there are. */
  int rungs();

  /** Returns a rung's nominal bits a second. */
  double bitrate(int rung);

  /** Returns how many seconds of video a chunk holds. */
  double chunkSeconds();

  /** Returns the size of the chunk being chosen, or of one so many later. */
  long chunkBytes(int ahead, int rung);

  /**
   * Returns how many chunks are yet to be fetched, with this one; {@link Long#MAX_VALUE} if no end.
   */
  long chunksLeft();

  /** Returns the seconds of video that have come and are not yet played. */
  double bufferSeconds();

  /** Returns the most seconds that the buffer holds. */
  double bufferLimitSeconds();

  /** Returns the rung of the last chunk, or -1 before the first. */
  int lastRung();

  /** Returns the bits a second of up to 32 chunks, from request to last byte, the latest first. */
  List<Double> throughputs();

  /** Returns the harmonic mean of so many of the latest throughputs, or 0 before the first. */
  default double meanThroughput(int chunks) {
    return 1
        / throughputs().stream()
            .limit(chunks)
            .mapToDouble(rate -> 1 / rate)
            .average()
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the highest rung whose rate is at most so many bits a second, or else the lowest. */
  default int highestWithin(double bitsPerSecond) {
    int rung = rungs() - 1;
    while (rung > 0 && bitrate(rung) > bitsPerSecond) {
      rung--;
    }
    return rung;
  }

  /**
   * Returns a chunk's quality of experience: its rate in Mb/s, less the change from the last rung
   * (if that is not -1), less the highest rate in Mb/s for each second of stall.
   */
  default double qoe(int rung, int lastRung, double stallSeconds) {
    double change = lastRung < 0 ? 0 : Math.abs(bitrate(rung) - bitrate(lastRung));
    return (bitrate(rung) - change - bitrate(rungs() - 1) * stallSeconds) / 1e6;
  }

  /** Returns the rule's own random stream. */
  RandomStream random();
}
