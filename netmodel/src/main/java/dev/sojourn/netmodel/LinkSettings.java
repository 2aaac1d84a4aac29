package dev.sojourn.netmodel;

import dev.sojourn.netmodel.endpoint.Relation;
import dev.sojourn.netmodel.link.Bandwidth;
import dev.sojourn.netmodel.link.ConstantBandwidth;
import dev.sojourn.netmodel.link.ConstantDelay;
import dev.sojourn.netmodel.link.Delay;
import dev.sojourn.netmodel.link.FlowControl;
import dev.sojourn.netmodel.queue.QueueDiscipline;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import org.jspecify.annotations.Nullable;

/** What a link is like. A null setting is left to the next source, and last to the defaults. */
public record LinkSettings(
    @Setting("How fast it sends.") @Nullable Bandwidth bandwidth,
    @Setting("How long a bit takes to cross it.") @Nullable Delay delay,
    @Setting("Where packets wait to be sent.") @Nullable QueueDiscipline queue,
    @Setting(value = "Its cost when routing by weight.", min = 1e-6, max = 1e12)
        @Nullable Double weight,
    @Setting("When its far end pauses it; never if not given.") @Nullable FlowControl pause,
    @Setting("What 'from' is to 'to' under BGP; a customer buys from its provider.")
        @Nullable Relation relation) {

  /** Leaves everything to the defaults. */
  public static final LinkSettings UNSET = new LinkSettings(null, null, null, null);

  /** Makes settings with no flow control or relation. */
  public LinkSettings(
      @Nullable Bandwidth bandwidth,
      @Nullable Delay delay,
      @Nullable QueueDiscipline queue,
      @Nullable Double weight) {
    this(bandwidth, delay, queue, weight, null, null);
  }

  /** Returns a constant bandwidth and delay, with the rest left to the defaults. */
  public static LinkSettings of(BitRate bandwidth, Time delay) {
    return UNSET.withBandwidth(bandwidth).withDelay(delay);
  }

  /** Returns these settings with a constant bandwidth. */
  public LinkSettings withBandwidth(BitRate value) {
    return withBandwidth(new ConstantBandwidth(value));
  }

  /** Returns these settings with a bandwidth that may vary. */
  public LinkSettings withBandwidth(Bandwidth value) {
    return new LinkSettings(value, delay, queue, weight, pause, relation);
  }

  /** Returns these settings with a constant propagation delay. */
  public LinkSettings withDelay(Time value) {
    return withDelay(new ConstantDelay(value));
  }

  /** Returns these settings with a propagation delay that may vary. */
  public LinkSettings withDelay(Delay value) {
    return new LinkSettings(bandwidth, value, queue, weight, pause, relation);
  }

  /** Returns these settings with a queue, of which each direction gets its own. */
  public LinkSettings withQueue(QueueDiscipline value) {
    return new LinkSettings(bandwidth, delay, value, weight, pause, relation);
  }

  /** Returns these settings with a cost for routing by weight. */
  public LinkSettings withWeight(double value) {
    return new LinkSettings(bandwidth, delay, queue, value, pause, relation);
  }

  /** Returns these settings with priority flow control. */
  public LinkSettings withPause(FlowControl value) {
    return new LinkSettings(bandwidth, delay, queue, weight, value, relation);
  }

  /** Returns these settings with what the link's first end is to its second. */
  public LinkSettings withRelation(Relation value) {
    return new LinkSettings(bandwidth, delay, queue, weight, pause, value);
  }

  /** Returns these settings, with the fallback's wherever one is unset. */
  public LinkSettings orElse(LinkSettings fallback) {
    return new LinkSettings(
        bandwidth != null ? bandwidth : fallback.bandwidth,
        delay != null ? delay : fallback.delay,
        queue != null ? queue : fallback.queue,
        weight != null ? weight : fallback.weight,
        pause != null ? pause : fallback.pause,
        relation != null ? relation : fallback.relation);
  }
}
