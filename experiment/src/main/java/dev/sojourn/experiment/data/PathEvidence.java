package dev.sojourn.experiment.data;

import dev.sojourn.experiment.data.PathFiles.Measured;
import dev.sojourn.experiment.path.Bottleneck;
import dev.sojourn.experiment.path.Overflow;
import dev.sojourn.experiment.path.Probes;
import dev.sojourn.experiment.path.RateSeries;
import dev.sojourn.experiment.path.SenderCapture;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.series.Losses;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** The measurements of a path, sorted by what they can tell: at most one of each kind. */
final class PathEvidence {
  /** What was assumed in sorting them. */
  final List<Warning> warnings = new ArrayList<>();

  final Optional<SenderCapture> capture;
  final Optional<Bottleneck> bottleneck;
  final Optional<Overflow> overflow;
  final Optional<Measured<RateSeries>> log;
  final Optional<Probes> idle;
  final Optional<Probes> loaded;
  final Optional<Losses> losses;
  final Optional<Losses> udpLosses;
  final boolean isUdp;

  /** The least round trip of any probe, or infinity. */
  final double leastProbe;

  PathEvidence(PathFiles files) {
    files.remarks.forEach(remark -> assume(remark));
    leastProbe =
        files.probes.stream()
            .mapToDouble(each -> each.data().least())
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    capture = largest(files.captures, SenderCapture::size, "capture").map(Measured::data);
    bottleneck = capture.map(packets -> new Bottleneck(packets, leastProbe));
    overflow = bottleneck.map(Bottleneck::overflow);
    log = largest(files.rates, RateSeries::size, "log of rates");
    double base =
        Math.min(
            leastProbe,
            bottleneck
                .map(link -> 2 * link.delay() + 16 * Probes.BYTES / link.rate())
                .orElse(leastProbe));
    List<Measured<Probes>> underLoad =
        files.probes.stream()
            .filter(
                each ->
                    files.isOfTransfer(each)
                        || (each.format() != Format.SABRE
                            && (capture.isPresent() || log.isPresent())
                            && each.data().seemLoaded(base)))
            .toList();
    for (Measured<Probes> each : underLoad) {
      if (files.isOfTransfer(each)) {
        continue;
      }
      assume(
          each.file()
              + ": took it to be measured during the transfer, since most of its round trips are"
              + " well above the least; so they show the queue, and not jitter or random loss");
    }
    ToIntFunction<Probes> replies = probes -> probes.roundTrips().size();
    loaded = largest(underLoad, replies, "log of delays under load").map(Measured::data);
    idle =
        largest(without(files.probes, underLoad), replies, "log of idle delays")
            .map(Measured::data);
    isUdp = log.filter(each -> files.udpTests.contains(each.file())).isPresent();
    udpLosses =
        files.losses.stream()
            .filter(each -> files.udpTests.contains(each.file()))
            .map(Measured::data)
            .filter(each -> each.lostCount() > 0)
            .findFirst();
    losses =
        largest(
                without(files.losses, underLoad).stream()
                    .filter(each -> !files.udpTests.contains(each.file()))
                    .toList(),
                Losses::size,
                "record of losses")
            .map(Measured::data);
  }

  private static <T> List<Measured<T>> without(List<Measured<T>> all, List<Measured<Probes>> some) {
    return all.stream()
        .filter(each -> some.stream().noneMatch(other -> other.file().equals(each.file())))
        .toList();
  }

  private <T> Optional<Measured<T>> largest(
      List<Measured<T>> all, ToIntFunction<T> size, String kind) {
    Optional<Measured<T>> largest =
        all.stream().max(Comparator.comparingInt(each -> size.applyAsInt(each.data())));
    if (all.size() > 1) {
      assume("only the longest " + kind + " was used, which is " + largest.orElseThrow().file());
    }
    return largest;
  }

  static boolean isGoodput(Measured<RateSeries> log) {
    return log.format() != Format.MAHIMAHI && log.format() != Format.SABRE;
  }

  private void assume(String message) {
    warnings.add(new Warning("assumed", message));
  }
}
