package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On these links 1000 B take 1 ms, and nothing else takes time. */
class FlowListLoadTest {
  private static final String LINK = "bandwidth: 8Mbps, delay: 0s";
  private static final String STAR =
      "topology: {generator: {type: star, leaves: 4}, defaults: {" + LINK + "}}\n";
  private static final String RUN = "run: {duration: 10s, replications: 1}\nrecord: {points: 0}\n";

  @TempDir Path folder;

  private String load(String text, String settings) {
    Scenarios.write(folder, "list", text.replace('~', '\n'));
    return "load: {type: flow-list, file: list, mtu: 1000B" + settings + "}";
  }

  private PointResult onStar(String text, String settings) {
    return Scenarios.run(folder, STAR + "flows: [{name: f, " + load(text, settings) + "}]\n" + RUN);
  }

  private PointResult onLink(String text, String settings) {
    return Scenarios.run(folder, Scenarios.yaml(LINK, load(text, settings), RUN));
  }

  private static void assertMetric(PointResult point, String metric, double expected) {
    assertThat(point.flow("f").mean(Metric.named(metric)))
        .as(metric)
        .isCloseTo(expected, within(1e-9));
  }

  private static void assertBusy(PointResult point, String link, double millis) {
    assertThat(point.link(link).mean(Metric.UTILIZATION) * 10_000)
        .as(link)
        .isCloseTo(millis, within(1e-6));
  }

  @Test
  void eachFlowGoesBetweenItsOwnNodes() {
    String text = "2~0 1 3 100 10000 2.0~2 3 3 100 200000 3.0";
    PointResult point = onStar(text, "");
    assertMetric(point, "fct_to_100kb_s", 0.011);
    assertMetric(point, "fct_to_10mb_s", 0.201);
    assertMetric(point, "completion_s", 1.201);
    assertBusy(point, "hub->n1", 10);
    assertBusy(point, "n2->hub", 200);
    assertMetric(onStar(text, ", keep_offset: true"), "completion_s", 3.201);
    assertMetric(onStar(text, ", stretch: 2, scale: 0.5"), "completion_s", 2.101);
    assertMetric(onStar(text, ", shift: 0.5s"), "fct_count", 1);
    assertBusy(onStar(text, ", nodes: [n3, n2, n1, n0]"), "n3->hub", 10);
    assertBusy(onLink(text, ""), "a->b", 210);
  }

  @Test
  void triggersStartFlowsAsOthersEnd() {
    String first =
        "Connections 4~0->1 start 0 size 9000 send_done_trigger 1~2->3 start 0 size 19000"
            + " recv_done_trigger 1~1->0 trigger 1 size 49000~3->2 trigger 1 size 4000~trigger id 1"
            + " ";
    assertMetric(onStar(first + "oneshot", ""), "completion_s", 0.010 + 0.050);
    assertMetric(onStar(first + "barrier count 2", ""), "completion_s", 0.020 + 0.050);
    assertMetric(
        onStar(first.replace("4000", "69000") + "multishot", ""), "completion_s", 0.020 + 0.070);
  }

  @Test
  void aReplyFollowsItsRequestTheOtherWay() {
    String text =
        "#fields\tts\tid.orig_h\tid.resp_h\torig_bytes\tresp_bytes~5\t10.0.0.1\t192.0.2.1\t2000"
            + "\t30000~6\t192.0.2.1\t10.0.0.1\t8000\t0~7\t10.0.0.1\t192.0.2.1\t-\t-";
    PointResult point = onLink(text, "");
    assertMetric(point, "fct_s", (0.032 + 0.008) / 2);
    assertBusy(point, "a->b", 10);
    assertBusy(point, "b->a", 30);
    assertBusy(onLink(text, ", from_address: 10.0.0.0/8"), "b->a", 38);
  }

  @Test
  void nfdumpsAnswersGoBack() {
    PointResult point =
        onLink(
            "ts,te,td,sa,da,sp,dp,ibyt~2030-01-31 10:00:00,,,192.0.2.1,10.0.0.1,80,4000,50000~"
                + "2030-01-31 10:00:00,,,10.0.0.1,192.0.2.1,4000,80,1000",
            "");
    assertBusy(point, "a->b", 1);
    assertBusy(point, "b->a", 50);
  }

  @Test
  void aRunThatEndsTooSoonIsTold() {
    assertThat(onStar("2~0 1 3 100 1000 0~0 1 3 100 1000 60", "").warnings())
        .anyMatch(warning -> warning.code().equals("part-of-trace"));
  }

  @Test
  void aMatrixWeighsItsPairsByTheirBytes() {
    Scenarios.write(folder, "list", "0->1 start 0 size 100\n2->3 start 0 size 300\n");
    PointResult point =
        Scenarios.run(
            folder,
            STAR
                + "flows: [{name: f, pattern: {type: matrix, file: list}, load: {type: cbr, rate:"
                + " 100pps, size: 1000B}}]\n"
                + RUN);
    assertBusy(point, "n0->hub", 500);
    assertBusy(point, "n2->hub", 1500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0->9 start 0 size 1|needs a node 'n9'",
        "1->1 start 0 size 1|not two different nodes",
        "0->1 start 0 size 0|never ends",
        "time,size~0,100|flows[0].from: is missing"
      })
  void whatCannotBePlayedIsRefused(String text, String message) {
    assertThatThrownBy(() -> onStar(text, "")).hasMessageContaining(message);
  }
}
