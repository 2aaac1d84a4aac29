package dev.sojourn.formats.flow;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.packet.Address;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The finite flows of a file, in order of time, with those that wait for a trigger last. */
public final class FlowList {
  private static final int MOST = 5_000_000;
  private static final long MOST_BYTES = 1L << 40;

  /**
   * Starts the flows that wait for it, after so many activations.
   *
   * @param isOneByOne whether each activation instead starts the next of them
   */
  public record Trigger(long count, boolean isOneByOne) {}

  private final Input input;
  private final Format format;
  private final List<ListedFlow> flows = new ArrayList<>();
  private final Map<Long, Trigger> triggers = new HashMap<>();
  private final Interner<String> ends = Interners.newStrongInterner();

  private FlowList(Input input, Format format) {
    this.input = input;
    this.format = format;
  }

  public static FlowList read(Input input, Format format) {
    FlowList list = new FlowList(input, format);
    switch (format) {
      case ZEEK -> ZeekReader.read(input, list);
      case NFDUMP -> NfdumpReader.read(input, list);
      case HTSIM -> HtsimReader.read(input, list);
      case HPCC_FLOWS -> HpccFlowReader.read(input, list);
      default -> FlowTableReader.read(input, list);
    }
    if (list.flows.isEmpty()) {
      throw input.problem(0, "it lists no flows");
    }
    // Logs are written as flows end.
    list.flows.sort(Comparator.comparing(ListedFlow::waits).thenComparingLong(ListedFlow::nanos));
    return list;
  }

  void add(ListedFlow flow, int line) {
    if (flows.size() == MOST) {
      throw input.problem(line, "it lists more than the limit of " + MOST + " flows");
    } else if (flow.bytes() > MOST_BYTES || flow.replyBytes() > MOST_BYTES) {
      throw input.problem(line, "this flow is larger than the limit of 1 TiB");
    }
    flows.add(
        new ListedFlow(
            flow.nanos(),
            ends.intern(flow.from()),
            flow.fromPort(),
            ends.intern(flow.to()),
            flow.toPort(),
            flow.bytes(),
            flow.replyBytes(),
            flow.triggers()));
  }

  void addTrigger(long id, Trigger trigger) {
    triggers.put(id, trigger);
  }

  public List<ListedFlow> flows() {
    return Collections.unmodifiableList(flows);
  }

  public Map<Long, Trigger> triggers() {
    return Collections.unmodifiableMap(triggers);
  }

  public long bytes() {
    return flows.stream().mapToLong(ListedFlow::allBytes).sum();
  }

  /** Returns when the first flow starts. */
  public long first() {
    return flows.get(0).nanos();
  }

  /** Returns the nanoseconds from the first start to the last that has a time. */
  public long span() {
    return flows.stream()
            .filter(flow -> !flow.waits())
            .mapToLong(ListedFlow::nanos)
            .max()
            .orElse(first())
        - first();
  }

  /** Returns whether its ends are meant for nodes of a topology, and are not addresses. */
  public boolean namesNodes() {
    String end = flows.get(0).from();
    return format != Format.ZEEK
        && format != Format.NFDUMP
        && !end.isEmpty()
        && Address.parse(end).isEmpty();
  }
}
