package dev.sojourn.formats.exchange;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.packet.IpPacket;
import dev.sojourn.formats.packet.PacketEndpoints;
import dev.sojourn.formats.packet.TcpSegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one TCP connection's segments into steps. A new step begins where an end answers the other,
 * or writes again after a pause. The idea is that of Tmix (Weigle and others, 2006).
 */
final class CapturedConnection {
  /** About a first window: what is no larger leaves at once. */
  static final int BURST_BYTES = 14_600;

  /** A shorter gap is taken to be the hosts' or the link's own. */
  private static final long LEAST_PAUSE_NANOS = 5_000_000;

  /** After this long, more data from the server is no longer part of the same response. */
  private static final long IDLE_NANOS = 1_000_000_000;

  /** A TLS alert and an HTTP/2 GOAWAY fit in this. */
  private static final int CLOSING_BYTES = 100;

  /** So many packets from one end alone show that the capture lacks the other. */
  private static final int ONE_SIDED_PACKETS = 64;

  private final CaptureFlaws flaws;
  private final Consumer<Step> sink;
  private final CapturedClient client;
  private final Conversation conversation;
  private final ByteStream up = new ByteStream();
  private final ByteStream down = new ByteStream();
  private final List<Step> steps = new ArrayList<>(3);
  private final Step opening;

  private @Nullable Exchange exchange;
  private boolean isAnswered;
  private long responseBegan;
  private boolean hasHandshake;
  private int firstSequence;
  private long synTime = -1;
  private long synAckTime = -1;
  private boolean isSynRepeated;
  private boolean isEstablished;
  private boolean isReset;
  private boolean isConcurrent;
  private int packets;
  long lastTime;

  CapturedConnection(
      PacketEndpoints fromClient, CapturedClient client, CaptureFlaws flaws, Consumer<Step> sink) {
    this.client = client;
    this.flaws = flaws;
    this.sink = sink;
    conversation = new Conversation(fromClient);
    opening = new Step(conversation, true, null);
  }

  PacketEndpoints fromClient() {
    return requireNonNull(conversation.fromClient());
  }

  boolean isClosed() {
    return isReset || (up.hasFin && down.hasFin);
  }

  /** Returns whether a SYN belongs to a later connection between the same ports. */
  boolean isReplacedBy(TcpSegment syn, boolean isByClient) {
    return isClosed() || !isByClient || synTime < 0 || syn.sequence() != firstSequence;
  }

  void add(TcpSegment segment, boolean isByClient, long time) {
    lastTime = time;
    packets++;
    if (segment.has(IpPacket.RST)) {
      isReset = true;
      return;
    }
    ByteStream own = isByClient ? up : down;
    ByteStream other = isByClient ? down : up;
    int sequence = segment.sequence() + (segment.has(IpPacket.SYN) ? 1 : 0);
    if (segment.has(IpPacket.SYN)) {
      handshake(segment, isByClient, time);
    } else if (isByClient && synAckTime >= 0 && !isEstablished) {
      isEstablished = true;
      down.sampleRoundTrip(time - synAckTime);
      client.roundTrip = down.roundTrip();
    }
    // Until data is seen, a connection that began before the capture has no sure origin.
    if (!own.hasOrigin || (!hasHandshake && own.sent == 0 && !own.hasSent)) {
      own.beginAt(sequence);
    }
    own.hasSent = true;
    long received = segment.has(IpPacket.ACK) ? acknowledge(segment, !isByClient, time) : 0;
    long from = own.offsetOf(sequence);
    long to = own.offsetOf(sequence + segment.payload());
    if (segment.payload() > 0 && to > own.sent) {
      boolean isEnd = segment.has(IpPacket.PSH | IpPacket.FIN);
      write(isByClient, to, Math.min(received, other.sent), time, segment.payload(), isEnd);
    } else if (segment.payload() > 1) {
      own.fill(from, to, time);
    }
    own.hasFin |= segment.has(IpPacket.FIN);
  }

  private void handshake(TcpSegment segment, boolean isByClient, long time) {
    up.limitSegmentsTo(segment.mss());
    down.limitSegmentsTo(segment.mss());
    if (!hasHandshake && steps.isEmpty()) {
      hasHandshake = true;
      opening.start = time;
      opening.cause = client.causeOf(time);
    }
    if (isByClient) {
      isSynRepeated = synTime >= 0;
      synTime = time;
      firstSequence = segment.sequence();
    } else if (!isEstablished) {
      if (synTime >= 0 && synAckTime < 0 && !isSynRepeated) {
        up.sampleRoundTrip(time - synTime);
      }
      synAckTime = time;
    }
  }

  /** Returns the offset acknowledged. Bytes that the capture missed are known from it. */
  private long acknowledge(TcpSegment segment, boolean ofClient, long time) {
    ByteStream stream = ofClient ? up : down;
    ByteStream acknowledger = ofClient ? down : up;
    if (!stream.hasOrigin
        || (!hasHandshake && !stream.hasSent && stream.sent == 0 && packets < ONE_SIDED_PACKETS)) {
      stream.beginAt(segment.acknowledged());
    }
    long offset = stream.offsetOf(segment.acknowledged());
    // One more may be a FIN.
    if (offset > stream.sent + 1 && !stream.hasFin) {
      flaws.missedBytes += offset - stream.sent;
      write(ofClient, offset, acknowledger.sent, time - stream.roundTrip(), 0, true);
    }
    stream.acknowledge(offset, time, acknowledger.roundTrip());
    return offset;
  }

  private void write(
      boolean isByClient, long to, long received, long time, int payload, boolean mayBeEnd) {
    ByteStream own = isByClient ? up : down;
    ByteStream other = isByClient ? down : up;
    Step before = own.latest;
    boolean hasHeard = received > own.hadReceived;
    // If the other end wrote while this one's data was still coming, it was not answered by it.
    boolean isAnswer =
        hasHeard && (before == null || own.ranEmpty || other.hadReceived >= own.sent);
    isConcurrent |= hasHeard && !isAnswer;
    boolean isAfterPause = before != null && !isAnswer && hasPaused(own, other, time, payload);
    if (isAnswer) {
      other.cutLatestAt(
          received,
          time - other.roundTrip(),
          () -> add(other, requireNonNull(other.latest).exchange, !isByClient));
    }
    if (before == null || isAnswer || isAfterPause) {
      beginStep(isByClient, isAnswer ? other.lastWithin(received) : null, time);
    } else if (!own.isLatestOpen) {
      add(own, before.exchange, isByClient).start = before.start;
    }
    own.hadReceived = Math.max(own.hadReceived, received);
    own.extendTo(to, time, payload);
    if (!isByClient) {
      client.received(
          down,
          time,
          responseBegan,
          own.ranEmpty || payload == 0 || (mayBeEnd && time - responseBegan < IDLE_NANOS));
    }
  }

  /** Returns whether the application, and not the network, was why nothing came until now. */
  private boolean hasPaused(ByteStream own, ByteStream other, long time, int payload) {
    long roundTrip = own.roundTrip() + other.roundTrip();
    if (own.ranEmpty) {
      // Full segments may have waited for the window, or for a slow link.
      return time - own.lastDataTime > LEAST_PAUSE_NANOS + (own.isShort(payload) ? 0 : roundTrip);
    }
    return own.idleSince() < time - IDLE_NANOS - 2 * roundTrip;
  }

  private void beginStep(boolean isByClient, @Nullable Step awaited, long time) {
    ByteStream own = isByClient ? up : down;
    Step before = own.latest;
    boolean isFirst = steps.isEmpty();
    boolean wasIdle = before != null && awaited == null && time - own.lastDataTime > IDLE_NANOS;
    if (exchange == null || (isByClient ? isAnswered || wasIdle : isAnswered && wasIdle)) {
      exchange = new Exchange(conversation, null);
      isAnswered = false;
    }
    if (!isByClient && !isAnswered) {
      isAnswered = true;
      responseBegan = time;
    }
    boolean followsHandshake =
        isFirst && hasHandshake && time - readyTime(isByClient, time) < LEAST_PAUSE_NANOS;
    boolean followsAnswer =
        awaited != null && time - awaited.end - down.roundTrip() < LEAST_PAUSE_NANOS;
    Step cause = isByClient && !followsHandshake && !followsAnswer ? client.causeOf(time) : null;
    Step step = add(own, exchange, isByClient);
    step.start = followsHandshake ? opening.start : time;
    step.awaited =
        awaited == null && before != null && before.bytes > BURST_BYTES ? before : awaited;
    step.cause = cause != null && cause.conversation != conversation ? cause : null;
  }

  /** Returns the first time at which an end's data could follow the handshake. */
  private long readyTime(boolean isByClient, long otherwise) {
    return synAckTime < 0
        ? otherwise
        : synAckTime + down.roundTrip() + (isByClient ? 0 : up.roundTrip());
  }

  private Step add(ByteStream stream, @Nullable Exchange of, boolean isByClient) {
    if (steps.isEmpty()) {
      sink.accept(opening);
    }
    Step step = new Step(conversation, isByClient, of);
    step.previous = stream.latest != null ? stream.latest : opening;
    stream.begin(step);
    steps.add(step);
    sink.accept(step);
    return step;
  }

  /**
   * Moves its steps' times from the capture to the applications, once the round trips are known.
   */
  void finish() {
    if (steps.isEmpty()) {
      flaws.empty++;
      return;
    }
    flaws.begunBefore += hasHandshake ? 0 : 1;
    flaws.oneSided += up.hasSent && down.hasSent ? 0 : 1;
    flaws.concurrent += isConcurrent ? 1 : 0;
    markClosing();
    long toClient = down.roundTrip() / 2;
    long toServer = up.roundTrip() / 2;
    long opened = opening.start;
    opening.start = Math.max(0, opened - toClient);
    for (Step step : steps) {
      boolean isWithOpening = hasHandshake && step.start == opened;
      step.start =
          isWithOpening
              ? opening.start
              : Math.max(0, step.start - (step.isByClient ? toClient : toServer));
      step.end += step.isByClient ? toServer : toClient;
    }
  }

  /** Finds the few bytes that an end writes as it closes, which neither ask nor answer anything. */
  private void markClosing() {
    Step request = up.latest;
    Step response = down.latest;
    if (request == null || response == null || !(isReset || up.hasFin || down.hasFin)) {
      return;
    }
    boolean isUnasked =
        (response.awaited == null || !response.awaited.isByClient)
            && response.start != requireNonNull(response.previous).start;
    response.isClosing =
        isUnasked && response.bytes <= CLOSING_BYTES && response.previous != opening;
    boolean hasResponse =
        steps.stream()
            .skip(steps.lastIndexOf(request))
            .anyMatch(step -> !step.isByClient && step.bytes > CLOSING_BYTES);
    // Two TLS alerts are of one size, and follow a ClientHello, which is longer.
    boolean areBothAlerts =
        response.awaited == request
            && response.bytes == request.bytes
            && steps.get(0).bytes > CLOSING_BYTES;
    request.isClosing =
        request.bytes <= CLOSING_BYTES
            && request.previous != opening
            && !hasResponse
            && request.awaited != null
            && (response.awaited != request || areBothAlerts);
    response.isClosing |= request.isClosing && areBothAlerts;
  }
}
