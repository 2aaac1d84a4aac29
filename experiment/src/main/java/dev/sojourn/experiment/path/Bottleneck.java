package dev.sojourn.experiment.path;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The link that a sender's packets queued for, as their ACKs show it. Times are in seconds, and
 * rates in bits of IP packets a second. Medians keep a host's stalls out of the figures.
 */
public final class Bottleneck {
  /** Long enough that the noise in two ACKs' times hardly counts. */
  private static final double SPAN_SECONDS = 0.05;

  private static final int SPAN_PACKETS = 16;
  private static final int FEWEST_SPREAD = 3;
  private static final double SHORTEST_ACK_DELAY = 0.02;
  private static final double BIN_SECONDS = 0.2;
  private static final int BIN_PACKETS = 20;
  private static final int FEWEST_BINS = 10;
  private static final int FEWEST_IDLE = 10;

  /** A time between two ACKs throughout which the link was sending. */
  private record Span(double from, double to, double bits, int packets) {
    double rate() {
      return bits / (to - from);
    }
  }

  /** Packets that arrived after later ones: their share, and how late they were. */
  public record Reordering(double probability, double delay) {}

  private final SenderCapture capture;
  private final List<SentPacket> packets;
  private final List<SentPacket> samples;
  private final List<Span> spans;
  private final double rate;

  /** How often packets came out of the busy link further apart than they were sent. */
  private int spreadOut;

  private final Optional<RateSeries> varying;

  /** The round trip without the wait and the sending at the bottleneck. */
  private final double base;

  /** By packet: when it left the bottleneck, counted as if that were at the sender. */
  private final double[] left;

  /** Takes the round trip of a small packet on the idle path, or infinity if none is known. */
  public Bottleneck(SenderCapture capture, double idleRoundTrip) {
    this.capture = capture;
    packets = capture.packets;
    samples = inOrder(capture.timed());
    spans = busySpans();
    varying = binned().filter(RateSeries::variesWidely);
    rate =
        varying.map(RateSeries::mean).orElseGet(() -> wasBusy() ? spanRate(0.5) : bestDelivery());
    double fastest = varying.isPresent() ? spanRate(0.9) : rate;
    double sendingTime = wasBusy() ? 8 / fastest : 0;
    double propagation =
        Math.min(idleRoundTrip - 2 * Probes.BYTES * sendingTime, capture.handshake(sendingTime));
    base =
        Math.max(
            0,
            Math.min(
                propagation + capture.headerBytes * sendingTime,
                samples.stream()
                    .mapToDouble(each -> each.roundTrip() - each.ipBytes * sendingTime)
                    .min()
                    .orElseThrow()));
    left = departures(rate, false);
  }

  /** Leaves out what was held up after the queue, as by reordering or a delayed ACK. */
  private static List<SentPacket> inOrder(List<SentPacket> timed) {
    List<SentPacket> kept = new ArrayList<>();
    double next = Double.POSITIVE_INFINITY;
    for (SentPacket packet : Lists.reverse(timed)) {
      if (packet.acked <= next) {
        kept.add(packet);
        next = packet.acked;
      }
    }
    return List.copyOf(Lists.reverse(kept));
  }

  private List<Span> busySpans() {
    // A short packet, as of iperf3's control connection, is quicker than any full one can be.
    int largest = samples.stream().mapToInt(packet -> packet.ipBytes).max().orElseThrow();
    double least =
        samples.stream()
            .filter(packet -> packet.ipBytes >= 0.9 * largest)
            .mapToDouble(SentPacket::roundTrip)
            .min()
            .orElseThrow();
    List<Span> found = new ArrayList<>();
    boolean mayJoin = false;
    for (int i = 1; i < samples.size(); i++) {
      Optional<Span> step = busyBetween(samples.get(i - 1), samples.get(i), least);
      if (step.isPresent()) {
        Span span = step.get();
        spreadOut +=
            samples.get(i).sent - samples.get(i - 1).sent < 0.85 * (span.to - span.from) ? 1 : 0;
        if (mayJoin) {
          Span last = found.remove(found.size() - 1);
          span = new Span(last.from, span.to, last.bits + span.bits, last.packets + span.packets);
        }
        found.add(span);
        mayJoin = span.to - span.from < SPAN_SECONDS || span.packets < SPAN_PACKETS;
      } else {
        mayJoin = false;
      }
    }
    found.removeIf(span -> span.to <= span.from);
    return found;
  }

  /**
   * The link was busy if each packet had to wait for the one before. A lost packet may or may not
   * have taken time on the link, so it spoils the span.
   */
  private Optional<Span> busyBetween(SentPacket first, SentPacket last, double leastRoundTrip) {
    List<SentPacket> between = packets.subList(first.index + 1, last.index + 1);
    double bytes = between.stream().mapToInt(packet -> packet.ipBytes).asDoubleStream().sum();
    double gap = last.acked - first.acked;
    // A lone packet's ACK may have been delayed, which looks like waiting.
    double slack = between.size() == 1 && gap > SHORTEST_ACK_DELAY ? 0.1 : 0.5;
    double before = 0;
    for (SentPacket packet : between) {
      double begun = first.acked + gap * (before + slack * packet.ipBytes) / bytes;
      if (packet.fate != SentPacket.Fate.ARRIVED || packet.sent + leastRoundTrip > begun) {
        return Optional.empty();
      }
      before += packet.ipBytes;
    }
    return Optional.of(new Span(first.acked, last.acked, 8 * bytes, between.size()));
  }

  /** Returns whether packets ever queued, without which the rate is only a lower bound. */
  public boolean wasBusy() {
    return spreadOut >= FEWEST_SPREAD;
  }

  /** Returns a quantile of the spans' rates, with each weighted by its bits. */
  private double spanRate(double share) {
    List<Span> sorted = spans.stream().sorted(Comparator.comparingDouble(Span::rate)).toList();
    double wanted = share * spans.stream().mapToDouble(Span::bits).sum();
    int i = 0;
    for (; i < sorted.size() - 1 && wanted > sorted.get(i).bits; i++) {
      wanted -= sorted.get(i).bits;
    }
    return sorted.get(i).rate();
  }

  /** Returns the most that got through in any round trip or so. */
  private double bestDelivery() {
    double[] bitsBefore = new double[packets.size() + 1];
    packets.forEach(
        each ->
            bitsBefore[each.index + 1] =
                bitsBefore[each.index] + (each.isLost() ? 0 : 8 * each.ipBytes));
    double best = 1;
    int from = 0;
    for (SentPacket last : samples) {
      while (samples.get(from).sent < last.sent - 4 * last.roundTrip()) {
        from++;
      }
      SentPacket first = samples.get(from);
      double bits = bitsBefore[last.index + 1] - bitsBefore[first.index];
      best = last.acked > first.sent ? Math.max(best, bits / (last.acked - first.sent)) : best;
    }
    return best;
  }

  /** Returns the rate in each interval that the link was mostly busy in, if there are enough. */
  private Optional<RateSeries> binned() {
    if (!wasBusy()) {
      return Optional.empty();
    }
    double start = spans.get(0).from;
    double length = spans.get(spans.size() - 1).to - start;
    double width =
        Math.max(
            Math.max(BIN_SECONDS, length / RateSeries.MOST_INTERVALS),
            8.0 * BIN_PACKETS * packetBytes() / spanRate(0.5));
    double[] bits = new double[(int) (length / width) + 1];
    double[] busy = new double[bits.length];
    for (Span span : spans) {
      for (int bin = (int) ((span.from - start) / width);
          bin <= (int) ((span.to - start) / width);
          bin++) {
        double overlap =
            Math.min(span.to - start, (bin + 1) * width) - Math.max(span.from - start, bin * width);
        busy[bin] += overlap;
        bits[bin] += overlap * span.rate();
      }
    }
    double[] rates =
        IntStream.range(0, bits.length)
            .filter(bin -> busy[bin] > width / 2)
            .mapToDouble(bin -> bits[bin] / busy[bin])
            .toArray();
    return rates.length < Math.max(FEWEST_BINS, 0.4 * bits.length)
        ? Optional.empty()
        : Optional.of(new RateSeries(rates, width));
  }

  /**
   * A timed packet left when its ACK says, and any other when a FIFO queue would have sent it.
   *
   * @param isCapped whether to doubt ACKs that come later than such a queue would make them
   */
  private double[] departures(double sendingRate, boolean isCapped) {
    double[] times = new double[packets.size()];
    double free = 0;
    int next = 0;
    for (SentPacket packet : packets) {
      double expected = Math.max(free, packet.sent) + 8 * packet.ipBytes / sendingRate;
      double latest = next < samples.size() ? samples.get(next).acked - base : expected;
      boolean isSample = next < samples.size() && samples.get(next).index == packet.index;
      if (!packet.isLost()) {
        free = Math.max(free, isSample && !isCapped ? latest : Math.min(latest, expected));
      }
      next += isSample ? 1 : 0;
      times[packet.index] = free;
    }
    return times;
  }

  /**
   * Returns whether the queue is known to have been empty. If it never was, a standing queue cannot
   * be told from delay. In mid-connection the sign is a quick packet that the link had waited for.
   */
  public boolean wasEverEmpty() {
    return capture.hasStart()
        || !wasBusy()
        || (varying.isEmpty()
            && IntStream.range(1, samples.size()).filter(this::foundLinkIdle).count()
                >= FEWEST_IDLE);
  }

  private boolean foundLinkIdle(int sample) {
    SentPacket before = samples.get(sample - 1);
    SentPacket packet = samples.get(sample);
    double packetTime = 8 * packetBytes() / rate;
    double sending = (packet.index - before.index) * packetTime;
    return packet.roundTrip() < base + sending + packetTime / 2
        && packet.acked - before.acked > sending + Math.max(packetTime, base / 50);
  }

  public double rate() {
    return rate;
  }

  /** Returns how far the quartiles of the measured rates are apart, as a share of the rate. */
  public double rateSpread() {
    return (spanRate(0.75) - spanRate(0.25)) / rate;
  }

  /** Returns the rate over time, if it varies. */
  public Optional<RateSeries> varyingRate() {
    return varying;
  }

  public int packetBytes() {
    return capture.segmentBytes + capture.headerBytes;
  }

  /** Returns half the round trip, less the time that sending a packet and its ACK takes. */
  public double delay() {
    return Math.max(0, base - (wasBusy() ? 8 * capture.headerBytes / rate : 0)) / 2;
  }

  /**
   * Returns the mean of an exponential delay that would scatter the ACKs as much. The difference of
   * two such delays is as large as one, so it does not matter whether the link was busy.
   */
  public double jitter() {
    return new Quantiles(
                samples.stream()
                    .filter(each -> !each.wasAckedAlone || surprise(each) < SHORTEST_ACK_DELAY)
                    .mapToDouble(this::surprise))
            .median()
        / Math.log(2);
  }

  private double surprise(SentPacket sample) {
    double free = sample.index == 0 ? 0 : left[sample.index - 1];
    return Math.abs(left[sample.index] - Math.max(free, sample.sent) - 8 * sample.ipBytes / rate);
  }

  public Optional<Reordering> reordering() {
    Quantiles late =
        new Quantiles(
            packets.stream()
                .filter(packet -> packet.wasOvertaken && Double.isFinite(packet.acked))
                .mapToDouble(packet -> packet.acked - base - left[packet.index]));
    return late.size() < 5 || late.median() <= 0
        ? Optional.empty()
        : Optional.of(new Reordering((double) late.size() / packets.size(), late.median()));
  }

  /** Returns the most packets that are known to have waited at once. */
  public int longestQueue() {
    double[] found =
        packetsFound(departures(varying.isPresent() ? spanRate(0.05) : 0.98 * rate, true));
    return (int)
        packets.stream()
            .filter(packet -> packet.fate == SentPacket.Fate.ARRIVED)
            .mapToDouble(packet -> found[packet.index])
            .max()
            .orElse(0);
  }

  /** Returns how many of the sender's packets each found at the bottleneck. */
  private double[] packetsFound(double[] departures) {
    double[] found = new double[packets.size()];
    int oldest = 0;
    int count = 0;
    for (SentPacket packet : packets) {
      for (; oldest < packet.index && departures[oldest] <= packet.sent; oldest++) {
        count -= packets.get(oldest).isLost() ? 0 : 1;
      }
      found[packet.index] = count;
      count += packet.isLost() ? 0 : 1;
    }
    return found;
  }

  /** Returns the wait that each faced, in full packets, with the one being sent rounded up. */
  private double[] backlogFound() {
    double packetTime = 8 * packetBytes() / rate;
    return packets.stream()
        .mapToDouble(
            each ->
                each.index == 0
                    ? 0
                    : Math.max(0, (left[each.index - 1] - each.sent) / packetTime + 0.5))
        .toArray();
  }

  /** Sorts the losses into those of a full queue and the rest. */
  public Overflow overflow() {
    // Until the first ACK, the queue may hold packets from before the capture began.
    double knownFrom = capture.hasStart() ? 0 : samples.get(0).acked;
    List<SentPacket> known =
        packets.stream()
            .filter(packet -> packet.fate != SentPacket.Fate.UNKNOWN && packet.sent >= knownFrom)
            .toList();
    // The count holds at any rate, while the wait also shows packets that the capture does not.
    Overflow byCount = new Overflow(known, packetsFound(left));
    Overflow byWait = new Overflow(known, backlogFound());
    return byWait.evidence() > (varying.isPresent() ? 1 : 1.5) * byCount.evidence()
        ? byWait
        : byCount;
  }
}
