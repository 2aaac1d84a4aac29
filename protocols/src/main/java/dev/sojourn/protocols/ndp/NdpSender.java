package dev.sojourn.protocols.ndp;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Nic;
import dev.sojourn.protocols.kit.Meter;
import dev.sojourn.protocols.kit.SenderMachine;
import dev.sojourn.protocols.support.SendBuffer;
import dev.sojourn.protocols.support.TransmitScheduler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends a first window, and then a packet for each pull: one that was trimmed, before new data. */
final class NdpSender extends SenderMachine<NdpSender.State> {
  enum State {
    IDLE,
    SENDING
  }

  private enum Alarm {
    TURN,
    TIMEOUT
  }

  /** Sprayed packets meet queues, so a bare bandwidth-delay product would not fill the link. */
  private static final double WINDOW_MARGIN = 1.2;

  private static final int MOST_BACKOFF = 64;

  private final Meter timeouts = counter("timeouts");
  private final Ndp settings;
  private final int mss;
  private final int header;
  private final SendBuffer buffer = new SendBuffer();
  private final Outstanding outstanding = new Outstanding();
  private @Nullable TransmitScheduler scheduler;
  private long window;

  /** How many more packets it may send. */
  private long credit;

  private long pulls;
  private long leastTimeout;
  private long timeout;
  private long lastPullAt;
  private boolean isProbeDue;
  private boolean awaitsTurn;

  NdpSender(Ndp settings) {
    super(State.IDLE);
    this.settings = settings;
    mss = (int) settings.mss().bytes();
    header = (int) settings.header().bytes();
    in(State.SENDING)
        .on(Ndp.Ack.class)
        .when("not for all", ack -> !isForAll(ack))
        .then(this::onAck);
    in(State.SENDING)
        .on(Message.class)
        .when("needs data", () -> buffer.bytes() <= mss)
        .then(buffer::add)
        .then(this::awaitTurn);
    inAnyState().on(Alarm.TURN).then(this::takeTurn);
    in(State.SENDING).on(Ndp.Ack.class).then(this::onAck).goTo(State.IDLE);
    in(State.SENDING).on(Alarm.TIMEOUT).then(this::onTimeout);
    in(State.SENDING).onEntry(this::beginSending).onExit(() -> cancel(Alarm.TIMEOUT));
    in(State.IDLE).on(Message.class).then(buffer::add).goTo(State.SENDING);
    in(State.IDLE).on(Ndp.Ack.class).then(this::onAck);
    inAnyState().on(Ndp.Nack.class).then(this::onNack);
    inAnyState().on(Ndp.Pull.class).then(pull -> onPulls(pull.pulls()));
  }

  private void beginSending() {
    if (scheduler == null) {
      Nic nic = flowNic();
      scheduler = new TransmitScheduler(nic);
      long roundTrip = nic.baseRoundTripNanos(mss + header, settings.controlBytes());
      double packets = (double) roundTrip * nic.sendBitsPerSecond() / 8e9 / (mss + header);
      window =
          settings.window() != null ? settings.window() : (long) Math.ceil(WINDOW_MARGIN * packets);
      credit = window;
      leastTimeout = Math.max(settings.timeout().nanos(), 3 * roundTrip);
      timeout = leastTimeout;
    }
    lastPullAt = now();
    startNanos(Alarm.TIMEOUT, timeout);
    awaitTurn();
  }

  private boolean isForAll(Ndp.Ack ack) {
    return ack.next() == outstanding.nextNumber() && buffer.bytes() == 0;
  }

  private void onAck(Ndp.Ack ack) {
    long sentAt = outstanding.onlySendingOf(ack.number());
    if (sentAt >= 0) {
      // Outside a data centre, queues can take longer than the least timeout.
      timeout = Math.max(leastTimeout, Math.max(2 * (now() - sentAt), timeout - timeout / 4));
    }
    outstanding.acknowledge(ack.number());
    outstanding.acknowledgeBefore(ack.next());
    onPulls(ack.pulls());
  }

  private void onNack(Ndp.Nack nack) {
    outstanding.markLost(nack.number());
    onPulls(nack.pulls());
  }

  private void onPulls(long inAll) {
    if (inAll > pulls) {
      // A packet that was needlessly sent again earns a pull too, which must not widen the window.
      credit = Math.min(window, credit + inAll - pulls);
      pulls = inAll;
      lastPullAt = now();
    }
    long wait = askForTurn();
    if (wait == 0) {
      takeTurn();
    } else if (wait > 0) {
      startNanos(Alarm.TURN, wait);
    }
  }

  /** Returns the size of the packet that it may send now, or 0 if there is none. */
  private int nextBytes() {
    if (!isProbeDue && (credit <= 0 || outstanding.inFlight() >= window)) {
      return 0;
    }
    Ndp.Data again = outstanding.firstToResend();
    if (again != null) {
      return again.bytes();
    }
    return buffer.bytes() == 0 ? 0 : header + (int) Math.min(mss, buffer.bytes());
  }

  /** Returns the wait for the turn, or -1 if it needs none or already awaits one. */
  private long askForTurn() {
    int bytes = awaitsTurn ? 0 : nextBytes();
    awaitsTurn |= bytes > 0;
    return bytes == 0 ? -1 : requireNonNull(scheduler).awaitTurn(now(), bytes);
  }

  /**
   * Even a turn that is due now goes by the timer, so that messages of one instant share a packet.
   */
  private void awaitTurn() {
    long wait = askForTurn();
    if (wait >= 0) {
      startNanos(Alarm.TURN, wait);
    }
  }

  private void takeTurn() {
    awaitsTurn = false;
    int bytes = nextBytes();
    if (bytes > 0 && requireNonNull(scheduler).takeTurn(now(), bytes)) {
      credit--;
      isProbeDue = false;
      Ndp.Data again = outstanding.firstToResend();
      if (again != null) {
        outstanding.resendFirst(now());
        resend(again);
      } else {
        List<Message> completed = buffer.take(bytes - header);
        Ndp.Data data =
            new Ndp.Data(outstanding.nextNumber(), completed, buffer.bytes() == 0, bytes);
        outstanding.sendNew(data, now());
        send(data);
      }
    }
    awaitTurn();
  }

  /** Makes up for what trimming cannot tell of: a lost packet, header, answer or pull. */
  private void onTimeout() {
    int lost = expire();
    credit += lost;
    boolean lacksPull = outstanding.inFlight() == 0 && credit <= 0 && now() - lastPullAt >= timeout;
    if (lost > 0 || lacksPull) {
      timeouts.increment();
      isProbeDue = true;
      lastPullAt = now();
      timeout = Math.max(timeout, Math.min(2 * timeout, MOST_BACKOFF * leastTimeout));
    }
    long since = outstanding.earliestSending(credit <= 0 ? lastPullAt : now());
    startNanos(Alarm.TIMEOUT, since + timeout - now());
    awaitTurn();
  }

  /**
   * A window is sent within a third of the timeout, and times out as one. Packet by packet, each
   * would double the wait of the next.
   */
  private int expire() {
    boolean isOverdue = outstanding.earliestSending(now()) <= now() - timeout;
    return isOverdue ? outstanding.expire(now() - timeout + timeout / 3) : 0;
  }
}
