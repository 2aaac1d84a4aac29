package dev.sojourn.protocols.tcp;

/**
 * Hybrid slow start (Ha and Rhee, "Taming the elephants", 2011), with Linux's thresholds. It takes
 * the path for full when a round's closely spaced ACKs span half the round trip, or when that has
 * grown. Times are nanoseconds.
 */
final class HyStart implements SlowStartExit {
  private static final int LEAST_CWND = 16;
  private static final long MOST_GAP_IN_TRAIN = 2_000_000;
  private static final int SAMPLES = 8;
  private static final long LEAST_RISE = 4_000_000;
  private static final long MOST_RISE = 16_000_000;

  /** A receiver may hold back an ACK for a burst that takes up to this long to send. */
  private static final long ACK_ALLOWANCE = 1_000_000;

  private final Window window;
  private final boolean isPaced;
  private long minRtt = Long.MAX_VALUE;
  private long roundStart;
  private long lastAckInTrain;
  private long roundMinRtt;
  private int samples;

  HyStart(Window window, boolean isPaced) {
    this.isPaced = isPaced;
    this.window = window;
  }

  @Override
  public double growth(Feedback ack, double segments) {
    long now = window.now();
    if (ack.startsRound()) {
      roundStart = now;
      lastAckInTrain = now;
      roundMinRtt = Long.MAX_VALUE;
      samples = 0;
    }
    if (ack.rttNanos() < 0) {
      return segments;
    }
    minRtt = Math.min(minRtt, ack.rttNanos());
    return window.cwnd() >= LEAST_CWND && (isTrainLong(now) || hasRttRisen(ack.rttNanos()))
        ? -1
        : segments;
  }

  private boolean isTrainLong(long now) {
    if (now - lastAckInTrain > MOST_GAP_IN_TRAIN) {
      return false;
    }
    lastAckInTrain = now;
    // Pacing alone spreads a round's ACKs over half the round trip.
    return now - roundStart > (minRtt + ACK_ALLOWANCE) / (isPaced ? 1 : 2);
  }

  private boolean hasRttRisen(long rtt) {
    roundMinRtt = Math.min(roundMinRtt, rtt);
    return ++samples > SAMPLES
        && roundMinRtt > minRtt + Math.max(LEAST_RISE, Math.min(minRtt / 8, MOST_RISE));
  }
}
