package dev.sojourn.formats.packet;

import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads ns-2's trace, wired or in either wireless layout. It has a line for each event at each hop,
 * and a packet is taken at the first line with its id. Node n gets the address 0.0.0.n.
 */
final class Ns2Reader implements PacketReader {
  /** Annotations, movement, energy, routing's own notes, and traced variables. */
  private static final Pattern NO_PACKET =
      Pattern.compile("[vVMNP]|[SA-Z][A-Za-z]{1,8}|[\\d.e-]++");

  private static final int IDS_IN_A_BLOCK = 1 << 16;

  private final Input input;
  private final Lines lines;
  private final boolean wantsEnds;
  private final Map<Long, BitSet> seen = new HashMap<>();
  private final Set<String> types = new TreeSet<>();
  private boolean isWireless;

  Ns2Reader(Input input, boolean wantsEnds) {
    this.input = input;
    this.lines = new Lines(input);
    this.wantsEnds = wantsEnds;
  }

  @Override
  public @Nullable PacketRecord next() {
    for (List<String> row; (row = Fields.next(lines)) != null; ) {
      PacketRecord record = read(row);
      if (record != null) {
        return record;
      }
    }
    if (isWireless && seen.isEmpty()) {
      throw input.problem(0, "no agent sends a packet in it; trace with -agentTrace ON");
    } else if (isWireless) {
      input.assume("took the packets that agents sent, and left out those of routing and the MAC");
    }
    if (types.size() > 1) {
      input.assume(
          "it has packets of the types "
              + String.join(", ", types)
              + "; 'filter' takes a type as its 'protocol', and node 3 as the address 0.0.0.3");
    }
    return null;
  }

  private @Nullable PacketRecord read(List<String> row) {
    String event = row.get(0);
    if (event.length() == 1 && "+-rdhesfD".contains(event) && row.size() >= 8) {
      if (row.get(1).equals("-t") && row.contains("-Nl")) {
        isWireless = true;
        return event.equals("s") && tag(row, "-Nl").equals("AGT")
            ? once(
                tag(row, "-Ii"),
                row.get(2),
                tag(row, "-It"),
                tag(row, "-Il"),
                tag(row, "-Is"),
                tag(row, "-Id"))
            : null;
      } else if (row.get(2).startsWith("_")) {
        isWireless = true;
        return event.equals("s") && row.get(3).equals("AGT") ? ofOldWireless(row) : null;
      } else if (row.size() >= 12 && !row.get(1).equals("-t")) {
        // SCTP has its stream's fields before the id, and TCP's header fields come after it.
        String id = row.get(row.get(4).equals("sctp") && row.size() > 12 ? 12 : 11);
        return once(id, row.get(1), row.get(4), row.get(5), row.get(8), row.get(9));
      }
    } else if (NO_PACKET.matcher(event).matches()) {
      return null;
    }
    throw lines.problem(
        "expected 'event time from to type size flags flow source destination sequence id'");
  }

  private @Nullable PacketRecord ofOldWireless(List<String> row) {
    int at = row.indexOf("-------");
    if (at < 0 || at + 2 >= row.size()) {
      throw lines.problem("expected '------- [source:port destination:port'");
    }
    return once(
        row.get(5),
        row.get(1),
        row.get(6),
        row.get(7),
        row.get(at + 1).substring(1),
        row.get(at + 2));
  }

  private String tag(List<String> row, String name) {
    int at = row.indexOf(name);
    if (at < 0 || at + 1 == row.size()) {
      throw lines.problem("its field " + name + " is missing");
    }
    return row.get(at + 1);
  }

  private @Nullable PacketRecord once(
      String id, String time, String type, String size, String source, String destination) {
    int line = lines.number();
    long number = Fields.count(id, "packet's id", input, line);
    BitSet block = seen.computeIfAbsent(number / IDS_IN_A_BLOCK, unused -> new BitSet());
    if (block.get((int) (number % IDS_IN_A_BLOCK))) {
      return null;
    }
    block.set((int) (number % IDS_IN_A_BLOCK));
    String protocol = type.toLowerCase(Locale.ROOT);
    if (types.size() < 20) {
      types.add(protocol);
    }
    long bytes = Fields.count(size, "size", input, line);
    if (bytes > Integer.MAX_VALUE) {
      throw lines.problem("the size " + size + " is over 2 GB");
    }
    return new PacketRecord(
        Fields.nanos(Fields.amount(time, "time", input, line), input, line),
        (int) bytes,
        wantsEnds ? ends(protocol, source, destination) : null,
        PacketRecord.Way.UNKNOWN);
  }

  private static @Nullable PacketEndpoints ends(String protocol, String from, String to) {
    int[] source = nodeAndPort(from);
    int[] destination = nodeAndPort(to);
    return source == null || destination == null
        ? null
        : new PacketEndpoints(
            protocol,
            Address.ofVersion4(source[0]),
            source[1],
            Address.ofVersion4(destination[0]),
            destination[1]);
  }

  /** Each level of a hierarchical address takes a byte, so 1.0.2 is 0.1.0.2. */
  private static int @Nullable [] nodeAndPort(String address) {
    if (!address.matches("-?\\d{1,10}([.:]-?\\d{1,9}){1,4}")) {
      return null;
    }
    long[] parts = Arrays.stream(address.split("[.:]", -1)).mapToLong(Long::parseLong).toArray();
    long node = Arrays.stream(parts, 0, parts.length - 1).reduce(0, (high, low) -> high << 8 | low);
    return new int[] {(int) node, (int) parts[parts.length - 1]};
  }

  @Override
  public void close() {
    lines.close();
  }
}
