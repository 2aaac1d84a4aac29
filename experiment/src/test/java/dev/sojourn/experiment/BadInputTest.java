package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.oneLink;
import static dev.sojourn.experiment.Scenarios.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private static final String GOOD =
      """
      parameters: {rate: 10pps}
      topology:
        defaults: {delay: 1ms}
        links:
          - {from: a, to: b, bandwidth: 1Mbps, queue: {type: drop-tail, packets: 9}}
          - {from: x, to: y, bandwidth: 2Mbps, reverse: {delay: 2ms}}
        nodes: [{name: x, processing: 1us}]
        overrides: [{link: x->y, delay: 3ms}]
      routing: {metric: hops}
      flows:
        - name: f
          from: a
          to: b
          load: {type: cbr, rate: $rate, size: {type: uniform, min: 10B, max: 20B}, count: 5}
          stop: 9s
      faults:
        - {type: gilbert-elliott, link: a->b, loss: 2%, mean_burst: 4}
      run: {duration: 1s, warmup: 0s}
      """;

  @TempDir Path folder;

  private List<Problem> problems(String name, String text) {
    try {
      Experiment.read(write(folder, name, text)).buildModels();
      return List.of();
    } catch (ScenarioException wrong) {
      return wrong.problems();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          bandwidth: 1Mbps|bandwith: 1Mbps|5|did you mean 'bandwidth'
          bandwidth: 1Mbps|bandwidth:1Mbps|5|space after the colon
          bandwidth: 1Mbps,|``|5|a->b has no bandwidth
          1Mbps|-1Mbps|5|negative
          1Mbps|0Mbps|5|above zero
          1Mbps|5pps|5|not a unit of a bit rate
          delay: 1ms|delay: 1|3|needs a unit
          delay: 1ms|delay: |3|has no value
          packets: 9|packets: -1|5|at least 0
          packets: 9|packets: 2.5|5|whole number or 'unlimited'
          packets: 9|packets: 9, packets: 8|5|repeated
          drop-tail|droptail|5|did you mean 'drop-tail'
          topology:|topolgy:|2|did you mean 'topology'
          name: x|name: z|7|unknown node 'z'
          link: x->y|link: x->a|8|no link joins
          hops|hop|9|did you mean 'hops'
          `    to: b`|`    to: B`|13|did you mean 'b'
          `    to: b`|`    to: y`|13|not connected
          `    to: b`|`    to: a`|13|two different nodes
          `    to: b`|``|11|flows[0].to: is missing
          cbr|poison|14|did you mean 'poisson'
          type: cbr|tpye: cbr|14|did you mean 'type'
          10pps|10|1|needs a unit
          max: 20B|max: 5B|14|below the min
          count: 5|count: 0|14|at least 1
          count: 5|count: 5,000|14|a comma ends a value
          stop: 9s|seed: 3|15|top level
          stop: 9s|stop: 0s|15|not after the start
          stop: 9s|stop: $end|15|unknown parameter 'end'
          {rate: 10pps}|{rate: 10pps, spare: 1}|1|never used
          {rate: 10pps}|{rate: $rate}|1|defined by itself
          parameters: {rate: 10pps}|sweep: {rate: [1pps, 2ms]}|1|not a unit of a rate
          parameters: {rate: 10pps}|sweep: {rate: 1pps}|1|list of values
          parameters: {rate: 10pps}|version: 2|1|not version 2
          loss: 2%|loss: 2|17|did you mean 2%
          loss: 2%|loss: 90%|17|mean burst of at least 9
          loss: 2%|good_to_bad: 0.1|17|give either
          loss: 2%|loss: 2%, error_in_bad: 0.5|17|no room for this
          link: a->b|link: a->b#2|17|no #2
          warmup: 0s|warmup: 1s|18|nothing to measure
          warmup: 0s|confidence: 100%|18|between 0% and 100%
          duration: 1s|duration: 0s|18|above zero
          stop: 9s|stop: [9s|16|starts on line 15
          `    stop`|`\tstop`|15|tab
          """)
  void oneMistakeGivesOneProblem(String good, String bad, int line, String words) {
    assertThat(GOOD).containsOnlyOnce(good);
    assertThat(problems("s.yaml", GOOD.replace(good, bad)))
        .singleElement()
        .asString()
        .contains("s.yaml:" + line + ": ", words);
  }

  @Test
  void mistakesOfEveryStageComeInOnePassInOrder() {
    String text =
        GOOD.replace("bandwidth: 1Mbps", "bandwith: 1")
            .replace("    to: b", "    to: nowhere")
            .replace("cbr", "cbrr")
            .replace("link: a->b", "link: a->x")
            .replace("warmup: 0s", "warmup: 2s, warmup: 3s");
    assertThat(
            problems("s.yaml", text).stream().map(problem -> problem.place().replaceAll(".*:", "")))
        .containsExactly("5", "5", "13", "14", "17", "18", "18");
  }

  @Test
  void jsonKeepsItsLinesToo() {
    String text =
        """
        {
        \t"topology": {"generator": {"type": "ring",
        \t"nodes": 2}},
        \t"run": {"duration": "1s"}}
        """;
    assertThat(problems("s.json", text))
        .singleElement()
        .asString()
        .contains("s.json:3", "at least 3");
    assertThat(problems("s.json", text.replace("2}},", "2}}")))
        .singleElement()
        .asString()
        .contains("s.json:4", "malformed");
  }

  @Test
  void aBadRowOfATraceIsFoundBeforeTheRun() {
    write(folder, "t.txt", "0 100\n".repeat(999) + "1 oops\n");
    String text =
        GOOD.replaceFirst("type: cbr.*}, count", "type: trace, file: t.txt, count")
            .replace("parameters: {rate: 10pps}", "");
    assertThat(problems("s.yaml", text))
        .singleElement()
        .asString()
        .contains("s.yaml:14", "t.txt:1000", "oops");
  }

  @Test
  void aFilesWeightsMustBeInRangeOnlyToRouteBy() {
    write(
        folder,
        "g.xml",
        "<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b'><data"
            + " key='weight'>-5</data></edge></graph></graphml>");
    String text =
        "topology: {file: g.xml, defaults: {bandwidth: 1Mbps, delay: 0s}}\nrun: {duration: 1s}\n";
    assertThat(problems("s.yaml", text)).isEmpty();
    assertThat(problems("s.yaml", text + "routing: {metric: weight}"))
        .singleElement()
        .asString()
        .contains("s.yaml:3", "a->b the weight -5");
  }

  @Test
  void hugeExpansionsAreRefused() {
    StringBuilder laughs = new StringBuilder("a0: &a0 [x, x]\n");
    IntStream.range(1, 60)
        .forEach(
            i -> laughs.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n"));
    assertThat(problems("s.yaml", laughs.toString()))
        .singleElement()
        .asString()
        .contains("aliases");
    assertThat(problems("s.yaml", "[".repeat(5000)))
        .singleElement()
        .asString()
        .contains("nest deeper");
  }

  @Test
  void javaGetsTheSameChecks() {
    Scenario scenario =
        oneLink(
                LINK.withQueue(DropTail.ofPackets(-1)),
                Flow.of("f", "a", "c", CbrLoad.of(Rate.pps(1), Size.bytes(0))),
                1)
            .build();
    assertThat(
            catchThrowableOfType(ScenarioException.class, () -> Experiment.of(scenario)).problems())
        .extracting(Problem::setting)
        .containsExactly("topology.links[0].queue.packets", "flows[0].load.size", "flows[0].to");
  }

  /** Binding leaves nulls behind mistakes, and no later check may trip over one. */
  @Test
  void anyDamageGivesProblemsOrAModelAndNeverAnotherException() {
    List<String> junk =
        List.of(
            "",
            "x",
            "0",
            "-1",
            "null",
            "[]",
            "{}",
            "[x]",
            "[[]]",
            "{type: x}",
            "{a: 1}",
            "$no",
            "*no",
            "''",
            "1e999",
            "1s");
    Pattern value =
        Pattern.compile(
            "\\{[^{}]*}|\\[[^\\[\\]]*]|(?<=: )[^,{}\\[\\n"
                + "]+|\\w+(?=:)|(?<=- ).*|(?<=:)\\n"
                + "(  .*\\n"
                + ")+(?=\\w)");
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      String text = GOOD;
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        Matcher found = value.matcher(text);
        if (found.find(random.nextInt(text.length()))) {
          String replacement = junk.get(random.nextInt(junk.size()));
          text =
              text.substring(0, found.start())
                  + (found.group().endsWith("\n") ? " " + replacement + "\n" : replacement)
                  + text.substring(found.end());
        }
      }
      try {
        refused += problems("s.yaml", text).isEmpty() ? 0 : 1;
      } catch (RuntimeException unexpected) {
        throw new AssertionError(text, unexpected);
      }
    }
    assertThat(refused).isBetween(1500, 1999);
  }
}
