package dev.sojourn.formats.packet;

import java.util.Locale;
import java.util.Map;

/** The protocols that IP carries. */
public final class IpProtocols {
  private static final Map<Integer, String> NAMES =
      Map.of(
          1, "icmp", 2, "igmp", 6, "tcp", 17, "udp", 33, "dccp", 47, "gre", 50, "esp", 58, "icmpv6",
          89, "ospf", 132, "sctp");

  private IpProtocols() {}

  /** Returns a name such as "tcp", or else the number. */
  static String nameOf(int number) {
    String name = NAMES.get(number);
    return name != null ? name : Integer.toString(number);
  }

  /** Returns the same for a name in any letter case, or a number. */
  public static String nameOf(String text) {
    return text.matches("\\d{1,3}")
        ? nameOf(Integer.parseInt(text))
        : text.toLowerCase(Locale.ROOT);
  }

  static boolean hasPorts(int number) {
    return number == 6 || number == 17 || number == 33 || number == 132;
  }
}
