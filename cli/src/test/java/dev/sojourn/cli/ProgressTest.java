package dev.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void aBarAppearsOnlyOnATerminalAndIsWipedAtTheEnd() throws InterruptedException {
    StringWriter terminal = new StringWriter();
    StringWriter file = new StringWriter();
    try (Progress shown = new Progress(new PrintWriter(terminal), "", true);
        Progress hidden = new Progress(new PrintWriter(file), "", false)) {
      // The bar is drawn by a thread of its own, after a quiet start.
      for (int tries = 0; tries < 600 && !terminal.toString().contains("40%"); tries++) {
        shown.accept(0.4);
        hidden.accept(0.4);
        Thread.sleep(50);
      }
    }
    assertThat(terminal.toString()).contains("simulating", "40%").endsWith(" \r");
    assertThat(file.toString()).doesNotContain("simulating", "\r");
  }

  /** Returns the lines of a run that is asked ten times a second. */
  private static List<String> linesOf(int seconds, DoubleUnaryOperator shareAt) {
    ProgressLines lines = new ProgressLines("");
    return IntStream.range(1, 10 * seconds)
        .mapToObj(tenth -> lines.at(tenth / 10.0, shareAt.applyAsDouble(tenth / 10.0)))
        .flatMap(Optional::stream)
        .toList();
  }

  @Test
  void anHoursRunHasAnEstimateAtOnceAndThenALineNowAndThen() {
    assertThat(linesOf(3600, seconds -> seconds / 3600))
        .startsWith(
            "progress: 0.1% after 5 s; about 60 min to go",
            "progress: 0.4% after 15 s; about 60 min to go")
        .hasSizeBetween(40, 70);
  }

  @Test
  void aShortRunIsSilent() {
    assertThat(linesOf(8, seconds -> seconds / 8)).isEmpty();
  }

  @Test
  void whatWasStoredDoesNotFlatterTheEstimateOfAResumedRun() {
    assertThat(linesOf(6, seconds -> 0.9 + 0.1 * seconds / 605))
        .containsExactly("progress: 90.1% after 5 s; about 10 min to go");
  }

  @Test
  void aRunWhoseClockStandsStillSaysSo() {
    assertThat(linesOf(6, seconds -> 0)).singleElement().asString().contains("no estimate yet");
  }
}
