package dev.sojourn.experiment.evaluate;

import com.google.common.base.Ascii;
import dev.sojourn.experiment.evaluate.Case.Bottleneck;
import dev.sojourn.experiment.evaluate.Case.Flow;
import dev.sojourn.settings.text.Decimals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lists the cases. Each changes one or two things about a path of 20 Mbps, 40 ms and 1 BDP. */
final class Cases {
  /** Each flow starts at a random time within so long, so that sawteeth are out of phase. */
  static final double START_SECONDS = 3;

  /** No short flow starts this close to the end, so that the last ones can finish. */
  static final double DRAIN_SECONDS = 10;

  private static final double RATE = 20e6;
  private static final double RTT = 0.04;
  private static final Bottleneck USUAL = new Bottleneck(RATE, RTT, 1, null);
  private static final List<Double> BUFFERS = List.of(0.25, 1.0, 4.0);
  private static final List<Flow> ONE_FLOW = List.of(bulk("bulk", 0, 0));
  private static final List<Quantity> OF_ONE_FLOW =
      List.of(Quantity.THROUGHPUT, Quantity.QUEUE_DELAY, Quantity.QUEUE_LOSS);

  private final int longer;

  Cases(int longer) {
    this.longer = longer;
  }

  List<Case> of(Group group, List<RecordedLink> recordings, CaseFiles files) throws IOException {
    return switch (group) {
      case PATHS -> paths();
      case LOSS -> losses();
      case REORDERING -> reorderings();
      case CAPACITY ->
          List.of(
              steps(20e6, 10e6, 10, files),
              steps(40e6, 4e6, 5, files),
              steps(20e6, 5e6, 0.5, files));
      case TRACES -> recordings.stream().map(this::recorded).toList();
      case FAIRNESS -> fairness();
      case HARM -> harms();
      case SHORT -> List.of(shortFlows(0.2, false), shortFlows(0.6, false), shortFlows(0.2, true));
    };
  }

  private List<Case> paths() {
    List<Case> cases = new ArrayList<>();
    for (double rtt : List.of(0.01, RTT, 0.1, 0.25)) {
      for (double rate : List.of(5e6, RATE, 100e6)) {
        for (double buffer : rate == RATE ? BUFFERS : List.of(1.0)) {
          String title = Units.rate(rate) + ", " + Units.time(rtt) + ", " + Units.bdp(buffer);
          Bottleneck link = new Bottleneck(rate, rtt, buffer, null);
          cases.add(
              alone(Group.PATHS, title, link, Map.of(), null, longer * Math.max(20, 240 * rtt)));
        }
      }
    }
    return cases;
  }

  /** Bursts last for a time and not for some packets, so that every contender meets the same. */
  private List<Case> losses() {
    List<Case> cases = new ArrayList<>();
    for (double burst : List.of(0.0, 0.01)) {
      for (double loss : List.of(0.001, 0.01, 0.05)) {
        String share = Units.percent(loss);
        cases.add(
            alone(
                Group.LOSS,
                share + (burst == 0 ? " random loss" : " loss in bursts of " + Units.time(burst)),
                USUAL,
                Map.of("loss_ratio", loss, "burst_s", burst),
                burst == 0
                    ? "type: loss, probability: " + share
                    : "type: gilbert-elliott, unit: time, mean_bad: "
                        + CaseText.time(burst)
                        + ", mean_good: "
                        + CaseText.time(burst * (1 - loss) / loss),
                longer * 40));
      }
    }
    return cases;
  }

  private List<Case> reorderings() {
    List<Case> cases = new ArrayList<>();
    for (double late : List.of(0.005, 0.025)) {
      for (double share : List.of(0.01, 0.1)) {
        cases.add(
            alone(
                Group.REORDERING,
                Units.percent(share) + " of packets " + Units.time(late) + " late",
                USUAL,
                Map.of("reordered_ratio", share, "late_s", late),
                "type: reorder, probability: "
                    + Units.percent(share)
                    + ", delay: "
                    + CaseText.time(late),
                longer * 20));
      }
    }
    return cases;
  }

  private Case steps(double high, double low, double seconds, CaseFiles files) throws IOException {
    String title =
        Decimals.format(high / 1e6, 3)
            + " or "
            + Units.rate(low)
            + " for "
            + Units.time(seconds)
            + " each";
    Path log =
        files.writeData(
            nameOf(Group.CAPACITY, title),
            "time_s,bandwidth_mbps\n"
                + ("0," + high / 1e6 + "\n")
                + (seconds + "," + low / 1e6 + "\n")
                + (2 * seconds + "," + high / 1e6 + "\n"));
    return alone(
        Group.CAPACITY,
        title,
        new Bottleneck((high + low) / 2, RTT, 2, log),
        Map.of("high_bps", high, "low_bps", low, "step_s", seconds),
        null,
        longer * 40);
  }

  /** Measures whole plays of the recording, so that the capacity is its mean. */
  private Case recorded(RecordedLink link) {
    return alone(
        Group.TRACES,
        String.valueOf(link.file().getFileName()),
        new Bottleneck(link.bitsPerSecond(), RTT, 4, link.file()),
        Map.of(),
        null,
        longer * link.seconds() * Math.ceil(30 / link.seconds()));
  }

  private Case alone(
      Group group,
      String title,
      Bottleneck link,
      Map<String, Double> conditions,
      @Nullable String fault,
      double measured) {
    double warmup = START_SECONDS + longer * Math.max(9, 100 * link.rttSeconds());
    return new Case(
        nameOf(group, title),
        group,
        title,
        link,
        conditions,
        fault,
        ONE_FLOW,
        warmup,
        measured,
        OF_ONE_FLOW);
  }

  private List<Case> fairness() {
    List<Flow> staggered =
        IntStream.range(0, 4).mapToObj(i -> bulk("flow" + (i + 1), 5 * i, 0)).toList();
    return List.of(
        sharing("2 flows 10 s apart", USUAL, List.of(bulk("first", 0, 0), bulk("second", 10, 0))),
        sharing("4 flows 5 s apart", USUAL, staggered),
        sharing("4 flows 5 s apart at 4 BDP", new Bottleneck(RATE, RTT, 4, null), staggered),
        unequal(0.08),
        unequal(0.2));
  }

  private Case unequal(double farRtt) {
    return sharing(
        "round trips of " + Units.time(RTT) + " and " + Units.time(farRtt),
        USUAL,
        List.of(bulk("near", 0, 0), bulk("far", 0, farRtt - RTT)));
  }

  private Case sharing(String title, Bottleneck link, List<Flow> flows) {
    Flow last = flows.get(flows.size() - 1);
    return new Case(
        nameOf(Group.FAIRNESS, title),
        Group.FAIRNESS,
        title,
        link,
        Map.of("flows", (double) flows.size(), "longest_rtt_s", RTT + last.extraRttSeconds()),
        null,
        flows,
        last.startSeconds() + START_SECONDS + longer * 20,
        longer * 50,
        List.of(Quantity.FAIRNESS, Quantity.THROUGHPUT, Quantity.QUEUE_DELAY, Quantity.QUEUE_LOSS));
  }

  /** Harm is measured from how a victim does alone, so each buffer has a case for that too. */
  private List<Case> harms() {
    List<Case> cases = new ArrayList<>();
    for (double buffer : BUFFERS) {
      Bottleneck link = new Bottleneck(RATE, RTT, buffer, null);
      cases.add(harm("one flow alone at " + Units.bdp(buffer), link, ONE_FLOW, List.of()));
      for (Contender victim : List.of(Contender.CUBIC, Contender.BBR)) {
        cases.add(
            harm(
                "a " + victim.name() + " flow at " + Units.bdp(buffer),
                link,
                List.of(new Flow("victim", victim, 0, 0, 0), bulk("bulk", 0, 0)),
                List.of(Quantity.THROUGHPUT_HARM, Quantity.DELAY_HARM, Quantity.THROUGHPUT)));
      }
    }
    return cases;
  }

  private Case harm(String title, Bottleneck link, List<Flow> flows, List<Quantity> compared) {
    return new Case(
        nameOf(Group.HARM, title),
        Group.HARM,
        title,
        link,
        Map.of(),
        null,
        flows,
        START_SECONDS + longer * 20,
        longer * 50,
        compared);
  }

  private Case shortFlows(double load, boolean isBesideCubic) {
    String title = Units.percent(load) + " load" + (isBesideCubic ? " beside bulk CUBIC" : "");
    Flow transfers = new Flow("short", null, 0, 0, load);
    return new Case(
        nameOf(Group.SHORT, title),
        Group.SHORT,
        title,
        USUAL,
        Map.of("load_ratio", load),
        null,
        isBesideCubic
            ? List.of(transfers, new Flow("bulk", Contender.CUBIC, 0, 0, 0))
            : List.of(transfers),
        START_SECONDS + longer * 6,
        longer * 150 + DRAIN_SECONDS,
        List.of(
            Quantity.COMPLETION_10KB,
            Quantity.COMPLETION_100KB,
            Quantity.COMPLETION_1MB,
            Quantity.UNFINISHED));
  }

  private static Flow bulk(String name, double startSeconds, double extraRttSeconds) {
    return new Flow(name, null, startSeconds, extraRttSeconds, 0);
  }

  /** Returns a name that is safe for a file. A hash keeps apart recordings that would share one. */
  private static String nameOf(Group group, String title) {
    String words =
        group == Group.TRACES
            ? title
            : title
                .replaceAll("\\b(a|and|at|for|of|in|one) |(?<=\\d) (?=(Mbps|m?s|BDP)\\b)", "")
                .replace("%", "pc");
    String safe = words.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", "-");
    return group
        + "-"
        + Ascii.truncate(safe, 80, "")
        + (group == Group.TRACES ? "-" + CaseFiles.checksumOf(title) : "");
  }
}
