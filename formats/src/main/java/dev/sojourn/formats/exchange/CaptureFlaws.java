package dev.sojourn.formats.exchange;

import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.TreeMultiset;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Plural;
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
    otherPackets.add(
        ends == null ? "without IP" : isQuic ? "of udp on QUIC's port" : "of " + ends.protocol());
    otherBytes += record.bytes();
  }

  String others() {
    return Multisets.copyHighestCountFirst(otherPackets).entrySet().stream()
        .limit(4)
        .map(kind -> Plural.of(kind.getCount(), "packet") + " " + kind.getElement())
        .collect(Collectors.joining(", "));
  }

  void report(Input input) {
    say(
        input,
        otherPackets.size(),
        "it left out what is not TCP: "
            + others()
            + ", of "
            + otherBytes
            + " B in all; 'replay: packets' with a filter sends those");
    say(
        input,
        unreadable,
        "it left out " + Plural.of(unreadable, "TCP packet") + " whose header was not captured");
    say(input, empty, "it left out " + Plural.of(empty, "connection") + " with no data");
    say(
        input,
        begunBefore,
        Plural.of(begunBefore, "connection")
            + " began before the capture; each is opened afresh at its start, with the server at"
            + " the lower port");
    say(
        input,
        oneSided,
        "it shows "
            + Plural.of(oneSided, "connection")
            + " one way only; the other way's bytes were taken from ACKs, and the waits include the"
            + " recorded network's delay");
    say(
        input,
        oneSided > 0 ? 0 : missedBytes,
        missedBytes + " B were acknowledged but not captured, and are sent too");
    say(
        input,
        concurrent,
        Plural.of(concurrent, "connection")
            + " sent both ways at once, as HTTP/2 does, so an exchange may join several requests");
  }

  private static void say(Input input, long count, String what) {
    if (count > 0) {
      input.assume(what);
    }
  }
}
