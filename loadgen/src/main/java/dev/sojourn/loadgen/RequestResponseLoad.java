package dev.sojourn.loadgen;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.Distribution;

/**
 * Clients at the flow's {@code from} that each think, send a request, and wait for the whole
 * response. A client keeps a connection in each direction.
 */
@Kind(
    name = "request-response",
    summary = "Clients that think, send a request, and wait for its response.")
public record RequestResponseLoad(
    @Setting(value = "How big a request is.", positive = true) Distribution<Size> request,
    @Setting(value = "How big a response is.", positive = true) Distribution<Size> response,
    @Setting("How long a client waits before each request.") Distribution<Time> think,
    @Setting(
            value = "How long the server takes over a request, however many it has.",
            byDefault = "0s")
        Distribution<Time> service,
    @Setting(value = "How many clients.", byDefault = "1", min = 1, max = 100_000) int clients,
    @Setting(
            value =
                "How long after its request a client gives up, if part of either was dropped or an"
                    + " end crashed.",
            byDefault = "1s",
            positive = true)
        Time timeout,
    @Setting(value = TransferSizes.MTU, byDefault = "1460B") Size mtu)
    implements Load, Validated {
  @Override
  public void validate(Findings findings) {
    TransferSizes.checkMtu(mtu, findings);
  }

  @Override
  public boolean opensLanes() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    Stopwatch responses = context.stopwatch("response");
    for (int i = 0; i < clients; i++) {
      new Client(context, responses, i).think();
    }
  }

  private final class Client {
    private final LoadContext context;
    private final Stopwatch responses;
    private final RandomStream random;
    private final Lane there;
    private final Lane back;
    private long askedAt;
    private long crashesBefore;

    Client(LoadContext context, Stopwatch responses, int number) {
      this.context = context;
      this.responses = responses;
      random = context.random("client " + number);
      there = context.openLane();
      back = context.openLaneBack();
    }

    void think() {
      context.after(Nanos.seconds(think.draw(random)), this::ask);
    }

    private void ask() {
      if (!context.countOne()) {
        there.close();
        back.close();
        return;
      }
      askedAt = responses.begin();
      crashesBefore = there.crashes();
      // All drawn now, so that a loss does not change the later requests.
      long requestBytes = TransferSizes.draw(request, random);
      long responseBytes = TransferSizes.draw(response, random);
      long serviceNanos = Nanos.seconds(service.draw(random));
      send(
          there,
          requestBytes,
          () -> context.after(serviceNanos, () -> send(back, responseBytes, this::finish)));
    }

    /** Neither end remembers a request after a crash. */
    private void send(Lane lane, long bytes, Runnable onArrival) {
      if (there.crashes() > crashesBefore) {
        giveUp();
      } else {
        lane.transfer(
            bytes,
            (int) mtu.bytes(),
            isWhole -> (isWhole ? onArrival : (Runnable) this::giveUp).run());
      }
    }

    private void giveUp() {
      context.after(Math.max(0, timeout.nanos() - (context.now() - askedAt)), this::think);
    }

    private void finish() {
      responses.end(askedAt);
      think();
    }
  }
}
