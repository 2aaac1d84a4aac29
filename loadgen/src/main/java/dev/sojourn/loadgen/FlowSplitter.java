package dev.sojourn.loadgen;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.packet.Address;
import dev.sojourn.formats.packet.PacketEndpoints;
import dev.sojourn.formats.packet.PacketRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Deals a trace's records to the flows that it is split into, each going one way or the other. */
final class FlowSplitter {
  private static final int MOST = 100_000;
  private static final int MOST_SPEAKERS_NAMED = 3;

  private final TraceLoad.@Nullable Split split;
  private final @Nullable String fromAddress;
  private final Predicate<Address> isAtFrom;
  private final Format format;
  private final List<Load.Strand> strands = new ArrayList<>();
  private final Map<Object, Integer> numberByKey = new HashMap<>();
  private final Set<String> firstSpeakers = new LinkedHashSet<>();
  private long records;
  private long strangers;

  FlowSplitter(TraceLoad load, Format format) {
    this.split = load.split();
    this.fromAddress = load.fromAddress();
    this.format = format;
    isAtFrom =
        Optional.ofNullable(fromAddress).flatMap(PacketMatcher::within).orElse(unused -> false);
  }

  boolean needEnds() {
    return split != null || fromAddress != null;
  }

  List<Load.Strand> all() {
    return Collections.unmodifiableList(strands);
  }

  int numberOf(PacketRecord record) {
    return strands.isEmpty() ? 0 : numberByKey.getOrDefault(keyOf(endsOf(record)), 0);
  }

  private @Nullable PacketEndpoints endsOf(PacketRecord record) {
    return record.ends() == null ? null : record.ends().conversationIn(format);
  }

  private Object keyOf(@Nullable PacketEndpoints ends) {
    return split == null ? comesBack(ends) : Optional.ofNullable(ends);
  }

  private boolean comesBack(@Nullable PacketEndpoints ends) {
    return ends != null && !isAtFrom.test(ends.source()) && isAtFrom.test(ends.destination());
  }

  void add(PacketRecord record, Input input) {
    if (!needEnds()) {
      return;
    }
    PacketEndpoints ends = endsOf(record);
    records++;
    strangers += comesBack(ends) || (ends != null && isAtFrom.test(ends.source())) ? 0 : 1;
    if (!numberByKey.containsKey(keyOf(ends))) {
      open(ends);
    }
    if (strands.size() > MOST) {
      throw input.problem(
          0, "it would split into more than the limit of " + MOST + " flows; add a filter");
    }
  }

  private void open(@Nullable PacketEndpoints ends) {
    Integer opposite =
        ends == null || split == null ? null : numberByKey.get(keyOf(ends.reversed()));
    boolean isTogether = split == TraceLoad.Split.CONVERSATIONS;
    if (isTogether && opposite != null) {
      numberByKey.put(keyOf(ends), opposite);
      return;
    }
    boolean isBackward = fromAddress != null ? comesBack(ends) : opposite != null;
    if (ends != null && !isBackward && firstSpeakers.size() <= MOST_SPEAKERS_NAMED) {
      firstSpeakers.add(ends.source().toString());
    }
    String name =
        split == null
            ? (isBackward ? "to " : "from ") + fromAddress
            : ends == null ? "not IP" : ends.describe(isTogether ? "<>" : ">");
    numberByKey.put(keyOf(ends), strands.size());
    strands.add(new Load.Strand(name, isBackward));
  }

  void reportAssumptions(Input input) {
    if (fromAddress != null && strangers == records) {
      throw input.problem(
          0, "no packet is from or to " + fromAddress + "; sojourn inspect lists its addresses");
    } else if (fromAddress != null && strangers > 0) {
      input.assume(
          strangers
              + " packets are neither from nor to "
              + fromAddress
              + ", and were sent from 'from'");
    } else if (fromAddress == null && split == TraceLoad.Split.DIRECTIONS) {
      input.assume(
          "whoever spoke first in a conversation was put at 'from' ("
              + firstSpeakers.stream().limit(MOST_SPEAKERS_NAMED).collect(Collectors.joining(", "))
              + (firstSpeakers.size() > MOST_SPEAKERS_NAMED ? " and more" : "")
              + "); 'from_address' says who is really there");
    }
  }
}
