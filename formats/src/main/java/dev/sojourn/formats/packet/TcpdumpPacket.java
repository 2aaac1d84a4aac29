package dev.sojourn.formats.packet;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What tcpdump prints of one packet, after its time. */
final class TcpdumpPacket {
  private static final String MAC = "\\p{XDigit}{2}(?::\\p{XDigit}{2}){5}";
  private static final Pattern ADDRESSES =
      Pattern.compile("(?<!\\S)(?!" + MAC + " )([\\w.:-]++) > ([\\w.:-]+):(?: ++|$)");
  private static final Pattern FRAME_LENGTH = Pattern.compile(", length (\\d{1,9}): ");
  private static final Pattern IP_LENGTH =
      Pattern.compile("(?:proto:? [^,]++, length:?|(payload length):) (\\d{1,9})");
  private static final Pattern IP_PROTOCOL =
      Pattern.compile("(?:proto|next-header):? \\S++ \\((\\d{1,3})\\)");
  private static final Pattern WAY = Pattern.compile("(?:\\S++ ++)?(In|Out) ");
  private static final Pattern TCP =
      Pattern.compile("Flags \\[|tcp \\d|[SFPRWE.]{1,4},? .*\\bwin \\d");
  private static final Pattern OTHER_PROTOCOL =
      Pattern.compile("(?:\\[[^\\]]*+\\] )?(?:ip-proto-(\\d{1,3})|\\[?\\|?(\\p{Alpha}++6?))");

  /** As most protocols give it; as -q does; as DNS does; and as TCP did before tcpdump 4. */
  private static final Pattern PAYLOAD =
      Pattern.compile(
          "\\blength:? (\\d{1,9})|^(?:tcp|udp) (\\d{1,9})|\\((\\d{1,9})\\)$|"
              + " \\d++:\\d++\\((\\d{1,9})\\)");

  private static final Pattern OPTIONS = Pattern.compile("options \\[([^\\]]*+)\\]|<([^>]*+)>");
  private static final Map<String, Integer> OPTION_BYTES =
      Map.of(
          "nop",
          1,
          "eol",
          1,
          "mss",
          4,
          "wscale",
          3,
          "sackOK",
          2,
          "TS",
          10,
          "timestamp",
          10,
          "md5",
          18);
  private static final Map<String, Integer> SERVICES =
      Map.of(
          "ssh",
          22,
          "smtp",
          25,
          "domain",
          53,
          "bootps",
          67,
          "bootpc",
          68,
          "http",
          80,
          "ntp",
          123,
          "https",
          443,
          "mdns",
          5353,
          "http-alt",
          8080);

  private final String text;

  /**
   * What comes before the addresses, and after them. A packet that is not IP has only the first.
   */
  private final String head;

  private final String body;
  private final String source;
  private final String destination;
  private final boolean isVersion6;
  private final boolean hasPorts;
  private final String protocol;
  private final int frame;
  private final int stated;
  private final int payload;

  TcpdumpPacket(String text) {
    this.text = text;
    Matcher addresses = ADDRESSES.matcher(text);
    boolean isIp = addresses.find();
    head = isIp ? text.substring(0, addresses.start()) : text;
    body = isIp ? text.substring(addresses.end()) : "";
    source = isIp ? addresses.group(1) : "";
    destination = isIp ? addresses.group(2) : "";
    isVersion6 = head.contains("IP6") || source.contains(":");
    protocol = protocol();
    hasPorts = protocol.equals("tcp") || protocol.equals("udp") || protocol.equals("sctp");
    Matcher length = FRAME_LENGTH.matcher(head);
    frame = length.find() ? Integer.parseInt(length.group(1)) : -1;
    length = IP_LENGTH.matcher(head);
    stated =
        length.find() ? Integer.parseInt(length.group(2)) + (length.group(1) == null ? 0 : 40) : -1;
    payload = payloadIn(isIp ? body : head);
  }

  static boolean hasAddresses(String text) {
    return ADDRESSES.matcher(text).find();
  }

  private String protocol() {
    Matcher number = IP_PROTOCOL.matcher(head);
    if (number.find()) {
      return IpProtocols.nameOf(number.group(1));
    } else if (TCP.matcher(body).lookingAt() || body.contains("[|tcp]")) {
      return "tcp";
    }
    Matcher other = OTHER_PROTOCOL.matcher(body);
    String name = !other.lookingAt() ? "" : other.group(other.group(1) != null ? 1 : 2);
    name =
        name.equals("ICMP6")
            ? "icmpv6"
            : IpProtocols.nameOf(name.replaceFirst("(?<=OSPF|GRE)v$", ""));
    // The many protocols over UDP are printed by their own names, if by any.
    boolean isOverIp =
        name.matches("\\d++|icmp|icmpv6|igmp|gre|esp|ah|ospf|sctp|frag|hbh")
            || Address.parse(source).isPresent();
    return isOverIp || source.isEmpty() ? name : "udp";
  }

  private int payloadIn(String part) {
    Matcher length = PAYLOAD.matcher(part);
    if (!length.find()) {
      // Before tcpdump 4, a segment with no data showed no length.
      return protocol.equals("tcp") && !body.contains("[|") ? 0 : -1;
    }
    int group = 1;
    while (length.group(group) == null) {
      group++;
    }
    return Integer.parseInt(length.group(group));
  }

  boolean hasLength() {
    return frame >= 0 || stated >= 0 || payload >= 0;
  }

  boolean isFromPayload() {
    return frame < 0 && stated < 0 && !source.isEmpty();
  }

  private int ipBytes() {
    if (stated >= 0) {
      return stated;
    }
    int transport = protocol.equals("tcp") ? 20 + tcpOptionBytes() : protocol.equals("udp") ? 8 : 0;
    int ip = source.isEmpty() && payload >= 0 ? 0 : isVersion6 ? 40 : 20;
    return ip + transport + Math.max(0, payload);
  }

  private int tcpOptionBytes() {
    Matcher options = OPTIONS.matcher(body);
    int bytes = 0;
    if (options.find()) {
      for (String option : options.group(options.group(1) != null ? 1 : 2).split(",", -1)) {
        int blocks = (int) option.chars().filter(c -> c == '{').count();
        bytes +=
            blocks > 0 ? 2 + 8 * blocks : OPTION_BYTES.getOrDefault(option.split(" ", 2)[0], 0);
      }
    }
    return (bytes + 3) / 4 * 4;
  }

  PacketRecord toRecord(long nanos, boolean wantsEnds) {
    Matcher way = WAY.matcher(text);
    boolean showsIpLength = stated >= 0 || (payload >= 0 && !source.isEmpty());
    return new PacketRecord(
        nanos,
        frame >= 0 ? frame : ipBytes(),
        frame >= 0 && showsIpLength ? Math.max(0, frame - ipBytes()) : 0,
        wantsEnds ? ends() : null,
        !way.lookingAt()
            ? PacketRecord.Way.UNKNOWN
            : way.group(1).equals("In") ? PacketRecord.Way.INBOUND : PacketRecord.Way.OUTBOUND);
  }

  /** Returns null if tcpdump, without -n, put a name for an address or a rare port. */
  private @Nullable PacketEndpoints ends() {
    Optional<Address> from = Address.parse(source);
    Optional<Address> to = Address.parse(destination);
    if (from.isPresent() && to.isPresent()) {
      return new PacketEndpoints(protocol, from.get(), -1, to.get(), -1);
    }
    from = Address.parse(source.substring(0, Math.max(0, source.lastIndexOf('.'))));
    to = Address.parse(destination.substring(0, Math.max(0, destination.lastIndexOf('.'))));
    return hasPorts
            && from.isPresent()
            && to.isPresent()
            && port(source) >= 0
            && port(destination) >= 0
        ? new PacketEndpoints(protocol, from.get(), port(source), to.get(), port(destination))
        : null;
  }

  private static int port(String end) {
    String port = end.substring(end.lastIndexOf('.') + 1);
    return port.matches("\\d{1,5}") ? Integer.parseInt(port) : SERVICES.getOrDefault(port, -1);
  }
}
