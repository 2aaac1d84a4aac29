package dev.sojourn.experiment.scenario;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import org.jspecify.annotations.Nullable;

/** How narrow one metric's interval is to be. With both widths, either will do. */
public record Precision(
    @Setting("The flow; all flows together if nothing is named.") @Nullable String flow,
    @Setting("Instead: a link direction, such as a->b.") @Nullable String link,
    @Setting("Instead: a node protocol, such as routing.") @Nullable String protocol,
    @Setting("Instead: a shared medium.") @Nullable String medium,
    @Setting("Instead: a station.") @Nullable String station,
    @Setting("The metric's key in results, such as delay_s.") String metric,
    @Setting("The half-width as a share of the mean, such as 1%.") @Nullable Probability relative,
    @Setting("The half-width in the metric's unit, such as 1ms, 10kbps, 0.1% or 5.")
        @Nullable String absolute) {

  /** Returns a target for the relative half-width of a flow's metric. */
  public static Precision ofFlow(String flow, Metric metric, Probability relative) {
    return new Precision(flow, null, null, null, null, metric.key(), relative, null);
  }

  /** Returns a target for the relative half-width of a link direction's metric. */
  public static Precision ofLink(String link, Metric metric, Probability relative) {
    return new Precision(null, link, null, null, null, metric.key(), relative, null);
  }

  /** Returns a target for the relative half-width of a station's metric. */
  public static Precision ofStation(String station, Metric metric, Probability relative) {
    return new Precision(null, null, null, null, station, metric.key(), relative, null);
  }
}
