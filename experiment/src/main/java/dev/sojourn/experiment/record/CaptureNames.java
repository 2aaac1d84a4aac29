package dev.sojourn.experiment.record;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.RecordPlan;
import dev.sojourn.experiment.scenario.RecordSettings;
import java.util.ArrayList;
import java.util.List;

/** What captures are called, which is known before they are made. */
public final class CaptureNames {
  private static final int LONGEST_PLACE = 60;

  private CaptureNames() {}

  /** Returns a file name for each of a point's captures, which any file system takes. */
  public static List<String> of(Plan plan, Recorder.Share share) {
    List<RecordPlan.Tap> taps = plan.record().taps();
    List<String> names = new ArrayList<>();
    for (RecordPlan.Tap tap : taps) {
      String plain = placeOf(tap.capture()).replaceAll("[^A-Za-z0-9]+", "-");
      names.add(
          (share.points() > 1 ? "point-" + (share.point() + 1) + "-" : "")
              + (taps.size() > 1 ? names.size() + 1 + "-" : "")
              + plain.substring(0, Math.min(plain.length(), LONGEST_PLACE)).replaceFirst("-$", "")
              + ".pcapng");
    }
    return names;
  }

  static String placeOf(RecordSettings.Capture capture) {
    return capture.flow() != null
        ? "flow " + capture.flow()
        : capture.node() != null ? "node " + capture.node() : "link " + capture.link();
  }
}
