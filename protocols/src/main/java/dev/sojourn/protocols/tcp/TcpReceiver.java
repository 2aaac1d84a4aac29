package dev.sojourn.protocols.tcp;

import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.protocols.kit.ReceiverMachine;
import java.util.Arrays;
import java.util.List;

/**
 * The end that listens, puts segments in order and acknowledges them. Its application reads at
 * once.
 */
final class TcpReceiver extends ReceiverMachine<TcpReceiver.State> {
  enum State {
    LISTEN,
    SYN_RECEIVED,
    ESTABLISHED,
    LAST_ACK,
    CLOSED
  }

  private enum Alarm {
    DELAYED_ACK,
    GIVE_UP
  }

  private static final int MOST_SACK_BLOCKS = 3;
  private static final long LAST_ACK_WAIT = 60_000_000_000L;

  private final Tcp tcp;
  private final int header;
  private final boolean marksEverything;
  private final boolean echoesEveryMark;
  private final EarlySegments early = new EarlySegments();
  private final Ranges held = new Ranges();
  private List<Segments.Range> blocks = List.of();
  private long expected;
  private boolean hasGap;
  private boolean owesAck;
  private boolean echoesMark;

  TcpReceiver(Tcp tcp) {
    super(State.LISTEN);
    this.tcp = tcp;
    header = tcp.headerBytes();
    marksEverything = tcp.marksEverything();
    echoesEveryMark = tcp.congestion().needsEveryMark();

    in(State.ESTABLISHED).on(Segments.Data.class).then(this::take);
    in(State.ESTABLISHED).on(Alarm.DELAYED_ACK).then(this::acknowledge);

    in(State.LISTEN, State.SYN_RECEIVED)
        .on(Segments.Syn.class)
        .then(() -> send(new Segments.SynAck(header, marksEverything, tcp.options())))
        .goTo(State.SYN_RECEIVED);
    in(State.SYN_RECEIVED).on(Segments.OpenAck.class).goTo(State.ESTABLISHED);
    in(State.SYN_RECEIVED).on(Segments.Data.class).then(this::take).goTo(State.ESTABLISHED);

    in(State.SYN_RECEIVED, State.ESTABLISHED, State.LAST_ACK)
        .on(Segments.Fin.class)
        .then(() -> send(new Segments.FinAck(header, marksEverything)))
        .goTo(State.LAST_ACK);
    in(State.LAST_ACK)
        .onEntry(() -> startNanos(Alarm.GIVE_UP, LAST_ACK_WAIT))
        .onExit(() -> cancel(Alarm.GIVE_UP));
    in(State.LAST_ACK).on(Segments.LastAck.class).goTo(State.CLOSED);
    in(State.LAST_ACK).on(Alarm.GIVE_UP).goTo(State.CLOSED);
    in(State.CLOSED)
        .on(Segments.Fin.class)
        .then(() -> send(new Segments.FinAck(header, marksEverything)));

    inAnyState().ignore(Segments.Syn.class, Segments.OpenAck.class);
    in(State.LAST_ACK, State.CLOSED)
        .ignore(Segments.Data.class, Segments.LastAck.class)
        .ignore(Alarm.DELAYED_ACK);
  }

  private void take(Segments.Data data) {
    boolean hasMarkChanged = noteMark(data);
    boolean isPlain = data.start() == expected && !hasGap;
    if (isPlain) {
      passOn(data);
    } else {
      takeOutOfOrder(data);
    }
    // RFC 5681, 4.2: at once for a gap, a filled gap or a repeat, and else for every second
    // segment.
    if (!tcp.delayedAck() || !isPlain || owesAck || hasMarkChanged) {
      acknowledge();
    } else {
      owesAck = true;
      start(Alarm.DELAYED_ACK, tcp.ackDelay());
    }
  }

  private void passOn(Segments.Data data) {
    List<Message> completed = data.completed();
    for (int i = 0, count = completed.size(); i < count; i++) {
      deliver(completed.get(i));
    }
    expected = data.end();
  }

  private void takeOutOfOrder(Segments.Data data) {
    if (data.start() == expected) {
      for (Segments.Data next = data; next != null; next = early.takeAt(expected)) {
        passOn(next);
      }
    } else if (data.start() > expected) {
      early.put(data);
    }
    hasGap = !early.isEmpty();
    if (tcp.sack()) {
      updateBlocks(data);
    }
  }

  /** Returns whether the change must be reported at once, as RFC 8257, 3.2 asks. */
  private boolean noteMark(Segments.Data data) {
    if (!echoesEveryMark) {
      echoesMark = wasMarked() || (echoesMark && !data.cwr());
      return false;
    }
    if (wasMarked() == echoesMark) {
      return false;
    }
    if (owesAck) {
      acknowledge();
    }
    echoesMark = wasMarked();
    return true;
  }

  /** RFC 2018, 4: first the block with the newest segment, then those reported most recently. */
  private void updateBlocks(Segments.Data data) {
    if (data.start() > expected) {
      held.add(data.start(), data.end(), unused -> {});
    }
    held.forgetUpTo(expected);
    Segments.Range[] latest = new Segments.Range[MOST_SACK_BLOCKS];
    int count = 0;
    for (int i = -1, known = blocks.size(); i < known && count < MOST_SACK_BLOCKS; i++) {
      long start = i < 0 ? data.start() : blocks.get(i).start();
      Segments.Range block = isInAny(start, latest, count) ? null : held.around(start);
      if (block != null) {
        latest[count++] = block;
      }
    }
    blocks = count == 1 ? List.of(latest[0]) : List.of(Arrays.copyOf(latest, count));
  }

  private static boolean isInAny(long position, Segments.Range[] ranges, int count) {
    for (int i = 0; i < count; i++) {
      if (ranges[i].start() <= position && position < ranges[i].end()) {
        return true;
      }
    }
    return false;
  }

  private void acknowledge() {
    if (owesAck) {
      cancel(Alarm.DELAYED_ACK);
    }
    owesAck = false;
    send(new Segments.Ack(expected, blocks, echoesMark, header, marksEverything));
  }
}
