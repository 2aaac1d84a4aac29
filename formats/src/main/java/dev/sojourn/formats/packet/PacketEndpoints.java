package dev.sojourn.formats.packet;

import dev.sojourn.formats.Format;

/**
 * Who sent a packet to whom. A port that it does not have is -1.
 *
 * @param protocol in lower case, such as "tcp"
 */
public record PacketEndpoints(
    String protocol, Address source, int sourcePort, Address destination, int destinationPort) {
  public PacketEndpoints reversed() {
    return new PacketEndpoints(protocol, destination, destinationPort, source, sourcePort);
  }

  /**
   * Returns what identifies its conversation. In a table without ports that is the addresses alone,
   * since the protocol column varies within a conversation.
   */
  public PacketEndpoints conversationIn(Format format) {
    return format != Format.PCAP && sourcePort < 0
        ? new PacketEndpoints("", source, -1, destination, -1)
        : this;
  }

  /** Returns text such as {@code tcp 10.0.0.1:80 > 10.0.0.2:3372}. */
  public String describe(String between) {
    return (protocol
            + " "
            + end(source, sourcePort)
            + " "
            + between
            + " "
            + end(destination, destinationPort))
        .strip();
  }

  private static String end(Address address, int port) {
    return port < 0
        ? address.toString()
        : (address.isVersion4() ? address : "[" + address + "]") + ":" + port;
  }
}
