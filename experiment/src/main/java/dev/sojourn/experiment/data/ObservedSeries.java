package dev.sojourn.experiment.data;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.flow.FlowList;
import dev.sojourn.formats.packet.PacketReader;
import dev.sojourn.formats.packet.PacketRecord;
import dev.sojourn.formats.series.LinkLog;
import dev.sojourn.formats.series.Sample;
import dev.sojourn.formats.series.Steps;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.fit.SampleFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The series that a file offers to be fitted: a sample, or a trace's gaps in nanoseconds and sizes.
 */
record ObservedSeries(Map<String, double[]> series, String unit) {
  static final String VALUES = "values";
  static final String GAPS = "gaps";
  static final String SIZES = "sizes";

  private static final int MOST = 1_000_000;

  static ObservedSeries read(Input input, Format format) {
    Optional<LinkLog> log = LinkLog.read(input, format);
    ObservedSeries observed =
        log.isPresent()
            ? linkLog(input, log.get())
            : switch (format.content()) {
              case FLOWS -> flowSizes(input, FlowList.read(input, format));
              case PACKETS -> trace(input, format);
              case DELAYS -> sample(input, millis(Steps.ofDelays(input, format, null)), "ms");
              case NUMBERS -> sample(input, Sample.read(input), "");
              default ->
                  throw input.problem(
                      0,
                      "this is "
                          + format.title()
                          + "; fit takes a sample, delays, a trace of packets or a record of losses"
                          + (format == Format.THROUGHPUT
                              ? ", or one column, as in --columns value=HEADING"
                              : ""));
            };
    if (observed.series.values().stream().anyMatch(values -> values.length < SampleFit.FEWEST)) {
      throw input.problem(
          0,
          "it has too few records to fit; at least "
              + SampleFit.FEWEST
              + " values or gaps are needed");
    }
    return observed;
  }

  /** Takes its rates, unless it has none or the user chose a series of delays. */
  private static ObservedSeries linkLog(Input input, LinkLog log) {
    if (!log.has(Content.BANDWIDTH)
        || input.statedColumn("round_trip").or(() -> input.statedColumn("delay")).isPresent()) {
      return sample(input, millis(log.delays()), "ms");
    }
    Steps rates = log.rates();
    input.assume("its rates were fitted, in Mbps, each interval counting once");
    return sample(
        input,
        IntStream.range(0, rates.size()).mapToDouble(i -> rates.value(i) / 1e6).toArray(),
        "");
  }

  private static ObservedSeries flowSizes(Input input, FlowList list) {
    double[] sizes =
        list.flows().stream()
            .mapToDouble(flow -> (double) flow.allBytes())
            .filter(size -> size > 0)
            .toArray();
    input.assume(
        "the sizes of its "
            + sizes.length
            + " flows with bytes were fitted, for the load 'flows'"
            + (list.span() > 0
                ? ", whose rate would be "
                    + Decimals.format((sizes.length - 1) / Nanos.toSeconds(list.span()), 4)
                    + "pps"
                : ""));
    return sample(input, sizes, "B");
  }

  private static double[] millis(Steps steps) {
    return IntStream.range(0, steps.size())
        .mapToDouble(i -> Math.rint(steps.value(i) * 1e9) / 1e6)
        .toArray();
  }

  private static ObservedSeries sample(Input input, double[] values, String unit) {
    noteIfCut(values.length > MOST, input);
    return new ObservedSeries(
        Map.of(VALUES, Arrays.copyOf(values, Math.min(MOST, values.length))), unit);
  }

  private static ObservedSeries trace(Input input, Format format) {
    List<PacketRecord> records = new ArrayList<>();
    try (PacketReader reader = PacketReader.open(input, format, false)) {
      for (PacketRecord record; records.size() < MOST && (record = reader.next()) != null; ) {
        if (record.nanos() == PacketRecord.NO_TIME) {
          throw input.problem(0, "some of its packets have no time, so it has no gaps to fit");
        }
        records.add(record);
      }
      noteIfCut(records.size() == MOST && reader.next() != null, input);
    }
    records.sort(Comparator.comparingLong(PacketRecord::nanos));
    Map<String, double[]> series = new LinkedHashMap<>();
    series.put(
        GAPS,
        IntStream.range(1, records.size())
            .mapToDouble(i -> (double) (records.get(i).nanos() - records.get(i - 1).nanos()))
            .toArray());
    series.put(SIZES, records.stream().mapToDouble(PacketRecord::bytes).toArray());
    return new ObservedSeries(series, "");
  }

  private static void noteIfCut(boolean isCut, Input input) {
    if (isCut) {
      input.assume("only its first " + MOST + " records were used");
    }
  }

  double[] get(String name) {
    return requireNonNull(series.get(name));
  }

  boolean isTrace() {
    return series.containsKey(GAPS);
  }

  int records() {
    return get(isTrace() ? SIZES : VALUES).length;
  }
}
