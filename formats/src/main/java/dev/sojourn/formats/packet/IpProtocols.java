package dev.sojourn.formats.packet;

import java.util.Map;

/** The protocols that IP carries. */
public final class IpProtocols {
  private static final Map<Integer, String> NAMES =
      Map.of(
          1, "icmp", 2, "igmp", 6, "tcp", 17, "udp", 33, "dccp", 47, "gre", 50, "esp", 58, "icmpv6",
          89, "ospf", 132, "sctp");

  private IpProtocols() {}

  /** Returns a name such as "tcp", or else the number. */
  public static String nameOf(int number) {
    String name = NAMES.get(number);
    return name != null ? name : Integer.toString(number);
  }

  static boolean hasPorts(int number) {
    return number == 6 || number == 17 || number == 33 || number == 132;
  }
}
