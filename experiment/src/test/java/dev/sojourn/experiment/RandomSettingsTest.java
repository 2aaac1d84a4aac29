package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomSettingsTest {
  @TempDir Path folder;

  private PointResult run(String random) {
    return Scenarios.run(
        folder,
        Scenarios.yaml(
            "bandwidth: 8Mbps, delay: 0s, queue: {packets: unlimited}",
            "load: {type: poisson, rate: 50pps, size: {type: exponential, mean: 10kB}}",
            "run: {duration: 300s, warmup: 1s, confidence: 99.99%}\nrandom: " + random));
  }

  private static List<String> codes(PointResult point) {
    return point.warnings().stream().map(Warning::code).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mt19937",
        "cmwc",
        "mlcg",
        "lcg",
        "lagged-fibonacci",
        "additive",
        "{type: lfsr, taps: [31, 28]}",
        "{streams: shared}"
      })
  void aSoundGeneratorDrivesANetworkToTheory(String random) {
    PointResult point = run(random);
    Scenarios.assertCovers(point.total().get(Metric.DELAY), 0.02);
    assertThat(point.fingerprint()).isNotEqualTo(run("xoshiro").fingerprint());
    assertThat(codes(point)).isSubsetOf("poor-generator");
  }

  @Test
  void aPeriodIsUsedUpByOneStreamOrByAllTogether() {
    assertThat(run("{type: lcg, a: 21, c: 1, m: 256}").warnings())
        .anyMatch(warning -> warning.message().contains("round its period of 256"));
    assertThat(run("lfsr").warnings())
        .anyMatch(
            warning ->
                warning.code().equals("period-used-up")
                    && warning.message().contains("in all, from a period of 65535"));
  }

  @Test
  void anOwnSeedStartsOnlyTheFirstReplication() {
    assertThatThrownBy(() -> run("{type: mlcg, seed: 7}"))
        .hasMessageContaining("random.seed", "streams: shared");
    assertThat(run("{type: mlcg, seed: 7, streams: shared}").total().observations(Metric.DELAY))
        .hasSize(10)
        .doesNotHaveDuplicates();
  }

  @Test
  void variatesComeByInversionOfOneNumberEach() {
    RandomStream stream =
        new Simulation(1, 0, unused -> List.of(0.0, 0.75, 0.75).iterator()::next).random("x");
    assertThat(stream.nextExponential()).isZero();
    assertThat(stream.nextExponential()).isCloseTo(Math.log(4), within(1e-15));
    assertThat(stream.nextInt(6)).isEqualTo(4);
  }
}
