package dev.sojourn.protocols;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Journal;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.settings.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends each message once, as one packet with no header. With one state and no timers, it needs no
 * machine.
 */
@Kind(name = "datagram", summary = "Sends each message once, as one packet with no header.")
public record Datagram() implements Protocol {
  @Override
  public Sender sender() {
    return new End();
  }

  @Override
  public Receiver receiver() {
    return new End();
  }

  @Override
  public boolean pushesBack() {
    return false;
  }

  @Override
  public boolean recoversFromCrashes() {
    return true;
  }

  private static final class End implements Sender {
    private static final String DELIVER = "deliver ";

    private @Nullable Endpoint endpoint;
    private @Nullable Journal journal;

    @Override
    public void open(Endpoint host) {
      endpoint = host;
      journal = host.journal();
    }

    @Override
    public void wake() {
      Endpoint host = requireNonNull(endpoint);
      for (Message message = host.take(); message != null; message = host.take()) {
        if (journal != null) {
          logStep(journal, message, "send ");
        }
        host.transmitOnce(message, message);
      }
    }

    @Override
    public void receive(Frame frame) {
      if (journal != null) {
        logStep(journal, frame, DELIVER);
      }
      requireNonNull(endpoint).deliver((Message) frame);
    }

    @Override
    public boolean onlyDelivers() {
      return true;
    }

    private void logStep(Journal log, Frame message, String verb) {
      if (log.isOpen()) {
        if (log.wantsDetail() || verb.equals(DELIVER)) {
          String text = message.toString();
          log.record(text, "", "", List.of(verb + text));
        }
      } else if (log.hasEnded()) {
        journal = null;
      }
    }
  }
}
