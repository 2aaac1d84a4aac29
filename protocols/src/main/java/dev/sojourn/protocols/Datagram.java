package dev.sojourn.protocols;

import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.settings.Kind;

/** Sends each message once, as one packet with no header. */
@Kind(name = "datagram", summary = "Sends each message once, as one packet with no header.")
public record Datagram() implements Protocol {
  @Override
  public Sender openSender(Endpoint endpoint) {
    return new Sender() {
      @Override
      public void send(Message message) {
        endpoint.transmitOnce(message, message);
      }

      @Override
      public void receive(Frame frame) {
        throw new IllegalStateException(
            "a datagram's receiver never answers, but " + frame + " came");
      }
    };
  }

  @Override
  public Receiver openReceiver(Endpoint endpoint) {
    return frame -> endpoint.deliver((Message) frame);
  }
}
