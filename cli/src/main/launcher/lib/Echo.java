import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.protocols.Datagram;
import java.util.function.Supplier;

/** Gives the compiler something to do, so that its classes are archived too. */
public record Echo() implements Protocol {
  @Override
  public Sender sender() {
    Supplier<Sender> plain = () -> new Datagram().sender();
    return plain.get();
  }

  @Override
  public Receiver receiver() {
    return new Datagram().receiver();
  }
}
