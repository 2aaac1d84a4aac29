package dev.sojourn.protocols.tcp;

/**
 * Tells from the times at which packets left and arrived whether a queue is growing: sections 5.1
 * to 5.4 of draft-ietf-rmcat-gcc-02. Times are in milliseconds, as there.
 */
final class OveruseDetector {
  enum Signal {
    NORMAL,
    OVERUSE,
    UNDERUSE
  }

  private static final double BURST_TIME = 5;
  private static final double STATE_NOISE = 1e-3;
  private static final double CHI = 0.01;
  private static final double OVERUSE_TIME = 10;
  private static final double K_UP = 0.01;
  private static final double K_DOWN = 0.00018;

  /**
   * As WebRTC does, it compares the threshold with the growth over this many groups. The draft
   * compares that of one group, which misses any overload below 20%.
   */
  private static final int GROUPS = 60;

  // The group being gathered: when it began, and its last packet's times.
  private double groupBegan = Double.NaN;
  private double sent;
  private double arrived;

  // The last packet of the group before.
  private double lastSent = Double.NaN;
  private double lastArrived;
  private int groups;

  // The Kalman filter's estimate m of the delay that each group adds, with its variances.
  private double m;
  private double error = 0.1;
  private double noise = 1;

  private double threshold = 12.5;
  private double overSince = Double.NaN;
  private Signal signal = Signal.NORMAL;

  Signal signal() {
    return signal;
  }

  /** Returns true if the packet ends a group, and so gives a new signal. */
  boolean onPacket(double sentAt, double arrivedAt) {
    boolean isFirst = Double.isNaN(groupBegan);
    if (!isFirst && (sentAt < sent || arrivedAt < arrived)) {
      return false;
    }
    // Section 5.2: what was sent together, or held up and then released together, is one group.
    boolean isInBurst = arrivedAt - arrived < BURST_TIME && arrivedAt - arrived < sentAt - sent;
    boolean endsGroup = !isFirst && sentAt - groupBegan > BURST_TIME && !isInBurst;
    if (endsGroup) {
      endGroup();
    }
    groupBegan = isFirst || endsGroup ? sentAt : groupBegan;
    sent = sentAt;
    arrived = arrivedAt;
    return endsGroup;
  }

  private void endGroup() {
    if (!Double.isNaN(lastSent)) {
      double before = m;
      filter(arrived - lastArrived - (sent - lastSent), sent - lastSent);
      groups = Math.min(GROUPS, groups + 1);
      detect(groups * m, m >= before);
      adaptThreshold(Math.abs(groups * m), arrived - lastArrived);
    }
    lastSent = sent;
    lastArrived = arrived;
  }

  /** Section 5.3. */
  private void filter(double delayVariation, double gap) {
    double z = delayVariation - m;
    double alpha = StrictMath.pow(1 - CHI, 30 * gap / 1000);
    noise = Math.max(1, alpha * noise + (1 - alpha) * Math.min(z * z, 9 * noise));
    double gain = (error + STATE_NOISE) / (noise + error + STATE_NOISE);
    m += gain * z;
    error = (1 - gain) * (error + STATE_NOISE);
  }

  /** Section 5.4. */
  private void detect(double growth, boolean isRising) {
    if (growth > threshold) {
      overSince = Double.isNaN(overSince) ? arrived : overSince;
      signal = arrived - overSince >= OVERUSE_TIME && isRising ? Signal.OVERUSE : Signal.NORMAL;
    } else {
      overSince = Double.NaN;
      signal = growth < -threshold ? Signal.UNDERUSE : Signal.NORMAL;
    }
  }

  private void adaptThreshold(double growth, double gap) {
    if (growth - threshold <= 15) {
      threshold += Math.min(1, gap * (growth < threshold ? K_DOWN : K_UP)) * (growth - threshold);
      threshold = Math.max(6, Math.min(600, threshold));
    }
  }
}
