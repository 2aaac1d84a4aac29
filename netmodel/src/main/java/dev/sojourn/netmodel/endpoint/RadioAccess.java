package dev.sojourn.netmodel.endpoint;

import dev.sojourn.settings.BitRate;
import java.util.Optional;

/** An access protocol whose stations send frames of their own, such as acknowledgements. */
public interface RadioAccess extends AccessProtocol {
  @Override
  RadioAgent station();

  /** Says why a station cannot have this rate, if it cannot. */
  default Optional<String> whyUnsupported(BitRate rate) {
    return Optional.empty();
  }
}
