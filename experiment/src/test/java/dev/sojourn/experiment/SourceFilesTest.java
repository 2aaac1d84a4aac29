package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.assertCovers;
import static dev.sojourn.experiment.Scenarios.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sojourn.experiment.binding.SettingsWriter;
import dev.sojourn.experiment.command.Catalog;
import dev.sojourn.experiment.command.KindInfo;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.LogEntry;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.text.KindNames;
import dev.sojourn.protocols.routing.DistanceVector;
import dev.sojourn.protocols.routing.LinkState;
import dev.sojourn.protocols.tcp.CongestionControl;
import dev.sojourn.protocols.tcp.Cubic;
import dev.sojourn.protocols.tcp.Dctcp;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.protocols.tcp.Vegas;
import dev.sojourn.settings.KindProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' own kinds, from Java files beside the scenario and from the class path. */
class SourceFilesTest {
  private static final String IMPORTS =
      Stream.of(
              "engine",
              "settings",
              "loadgen",
              "netmodel.endpoint",
              "netmodel.fault",
              "netmodel.queue",
              "protocols.kit",
              "protocols.tcp")
          .map(name -> "import dev.sojourn." + name + ".*; ")
          .collect(Collectors.joining());

  private static final String FEC =
      """
      public record Fec(@Setting(value = "Bits it corrects.", byDefault = "0", min = 0) int corrects) implements Protocol {
        record Coded(Message message, int bytes) implements Frame {}
        enum Only { ON }
        public boolean pushesBack() { return false; }
        public Sender sender() {
          return new SenderMachine<Only>(Only.ON) {{ inAnyState().on(Message.class).then(m -> sendOnce(new Coded(m, m.bytes()), m)); }};
        }
        public Receiver receiver() {
          return new ReceiverMachine<Only>(Only.ON) {
            final Meter repaired = counter("repaired");
            {
              inAnyState().on(Coded.class).then(c -> deliver(c.message()));
              inAnyState().on(Corrupted.class).when("light", c -> c.wrongBits() <= corrects)
                  .then(c -> deliver(((Coded) c.frame()).message())).then(repaired::increment);
              inAnyState().on(Corrupted.class).then(c -> abandon(((Coded) c.frame()).message()));
            }
          };
        }
      }
      """;

  private static final String NOISY =
      """
      topology: {links: [{from: a, to: b, bandwidth: 8Mbps, delay: 1ms}]}
      flows:
        - name: f
          from: a
          to: b
          protocol: {source: Fec.java, corrects: 1}
          load: {type: cbr, rate: 500pps, size: 125B}
      faults: [{type: gilbert-elliott, link: a->b, unit: bit, good_to_bad: 0, bad_to_good: 1, error_in_good: 0.001}]
      run: {duration: 20s, warmup: 10s, confidence: 99.99%}
      """;

  @TempDir Path folder;

  private void source(String name, String code) {
    write(folder, name + ".java", IMPORTS + code);
  }

  private Experiment read(String scenario) {
    return Experiment.read(write(folder, "s.yaml", scenario));
  }

  @Test
  void aProtocolTakesCorruptedFramesAndItsMetricsGetTheWarmUp() {
    source("Fec", FEC);
    Results results = read(NOISY).run();
    Estimates flow = results.onlyPoint().flow("f");
    double oneWrong = 1000 * 0.001 * Math.pow(0.999, 999);
    assertCovers(flow.get(Metric.named("repaired")), 5000 * oneWrong);
    assertCovers(flow.get(Metric.LOSS_RATIO), 1 - Math.pow(0.999, 1000) - oneWrong);
    assertThat(results.scenario().toString())
        .contains("source=" + folder.resolve("Fec.java"), "corrects=1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "corrects: 1|corects: 1|s.yaml:6|did you mean 'corrects'",
            "corrects: 1|corrects: -1|s.yaml:6|at least 0",
        "Fec.java|Gone.java|s.yaml:6|no such file",
            "deliver(c.message())|delivr(c.message())|Fec.java:12|cannot find symbol",
        "implements Protocol|''|s.yaml:6|must hold one record that implements",
            "{source: Fec.java, corrects: 1}|Fec.java|s.yaml:6|write {source: Fec.java}"
      })
  void mistakesArePlaced(String good, String bad, String place, String words) {
    source("Fec", FEC.replace(good, bad));
    assertThatThrownBy(() -> read(NOISY.replace(good, bad)))
        .isInstanceOf(ScenarioException.class)
        .hasMessageContainingAll(place, words);
  }

  @Test
  void anExceptionGivesTimeNodeStateAndLineAndCanBeRepeatedAlone() {
    source("Fec", FEC.replace("c.wrongBits() <= corrects", "1 / (c.wrongBits() - 7) > 0"));
    Experiment experiment = read(NOISY);
    RunFailedException failure = catchThrowableOfType(RunFailedException.class, experiment::run);
    assertThat(failure.getMessage())
        .containsPattern(
            "at [\\d.]+s, the receiver of f at node b failed: in state ON on Corrupted.*by zero"
                + " \\(Fec.java:13\\)");

    List<LogEntry> log = new ArrayList<>();
    assertThatThrownBy(
            () -> experiment.only(failure.point(), failure.replication()).withLog(log::add).run())
        .hasMessage(failure.getMessage());
    assertThat(log.get(log.size() - 1).input()).contains("wrongBits=7");
  }

  @Test
  void loadsFaultsQueuesAndControllersComeFromFilesToo() {
    source("Sizes", "class Sizes { static final int SEGMENT = 1460; }");
    source(
        "Burst",
        "public record Burst(int n) implements Load { public void start(LoadContext c) { for (int i"
            + " = 0; i < n; i++) c.send(Sizes.SEGMENT); c.finish(); } }");
    source(
        "Nth",
        "public record Nth(int n) implements Fault { public Channel open(RandomStream r) { int[]"
            + " seen = {0}; return p -> { if (++seen[0] == n) p.lose(); }; } }");
    source(
        "Fixed",
        "public record Fixed(int size) implements CongestionControl { public Controller open(Window"
            + " w) { w.setCwnd(size); return new Controller() { public void onAck(Feedback a) {"
            + " w.setCwnd(size); } public void onLoss() {} }; } }");
    source(
        "Lifo",
        "public class Lifo implements QueueDiscipline { public PacketQueue open(QueueContext c) {"
            + " var s = new java.util.ArrayDeque<QueuedPacket>(); return new PacketQueue() { public"
            + " void offer(QueuedPacket p) { s.push(p); } public QueuedPacket poll() { return"
            + " s.poll(); } }; } }");
    PointResult point =
        read("""
        topology:
          defaults: {bandwidth: 1Gbps, delay: 5ms}
          links: [{from: a, to: b}, {from: c, to: d, queue: {source: Lifo.java}}]
        flows:
          - {name: f, from: a, to: b, protocol: {type: tcp, congestion: {source: Fixed.java, size: 6}}, load: {source: Burst.java, n: 60}}
          - {name: g, from: c, to: d, load: {source: Burst.java, n: 5}}
        faults: [{source: Nth.java, n: 20, link: a->b}]
        run: {duration: 1s}
        """)
            .run()
            .onlyPoint();
    assertThat(point.flow("f").mean(Metric.DELIVERED)).isEqualTo(60);
    assertThat(point.flow("f").mean(Metric.RETRANSMISSIONS)).isEqualTo(1);
    assertThat(point.link("a->b").mean(Metric.QUEUE_MAX)).isLessThanOrEqualTo(6);
    assertThat(point.flow("g").mean(Metric.REORDERED)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s.add(new Mine(p))|poll returned a Wrap$Mine",
        "c.drop(new Mine(p))|it dropped a Wrap$Mine",
        "c.mark(new Mine(p))|it marked a Wrap$Mine",
        "c.drop(s.peek())|it dropped null"
      })
  void aQueueThatGivesBackAPacketOfItsOwnIsToldSo(String offer, String words) {
    source(
        "Wrap",
        """
        public record Wrap() implements QueueDiscipline {
          record Mine(int bytes, int priority, long flowKey, long offeredAt) implements QueuedPacket {
            Mine(QueuedPacket p) { this(p.bytes(), p.priority(), p.flowKey(), p.offeredAt()); }
          }
          public PacketQueue open(QueueContext c) {
            var s = new java.util.ArrayDeque<QueuedPacket>();
            return new PacketQueue() {
              public void offer(QueuedPacket p) { %s; }
              public QueuedPacket poll() { return s.poll(); }
            };
          }
        }
        """
            .formatted(offer));
    Experiment experiment =
        read(
            Scenarios.yaml(
                "bandwidth: 1Mbps, delay: 0s, queue: {source: Wrap.java}",
                "load: {type: cbr, rate: 1pps, size: 1kB}",
                "run: {duration: 1s}"));

    assertThatThrownBy(experiment::run)
        .hasMessageContainingAll("the queue of a->b", words, "the very QueuedPacket");
  }

  @Test
  void theDefaultsInJavaAreThoseOfFiles() {
    String ring =
        """
        topology: {generator: {type: ring, nodes: 3}, defaults: {bandwidth: 1Mbps, delay: 1ms}}
        run: {duration: 1ms}
        """;
    Map<String, Record> usual =
        Map.of("link-state", LinkState.DEFAULT, "distance-vector", DistanceVector.DEFAULT);
    usual.forEach(
        (name, routing) ->
            assertThat(read(ring + "routing: " + name).run().scenario().get("routing").toString())
                .contains(settingsOf(routing)));
    for (CongestionControl congestion : List.of(new Cubic(), Vegas.DEFAULT, Dctcp.DEFAULT)) {
      String flow =
          "flows: [{name: f, from: n0, to: n1, load: {type: saturate, size: 1B}, protocol: {type:"
              + " tcp, congestion: "
              + KindNames.of(congestion)
              + "}}]";
      assertThat(read(ring + flow).run().scenario().toString())
          .contains(settingsOf(Tcp.DEFAULT.withCongestion(congestion)));
    }
  }

  private static String settingsOf(Record kind) {
    return SettingsWriter.write(kind).toString().substring(1);
  }

  @Test
  void kindsOnTheClassPathAreFoundByName() throws IOException {
    source("Fec", "@Kind(name = \"fec\", summary = \"Corrects.\") " + FEC);
    source(
        "Mine",
        "public class Mine implements KindProvider { public java.util.List<Class<? extends Record>>"
            + " kinds() { return java.util.List.of(Fec.class); } }");
    Path classes = folder.resolve("classes");
    write(
        Files.createDirectories(classes.resolve("META-INF/services")),
        KindProvider.class.getName(),
        "Mine");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    classes.toString(),
                    folder + "/Fec.java",
                    folder + "/Mine.java"))
        .isZero();

    Path named = write(folder, "named.yaml", NOISY.replace("source: Fec.java", "type: fec"));
    assertThat(Experiment.reader(named).classPath(List.of(classes)).read().run().points())
        .isEqualTo(read(NOISY).run().points());
    assertThat(Catalog.of(List.of(classes)).kinds()).extracting(KindInfo::name).contains("fec");
  }
}
