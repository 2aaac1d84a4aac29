package dev.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void aBarAppearsOnlyOnATerminalAndIsWipedAtTheEnd() throws InterruptedException {
    StringWriter terminal = new StringWriter();
    StringWriter file = new StringWriter();
    try (Progress shown = new Progress(new PrintWriter(terminal), true);
        Progress hidden = new Progress(new PrintWriter(file), false)) {
      // The bar is drawn by a thread of its own, after a quiet start.
      for (int tries = 0; tries < 600 && !terminal.toString().contains("40%"); tries++) {
        shown.accept(0.4);
        hidden.accept(0.4);
        Thread.sleep(50);
      }
    }
    assertThat(terminal.toString()).contains("simulating", "40%").endsWith(" \r");
    assertThat(file.toString()).isEmpty();
  }
}
