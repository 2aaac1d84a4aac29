package dev.sojourn.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.data.DataFiles;
import dev.sojourn.experiment.data.PathFit;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Recording;
import dev.sojourn.settings.FileHints;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathExampleTest {
  private static final Path WHAT_IF = Path.of("path/what-if.yaml");

  @Test
  void theWhatIfHasTheLinkThatTheCaptureGives(@TempDir Path folder) throws IOException {
    Recording recording = Experiment.read(Path.of("path/measure.yaml")).run().recording();
    ByteBuffer capture = recording.capture(recording.captureNames().get(0));
    byte[] bytes = new byte[capture.remaining()];
    capture.get(bytes);
    PathFit fit =
        DataFiles.fitPath(
            List.of(Files.write(folder.resolve("c.pcapng"), bytes)), FileHints.NONE, null);

    assertThat(fit.model()).containsOnlyKeys("bandwidth", "delay", "queue");
    String scenario = Files.readString(WHAT_IF);
    fit.model()
        .forEach(
            (key, value) ->
                assertThat(scenario).contains(key + ": " + value.toString().replace("=", ": ")));
  }

  @Test
  void aCallWaitsFarLessBesideBbr() {
    List<PointResult> points = Experiment.read(WHAT_IF).run().points();
    assertThat(points.get(1).flow("call").mean(Metric.DELAY))
        .isLessThan(points.get(0).flow("call").mean(Metric.DELAY) / 3);
  }
}
