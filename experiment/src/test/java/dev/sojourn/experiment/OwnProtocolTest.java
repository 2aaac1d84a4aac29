package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.SURE;
import static dev.sojourn.experiment.Scenarios.assertCovers;
import static dev.sojourn.experiment.Scenarios.flow;
import static dev.sojourn.experiment.Scenarios.oneLink;
import static dev.sojourn.experiment.Scenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Timer;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.faults.Loss;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The endpoint API, through a protocol that acknowledges and retransmits. */
class OwnProtocolTest {
  private record Ack(long number, int bytes) implements Frame {}

  private record Retry(int mostTries, boolean dropsRepeats) implements Protocol {
    @Override
    public Sender openSender(Endpoint endpoint) {
      return new Sender() {
        final Deque<Message> waiting = new ArrayDeque<>();
        final Timer timeout = endpoint.timer("timeout", this::expire);
        int tries;

        @Override
        public void send(Message message) {
          waiting.add(message);
          sendNext();
        }

        @Override
        public void receive(Frame ack) {
          timeout.cancel();
          waiting.remove();
          sendNext();
        }

        void sendNext() {
          if (!timeout.isRunning() && !waiting.isEmpty()) {
            tries = 1;
            endpoint.transmit(waiting.element());
            timeout.start(Nanos.millis(2));
          }
        }

        void expire() {
          if (tries++ < mostTries) {
            endpoint.retransmit(waiting.element());
            timeout.start(Nanos.millis(2));
          } else {
            endpoint.abandon(waiting.remove());
            sendNext();
          }
        }
      };
    }

    @Override
    public Receiver openReceiver(Endpoint endpoint) {
      Set<Frame> seen = new HashSet<>();
      return frame -> {
        if (seen.add(frame) || !dropsRepeats) {
          endpoint.deliver((Message) frame);
        }
        // It arrives just as the timer expires, and must win.
        endpoint.transmit(new Ack(((Message) frame).number(), 1000));
      };
    }
  }

  private static ScenarioBuilder lossy(Retry protocol) {
    Flow flow = flow(CbrLoad.of(Rate.pps(100), KILOBYTE)).withProtocol(protocol).withCount(2000);
    return oneLink(LINK, flow, 30)
        .fault("a<->b", new Loss(Probability.of(0.3)))
        .replications(20)
        .confidence(SURE);
  }

  @Test
  void onlyMessagesThatNeverArriveAreDropped() {
    Estimates flow = run(lossy(new Retry(2, true))).flow("f");
    assertCovers(flow.get(Metric.LOSS_RATIO), 0.3 * 0.3);
    assertCovers(flow.get(Metric.RETRANSMISSIONS), 2000 * (1 - 0.7 * 0.7));
    assertThat(flow.mean(Metric.IN_FLIGHT)).isZero();
  }

  @Test
  void deliveringTwiceFailsTheRun() {
    assertThatThrownBy(() -> run(lossy(new Retry(2, false))))
        .hasMessageContainingAll("the receiver of f delivered message", "twice");
  }
}
