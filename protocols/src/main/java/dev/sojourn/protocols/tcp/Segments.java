package dev.sojourn.protocols.tcp;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;

/** TCP's frames. Sequence numbers count payload bytes from 0, and never wrap. */
public final class Segments {
  private Segments() {}

  /** Opens the connection. */
  public record Syn(int bytes, boolean isEcnCapable) implements Frame {}

  /** Answers a {@link Syn}. */
  public record SynAck(int bytes, boolean isEcnCapable) implements Frame {}

  /** Completes the handshake. */
  public record OpenAck(int bytes) implements Frame {}

  /** Says that there is no more data. */
  public record Fin(int bytes) implements Frame {}

  /** Answers a {@link Fin}, and closes the other direction too. */
  public record FinAck(int bytes) implements Frame {}

  /** Completes the close. */
  public record LastAck(int bytes) implements Frame {}

  /** The bytes from {@code start} up to, but without, {@code end}. */
  public record Range(long start, long end) {
    @Override
    public String toString() {
      return start + "-" + end;
    }
  }

  /**
   * Payload.
   *
   * @param completed the messages whose last byte is in it
   * @param cwr whether the sender has reduced its window, so the receiver may stop echoing a mark
   */
  public record Data(
      long start, long end, List<Message> completed, boolean isEcnCapable, boolean cwr, int bytes)
      implements Frame {
    @Override
    public String toString() {
      return "Data " + start + "-" + end + (cwr ? " CWR" : "");
    }
  }

  /**
   * An acknowledgement.
   *
   * @param next the first byte not yet received
   * @param sacks later bytes that have been, the latest first
   * @param ece whether it echoes a congestion mark
   */
  public record Ack(long next, List<Range> sacks, boolean ece, int bytes, boolean isEcnCapable)
      implements Frame {
    @Override
    public String toString() {
      return "Ack " + next + (sacks.isEmpty() ? "" : " SACK " + sacks) + (ece ? " ECE" : "");
    }
  }
}
