package dev.sojourn.loadgen;

import dev.sojourn.engine.Nanos;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.packet.PacketEndpoints;
import dev.sojourn.formats.packet.PacketReader;
import dev.sojourn.formats.packet.PacketRecord;
import dev.sojourn.formats.packet.PacketTotals;
import dev.sojourn.formats.packet.TimeOrder;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one reading of a whole trace shows, which every replay of it then relies on. */
final class TraceSummary {
  private static final int RECORDS_SEARCHED_FOR_REPLIES = 1000;
  private static final int USUAL_VIDEO_MTU = 1500;

  private final TraceLoad load;
  private final Format format;
  private final @Nullable PacketMatcher matcher;
  private final PacketTotals all = new PacketTotals();
  private final PacketTotals kept = new PacketTotals();
  private final FlowSplitter strands;
  private final RecordSizes sizes;
  private final boolean isVideo;
  private long unjudged;

  TraceSummary(TraceLoad load, Input input) {
    this.load = load;
    this.format = Recogniser.formatOf(input, Content.PACKETS);
    this.strands = new FlowSplitter(load, format);
    this.sizes = new RecordSizes(format);
    PacketFilter filter = load.filter();
    this.matcher = filter == null ? null : new PacketMatcher(filter);
    try (PacketReader reader = read(input)) {
      for (PacketRecord record; (record = reader.next()) != null; ) {
        add(record, input);
      }
      isVideo = reader.isVideo();
    }
    requirePlayable(input);
    reportAssumptions(input);
    if (kept.mostLate() > 0 && !isVideo) {
      // Finds out now whether the disorder is too great to mend.
      try (PacketReader reader = open()) {
        Stream.generate(reader::next).takeWhile(Objects::nonNull).forEach(unused -> {});
      }
    }
  }

  private PacketReader read(Input input) {
    return PacketReader.open(input, format, matcher != null || strands.needEnds());
  }

  /** Opens the records that pass the filter, in order of time. */
  PacketReader open() {
    Input input = new Input(load.file(), load.hints());
    return new TimeOrder(
        input, read(input), matcher != null ? matcher : unused -> true, kept.mostLate());
  }

  private void add(PacketRecord record, Input input) {
    all.add(record);
    unjudged += matcher != null && matcher.cannotJudge(record) ? 1 : 0;
    if (matcher == null || matcher.test(record)) {
      kept.add(record);
      sizes.add(record);
      strands.add(record, input);
    }
  }

  private boolean hasReplies() {
    Set<PacketEndpoints> seen = new HashSet<>();
    try (PacketReader reader =
        PacketReader.open(new Input(load.file(), load.hints()), format, true)) {
      return Stream.generate(reader::next)
          .takeWhile(Objects::nonNull)
          .limit(RECORDS_SEARCHED_FOR_REPLIES)
          .filter(record -> matcher == null || matcher.test(record))
          .flatMap(record -> Stream.ofNullable(record.ends()))
          .anyMatch(
              ends ->
                  seen.add(ends)
                      && !ends.equals(ends.reversed())
                      && seen.contains(ends.reversed()));
    }
  }

  private void requirePlayable(Input input) {
    if (kept.records() == 0) {
      String why =
          unjudged > 0
              ? "; " + unjudged + " do not show the addresses or direction that it needs"
              : "";
      throw input.problem(
          0,
          all.records() == 0
              ? "it has no records"
              : "none of its " + all.records() + " records passes the filter" + why);
    }
    if (timed().untimed() > 0) {
      throw input.problem(
          0, timed().untimed() + " of its packets have no time, so it cannot be replayed");
    }
    if (format != Format.PCAP && !isVideo && 4 * all.stepsBack() > all.records()) {
      throw input.problem(
          0,
          "its time steps back "
              + all.stepsBack()
              + " times in "
              + all.records()
              + " rows; sort them, or if those are the gaps between packets, give 'columns: [gap,"
              + " size]'");
    }
  }

  private void reportAssumptions(Input input) {
    strands.reportAssumptions(input);
    if (!strands.needEnds()
        && (format == Format.PCAP || format == Format.TCPDUMP)
        && hasReplies()) {
      input.assume(
          "it has requests and their replies, and all were sent from 'from' to 'to'; with"
              + " 'from_address', each goes its own way");
    }
    if (unjudged > 0) {
      input.assume(
          unjudged
              + " records do not show the addresses or direction that the filter needs, and were"
              + " left out");
    }
    PacketFilter filter = load.filter();
    if (format != Format.PCAP
        && format != Format.TCPDUMP
        && format != Format.NS2
        && filter != null
        && filter.protocol() != null) {
      input.assume(
          "the filter goes by its protocol column, in which an HTTP packet, say, is not also TCP");
    }
    if (kept.stepsBack() > 0) {
      input.assume(
          isVideo
              ? kept.stepsBack()
                  + " times a frame is timed before the one above, as B-frames are; those are sent"
                  + " straight after it"
              : kept.stepsBack()
                  + " records are out of order, by up to "
                  + new Time(kept.mostLate())
                  + ", and were sorted by time");
    }
    if (isVideo && load.mtu() == null && kept.largest() > USUAL_VIDEO_MTU) {
      input.assume(
          "its frames were cut into messages of at most " + USUAL_VIDEO_MTU + "B; 'mtu' sets that");
    }
  }

  void validate(Findings findings) {
    Time period = load.period();
    if (load.loop() && (period() == 0 || period() < span())) {
      findings
          .at("period")
          .error(
              period == null
                  ? "is missing, and the trace lasts no time to repeat after"
                  : period + " is less than the trace's length of " + new Time(span()));
    } else if (!load.loop() && load.playback().shift().nanos() > kept.latest() - origin()) {
      findings
          .at("shift")
          .error("is past the last record, which is at " + new Time(kept.latest() - origin()));
    }
    if (!isVideo) {
      sizes.remark(load, findings);
    }
    double seconds = Nanos.toSeconds(span());
    findings.note(
        load.file().getFileName()
            + " holds "
            + kept.records()
            + (matcher == null
                ? " records: "
                : " records that pass the filter, of " + all.records() + ": ")
            + kept.bytes()
            + " B over "
            + Decimals.format(seconds, 6)
            + " s"
            + (seconds > 0
                ? ", or " + Decimals.format(8e-6 * (double) kept.bytes() / seconds, 3) + " Mbps"
                : "")
            + (load.loop()
                ? "; it repeats every " + Decimals.format(Nanos.toSeconds(period()), 6) + " s"
                : ""));
  }

  private PacketTotals timed() {
    return load.keepOffset() ? all : kept;
  }

  /** Returns the time in the file that is played at the start. */
  long origin() {
    return isVideo ? timed().first() : timed().earliest();
  }

  private long span() {
    return timed().latest() - origin();
  }

  long period() {
    Time stated = load.period();
    return stated != null ? stated.nanos() : span() + span() / Math.max(1, timed().records() - 1);
  }

  int mtu() {
    Size stated = load.mtu();
    return stated != null ? (int) stated.bytes() : isVideo ? USUAL_VIDEO_MTU : Integer.MAX_VALUE;
  }

  List<Load.Strand> strands() {
    return strands.all();
  }

  int framingOf(PacketRecord record) {
    return isVideo ? 0 : sizes.framingOf(record);
  }

  int strandOf(PacketRecord record) {
    return strands.numberOf(record);
  }
}
