package dev.sojourn.experiment.rare;

import dev.sojourn.experiment.plan.Arrivals;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.RareEventPlan;
import dev.sojourn.experiment.plan.RareEventPlan.RoutedFlow;
import dev.sojourn.netmodel.layout.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A target link, the links that feed it, and their flows. Each link has a clock of its own, set so
 * that packets reach the next link with no propagation delay wherever the paths allow that.
 */
final class Subnetwork {
  /** The packets on their way from one link to the next. */
  record Pipe(int from, int to, double delay) {}

  /** The target is last. */
  final List<Direction> links;

  final List<RoutedFlow> flows = new ArrayList<>();
  final int target;
  final double[] nanosPerByte;
  final long[] packetLimits;
  final long[] byteLimits;

  /** By link, how far its clock is ahead. */
  final double[] leads;

  /** In the order that breaks ties between arrivals. */
  final List<Pipe> pipes = new ArrayList<>();

  /** By flow and hop, the link; and the pipe after it. */
  final int[][] paths;

  final int[][] pipesOfPaths;
  final boolean[] reachesTarget;
  final double messagesPerNano;
  final double meanSize;

  Subnetwork(Plan plan, RareEventPlan rare, Direction last) {
    links = new ArrayList<>(List.of(last));
    for (int i = rare.links.indexOf(last) - 1; i >= 0; i--) {
      Direction link = rare.links.get(i);
      if (rare.flowsOn(link).stream()
          .anyMatch(
              flow ->
                  flow.path().stream().skip(flow.path().indexOf(link)).anyMatch(links::contains))) {
        links.add(0, link);
      }
    }
    target = links.size() - 1;
    rare.flows.stream().filter(flow -> links.contains(flow.path().get(0))).forEach(flows::add);
    nanosPerByte = links.stream().mapToDouble(link -> 8e9 / link.bitsPerSecond()).toArray();
    packetLimits =
        links.stream().mapToLong(link -> RareEventPlan.roomOf(link).packetLimit()).toArray();
    byteLimits = links.stream().mapToLong(link -> RareEventPlan.roomOf(link).byteLimit()).toArray();
    paths =
        flows.stream()
            .map(
                flow ->
                    flow.path().stream()
                        .mapToInt(links::indexOf)
                        .takeWhile(link -> link >= 0)
                        .toArray())
            .toArray(int[][]::new);
    leads = new double[links.size()];
    for (int link = target - 1; link >= 0; link--) {
      addPipes(link, plan);
    }
    pipes.sort(Comparator.comparingInt(pipe -> links.get(pipe.from()).index()));
    pipesOfPaths = new int[paths.length][];
    reachesTarget = new boolean[paths.length];
    for (int flow = 0; flow < paths.length; flow++) {
      int[] path = paths[flow];
      reachesTarget[flow] = path[path.length - 1] == target;
      pipesOfPaths[flow] =
          IntStream.range(1, path.length)
              .map(hop -> pipeBetween(path[hop - 1], path[hop]))
              .toArray();
    }
    messagesPerNano = onTarget().mapToDouble(load -> load.messagesPerNano).sum();
    meanSize =
        onTarget().mapToDouble(load -> load.messagesPerNano * load.size.mean()).sum()
            / messagesPerNano;
  }

  private void addPipes(int from, Plan plan) {
    int[] next =
        Arrays.stream(paths)
            .flatMapToInt(
                path ->
                    IntStream.range(1, path.length)
                        .filter(hop -> path[hop - 1] == from)
                        .map(hop -> path[hop]))
            .distinct()
            .toArray();
    Direction link = links.get(from);
    double least = Arrays.stream(next).mapToDouble(to -> leads[to]).min().orElseThrow();
    leads[from] =
        least
            + (double) link.delay().mean().nanos()
            + Math.rint(1e9 * plan.layout().processing().get(link.to()).expectation());
    Arrays.stream(next).forEach(to -> pipes.add(new Pipe(from, to, leads[to] - least)));
  }

  private int pipeBetween(int from, int to) {
    return IntStream.range(0, pipes.size())
        .filter(i -> pipes.get(i).from() == from && pipes.get(i).to() == to)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the load of each flow that reaches the target. */
  Stream<Arrivals> onTarget() {
    return IntStream.range(0, paths.length)
        .filter(flow -> reachesTarget[flow])
        .mapToObj(flow -> flows.get(flow).arrivals());
  }

  /** Of the sizes of all packets at the target. */
  double sizeVariance() {
    return onTarget()
            .mapToDouble(
                load ->
                    load.messagesPerNano
                        * (load.size.variance()
                            + (load.size.mean() - meanSize) * (load.size.mean() - meanSize)))
            .sum()
        / messagesPerNano;
  }

  /** Returns whether equal packets all come from one link that is no faster, and so never wait. */
  boolean neverQueues() {
    List<Pipe> feeders = pipes.stream().filter(pipe -> pipe.to() == target).toList();
    return feeders.size() == 1
        && Arrays.stream(paths).noneMatch(path -> path[0] == target)
        && nanosPerByte[feeders.get(0).from()] >= nanosPerByte[target]
        && sizeVariance() < 1e-6;
  }
}
