package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.faults.GilbertElliott;
import dev.sojourn.loadgen.PacketFilter;
import dev.sojourn.loadgen.TraceLoad;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.FileUnits;
import dev.sojourn.settings.Playback;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scenario built in Java runs as the file that says the same. */
class JavaTwinTest {
  @Test
  void aReplayOverAFadingLink(@TempDir Path folder) {
    Path trace =
        Scenarios.write(
            folder,
            "t",
            "0;10.0.0.1;10.0.0.2;8000\n7,5;10.0.0.2;10.0.0.1;24000\n9;10.0.0.3;10.0.0.4;800\n");
    String file =
        Scenarios.yaml(
            "bandwidth: 8Mbps, delay: 0s, queue: {packets: unlimited}",
            """
            load: {type: trace, file: t, format: packets, columns: [time, from, to, size], decimal: comma,
              units: {time: ms, size: bit}, filter: {address: 10.0.0.1}, keep_offset: true, split: directions,
              from_address: 10.0.0.2, mtu: 500B, loop: true, period: 20ms, stretch: 2}\
            """,
            """
            faults: [{type: gilbert-elliott, link: a<->b, unit: time, mean_good: 90ms, mean_bad: 10ms}]
            run: {duration: 5s}
            """);
    FileHints hints =
        FileHints.NONE
            .withFormat("packets")
            .withColumns("time", "from", "to", "size")
            .withDecimal(FileHints.DecimalMark.COMMA)
            .withUnits(FileUnits.NONE.withTime("ms").withSize("bit"));
    TraceLoad load =
        TraceLoad.of(trace)
            .withHints(hints)
            .withFilter(
                new PacketFilter("10.0.0.1", null, null, null, null, null, null, null), true)
            .withSplit(TraceLoad.Split.DIRECTIONS)
            .withFromAddress("10.0.0.2")
            .withMtu(Size.bytes(500))
            .looping(Time.millis(20))
            .withPlayback(new Playback(Time.ZERO, 2, 1));

    PointResult inJava =
        Scenarios.run(
            Scenarios.oneLink(Scenarios.LINK, Scenarios.flow(load), 5)
                .fault("a<->b", GilbertElliott.inTime(Time.millis(90), Time.millis(10))));

    assertThat(inJava).isEqualTo(Scenarios.run(folder, file));
    assertThat(inJava.link("a->b").mean(Metric.PACKETS)).isEqualTo(125 * 6);
    assertThat(inJava.link("b->a").mean(Metric.PACKETS)).isEqualTo(125 * 2);
  }
}
