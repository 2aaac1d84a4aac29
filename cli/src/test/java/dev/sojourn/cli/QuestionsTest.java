package dev.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scenario is M/M/1, which responds in 1 / (service rate - 80) seconds. */
class QuestionsTest {
  /** Whatever finishes in a run of 10 s takes under 20 s. The load is 800 kb/s. */
  private static final String TRANSFERS =
      """
      parameters: {rate: 1Mbps}
      topology: {links: [{from: a, to: b, bandwidth: $rate, delay: 1ms}]}
      flows: [{name: g, from: a, to: b, protocol: tcp, load: {type: flows, rate: 10pps, size: 10kB}}]
      run: {duration: 10s, replications: 3}
      """;

  @TempDir Path folder;
  private final StringWriter text = new StringWriter();

  private int sojourn(String command, String more, String... args) throws IOException {
    String scenario =
        """
        parameters: {rate: 10.4Mbps, room: 1000}
        topology: {links: [{from: a, to: b, bandwidth: $rate, delay: 0s, queue: {packets: $room}}]}
        flows: [{name: f.1, from: a, to: b, load: {type: poisson, rate: 80pps, size: {type: exponential, mean: 10kB}}}]
        run: {duration: 100s, warmup: 5s, windows: [{name: late, from: 50s, until: 100s}]}
        """
            + more;
    return command.equals("run")
        ? execute(command, scenario, "--out", folder.resolve("out").toString())
        : execute(command, scenario, args);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flows.f.1.delay_s < 30ms|0|holds, at",
        "links.a->b.utilization>50%|0|holds, at",
        "total.goodput_bps > 0.5 * $rate|0|> 5.2Mbps holds",
        "total.delay_s < 10ms|1|but it is",
        "total.completion_s < 1s|1|has no value",
        "flows.g.delay_s < 1s|2|s.yaml:5",
        "total.delay_s < 20|2|is a time",
        "total.dealy_s < 1s|2|did you mean 'delay_s'",
        "links.a->b.utilization|2|needs a figure",
        "total.loss_ratio < 5|2|percentage",
        "windows.late.flows.f.1.sent < 5000|0|holds, at",
        "windows.lat.total.sent < 1|2|did you mean 'late'"
      })
  void expectDecidesTheExitStatus(String condition, int status, String words) throws IOException {
    assertThat(sojourn("run", "expect: ['" + condition + "']")).as("%s", text).isEqualTo(status);
    assertThat(text.toString()).contains(words);
  }

  private double field(String name) {
    return Double.parseDouble(
        text.toString().replaceFirst("(?s).*?\"" + name + "\" : ([\\d.E]+).*", "$1"));
  }

  @Test
  void findGivesTheBandwidthThatTheoryDoes() throws IOException {
    assertThat(
            sojourn(
                "find",
                "",
                "--least",
                "rate",
                "--between",
                "7Mbps",
                "50Mbps",
                "--so",
                "total.delay_s < 20ms",
                "--precision",
                "3%",
                "--json"))
        .isZero();

    assertThat(field("value")).isCloseTo(10.4e6, within(field("high") - field("low")));
    assertThat(field("high") / field("low")).isBetween(1.001, 1.062);
  }

  @Test
  void findGivesAWholeBufferForEachOtherValue() throws IOException {
    // At a load of 0.5, M/M/1/K loses 6.7% with K = 3 and 3.2% with 4; at 0.25, 20% with 1 and 4.8%
    // with 2.
    assertThat(
            sojourn(
                "find",
                "sweep: {rate: [12.8Mbps, 25.6Mbps]}\nexpect: total.loss_ratio < 5.7%",
                "--least",
                "room",
                "--between",
                "0",
                "8"))
        .isZero();

    assertThat(text.toString())
        .contains(
            "rate=12.8Mbps: The least room with total.loss_ratio < 5.7% is 3.",
            "rate=25.6Mbps: The least room with total.loss_ratio < 5.7% is 1.");
  }

  private int execute(String command, String scenario, String... args) throws IOException {
    Path file = Files.writeString(folder.resolve("s.yaml"), scenario);
    PrintWriter both = new PrintWriter(text);
    return Main.execute(
        Stream.concat(Stream.of(command, file.toString()), Stream.of(args)).toArray(String[]::new),
        both,
        both);
  }

  @Test
  void findDoesNotSettleWhereOnlyTheQuickTransfersFinish() throws IOException {
    execute(
        "find",
        TRANSFERS,
        "--least rate --between 10kbps 100Mbps --json --so flows.g.fct_s<20s".split(" ", -1));

    assertThat(field("value")).isBetween(0.7e6, 1.2e6);
    assertThat(text.toString()).contains("that did not finish, which counts as not holding");
  }

  @Test
  void findNamesTheFileThatGivesNoValue() throws IOException {
    Files.writeString(folder.resolve("a.down"), "1\n");
    Files.writeString(folder.resolve("b.down"), "5000\n");

    int status =
        execute(
            "find",
            """
            parameters: {room: 1}
            sweep: {trace: {files: "*.down"}}
            topology: {links: [{from: a, to: b, bandwidth: {type: trace, file: $trace}, delay: 1ms, queue: {packets: $room}}]}
            flows: [{name: g, from: a, to: b, load: {type: cbr, rate: 10pps, size: 1kB}}]
            run: {duration: 1s}
            """,
            "--most room --between 1 9 --so total.delay_s<1s".split(" ", -1));

    assertThat(status).isEqualTo(1);
    assertThat(text.toString()).contains("with b.down, delay_s of all flows has no value");
  }

  @ParameterizedTest
  @CsvSource({"400kbps, 1", "100Mbps, 0"})
  void aLimitOnTransfersIsBrokenIfManyDidNotFinish(String rate, int status) throws IOException {
    String scenario = TRANSFERS.replace("1Mbps", rate) + "expect: flows.g.fct_s < 20s";

    assertThat(execute("run", scenario, "--out", folder.resolve("out").toString()))
        .as("%s", text)
        .isEqualTo(status);
  }
}
