package dev.sojourn.experiment.data;

import static dev.sojourn.experiment.data.PathText.count;
import static dev.sojourn.experiment.document.PlainJson.map;
import static dev.sojourn.experiment.path.PathSimulator.PACKET_BYTES;
import static dev.sojourn.experiment.path.PathSimulator.PAYLOAD_BYTES;

import dev.sojourn.experiment.path.Bottleneck;
import dev.sojourn.experiment.path.Overflow;
import dev.sojourn.experiment.path.PathSimulator;
import dev.sojourn.experiment.path.Probes;
import dev.sojourn.experiment.path.Quantiles;
import dev.sojourn.experiment.path.RateSeries;
import dev.sojourn.experiment.path.Repeat;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.formats.series.Losses;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.fit.Fitted;
import dev.sojourn.stats.fit.LossFit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Takes each setting of a path's link from the measurement that tells it best. */
final class PathFitter {
  private static final int USUAL_QUEUE = 100;
  private static final double STAND_IN_RATE = 1e10;
  private static final double STAND_IN_DELAY = 0.01;
  private static final double LEAST_JITTER = 2e-4;

  private static final int FEW = 20;
  private static final double POOR = 0.25;

  private final Map<String, Object> model = new LinkedHashMap<>();
  private final List<Map<String, Object>> faults = new ArrayList<>();
  private final Map<String, String> unknown = new LinkedHashMap<>();
  private final List<String> verdict = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final PathEvidence seen;

  private double rate = STAND_IN_RATE;
  private double delay = STAND_IN_DELAY;

  PathFitter(PathFiles files) {
    seen = new PathEvidence(files);
    warnings.addAll(seen.warnings);
  }

  private void warn(String code, String message) {
    warnings.add(new Warning(code, message));
  }

  PathFit fit() {
    seen.capture.ifPresent(packets -> verdict.add("The capture has " + packets.describe() + "."));
    fitBandwidth();
    fitDelay();
    fitQueue();
    if (unknown.containsKey("delay") && model.containsKey("queue")) {
      unknown.putIfAbsent("queue", "any packets that were always in it are counted as delay");
    }
    fitJitter();
    fitLoss();
    seen.bottleneck.flatMap(Bottleneck::reordering).ifPresent(this::addReordering);
    Map<String, Double> recorded = new LinkedHashMap<>();
    Map<String, Double> simulated = new LinkedHashMap<>();
    for (Repeat repeat : repeat()) {
      recorded.putAll(repeat.recorded());
      simulated.putAll(repeat.simulated());
      verdict.add(repeat.method());
      warnIfPoor(repeat);
    }
    return new PathFit(model, faults, unknown, recorded, simulated, verdict, warnings);
  }

  private void fitBandwidth() {
    if (seen.bottleneck.isPresent() && (seen.bottleneck.get().wasBusy() || seen.log.isEmpty())) {
      fitBandwidth(seen.bottleneck.get());
    } else if (seen.log.isPresent()) {
      RateSeries rates = seen.log.get().data();
      if (seen.isUdp) {
        rates = rates.times((double) PathSimulator.UDP_PACKET_BYTES / PAYLOAD_BYTES);
        unknown.put(
            "bandwidth",
            "a UDP test keeps to the rate that it is given, so this is only the logged rate plus"
                + " 1.9% for headers; it is the link's if it was logged at the receiver and much"
                + " more was sent");
      } else if (PathEvidence.isGoodput(seen.log.get())) {
        rates = rates.times((double) PACKET_BYTES / PAYLOAD_BYTES);
        warn(
            "assumed",
            "took the logged rates for the goodput of TCP that kept the link full, and added 3.6%"
                + " for headers: 1448 B of payload take 1500 B. If loss, a window or the sender's"
                + " own rate held it back, the link is faster");
      }
      if (rates.isShort()) {
        warn("few", "the log is too short to show whether the rate varies");
      } else if (rates.isUneven() && !rates.varies()) {
        warn(
            "assumed",
            "took the rate for constant, since low intervals are soon made up for, as when"
                + " a sender counts what it writes to its socket; the receiver's log is smoother");
      }
      setBandwidth(rates.mean(), Optional.of(rates).filter(RateSeries::varies));
    } else {
      unknown.put("bandwidth", "nothing filled the link; add a sender's capture or an iperf log");
    }
  }

  private void fitBandwidth(Bottleneck link) {
    setBandwidth(link.rate(), link.varyingRate());
    if (!link.wasBusy()) {
      unknown.put(
          "bandwidth",
          "no packet waited for another, so the rate given is only the most that got through");
    } else if (link.varyingRate().isPresent()) {
      warn(
          "assumed",
          "took the changes of rate for the link's own; other traffic would look the same");
    } else if (link.rateSpread() > 0.2) {
      warn(
          "rough",
          "the bandwidth is rough: the quartiles of its measurements are "
              + Math.round(100 * link.rateSpread())
              + "% apart, as with jitter, other traffic or a link that was seldom busy");
    }
  }

  private void setBandwidth(double mean, Optional<RateSeries> varying) {
    rate = mean;
    model.put("bandwidth", PathText.rate(mean));
    if (varying.isPresent()) {
      RateSeries.Chain chain = varying.get().chain();
      model.put("bandwidth", PathText.markov(chain));
      verdict.add(
          "The rate varies about a mean of "
              + PathText.rate(mean)
              + ". The chain leaves out changes within "
              + PathText.time(varying.get().interval())
              + ".");
      if (chain.changes() < FEW) {
        warn(
            "few",
            "the rate changes state only "
                + chain.changes()
                + " times, so the chain's times are rough");
      }
    }
  }

  private void fitDelay() {
    if (seen.bottleneck.isEmpty() && Double.isInfinite(seen.leastProbe)) {
      unknown.put("delay", "no round trip was measured; add a ping log");
      return;
    }
    double sending = model.containsKey("bandwidth") ? 8 * Probes.BYTES / rate : 0;
    delay =
        seen.bottleneck.map(Bottleneck::delay).orElse(Math.max(0, seen.leastProbe / 2 - sending));
    model.put("delay", PathText.time(delay));
    verdict.add(
        "The delay is half of the least round trip. The way back was not measured apart, and is"
            + " given the same settings and no faults.");
    if (seen.idle.isEmpty() && !seen.bottleneck.map(Bottleneck::wasEverEmpty).orElse(false)) {
      unknown.put(
          "delay",
          (seen.capture.isPresent()
                  ? "the capture begins in mid-connection"
                  : "the path was loaded")
              + ", so if the queue never emptied, the delay is less than given and the buffer"
              + " more; add a ping log of the idle path");
    }
  }

  private void setQueue(long packets) {
    model.put("queue", map("packets", packets));
  }

  private void fitQueue() {
    if (seen.overflow.filter(Overflow::happened).isPresent()) {
      fitQueue(seen.overflow.get(), seen.bottleneck.orElseThrow());
    } else if (seen.bottleneck.isPresent()) {
      int longest = seen.bottleneck.get().longestQueue();
      unknown.put(
          "queue",
          "the buffer was never seen to overflow"
              + (seen.bottleneck.get().wasBusy()
                  ? ", though it held about " + count(longest, "packet", "packets")
                  : "")
              + "; a longer transfer with CUBIC, or several at once, may fill it");
      if (longest > USUAL_QUEUE) {
        setQueue(longest);
      }
    } else if (seen.loaded.isPresent()) {
      double wait = seen.loaded.get().roundTrips().at(0.99) - seen.leastProbe;
      long packets = Math.round(wait * rate / (8 * PACKET_BYTES));
      if (packets < 3 || wait < 0.1 * seen.leastProbe) {
        unknown.put("queue", "the round trip hardly rose under load; add a sender's capture");
        return;
      }
      setQueue(packets);
      verdict.add(
          "Under load the round trip rose by "
              + PathText.time(wait)
              + ", which gives the buffer if the transfer filled it.");
    } else {
      unknown.put(
          "queue",
          "no round trips were measured under load; add a sender's capture, or ping during iperf");
    }
  }

  private void fitQueue(Overflow drops, Bottleneck link) {
    if (drops.isAtOneLength()) {
      setQueue(drops.buffer());
      verdict.add(
          "The buffer overflowed "
              + count(drops.overflows(), "time", "times")
              + ", at "
              + count(drops.buffer(), "packet", "packets")
              + " of "
              + link.packetBytes()
              + " B.");
      if (drops.overflows() < 3) {
        warn(
            "few",
            "the buffer rests on so few losses that they may have been random; it is then larger");
      }
    } else {
      setQueue(drops.buffer());
      unknown.put(
          "queue",
          "losses came with a long queue but at no one length, as under active queue management"
              + " or beside other traffic; the buffer given is their median");
    }
  }

  private void addFault(Map<String, Object> fault) {
    Map<String, Object> placed = new LinkedHashMap<>(fault);
    placed.put("link", "a->b");
    faults.add(placed);
  }

  private void fitJitter() {
    if (seen.idle.isPresent()) {
      Probes probes = seen.idle.get();
      Quantiles usual = probes.withoutSpikes();
      int spikes = probes.roundTrips().size() - usual.size();
      if (spikes > 0) {
        warn(
            "assumed",
            "left "
                + count(spikes, "spike", "spikes")
                + " of up to "
                + PathText.time(probes.roundTrips().at(1))
                + " out of the jitter; a delay of type trace replays them");
      }
      if (isJitter(usual.mean() - probes.least())) {
        addFault(map("type", "jitter", "delay", PathText.excess(usual, probes.least())));
        warnIfCorrelated(probes);
      }
    } else if (seen.bottleneck
        .filter(link -> link.wasBusy() && link.varyingRate().isEmpty())
        .isPresent()) {
      double mean = seen.bottleneck.get().jitter();
      if (isJitter(mean)) {
        addFault(
            map(
                "type",
                "jitter",
                "delay",
                map("type", "exponential", "mean", PathText.time(mean))));
        warn(
            "assumed",
            "took the jitter for exponential; a ping log of the idle path gives its distribution");
      }
    } else {
      unknown.put("jitter", "it takes a ping log of the idle path");
    }
  }

  private boolean isJitter(double mean) {
    boolean isNoticeable = mean > Math.min(LEAST_JITTER, Math.max(2e-5, 0.1 * delay));
    verdict.add(
        isNoticeable
            ? "Jitter adds " + Decimals.format(1e3 * mean, 2) + " ms on average."
            : "There is too little jitter to model.");
    return isNoticeable;
  }

  private void warnIfCorrelated(Probes probes) {
    if (probes.correlation() > Math.max(0.3, 3 / Math.sqrt(probes.roundTrips().size()))) {
      warn(
          "correlated",
          "the round trips change slowly, while the model draws each packet's jitter anew; to keep"
              + " their course, replay the log as a delay of type trace");
    }
  }

  private void fitLoss() {
    if (seen.overflow.isPresent()) {
      fitLoss(seen.overflow.get());
    } else if (seen.losses.isEmpty() && seen.udpLosses.isPresent()) {
      unknown.put(
          "loss",
          "the UDP test lost "
              + Decimals.format(
                  100.0 * seen.udpLosses.get().lostCount() / seen.udpLosses.get().size(), 3)
              + "%, which may be overflow and is left out; add a ping log of the idle path");
    } else if (seen.losses.isEmpty()) {
      unknown.put("loss", "it takes a sender's capture, or a ping log of the idle path");
    } else if (seen.losses.get().lostCount() == 0) {
      verdict.add("None of " + count(seen.losses.get().size(), "probe", "probes") + " was lost.");
    } else {
      LossModels models = new LossModels(seen.losses.get());
      addFault(
          seen.losses.get().meanInterval().isPresent()
              ? models.candidates().get(0).model()
              : lossModel(lostIn(seen.losses.get())));
      verdict.addAll(models.verdict());
      warnings.addAll(models.warnings());
    }
  }

  private static boolean[] lostIn(Losses record) {
    boolean[] lost = new boolean[record.size()];
    IntStream.range(0, lost.length).forEach(i -> lost[i] = record.isLost(i));
    return lost;
  }

  private void fitLoss(Overflow drops) {
    boolean[] lost = drops.otherLosses();
    long random = IntStream.range(0, lost.length).filter(i -> lost[i]).count();
    long runs =
        IntStream.range(0, lost.length).filter(i -> lost[i] && (i == 0 || !lost[i - 1])).count();
    // Beside overflow, a few losses are more likely overflows whose queue was misjudged.
    boolean isRandom = runs >= (drops.happened() ? Math.max(3, drops.overflows() / 50) : 1);
    verdict.add(
        drops.lost() == 0
            ? "No packet was lost."
            : count(drops.lost(), "packet was", "packets were")
                + " lost, "
                + random
                + " of them while the buffer had room"
                + (isRandom || random == 0
                    ? "."
                    : ", in " + count(runs, "run", "runs") + ", which is too few to model."));
    if (!isRandom && random >= FEW) {
      unknown.put("loss", random + " packets were lost in too few runs to model, as in an outage");
    } else if (isRandom) {
      addFault(lossModel(lost));
      if (runs < FEW) {
        warn(
            "few",
            "with "
                + count(runs, "run", "runs")
                + " of random losses, their rate is uncertain by about "
                + Math.round(100 / Math.sqrt((double) runs))
                + "%");
      }
    }
  }

  private static Map<String, Object> lossModel(boolean[] lost) {
    return FittedModelWriter.in("")
        .of(
            LossFit.rank(lost).stream()
                .min(Comparator.comparingDouble(Fitted::bic))
                .orElseThrow()
                .model());
  }

  private void addReordering(Bottleneck.Reordering late) {
    addFault(
        map(
            "type", "reorder",
            "probability", PathText.chance(late.probability()),
            "delay", PathText.time(late.delay())));
  }

  private List<Repeat> repeat() {
    Map<String, Object> link = new LinkedHashMap<>(model);
    link.putIfAbsent("bandwidth", PathText.rate(rate));
    link.putIfAbsent("delay", PathText.time(delay));
    if (seen.capture.isEmpty() && seen.log.isPresent() && !model.containsKey("queue")) {
      long packets = Math.max(USUAL_QUEUE, Math.round(2 * delay * rate / (8 * PACKET_BYTES)));
      link.put("queue", map("packets", packets));
      verdict.add(
          "For the check, the buffer is taken to be "
              + packets
              + " packets"
              + (model.containsKey("delay")
                  ? "."
                  : " and the delay " + PathText.time(delay) + "."));
    }
    PathSimulator simulator = new PathSimulator(link, faults, rate, delay);
    List<Repeat> repeats = new ArrayList<>();
    if (seen.capture.isPresent()) {
      simulator
          .repeat(seen.capture.get())
          .ifPresentOrElse(
              repeats::add,
              () ->
                  warn(
                      "no-fit",
                      "the transfer could not be repeated, since no data crossed the model"));
    }
    seen.log.ifPresent(
        rates ->
            repeats.add(
                simulator.repeat(
                    rates.data(),
                    seen.isUdp
                        ? PathSimulator.Sender.UDP
                        : PathEvidence.isGoodput(rates)
                            ? PathSimulator.Sender.TCP
                            : PathSimulator.Sender.BARE,
                    seen.loaded)));
    double lossRatio =
        seen.losses.map(each -> (double) each.lostCount() / each.size()).orElse(Double.NaN);
    seen.idle.ifPresent(probes -> repeats.add(simulator.repeat(probes, lossRatio)));
    return repeats;
  }

  private void warnIfPoor(Repeat repeat) {
    List<String> poor = new ArrayList<>();
    repeat
        .recorded()
        .forEach(
            (key, value) -> {
              double error =
                  Repeat.error(key, value, repeat.simulated().getOrDefault(key, Double.NaN));
              if (!(Math.abs(error)
                  <= (key.endsWith("_ratio") ? Math.max(0.01, value / 2) : POOR))) {
                poor.add(key);
              }
            });
    if (!poor.isEmpty()) {
      warn(
          "no-fit",
          "the model repeats "
              + String.join(", ", poor)
              + " poorly; the path has something that it lacks, the sender behaved otherwise, or"
              + " the measurement was too short");
    }
  }
}
