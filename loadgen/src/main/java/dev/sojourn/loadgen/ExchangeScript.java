package dev.sojourn.loadgen;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Plural;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.exchange.CaptureSession;
import dev.sojourn.formats.exchange.Conversation;
import dev.sojourn.formats.exchange.HarSession;
import dev.sojourn.formats.exchange.Session;
import dev.sojourn.formats.exchange.Step;
import dev.sojourn.formats.packet.Address;
import dev.sojourn.formats.packet.PacketEndpoints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Size;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/** A trace's session, with the steps that wait for each. Every replay of it shares this. */
final class ExchangeScript implements TraceContent {
  private static final int USUAL_MTU = 1460;

  final Session session;
  private final TraceLoad load;
  private final boolean isArchive;
  private final Predicate<Address> isAtFrom;

  /** For each event, where its waiting steps begin in {@link #waiters}. See {@link #event}. */
  private final int[] firstWaiter;

  private final int[] waiters;

  ExchangeScript(TraceLoad load, Input input) {
    this.load = load;
    Format format = Recogniser.formatOf(input);
    isArchive = format == Format.HAR;
    if (!isArchive && format != Format.PCAP) {
      throw input.problem(
          0,
          "this is "
              + format.title()
              + ", but exchanges need a pcap or pcapng capture, or an HTTP archive");
    }
    PacketFilter filter = load.filter();
    session =
        isArchive
            ? HarSession.read(input, load.mode().tlsRoundTrips())
            : CaptureSession.read(
                input,
                filter == null ? unused -> true : new PacketMatcher(filter),
                load.keepOffset());
    isAtFrom =
        Optional.ofNullable(load.fromAddress())
            .flatMap(PacketMatcher::within)
            .orElse(unused -> false);
    if (load.fromAddress() != null && !isArchive) {
      reportStrangers(input);
    }
    firstWaiter = new int[2 * session.steps().size() + 1];
    session.steps().forEach(step -> forEachAwaited(step, event -> firstWaiter[event]++));
    Arrays.parallelPrefix(firstWaiter, Integer::sum);
    waiters = new int[firstWaiter[firstWaiter.length - 1]];
    for (int i = session.steps().size() - 1; i >= 0; i--) {
      Step step = session.steps().get(i);
      forEachAwaited(step, event -> waiters[--firstWaiter[event]] = step.index());
    }
  }

  private void reportStrangers(Input input) {
    long strangers =
        session.steps().stream()
            .filter(step -> step.exchange() == null)
            .map(step -> requireNonNull(step.conversation().fromClient()))
            .filter(ends -> !isAtFrom.test(ends.source()) && !isAtFrom.test(ends.destination()))
            .count();
    if (strangers == session.conversations()) {
      throw input.problem(
          0,
          "no connection is from or to "
              + load.fromAddress()
              + "; sojourn inspect lists its addresses");
    } else if (strangers > 0) {
      input.assume(
          "it has "
              + Plural.of(strangers, "connection")
              + " neither from nor to "
              + load.fromAddress()
              + ", whose clients were put at 'from'");
    }
  }

  /** Numbers the beginning of a step, or the arrival of its bytes. */
  private static int event(Step step, boolean isArrival) {
    return 2 * step.index() + (isArrival ? 1 : 0);
  }

  private static void forEachAwaited(Step step, IntConsumer action) {
    if (step.previous() != null) {
      action.accept(event(step.previous(), false));
    }
    if (step.awaited() != null) {
      action.accept(event(step.awaited(), true));
    }
    if (step.cause() != null) {
      action.accept(event(step.cause(), true));
    }
  }

  static int awaitedBy(Step step) {
    return (step.previous() != null ? 1 : 0)
        + (step.awaited() != null ? 1 : 0)
        + (step.cause() != null ? 1 : 0);
  }

  void forEachWaiter(Step step, boolean isArrival, Consumer<Step> action) {
    int event = event(step, isArrival);
    for (int i = firstWaiter[event]; i < firstWaiter[event + 1]; i++) {
      action.accept(session.steps().get(waiters[i]));
    }
  }

  boolean isServerAtFrom(Conversation conversation) {
    PacketEndpoints ends = conversation.fromClient();
    return ends != null && !isAtFrom.test(ends.source()) && isAtFrom.test(ends.destination());
  }

  long waitOf(Step step) {
    return load.mode().waits() == ReplayMode.Waits.NONE
        ? 0
        : Math.round((double) step.waitNanos() * load.playback().stretch());
  }

  long bytesOf(Step step) {
    return Math.max(1, Math.round((double) step.bytes() * load.playback().scale()));
  }

  int mtu() {
    Size stated = load.mtu();
    return stated != null ? (int) stated.bytes() : USUAL_MTU;
  }

  @Override
  public long period() {
    return session.pages().stream().mapToLong(Session.Page::end).max().orElseThrow() + 1;
  }

  @Override
  public List<Load.Strand> strands() {
    return List.of();
  }

  @Override
  public void play(LoadContext context) {
    new ExchangeReplay(load, this, context).start();
  }

  @Override
  public void validate(Findings findings) {
    refuseIf(
        load.split() != null,
        "split",
        "exchanges stay one flow, and the report lists each",
        findings);
    refuseIf(
        load.playback().shift().nanos() > 0,
        "shift",
        "exchanges wait for earlier ones, so they begin at the first",
        findings);
    refuseIf(
        isArchive && load.filter() != null, "filter", "an HTTP archive has no packets", findings);
    refuseIf(
        isArchive && load.fromAddress() != null,
        "from_address",
        "an HTTP archive's browser is at 'from'",
        findings);
    refuseIf(
        !isArchive && load.mode().tlsRoundTrips() > 0,
        "tls_round_trips",
        "a capture's TLS handshakes are among its exchanges",
        findings);
    long bytes = session.steps().stream().mapToLong(Step::bytes).sum();
    findings.note(
        load.file().getFileName()
            + " holds "
            + Plural.of(session.exchanges().size(), "exchange")
            + " of "
            + bytes
            + " B in all, on "
            + Plural.of(session.conversations(), "connection")
            + " and in "
            + Plural.of(session.pages().size(), "page")
            + (load.fromAddress() == null ? "; the clients are at 'from'" : ""));
  }

  private static void refuseIf(boolean isGiven, String key, String why, Findings findings) {
    if (isGiven) {
      findings.at(key).error("does not apply: " + why + "; remove it");
    }
  }
}
