package dev.sojourn.loadgen;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.packet.PacketRecord;
import dev.sojourn.settings.Findings;

/** What the sizes of a trace's records show of their link headers, and of segmentation offload. */
final class RecordSizes {
  static final int IP_MTU = 1500;

  private static final int ETHERNET_HEADER = 14;
  private static final int WITH_CHECK_SEQUENCE = 18;

  /** More than any usual headers and tags, where a file does not say what those are. */
  private static final int MOST_UNKNOWN_FRAMING = 100;

  private static final int LEAST_JUMBO_MTU = 8900;
  private static final int GREATEST_JUMBO_MTU = 9216;

  private final boolean isTable;
  private long oversize;
  private int largest;
  private int framingOfLargest;

  /** A table only gives lengths, so full Ethernet frames among them are taken for a sign. */
  private int framingInTable;

  RecordSizes(Format format) {
    isTable = format != Format.PCAP;
  }

  void add(PacketRecord record) {
    int excess = record.bytes() - record.framing() - IP_MTU;
    oversize += excess > (record.framing() == 0 ? MOST_UNKNOWN_FRAMING : 0) ? 1 : 0;
    if (record.bytes() > largest) {
      largest = record.bytes();
      framingOfLargest = record.framing();
    }
    if (isTable && (excess == ETHERNET_HEADER || excess == WITH_CHECK_SEQUENCE)) {
      framingInTable = Math.max(framingInTable, excess);
    }
  }

  int framingOf(PacketRecord record) {
    return isTable ? framingInTable : record.framing();
  }

  void remark(TraceLoad load, Findings findings) {
    if (framingInTable > 0) {
      findings.note(
          load.file().getFileName()
              + " has records of "
              + (IP_MTU + framingInTable)
              + " B, so all were taken for Ethernet frames, of which a Mahimahi link leaves out "
              + framingInTable
              + " B");
    }
    int largestPacket = largest - framingOfLargest;
    boolean isJumbo = largestPacket >= LEAST_JUMBO_MTU && largestPacket <= GREATEST_JUMBO_MTU;
    if (oversize > 0
        && !isJumbo
        && load.mtu() == null
        && largest * load.playback().scale() > IP_MTU) {
      findings.warning(
          "oversize-packets",
          load.file().getFileName()
              + " has "
              + oversize
              + " records larger than an Ethernet frame, up to "
              + largest
              + " B, as a host with segmentation offload captures them; each is sent as one packet,"
              + " so add 'mtu: "
              + (IP_MTU + Math.max(framingOfLargest, framingInTable))
              + "B' to cut them, or a larger mtu if they are right");
    }
  }
}
