package dev.sojourn.protocols.arq;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;

/**
 * What the ARQ protocols share. An ACK is a bare header, and a frame's timer starts when it is
 * handed down.
 */
public record Arq(
    @Setting(value = "How long a frame waits for its ACK.", byDefault = "200ms", positive = true)
        Time timeout,
    @Setting(value = "What a frame adds to its message.", byDefault = "8B", max = 65_535)
        Size header)
    implements Validated {
  /** A message under a sequence number. */
  public record Data(long sequence, Message message, int bytes) implements Frame {
    @Override
    public String toString() {
      return "Data " + sequence + " (" + message + ")";
    }
  }

  /** Names the frame received or, in go-back-N, the next one wanted. */
  public record Ack(long sequence, int bytes) implements Frame {
    @Override
    public String toString() {
      return "Ack " + sequence;
    }
  }

  @Override
  public void validate(Findings findings) {
    if (!header.isWhole()) {
      findings.at("header").error("a header has a whole number of bytes, but got " + header);
    }
  }

  Data data(long sequence, Message message) {
    return new Data(sequence, message, Math.addExact(message.bytes(), (int) header.bytes()));
  }

  Ack ack(long sequence) {
    return new Ack(sequence, (int) header.bytes());
  }

  static void warnIfTooLarge(int window, long largestSafe, long space, Findings findings) {
    if (window > largestSafe) {
      findings
          .at("window")
          .warning(
              "unsafe-window",
              "a window of "
                  + window
                  + " is too large for a sequence space of "
                  + space
                  + " (at most "
                  + largestSafe
                  + " is safe), so an old frame can pass for a new one");
    }
  }
}
