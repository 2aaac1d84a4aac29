package dev.sojourn.netmodel.runtime.measure;

import dev.sojourn.netmodel.runtime.packet.FlowMessage;
import java.util.Arrays;

/** Tells a flow's cohorts of one connection's messages. */
final class Cohorts {
  private final Cohort[] all;

  /** By cohort. Jitter compares the deliveries of one connection only. */
  private final long[] lastDelays;

  Cohorts(Cohort... all) {
    this.all = all;
    lastDelays = new long[all.length];
    Arrays.fill(lastDelays, -1);
  }

  /** Returns the same cohorts, for a further connection of the flow. */
  Cohorts forLane() {
    return new Cohorts(all);
  }

  void made(long now) {
    for (Cohort cohort : all) {
      if (cohort.includes(now)) {
        cohort.made(now);
      }
    }
  }

  void delivered(FlowMessage message, long now) {
    long delay = now - message.createdAt();
    for (int i = 0; i < all.length; i++) {
      if (all[i].includes(message.createdAt())) {
        all[i].delivered(message, delay, lastDelays[i]);
        lastDelays[i] = delay;
      }
    }
  }

  void dropped(FlowMessage message) {
    for (Cohort cohort : all) {
      if (cohort.includes(message.createdAt())) {
        cohort.dropped();
      }
    }
  }
}
