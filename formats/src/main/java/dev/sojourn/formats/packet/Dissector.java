package dev.sojourn.formats.packet;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a packet's IP addresses, protocol and ports under its link's headers and tags. */
final class Dissector {
  private static final int IPV4 = 0x0800;
  private static final int IPV6 = 0x86dd;
  private static final int MOST_FRAGMENTED = 4096;
  private static final int LINUX_OUTGOING = 4;
  private static final int ETHERNET_HEADER = 14;
  private static final int NOT_IP = -1;

  /** Ethernet's padding of a bare IP header, and its check sequence. */
  private static final int LONGEST_TRAILER = 30;

  private static final int LONGEST_TCP_HEADER = 60;

  private final CaptureStream.Detail detail;
  private final boolean wantsEnds;

  /** The first fragment of each recent fragmented packet, since only that one holds the ports. */
  private final Map<List<Object>, PacketEndpoints> firstFragments = new LinkedHashMap<>();

  private ByteBuffer data = ByteBuffer.allocate(0);

  private int transportAt;

  Dissector(CaptureStream.Detail detail) {
    this.detail = detail;
    this.wantsEnds = detail != CaptureStream.Detail.SIZES;
  }

  PacketRecord dissect(long nanos, int bytes, int linkType, ByteBuffer start) {
    data = start;
    int ipAt = link(linkType);
    int linuxType = !wantsEnds ? -1 : linkType == 113 ? u16(0) : linkType == 276 ? u8(10) : -1;
    PacketRecord.Way way =
        linuxType < 0
            ? PacketRecord.Way.UNKNOWN
            : linuxType == LINUX_OUTGOING ? PacketRecord.Way.OUTBOUND : PacketRecord.Way.INBOUND;
    int framing = ipAt != NOT_IP ? framingAround(ipAt, bytes) : linkType == 1 ? ETHERNET_HEADER : 0;
    transportAt = -1;
    PacketEndpoints ends = wantsEnds && ipAt != NOT_IP ? ip(ipAt) : null;
    return new PacketRecord(
        nanos,
        bytes,
        Math.min(bytes, framing),
        ends,
        way,
        captured(linkType, ends == null ? NOT_IP : ipAt));
  }

  private @Nullable CapturedBytes captured(int linkType, int ipAt) {
    if (detail != CaptureStream.Detail.HEADERS && detail != CaptureStream.Detail.PAYLOADS) {
      return null;
    }
    int length =
        detail == CaptureStream.Detail.PAYLOADS
            ? data.limit()
            : Math.min(data.limit(), transportAt + LONGEST_TCP_HEADER);
    byte[] copy = new byte[length];
    data.get(0, copy);
    return new CapturedBytes(linkType, ByteBuffer.wrap(copy).asReadOnlyBuffer(), ipAt, transportAt);
  }

  /** An offloaded packet may state no length, or a wrong one, and then only its headers count. */
  private int framingAround(int ipAt, int bytes) {
    int stated = u8(ipAt) >> 4 == 6 ? 40 + u16(ipAt + 4) : u16(ipAt + 2);
    int trailer = bytes - ipAt - stated;
    return ipAt + (stated >= 20 && trailer > 0 && trailer <= LONGEST_TRAILER ? trailer : 0);
  }

  /** Returns where the IP header begins. The numbers are tcpdump's LINKTYPE values. */
  private int link(int linkType) {
    return switch (linkType) {
      case 0, 108 -> 4; // loopback, whose number for IPv6 differs between systems
      case 1 -> tagged(u16(12), ETHERNET_HEADER);
      case 9, 50 -> ppp(u16(0) == 0xff03 ? 2 : 0);
      case 12, 14, 101, 228, 229 -> 0;
      case 104 -> tagged(u16(2), 4); // Cisco HDLC
      case 113 -> tagged(u16(14), 16); // Linux cooked
      case 276 -> tagged(u16(0), 20); // Linux cooked, version 2
      default -> NOT_IP;
    };
  }

  private int tagged(int etherType, int at) {
    return switch (etherType) {
      case IPV4, IPV6 -> at;
      case 0x8100, 0x88a8, 0x9100 -> tagged(u16(at + 2), at + 4); // VLAN
      case 0x8847, 0x8848 -> (u8(at + 2) & 1) == 1 ? at + 4 : tagged(etherType, at + 4); // MPLS
      case 0x8864 -> ppp(at + 6); // PPPoE
      default ->
          etherType <= 1500 && u16(at) == 0xaaaa ? tagged(u16(at + 6), at + 8) : NOT_IP; // SNAP
    };
  }

  private int ppp(int at) {
    return u16(at) == 0x21 || u16(at) == 0x57
        ? at + 2
        : u8(at) == 0x21 || u8(at) == 0x57 ? at + 1 : NOT_IP;
  }

  private @Nullable PacketEndpoints ip(int at) {
    int version = u8(at) >> 4;
    if (version == 4 && at + 20 <= data.limit()) {
      Address source = Address.ofVersion4(data.getInt(at + 12));
      Address destination = Address.ofVersion4(data.getInt(at + 16));
      int fragment = u16(at + 6) & 0x3fff;
      PacketEndpoints ends =
          transport(
              u8(at + 9),
              (fragment & 0x1fff) == 0 ? at + 4 * (u8(at) & 15) : -1,
              source,
              destination);
      return fragment == 0 ? ends : ofFragment(ends, u16(at + 4), (fragment & 0x1fff) == 0);
    }
    return version == 6 && at + 40 <= data.limit() ? ipv6(at) : null;
  }

  private PacketEndpoints ipv6(int start) {
    Address source = new Address(data.getLong(start + 8), data.getLong(start + 16));
    Address destination = new Address(data.getLong(start + 24), data.getLong(start + 32));
    int next = u8(start + 6);
    int at = start + 40;
    int fragmentAt = -1;
    boolean isFirst = true;
    // Hop-by-hop options, routing, fragment, authentication and destination options.
    while (isFirst
        && at + 8 <= data.limit()
        && (next == 0 || next == 43 || next == 44 || next == 51 || next == 60)) {
      fragmentAt = next == 44 ? at : fragmentAt;
      isFirst = next != 44 || (u16(at + 2) >> 3) == 0;
      int length = next == 44 ? 8 : next == 51 ? 4 * (u8(at + 1) + 2) : 8 * (u8(at + 1) + 1);
      next = u8(at);
      at += length;
    }
    PacketEndpoints ends = transport(next, isFirst ? at : -1, source, destination);
    return fragmentAt < 0 ? ends : ofFragment(ends, data.getInt(fragmentAt + 4), isFirst);
  }

  private PacketEndpoints ofFragment(PacketEndpoints ends, int id, boolean isFirst) {
    List<Object> key = List.of(ends.source(), ends.destination(), id);
    if (!isFirst) {
      return firstFragments.getOrDefault(key, ends);
    }
    if (firstFragments.size() == MOST_FRAGMENTED) {
      firstFragments.remove(firstFragments.keySet().iterator().next());
    }
    firstFragments.put(key, ends);
    return ends;
  }

  private PacketEndpoints transport(int protocol, int at, Address source, Address destination) {
    transportAt = at;
    boolean hasPorts = IpProtocols.hasPorts(protocol) && at >= 0 && at + 4 <= data.limit();
    return new PacketEndpoints(
        IpProtocols.nameOf(protocol),
        source,
        hasPorts ? u16(at) : -1,
        destination,
        hasPorts ? u16(at + 2) : -1);
  }

  /**
   * Past the captured bytes this gives -1, which no header matches and which ends any MPLS stack.
   */
  private int u8(int at) {
    return at < data.limit() ? Byte.toUnsignedInt(data.get(at)) : -1;
  }

  private int u16(int at) {
    return at + 2 <= data.limit() ? Short.toUnsignedInt(data.getShort(at)) : -1;
  }
}
