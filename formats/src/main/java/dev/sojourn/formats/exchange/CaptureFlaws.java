package dev.sojourn.formats.exchange;

import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.TreeMultiset;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.packet.PacketEndpoints;
import dev.sojourn.formats.packet.PacketRecord;
import java.util.stream.Collectors;

/** Counts what in a capture could not be made into exchanges, or only by assuming something. */
final class CaptureFlaws {
  private final Multiset<String> otherPackets = TreeMultiset.create();
  private long otherBytes;
  long unreadable;
  long missedBytes;
  long empty;
  long begunBefore;
  long oneSided;
  long concurrent;

  void addOther(PacketRecord record) {
    PacketEndpoints ends = record.ends();
    boolean isQuic =
        ends != null
            && ends.protocol().equals("udp")
            && (ends.sourcePort() == 443 || ends.destinationPort() == 443);
    otherPackets.add(ends == null ? "not IP" : isQuic ? "udp on QUIC's port" : ends.protocol());
    otherBytes += record.bytes();
  }

  String others() {
    return Multisets.copyHighestCountFirst(otherPackets).entrySet().stream()
        .limit(4)
        .map(kind -> kind.getCount() + " " + kind.getElement())
        .collect(Collectors.joining(", "));
  }

  void report(Input input) {
    say(
        input,
        otherPackets.size(),
        "packets",
        "of "
            + otherBytes
            + " B in all are not TCP ("
            + others()
            + "), and were left out; 'replay: packets' with a filter sends them");
    say(input, unreadable, "TCP packets", "do not show their header, and were left out");
    say(input, empty, "connections", "carried no data, and were left out");
    say(
        input,
        begunBefore,
        "connections",
        "began before the capture; they are opened afresh at its start, with the server at the"
            + " lower port");
    say(
        input,
        oneSided,
        "connections",
        "were captured one way only; the other's bytes were taken from ACKs, and their waits"
            + " include the recorded network's delay");
    say(
        input,
        oneSided > 0 ? 0 : missedBytes,
        "B",
        "were acknowledged but not captured, and are sent too");
    say(
        input,
        concurrent,
        "connections",
        "sent both ways at once, as HTTP/2 does, so their exchanges may join several requests");
  }

  private static void say(Input input, long count, String what, String rest) {
    if (count > 0) {
      input.assume(count + " " + what + " " + rest);
    }
  }
}
