package dev.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluateTest {
  /** Keeps a fixed window, and runs a statement on each ACK. */
  private static final String FIXED =
      """
      import dev.sojourn.protocols.tcp.*;

      public record Fixed(double segments) implements CongestionControl {
        public Controller open(Window window) {
          return new Controller() {
            public void onAck(Feedback ack) { window.setCwnd(segments); STATEMENT }
            public void onLoss() {}
          };
        }
      }
      """;

  @TempDir Path folder;
  private String out = "";
  private String err = "";

  private void run(int status, List<String> args) {
    StringWriter printed = new StringWriter();
    StringWriter errors = new StringWriter();
    int found =
        Main.execute(
            args.toArray(String[]::new), new PrintWriter(printed), new PrintWriter(errors));
    out = printed.toString();
    err = errors.toString();
    assertThat(found).as("%s", err).isEqualTo(status);
  }

  private void evaluate(int status, String... args) {
    run(
        status,
        Stream.concat(
                Stream.of("evaluate", "--out", folder.resolve("out").toString()), Stream.of(args))
            .toList());
  }

  /** Runs only two slow links, of a constant 1.2 Mbps and 6 Mbps. */
  private JsonNode evaluateOnTraces(int status, String control, String... more) throws IOException {
    Path traces = folder.resolve("traces");
    if (!Files.exists(traces)) {
      Files.createDirectory(traces);
      Files.writeString(traces.resolve("$a #, {x}.txt"), "0 1.2\n10 1.2\n");
      Files.writeString(traces.resolve("b.txt"), "0 6\n10 6\n");
    }
    Stream<String> usual =
        Stream.of(
            control, "--only", "traces", "--traces", traces.toString(), "--replications", "3");
    evaluate(status, Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
    return json("out/evaluation.json");
  }

  private String fixed(double segments, String statement) throws IOException {
    Path source =
        Files.writeString(folder.resolve("Fixed.java"), FIXED.replace("STATEMENT", statement));
    return "{source: '" + source + "', segments: " + segments + "}";
  }

  private JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(file).toFile());
  }

  private static double mean(JsonNode result, String contender, String figure) {
    return result.requiredAt("/figures/" + contender + "/" + figure + "/mean").asDouble();
  }

  @Test
  void aFixedWindowGetsWhatLittlesLawSaysAndItsCaseRunsAlone() throws IOException {
    JsonNode cases = evaluateOnTraces(0, fixed(10, "")).get("cases");

    // The slow link sends a packet in 10 ms. Ten in flight take 100 ms, of which 50 ms are not
    // waiting.
    assertThat(cases.get(0).get("title").asText()).isEqualTo("$a #, {x}.txt");
    assertThat(mean(cases.get(0), "control", "utilization_ratio"))
        .isCloseTo(1448.0 / 1500, within(0.005));
    assertThat(mean(cases.get(0), "control", "queue_delay_s")).isCloseTo(0.05, within(0.012));
    // The fast link is not filled, so ten segments take a round trip of 40 ms and a few packet
    // times.
    double throughput = mean(cases.get(1), "control", "throughput_bps");
    assertThat(throughput).isBetween(10 * 1448 * 8 / 0.047, 10 * 1448 * 8 / 0.042);
    assertThat(out)
        .contains(
            "Fixed loses on throughput against CUBIC and BBR with b.txt",
            "That costs it throughput");

    Path scenario = folder.resolve("out").resolve(cases.get(1).get("scenario").asText());
    run(0, List.of("run", scenario.toString(), "--out", folder.resolve("again").toString()));
    assertThat(json("again/results.json").at("/points/0/total/goodput_bps/mean").asDouble())
        .isCloseTo(throughput, within(1e-3));
  }

  @Test
  void cubicTiesWithItselfAndHalvesItsOwnThroughput() throws IOException {
    evaluate(0, "cubic", "--only", "harm", "--replications", "2");

    Map<String, JsonNode> cases = new HashMap<>();
    json("out/evaluation.json")
        .get("cases")
        .forEach(each -> cases.put(each.get("name").asText(), each));
    JsonNode ownKind = cases.get("harm-cubic-flow-1bdp");
    assertThat(ownKind.findValuesAsText("verdict")).containsExactly("ties", "ties", "ties");
    assertThat(mean(ownKind, "control", "throughput_harm_ratio")).isCloseTo(0.5, within(0.12));
    // BBR ignores loss, so in a shallow buffer it takes nearly all.
    assertThat(mean(cases.get("harm-cubic-flow-0.25bdp"), "bbr", "throughput_harm_ratio"))
        .isGreaterThan(0.85);
  }

  @Test
  void itResumesButNeverWithTheResultsOfOtherCode() throws IOException {
    JsonNode first = evaluateOnTraces(0, fixed(10, ""));
    assertThat(evaluateOnTraces(0, fixed(10, ""), "--resume", "--threads", "1")).isEqualTo(first);
    assertThat(err).contains("2 of 2 for Fixed, and 4 of 4 for the baselines");

    JsonNode edited = evaluateOnTraces(0, fixed(10, "window.setCwnd(1);"));
    assertThat(err).contains("0 of 2 for Fixed, and 4 of 4 for the baselines");
    assertThat(mean(edited.at("/cases/1"), "control", "utilization_ratio")).isLessThan(0.05);
    assertThat(out).contains("Fixed starves with b.txt");

    Files.writeString(folder.resolve("traces/b.txt"), "0 5\n5 7\n10 5\n");
    evaluateOnTraces(0, fixed(10, ""));
    assertThat(err).contains("1 of 2 for Fixed, and 2 of 4 for the baselines");
  }

  @Test
  void itKeepsWhatTheUserHasWritten() throws IOException {
    JsonNode first = evaluateOnTraces(0, "reno");
    Path scenario = folder.resolve("out").resolve(first.at("/cases/0/scenario").asText());
    String changed = Files.readString(scenario).replace("delay: 20ms", "delay: 90ms");
    Files.writeString(scenario, changed);

    JsonNode second = evaluateOnTraces(0, "reno");

    assertThat(scenario).hasContent(changed);
    assertThat(err)
        .contains(scenario.getFileName() + " has been changed, so it is kept and not used");
    assertThat(second.at("/cases/0/figures")).isEqualTo(first.at("/cases/0/figures"));

    Path page = Files.writeString(folder.resolve("out/evaluation.html"), "my notes");
    evaluate(2, "reno");
    assertThat(page).hasContent("my notes");
  }

  @ParameterizedTest
  @CsvSource({
    "throw new IllegalStateException(),Fixed.java:6",
    "while (segments > 0) {} return,had not returned after"
  })
  void aFailureInOneCaseLeavesTheRest(String statement, String cause) throws IOException {
    String control =
        fixed(10, "if (window.now() > 9e9 && ack.rttNanos() > 9e7) { " + statement + "; }");
    System.setProperty("sojourn.handlerLimit", "1s");
    try {
      JsonNode cases = evaluateOnTraces(1, control).get("cases");

      assertThat(cases.at("/0/failures/control/message").asText()).contains(cause);
      assertThat(cases.at("/0/figures").fieldNames()).toIterable().containsExactly("cubic", "bbr");
      assertThat(mean(cases.get(1), "control", "throughput_bps")).isPositive();
      assertThat(err).contains(cases.at("/0/scenario").asText() + " --point 1 --replication 1");
    } finally {
      System.clearProperty("sojourn.handlerLimit");
    }
  }

  @Test
  void aFloodEndsAndIsCalledOne() throws IOException {
    evaluateOnTraces(0, fixed(1e9, ""));

    assertThat(out).contains("Fixed floods the queue in both cases");
  }

  @Test
  void aSlowControlIsStoppedAtTheTimeLimit() throws IOException {
    String sleep = "java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);";
    JsonNode cases = evaluateOnTraces(1, fixed(10, sleep), "--time-limit", "500ms").get("cases");

    assertThat(cases.at("/0/failures/control/message").asText()).contains("stopped after 500 ms");
  }

  @Test
  void aControlThatNeedsMarksIsToldOfTheQueue() throws IOException {
    JsonNode dropping = evaluateOnTraces(0, "dctcp");
    assertThat(dropping.get("warnings").findValuesAsText("code")).contains("no-marks");

    JsonNode marking =
        evaluateOnTraces(
            0, "dctcp", "--queue", "{type: red, min_threshold: 5, max_threshold: 5, weight: 1}");
    assertThat(marking.get("warnings").findValuesAsText("code")).doesNotContain("no-marks");
    // Five packets wait for 10 ms at 6 Mbps.
    assertThat(mean(marking.at("/cases/1"), "control", "queue_delay_s")).isLessThan(0.015);
    assertThat(mean(dropping.at("/cases/1"), "control", "queue_delay_s")).isGreaterThan(0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vegsa|CONTROL|did you mean 'vegas'",
        "Missing.java|CONTROL|Missing.java",
        "{type: vegas, alfa: 1}|CONTROL|alfa",
        "bbr;--over;{type: tcp, sack: false}|--over|depends on SACK",
        "reno;--over;go-back-n|--over|congestion",
        "reno;--queue;{type: codel, packets: 5}|--queue|each case sets",
        "reno;--traces;no-such-folder|--traces|no such folder",
        "reno;--only;traces|--only|add --traces",
        "reno;--replications;1|--replications|takes 2 to"
      })
  void badInputIsRefusedBeforeAnythingIsWritten(String args, String place, String cause) {
    evaluate(2, args.split(";", -1));

    assertThat(err).contains(place, cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
