package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.scenario.RecordSettings;
import dev.sojourn.formats.packet.Captures;
import dev.sojourn.loadgen.TraceLoad;
import dev.sojourn.settings.Findings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the flows that have original bytes for a capture to keep. */
final class OriginalPayloads {
  private OriginalPayloads() {}

  static Set<String> flowsOf(
      RecordSettings.Capture capture, List<Plan.PlacedFlow> flows, Findings findings) {
    Set<String> names = new HashSet<>();
    Map<TraceLoad, Boolean> hasBytes = new HashMap<>();
    for (Plan.PlacedFlow placed : flows) {
      String named = capture.flow();
      if ((named == null || named.equals(placed.name()) || named.equals(placed.flow().name()))
          && placed.flow().load().kind() instanceof TraceLoad trace
          && hasBytes.computeIfAbsent(
              trace, unused -> hasBytes(trace, placed.flow().name(), findings))) {
        names.add(placed.name());
      }
    }
    if (names.isEmpty() && findings.isSound()) {
      findings.error("needs a flow that replays the packets of a pcap or pcapng capture");
    }
    return names;
  }

  private static boolean hasBytes(TraceLoad trace, String flow, Findings findings) {
    if (!Captures.isCapture(trace.file()) || trace.opensLanes()) {
      return false;
    }
    if (trace.mtu() != null || trace.playback().scale() != 1) {
      findings.error(
          "needs whole packets, but the flow "
              + flow
              + " cuts or scales them; remove its mtu or scale");
    }
    return true;
  }
}
