package labs;

/** Vegas's rule: keep three packets queued, judging by the round trip. */
public final class VegasWindow {
  public static final long PACKET_NANOS = 1_200_000;
  private static final double AIM = 3;

  private final long baseRtt;
  private double size = 10;
  private int inFlight;

  public VegasWindow(long baseRtt) {
    if (baseRtt < PACKET_NANOS) {
      throw new IllegalArgumentException("a round trip includes the 1.2 ms that a packet takes");
    }
    this.baseRtt = baseRtt;
  }

  /** Returns whether another packet may go, and counts it if so. */
  public boolean takeTurn() {
    boolean isOpen = inFlight < Math.round(size);
    inFlight += isOpen ? 1 : 0;
    return isOpen;
  }

  /** A round of ACKs moves the window by one packet. */
  public void acknowledge(long rtt) {
    inFlight--;
    double queued = size * (1 - (double) baseRtt / (double) rtt);
    size = Math.max(1, size + Math.signum(AIM - queued) / size);
  }
}
