package dev.sojourn.loadgen;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import org.jspecify.annotations.Nullable;

/** Which of a capture's packets to replay. A packet passes if it meets everything that is given. */
public record PacketFilter(
    @Setting("An address or prefix, such as 10.0.0.0/8, at either end.") @Nullable String address,
    @Setting("The sender's address or prefix.") @Nullable String source,
    @Setting("The receiver's address or prefix.") @Nullable String destination,
    @Setting(value = "A port at either end.", min = 0, max = 65535) @Nullable Integer port,
    @Setting(value = "The sender's port.", min = 0, max = 65535) @Nullable Integer sourcePort,
    @Setting(value = "The receiver's port.", min = 0, max = 65535)
        @Nullable Integer destinationPort,
    @Setting("What IP carries: tcp, udp, icmp and so on, or its number.") @Nullable String protocol,
    @Setting("Towards or away from the address and port; without those, the capturing host.")
        @Nullable Direction direction)
    implements Validated {

  /** Which way a packet goes. */
  public enum Direction {
    INBOUND,
    OUTBOUND
  }

  @Override
  public void validate(Findings findings) {
    checkPrefix(address, findings.at("address"));
    checkPrefix(source, findings.at("source"));
    checkPrefix(destination, findings.at("destination"));
  }

  static void checkPrefix(@Nullable String prefix, Findings findings) {
    if (prefix != null && PacketMatcher.within(prefix).isEmpty()) {
      findings.error(
          "'"
              + prefix
              + "' is no address or prefix; write one such as 10.0.0.1, 10.0.0.0/8 or"
              + " 2001:db8::/32");
    }
  }
}
