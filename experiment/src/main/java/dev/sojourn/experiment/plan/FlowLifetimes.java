package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.loadgen.FlowListLoad;
import dev.sojourn.loadgen.TraceLoad;

/** Tells finite flows from lasting ones. */
public final class FlowLifetimes {
  private FlowLifetimes() {}

  /** Returns whether its load ends by itself: at a count, or with a trace that plays once. */
  public static boolean runsOut(Flow flow) {
    return flow.load().count() != null || playsOnce(flow);
  }

  public static boolean playsOnce(Flow flow) {
    return flow.load().kind() instanceof FlowListLoad
        || (flow.load().kind() instanceof TraceLoad trace && !trace.loop());
  }
}
