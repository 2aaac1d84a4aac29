package dev.sojourn.loadgen;

import dev.sojourn.engine.Nanos;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.flow.FlowList;
import dev.sojourn.formats.flow.ListedFlow;
import dev.sojourn.formats.packet.Address;
import dev.sojourn.settings.text.Decimals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** When each flow of a list starts, how big it is and where it goes. Replications share this. */
final class FlowSchedule {
  /**
   * One flow, as it is played.
   *
   * @param nanos after the load's start
   * @param pair its place in {@link #pairs}, or -1 if it goes between the flow's own ends
   */
  record Transfer(
      long nanos,
      int pair,
      boolean isBackward,
      long bytes,
      long replyBytes,
      ListedFlow.Triggers triggers) {}

  private final FlowListLoad load;
  private final Input input;
  private final Format format;
  private final FlowList list;
  private final Predicate<Address> isAtFrom;
  private final List<Transfer> timed = new ArrayList<>();
  private final Map<Long, List<Transfer>> byTrigger = new HashMap<>();
  private final Map<Load.Pair, Integer> pairs = new LinkedHashMap<>();
  private final boolean namesNodes;
  private long strangers;
  private int size;

  FlowSchedule(FlowListLoad load, Input input) {
    this.load = load;
    this.input = input;
    format = Recogniser.formatOf(input, Content.FLOWS);
    list = FlowList.read(input, format);
    namesNodes = list.namesNodes();
    isAtFrom =
        Optional.ofNullable(load.fromAddress())
            .flatMap(PacketMatcher::within)
            .orElse(unused -> false);
    refuseUselessSettings();
    Map<List<Object>, ListedFlow> openers =
        format == Format.NFDUMP && load.fromAddress() == null ? openers() : Map.of();
    long empty = 0;
    for (ListedFlow flow : list.flows()) {
      if (flow.allBytes() > 0) {
        add(flow, openers);
      } else if (format == Format.HTSIM) {
        throw input.problem(
            0, "a flow of size 0 never ends; give it a size, or use the load 'saturate'");
      } else {
        empty++;
      }
    }
    if (timed.isEmpty()) {
      throw input.problem(0, "none of its flows has both bytes and a time at or after 'shift'");
    } else if (empty > 0) {
      input.assume(empty + " of its flows carried no payload, and were left out");
    }
    reportDirections(openers);
  }

  private void refuseUselessSettings() {
    if (load.fromAddress() != null && namesNodes) {
      throw input.problem(0, "its ends are nodes and not addresses; remove 'from_address'");
    } else if (!load.nodes().isEmpty() && !namesNodes) {
      throw input.problem(0, "it does not number its ends; remove 'nodes'");
    } else if (load.keepOffset() && format != Format.HTSIM && format != Format.HPCC_FLOWS) {
      throw input.problem(0, "its times always count from its first flow; remove 'keep_offset'");
    }
  }

  /** Finds each conversation's first flow. Of two at one time, the client's has the higher port. */
  private Map<List<Object>, ListedFlow> openers() {
    Map<List<Object>, ListedFlow> openers = new HashMap<>();
    for (ListedFlow flow : list.flows()) {
      openers.merge(
          conversationOf(flow),
          flow,
          (first, next) ->
              next.nanos() == first.nanos() && next.fromPort() > first.fromPort() ? next : first);
    }
    return openers;
  }

  private static List<Object> conversationOf(ListedFlow flow) {
    int order = flow.from().compareTo(flow.to());
    return order < 0 || (order == 0 && flow.fromPort() < flow.toPort())
        ? List.of(flow.from(), flow.fromPort(), flow.to(), flow.toPort())
        : List.of(flow.to(), flow.toPort(), flow.from(), flow.fromPort());
  }

  private void add(ListedFlow flow, Map<List<Object>, ListedFlow> openers) {
    long nanos = load.playback().whenPlayed(flow.nanos() - (load.keepOffset() ? 0 : list.first()));
    if (nanos < 0 && !flow.waits()) {
      return;
    }
    int pair =
        namesNodes
            ? pairs.computeIfAbsent(
                new Load.Pair(node(flow.from()), node(flow.to())), unused -> pairs.size())
            : -1;
    Transfer transfer =
        new Transfer(
            nanos,
            pair,
            isBackward(flow, openers),
            scaled(flow.bytes()),
            scaled(flow.replyBytes()),
            flow.triggers());
    (flow.waits()
            ? byTrigger.computeIfAbsent(flow.triggers().start(), unused -> new ArrayList<>())
            : timed)
        .add(transfer);
    size++;
  }

  private long scaled(long bytes) {
    return bytes == 0 ? 0 : Math.max(1, Math.round((double) bytes * load.playback().scale()));
  }

  private String node(String end) {
    List<String> nodes = load.nodes();
    if (nodes.isEmpty()) {
      return end;
    } else if (!end.matches("\\d{1,9}") || Integer.parseInt(end) >= nodes.size()) {
      throw input.problem(
          0, "it has the node '" + end + "', but 'nodes' stand for 0 to " + (nodes.size() - 1));
    }
    return nodes.get(Integer.parseInt(end));
  }

  private boolean isBackward(ListedFlow flow, Map<List<Object>, ListedFlow> openers) {
    if (load.fromAddress() == null) {
      ListedFlow opener = openers.getOrDefault(conversationOf(flow), flow);
      return !opener.from().equals(flow.from()) || opener.fromPort() != flow.fromPort();
    }
    boolean leaves = Address.parse(flow.from()).filter(isAtFrom).isPresent();
    boolean arrives = Address.parse(flow.to()).filter(isAtFrom).isPresent();
    strangers += leaves || arrives ? 0 : 1;
    return arrives && !leaves;
  }

  private void reportDirections(Map<List<Object>, ListedFlow> openers) {
    String address = load.fromAddress();
    if (address != null && strangers == size()) {
      throw input.problem(
          0, "no flow is from or to " + address + "; sojourn inspect lists its addresses");
    } else if (strangers > 0) {
      input.assume(
          strangers + " flows are neither from nor to " + address + ", and began at 'from'");
    } else if (address == null && (format == Format.ZEEK || !openers.isEmpty())) {
      input.assume(
          "whoever began a connection was put at 'from'; 'from_address' says who is really there");
    } else if (address == null && !namesNodes && !list.flows().get(0).from().isEmpty()) {
      input.assume(
          "all its flows go from 'from' to 'to'; with 'from_address', each goes its own way");
    }
  }

  /** Returns those that start at a time, in order. */
  List<Transfer> timed() {
    return timed;
  }

  List<Transfer> waitingFor(long trigger) {
    return byTrigger.getOrDefault(trigger, List.of());
  }

  FlowList.Trigger trigger(long id) {
    return Objects.requireNonNull(list.triggers().get(id));
  }

  int size() {
    return size;
  }

  List<Load.Pair> pairs() {
    return List.copyOf(pairs.keySet());
  }

  String summary() {
    long bytes =
        Stream.concat(timed.stream(), byTrigger.values().stream().flatMap(List::stream))
            .mapToLong(each -> each.bytes() + each.replyBytes())
            .sum();
    return load.file().getFileName()
        + " gives "
        + size()
        + " flows of "
        + bytes
        + " B in all, which start over "
        + Decimals.format(Nanos.toSeconds(timed.get(timed.size() - 1).nanos()), 6)
        + " s"
        + (byTrigger.isEmpty() ? "" : ", or wait for others");
  }
}
