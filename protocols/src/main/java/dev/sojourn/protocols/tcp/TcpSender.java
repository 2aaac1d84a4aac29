package dev.sojourn.protocols.tcp;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.protocols.kit.Meter;
import dev.sojourn.protocols.kit.SenderMachine;
import org.jspecify.annotations.Nullable;

/** The connection's states at the end that opens it and sends. {@link Transfer} moves the data. */
final class TcpSender extends SenderMachine<TcpSender.State> {
  enum State {
    SYN_SENT,
    ESTABLISHED,
    FIN_WAIT,
    TIME_WAIT,
    CLOSED
  }

  private enum Alarm {
    RETRANSMIT,
    PACE,
    /** Has no delay, so it expires once every message that was ready has been taken. */
    PUSH,
    LINGER
  }

  private static final long TWO_SEGMENT_LIFETIMES = 60_000_000_000L;

  private final Tcp tcp;
  private final RetransmissionTimeout rto;
  private final Meter cwnd = level("cwnd_bytes");
  private final Meter rtt = mean("rtt_s");
  private final Meter timeouts = counter("timeouts");
  private @Nullable Transfer transfer;
  private long firstSynAt = -1;
  private boolean wasSynResent;

  TcpSender(Tcp tcp) {
    super(State.SYN_SENT);
    this.tcp = tcp;
    this.rto = new RetransmissionTimeout(tcp.minRto());

    in(State.SYN_SENT).onEntry(this::connect);
    in(State.SYN_SENT).on(Alarm.RETRANSMIT).then(() -> repeat(syn()));
    in(State.SYN_SENT).on(Segments.SynAck.class).then(this::establish).goTo(State.ESTABLISHED);

    in(State.ESTABLISHED).on(Segments.Ack.class).then(this::takeAck);
    in(State.ESTABLISHED)
        .on(Message.class)
        .when("window open", () -> transfer().wantsMessage())
        .then(this::takeMessage);
    in(State.ESTABLISHED).on(Alarm.PACE).then(() -> sendWhatFits(false));
    in(State.ESTABLISHED).on(Alarm.PUSH).then(() -> sendWhatFits(true));
    in(State.ESTABLISHED).on(Alarm.RETRANSMIT).then(this::timeOut);
    in(State.ESTABLISHED)
        .on(Notice.END_OF_LOAD)
        .when("all acknowledged", () -> transfer().isFinished())
        .then(this::close)
        .goTo(State.FIN_WAIT);

    in(State.FIN_WAIT).on(Alarm.RETRANSMIT).then(() -> repeat(fin()));
    in(State.FIN_WAIT, State.TIME_WAIT)
        .on(Segments.FinAck.class)
        .then(this::linger)
        .goTo(State.TIME_WAIT);
    in(State.TIME_WAIT).on(Alarm.LINGER).goTo(State.CLOSED);

    inAnyState().ignore(Segments.SynAck.class, Segments.Ack.class).ignore(Alarm.PACE, Alarm.PUSH);
    in(State.CLOSED).ignore(Segments.FinAck.class);
  }

  private Transfer transfer() {
    return requireNonNull(transfer);
  }

  private Segments.Syn syn() {
    return new Segments.Syn(tcp.headerBytes(), tcp.marksEverything(), tcp.options());
  }

  private Segments.Fin fin() {
    return new Segments.Fin(tcp.headerBytes(), tcp.marksEverything());
  }

  private void connect() {
    firstSynAt = now();
    send(syn());
    startNanos(Alarm.RETRANSMIT, rto.nanos());
  }

  private void repeat(Frame segment) {
    wasSynResent |= state() == State.SYN_SENT;
    timeouts.increment();
    rto.backOff();
    resend(segment);
    startNanos(Alarm.RETRANSMIT, rto.nanos());
  }

  /**
   * A handshake that needed a second try gives no round trip, and starts with one segment (RFC
   * 5681, 3.1).
   */
  private void establish() {
    cancel(Alarm.RETRANSMIT);
    if (wasSynResent) {
      rto.restartAfterLostSyn();
    } else {
      rto.sample(now() - firstSynAt);
    }
    send(new Segments.OpenAck(tcp.headerBytes(), tcp.marksEverything()));
    transfer = new Transfer(tcp, new Controls(), rto, wasSynResent ? 1 : tcp.initialWindow());
    cwnd.record(transfer.cwndBytes());
  }

  private void takeMessage(Message message) {
    transfer().add(message, now());
    pushIfDue();
  }

  private void takeAck(Segments.Ack ack) {
    transfer().onAck(ack, now());
    cwnd.record(transfer().cwndBytes());
    pushIfDue();
  }

  private void sendWhatFits(boolean isLoadDry) {
    transfer().sendWhatFits(isLoadDry);
    if (!isLoadDry) {
      pushIfDue();
    }
  }

  private void pushIfDue() {
    if (transfer().awaitsDryLoad() && !isRunning(Alarm.PUSH)) {
      startNanos(Alarm.PUSH, 0);
    }
  }

  private void timeOut() {
    timeouts.increment();
    transfer().onTimeout();
    cwnd.record(transfer().cwndBytes());
  }

  private void close() {
    cwnd.clear();
    send(fin());
    startNanos(Alarm.RETRANSMIT, rto.nanos());
  }

  private void linger() {
    cancel(Alarm.RETRANSMIT);
    send(new Segments.LastAck(tcp.headerBytes(), tcp.marksEverything()));
    startNanos(Alarm.LINGER, TWO_SEGMENT_LIFETIMES);
  }

  private final class Controls implements Transfer.Wire {
    @Override
    public long now() {
      return TcpSender.this.now();
    }

    @Override
    public RandomStream random() {
      return TcpSender.this.random();
    }

    @Override
    public void send(Segments.Data segment) {
      TcpSender.this.send(segment);
    }

    @Override
    public void resend(Segments.Data segment) {
      TcpSender.this.resend(segment);
    }

    @Override
    public void restartTimeout() {
      startNanos(Alarm.RETRANSMIT, rto.nanos());
    }

    @Override
    public void ensureTimeout() {
      if (!isRunning(Alarm.RETRANSMIT)) {
        restartTimeout();
      }
    }

    @Override
    public void cancelTimeout() {
      cancel(Alarm.RETRANSMIT);
    }

    @Override
    public void wakeAt(long time) {
      startNanos(Alarm.PACE, time - now());
    }

    @Override
    public void sampled(long rttNanos) {
      rtt.record(Nanos.toSeconds(rttNanos));
    }
  }
}
