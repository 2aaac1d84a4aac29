package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.text.KindNames;
import dev.sojourn.loadgen.FlowListLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.PingLoad;
import dev.sojourn.loadgen.SaturateLoad;
import dev.sojourn.loadgen.TracerouteLoad;
import dev.sojourn.loadgen.pattern.AllPairs;
import dev.sojourn.loadgen.pattern.Matrix;
import dev.sojourn.loadgen.pattern.TrafficPattern;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.layout.Site;
import dev.sojourn.netmodel.layout.Wiring;
import dev.sojourn.netmodel.runtime.host.Connection;
import dev.sojourn.protocols.Datagram;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Constant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes of flows, expands patterns, and refuses flows that could never deliver anything.
 */
final class FlowPlacer {
  private final Optional<Wiring> wiring;
  private final Supplier<Topology> topology;
  private final Set<String> names = new HashSet<>();
  private final List<Plan.PlacedFlow> placed = new ArrayList<>();

  /**
   * If the topology has mistakes there is no wiring. The flows' other settings are then still
   * checked, and the topology is never asked for.
   */
  FlowPlacer(Optional<Wiring> wiring, Supplier<Topology> topology) {
    this.wiring = wiring;
    this.topology = topology;
  }

  List<Plan.PlacedFlow> placeAll(List<Flow> flows, Findings findings) {
    for (int i = 0; i < flows.size(); i++) {
      Flow flow = flows.get(i);
      Findings atFlow = findings.at(i);
      if (atFlow.at("name").isSound()) {
        claim(flow.name(), atFlow);
      }
      checkStop(flow, atFlow);
      if (!flow.receivers().isEmpty()) {
        requireEnd(flow.from(), atFlow.at("from"), "sends");
        for (Plan.PlacedFlow each : MulticastPlacer.place(flow, wiring, atFlow)) {
          claim(each.name(), atFlow);
          placed.add(each);
        }
        continue;
      }
      checkProbe(flow, atFlow);
      checkEnds(flow, atFlow);
      checkInitialWindow(flow, atFlow);
      wiring.ifPresent(known -> place(flow, known, atFlow));
    }
    return List.copyOf(placed);
  }

  private void claim(String name, Findings atFlow) {
    if (!names.add(name)) {
      atFlow
          .at("name")
          .error("another flow is already named '" + name + "'; give each its own name");
    }
  }

  private static void checkStop(Flow flow, Findings findings) {
    Time stop = flow.stop();
    if (stop != null
        && findings.at("start").isSound()
        && stop.value() <= flow.start().expectation()) {
      findings
          .at("stop")
          .error(
              stop
                  + " is not after the "
                  + (flow.start() instanceof Constant<Time> ? "start" : "mean start")
                  + "; both count from the beginning of the run");
    }
  }

  private static void checkProbe(Flow flow, Findings findings) {
    if (findings.isSound() && isProbe(flow)) {
      String load = KindNames.of(flow.load().kind());
      if (!(flow.protocol() instanceof Datagram)) {
        findings
            .at("protocol")
            .error(
                load
                    + " sends ICMP packets of its own, so it cannot use "
                    + KindNames.of(flow.protocol())
                    + "; remove this");
      }
      if (!flow.paths().isEmpty()) {
        findings.at("paths").error(load + " shows the way that routing takes; remove this");
      }
    }
  }

  static boolean isProbe(Flow flow) {
    return flow.load().kind() instanceof PingLoad || flow.load().kind() instanceof TracerouteLoad;
  }

  /** Refuses a huge initial window, unless the load or the receiver limits what is sent. */
  private static void checkInitialWindow(Flow flow, Findings findings) {
    if (findings.isSound()
        && flow.protocol() instanceof Tcp tcp
        && tcp.initialWindow() >= Connection.MOST_MESSAGES_IN_ONE_INSTANT
        && tcp.receiveWindow() == null
        && flow.load().kind() instanceof SaturateLoad
        && flow.load().count() == null) {
      findings
          .at("protocol")
          .at("initial_window")
          .error(
              "a saturating load would send all "
                  + tcp.initialWindow()
                  + " segments at once, more than a run can hold; it counts segments, not bytes,"
                  + " and 10 is usual");
    }
  }

  private static void checkEnds(Flow flow, Findings findings) {
    if (flow.pattern() != null && findings.at("paths").isSound() && !flow.paths().isEmpty()) {
      findings
          .at("paths")
          .error("paths join one pair of nodes; give the flow from and to instead of a pattern");
    }
    if (flow.pattern() != null && (flow.from() != null || flow.to() != null)) {
      findings.at("pattern").error("a flow has a pattern, or from and to, but not both");
    } else if (hasGroup(flow, findings)) {
      GroupPlacer.checkPattern(flow, findings);
    } else if (flow.pattern() == null
        && findings.at("pattern").isSound()
        && !mayTakeEndsFromLoad(flow, findings)) {
      requireEnd(flow.from(), findings.at("from"), "sends");
      requireEnd(flow.to(), findings.at("to"), "receives");
    }
  }

  private static boolean hasGroup(Flow flow, Findings findings) {
    return findings.at("load").isSound()
        && findings.at("pattern").isSound()
        && flow.load().kind().group() != Load.Group.NONE;
  }

  /** A list of flows that cannot be read may have had the ends. */
  private static boolean mayTakeEndsFromLoad(Flow flow, Findings findings) {
    return flow.from() == null
        && flow.to() == null
        && (findings.at("load").isSound()
            ? !flow.load().kind().pairs().isEmpty()
            : flow.load() != null && flow.load().kind() instanceof FlowListLoad);
  }

  private static void requireEnd(@Nullable String node, Findings findings, String verb) {
    if (node == null && findings.isSound()) {
      findings.error("is missing (the node that " + verb + ")");
    }
  }

  private void place(Flow flow, Wiring known, Findings findings) {
    TrafficPattern pattern = flow.pattern();
    if (pattern != null && hasGroup(flow, findings)) {
      addWithPairs(flow, GroupPlacer.place(pattern, known, findings.at("pattern")), findings);
      return;
    }
    List<Load.Pair> pairs = findings.isSound() ? flow.load().kind().pairs() : List.of();
    if (!pairs.isEmpty() && pattern == null && flow.from() == null) {
      placePairs(flow, pairs, known, findings);
      return;
    } else if (!pairs.isEmpty()) {
      findings
          .at("load")
          .warning(
              "assumed",
              "it names its own nodes, but all of it was sent between this flow's ends; without "
                  + (pattern == null ? "'from' and 'to'" : "'pattern'")
                  + ", each part goes its own way");
    }
    if (pattern == null) {
      place(flow, flow.name(), known, findings, findings.at("from"), findings.at("to"));
      return;
    }
    Findings atPattern = findings.at("pattern");
    if (!atPattern.isSound()) {
      return;
    }
    if (pattern instanceof AllPairs && !findings.at("load").isSound()) {
      // Its load might have made it one flow, so only its nodes are checked.
      pattern.group(known.nodeNames(), atPattern);
      return;
    }
    if (pattern instanceof Matrix matrix && matrix.file() == null) {
      pattern = new Matrix(topology.get().file(), matrix.hints());
    }
    for (TrafficPattern.Pair pair : pattern.pairs(known.nodeNames(), atPattern)) {
      // One mistake would otherwise be repeated for thousands of pairs.
      if (!findings.isSound()) {
        return;
      }
      share(flow.load().kind(), pair.share(), findings.at("load"))
          .map(load -> between(flow, pair, load))
          .ifPresent(
              one -> {
                claim(one.name(), findings);
                place(one, flow.name(), known, findings, atPattern, atPattern);
              });
    }
  }

  private void placePairs(Flow flow, List<Load.Pair> named, Wiring known, Findings findings) {
    if (!flow.paths().isEmpty()) {
      findings.at("paths").error("paths join one pair of nodes; give the flow from and to");
    }
    addWithPairs(flow, PairPlacer.placeAll(named, known, findings.at("load")), findings);
  }

  private void addWithPairs(Flow flow, List<Plan.PlacedPair> pairs, Findings findings) {
    if (findings.isSound()) {
      Plan.PlacedPair first = pairs.get(0);
      placed.add(
          new Plan.PlacedFlow(
              flow.name(),
              flow,
              first.from(),
              first.to(),
              Plan.PlacedFlow.WHOLE,
              List.of(),
              pairs,
              flow.name()));
    }
  }

  private static Optional<Load> share(Load load, double share, Findings findings) {
    try {
      Optional<Load> scaled = share == 1 ? Optional.of(load) : load.scaled(share);
      if (scaled.isEmpty()) {
        findings.error("demands multiply the load's rate, so use cbr, poisson, burst-gap or flows");
      }
      return scaled;
    } catch (IllegalArgumentException outOfRange) {
      findings.error("times a demand of " + share + ": " + outOfRange.getMessage());
      return Optional.empty();
    }
  }

  private static Flow between(Flow flow, TrafficPattern.Pair pair, Load load) {
    return new Flow(
        flow.name() + ": " + pair.from() + "->" + pair.to(),
        pair.from(),
        pair.to(),
        null,
        flow.protocol(),
        new Flow.Traffic(load, flow.load().count()),
        flow.start(),
        flow.stop(),
        flow.priority(),
        List.of(),
        flow.deadline(),
        List.of());
  }

  private void place(
      Flow flow, String entry, Wiring known, Findings atFlow, Findings atFrom, Findings atTo) {
    Site from = site(flow.from(), known, atFrom);
    Site to = site(flow.to(), known, atTo);
    if (from == null || to == null) {
      return;
    }
    if (from.isMedium() || to.isMedium()) {
      (from.isMedium() ? atFrom : atTo)
          .error("this is a medium, and a flow goes between nodes; name one of its stations");
    } else if (from.equals(to)) {
      atTo.error("a flow goes between two different nodes, but both ends are '" + flow.to() + "'");
    } else if (!known.connects(from, to)) {
      atTo.error(
          "'"
              + flow.from()
              + "' and '"
              + flow.to()
              + "' are not connected, so there is no path for "
              + flow.name()
              + "; add a link, or choose other ends");
    }
    List<List<Integer>> paths = PathPlacer.placeAll(flow, from, to, known, atFlow.at("paths"));
    if (atFlow.isSound()) {
      addStrands(flow, entry, from.index(), to.index(), paths, atFlow);
    }
  }

  private static @Nullable Site site(@Nullable String name, Wiring known, Findings findings) {
    return name != null && findings.isSound() ? known.node(name, findings).orElse(null) : null;
  }

  private void addStrands(
      Flow flow, String entry, int from, int to, List<List<Integer>> paths, Findings atFlow) {
    List<Load.Strand> strands = flow.load().kind().strands();
    if (strands.isEmpty()) {
      placed.add(
          new Plan.PlacedFlow(flow.name(), flow, from, to, Plan.PlacedFlow.WHOLE, paths, entry));
    }
    for (int i = 0; i < strands.size(); i++) {
      Load.Strand strand = strands.get(i);
      String name = flow.name() + ": " + strand.name();
      claim(name, atFlow);
      placed.add(
          new Plan.PlacedFlow(
              name,
              flow,
              strand.isBackward() ? to : from,
              strand.isBackward() ? from : to,
              i,
              strand.isBackward() ? paths.stream().map(Direction::wayBack).toList() : paths,
              entry));
    }
  }
}
