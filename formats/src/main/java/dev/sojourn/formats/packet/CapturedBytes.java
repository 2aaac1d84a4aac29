package dev.sojourn.formats.packet;

import java.nio.ByteBuffer;

/**
 * What a capture holds of one packet.
 *
 * @param linkType tcpdump's LINKTYPE number of the first header
 * @param content read-only, from the link's header on
 * @param ipAt where the IP header begins, or -1
 * @param transportAt where the header inside that begins, or -1, as in a later fragment
 */
public record CapturedBytes(int linkType, ByteBuffer content, int ipAt, int transportAt) {}
