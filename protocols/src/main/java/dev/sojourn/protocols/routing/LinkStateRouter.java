package dev.sojourn.protocols.routing;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Neighbour;
import dev.sojourn.protocols.kit.NodeMachine;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One node of {@link LinkState}. Frames have about the sizes of OSPF's. */
final class LinkStateRouter extends NodeMachine<LinkStateRouter.Only> {
  enum Only {
    RUNNING
  }

  private enum Alarm {
    HELLO,
    COMPUTE
  }

  private record Dead(Neighbour neighbour) {}

  private record Retransmit(Neighbour neighbour) {}

  private record Hello(boolean hearsYou, long upSince) implements Frame {
    @Override
    public int bytes() {
      return 68;
    }
  }

  private record Advertisement(String origin, long version, Map<String, Double> costs)
      implements Frame {
    @Override
    public int bytes() {
      return 72 + 12 * costs.size();
    }
  }

  private record Receipt(String origin, long version) implements Frame {
    @Override
    public int bytes() {
      return 64;
    }
  }

  private record Reached(double distance, String node, Neighbour via) {}

  private final LinkState settings;
  private final Set<Neighbour> heard = new HashSet<>();

  /** By adjacent neighbour, the advertisements that it has yet to acknowledge. */
  private final Map<Neighbour, Map<String, Advertisement>> adjacent = new LinkedHashMap<>();

  private final Map<String, Advertisement> database = new TreeMap<>();
  private final Map<String, Neighbour> nextHops = new HashMap<>();
  private final Map<Neighbour, Long> lastStarts = new HashMap<>();
  private long upSince;
  private long version;

  LinkStateRouter(LinkState settings) {
    super(Only.RUNNING);
    this.settings = settings;
    inAnyState().onEntry(this::boot).onEntry(this::greet);
    inAnyState().on(Alarm.HELLO).then(this::greet);
    inAnyState().on(Hello.class).then(this::hear);
    inAnyState().on(Dead.class).then(this::mourn);

    inAnyState()
        .on(Advertisement.class)
        .when("newer", this::isNews)
        .then(this::confirm)
        .then(news -> spread(news, sender()));
    inAnyState().on(Advertisement.class).then(this::confirm);
    inAnyState().on(Receipt.class).then(this::settle);
    inAnyState().on(Retransmit.class).then(this::repeat);
    inAnyState().on(Alarm.COMPUTE).then(this::compute);
  }

  private void greet() {
    neighbours()
        .forEach(neighbour -> send(neighbour, new Hello(heard.contains(neighbour), upSince)));
    startNanos(
        Alarm.HELLO,
        Nanos.seconds(
            settings.hello().value() * (1 + LinkState.JITTER * (2 * random().nextDouble() - 1))));
  }

  private void hear(Hello hello) {
    Neighbour neighbour = sender();
    start(new Dead(neighbour), settings.dead());
    if (heard.add(neighbour) || !hello.hearsYou()) {
      send(neighbour, new Hello(true, upSince));
    }
    // A neighbour that restarted unnoticed has lost all that it was told.
    if (hello.upSince() > lastStarts.getOrDefault(neighbour, -1L)) {
      lastStarts.put(neighbour, hello.upSince());
      part(neighbour);
    }
    if (!hello.hearsYou()) {
      part(neighbour);
    } else if (adjacent.putIfAbsent(neighbour, new LinkedHashMap<>()) == null) {
      database.values().stream()
          .filter(known -> !known.origin().equals(name()))
          .forEach(known -> offer(neighbour, known));
      originate();
    }
  }

  private void mourn(Dead dead) {
    heard.remove(dead.neighbour());
    part(dead.neighbour());
  }

  private void part(Neighbour neighbour) {
    if (adjacent.remove(neighbour) != null) {
      cancel(new Retransmit(neighbour));
      originate();
    }
  }

  private void originate() {
    Map<String, Double> costs = new TreeMap<>();
    adjacent
        .keySet()
        .forEach(
            neighbour ->
                costs.merge(neighbour.name(), settings.metric().costTo(neighbour), Math::min));
    spread(new Advertisement(name(), ++version, Collections.unmodifiableMap(costs)), null);
  }

  /** Versions count on from the clock, so that none is used again after a crash. */
  private void boot() {
    upSince = now();
    version = now();
  }

  private boolean isNews(Advertisement advertisement) {
    Advertisement known = database.get(advertisement.origin());
    return known == null || advertisement.version() > known.version();
  }

  private void confirm(Advertisement advertisement) {
    send(sender(), new Receipt(advertisement.origin(), advertisement.version()));
  }

  private void spread(Advertisement advertisement, @Nullable Neighbour source) {
    database.put(advertisement.origin(), advertisement);
    adjacent.keySet().stream()
        .filter(neighbour -> !neighbour.equals(source))
        .forEach(neighbour -> offer(neighbour, advertisement));
    if (!isRunning(Alarm.COMPUTE)) {
      start(Alarm.COMPUTE, settings.spfDelay());
    }
  }

  private void offer(Neighbour neighbour, Advertisement advertisement) {
    requireNonNull(adjacent.get(neighbour)).put(advertisement.origin(), advertisement);
    send(neighbour, advertisement);
    if (!isRunning(new Retransmit(neighbour))) {
      start(new Retransmit(neighbour), settings.retransmit());
    }
  }

  private void settle(Receipt receipt) {
    Map<String, Advertisement> owed = adjacent.get(sender());
    if (owed != null) {
      owed.computeIfPresent(
          receipt.origin(), (origin, sent) -> sent.version() <= receipt.version() ? null : sent);
      if (owed.isEmpty()) {
        cancel(new Retransmit(sender()));
      }
    }
  }

  private void repeat(Retransmit timer) {
    requireNonNull(adjacent.get(timer.neighbour()))
        .values()
        .forEach(owed -> send(timer.neighbour(), owed));
    start(timer, settings.retransmit());
  }

  private void compute() {
    Map<String, Neighbour> found = shortestPaths();
    for (String destination : database.keySet()) {
      Neighbour via = found.get(destination);
      if (!Objects.equals(
          via, via == null ? nextHops.remove(destination) : nextHops.put(destination, via))) {
        route(destination, via);
      }
    }
  }

  /** Dijkstra's search, over links that both of their ends advertise. */
  private Map<String, Neighbour> shortestPaths() {
    PriorityQueue<Reached> frontier =
        new PriorityQueue<>(
            Comparator.comparingDouble(Reached::distance)
                .thenComparing(Reached::node)
                .thenComparingInt(step -> step.via().port()));
    adjacent.keySet().stream()
        .filter(neighbour -> costsFrom(neighbour.name()).containsKey(name()))
        .forEach(
            neighbour ->
                frontier.add(
                    new Reached(settings.metric().costTo(neighbour), neighbour.name(), neighbour)));
    Map<String, Neighbour> found = new HashMap<>();
    while (!frontier.isEmpty()) {
      Reached step = frontier.remove();
      if (!step.node().equals(name()) && found.putIfAbsent(step.node(), step.via()) == null) {
        costsFrom(step.node())
            .forEach(
                (next, cost) -> {
                  if (!found.containsKey(next) && costsFrom(next).containsKey(step.node())) {
                    frontier.add(new Reached(step.distance() + cost, next, step.via()));
                  }
                });
      }
    }
    return found;
  }

  private Map<String, Double> costsFrom(String node) {
    Advertisement advertisement = database.get(node);
    return advertisement == null ? Map.of() : advertisement.costs();
  }
}
