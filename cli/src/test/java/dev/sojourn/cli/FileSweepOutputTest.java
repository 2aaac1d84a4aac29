package dev.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSweepOutputTest {
  @TempDir Path folder;

  private static String sojourn(String... args) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text);
    assertThat(Main.execute(args, both, both)).as("%s", text).isZero();
    return text.toString();
  }

  @Test
  void manyFilesFitOnAScreen() throws IOException {
    for (int i = 1; i <= 61; i++) {
      Files.writeString(folder.resolve("ride " + i + ".log"), "0 " + i + "\n0.5 " + i + "\n");
    }
    Files.writeString(folder.resolve("notes.log"), "");
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            """
            sweep: {trace: {files: "*.log"}, size: [1000B, 2000B]}
            topology: {links: [{from: a, to: b, bandwidth: {type: trace, file: $trace}, delay: 0s}]}
            flows: [{name: f, from: a, to: b, load: {type: cbr, rate: 10pps, size: $size}}]
            run: {duration: {length_of: $trace}}
            """);
    String out = folder.resolve("out").toString();

    String summary = sojourn("run", scenario.toString(), "--out", out);
    String verdict =
        sojourn("compare", out, "--points", "1000B", "2000B", "--metric", "goodput_bps");

    assertThat(summary.lines()).hasSizeLessThan(30);
    // The median link has 31 Mbps, on which 1000 B take 258.1 us.
    assertThat(summary)
        .containsPattern("mean delay +1000B +\\S+ us +258.1 us")
        .contains(
            "notes.log was set aside",
            "1 of the 62 files was set aside",
            "121 more points have a warning like this");
    assertThat(verdict)
        .containsPattern("\\+80 kbps +61 +0 +0")
        .containsOnlyOnce("100% more goodput");
    assertThat(sojourn("compare", out, "--points", "1", "2"))
        .contains("ride 1.log")
        .doesNotContain("Each file");
  }
}
