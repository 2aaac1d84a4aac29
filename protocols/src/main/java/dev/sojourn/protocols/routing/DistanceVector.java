package dev.sojourn.protocols.routing;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.netmodel.endpoint.CostMetric;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Neighbour;
import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.netmodel.endpoint.RoutingProtocol;
import dev.sojourn.protocols.kit.NodeMachine;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Distributed Bellman-Ford, much as RIP. A node keeps each neighbour's last word on every
 * destination, and learns of a failure only from silence. Without split horizon it counts to
 * infinity.
 */
@Kind(
    name = "distance-vector",
    summary = "Nodes tell their neighbours their distances, much as RIP does.")
public record DistanceVector(
    @Setting(
            value = "The mean time between a node's regular updates.",
            byDefault = "1s",
            positive = true)
        Time interval,
    @Setting(
            value = "How long what a neighbour said is believed.",
            byDefault = "3.5s",
            positive = true)
        Time timeout,
    @Setting(value = "How long after a change an extra update goes out.", byDefault = "10ms")
        Time triggerDelay,
    @Setting(
            value = "Whether a route is kept from the neighbour that it goes through.",
            byDefault = "true")
        boolean splitHorizon,
    @Setting(
            value = "Whether that neighbour is told instead that it is unreachable.",
            byDefault = "false")
        boolean poisonedReverse,
    @Setting(value = "What a distance counts; delay counts milliseconds.", byDefault = "hops")
        CostMetric metric,
    @Setting(value = "The distance that means unreachable.", byDefault = "16", positive = true)
        double infinity,
    @Setting(value = "How many links a packet may cross.", byDefault = "64", min = 1) int ttl)
    implements RoutingProtocol, Validated {
  /** What a scenario gets for plain {@code distance-vector}. */
  public static final DistanceVector DEFAULT =
      new DistanceVector(
          Time.seconds(1),
          Time.seconds(3.5),
          Time.millis(10),
          true,
          false,
          CostMetric.HOPS,
          16,
          64);

  private static final int HEADER_BYTES = 32;
  private static final int ENTRY_BYTES = 20;
  private static final double JITTER = 0.15;

  private enum Only {
    RUNNING
  }

  private enum Alarm {
    REGULAR,
    TRIGGERED
  }

  private record Silence(Neighbour neighbour) {}

  private record Update(Map<String, Double> distances) implements Frame {
    @Override
    public int bytes() {
      return HEADER_BYTES + ENTRY_BYTES * distances.size();
    }

    @Override
    public String toString() {
      return "Update " + distances;
    }
  }

  /**
   * When an update was last heard. Its claims share this, so that a repeat renews them all at once.
   */
  private static final class Heard {
    final Update update;
    long at;

    Heard(Update update) {
      this.update = update;
    }
  }

  private record Claim(double distance, Heard heard) {}

  private record Route(double distance, @Nullable Neighbour via) {}

  @Override
  public void validate(Findings findings) {
    if (poisonedReverse && !splitHorizon) {
      findings
          .at("split_horizon")
          .warning(
              "unused",
              "poisoned reverse is a form of split horizon, so 'split_horizon: false' has no"
                  + " effect");
    }
    if (timeout.value() <= interval.value() * (1 + JITTER)) {
      findings
          .at("timeout")
          .error(
              timeout
                  + " would forget working neighbours between updates; make it about 3.5 times the"
                  + " interval");
    }
  }

  @Override
  public NodeAgent node() {
    return new Router();
  }

  private final class Router extends NodeMachine<Only> {
    private final Map<Neighbour, Map<String, Claim>> claims = new LinkedHashMap<>();
    private final Map<String, Route> routes = new TreeMap<>();
    private final Map<Neighbour, Heard> latest = new HashMap<>();

    /** The updates last sent, while no route has changed. */
    private final Map<Neighbour, Update> advertised = new HashMap<>();

    Router() {
      super(Only.RUNNING);
      inAnyState().onEntry(this::advertiseRegularly);
      inAnyState().on(Alarm.REGULAR).then(this::advertiseRegularly);
      inAnyState().on(Alarm.TRIGGERED).then(this::advertise);
      inAnyState().on(Update.class).then(this::learn);
      inAnyState().on(Silence.class).then(this::forget);
    }

    private void advertiseRegularly() {
      advertise();
      startNanos(
          Alarm.REGULAR,
          Nanos.seconds(interval.value() * (1 + JITTER * (2 * random().nextDouble() - 1))));
    }

    private void advertise() {
      cancel(Alarm.TRIGGERED);
      for (Neighbour neighbour : neighbours()) {
        send(neighbour, advertised.computeIfAbsent(neighbour, this::updateFor));
      }
    }

    private Update updateFor(Neighbour neighbour) {
      Map<String, Double> distances = new LinkedHashMap<>(2 * routes.size());
      distances.put(name(), 0.0);
      routes.forEach(
          (destination, route) -> {
            if (route.via() == null
                || !route.via().name().equals(neighbour.name())
                || !(splitHorizon || poisonedReverse)) {
              distances.put(destination, route.distance());
            } else if (poisonedReverse) {
              distances.put(destination, infinity);
            }
          });
      return new Update(Collections.unmodifiableMap(distances));
    }

    /**
     * What an update leaves out stays believed until it is old, which is what poisoned reverse
     * improves on.
     */
    @SuppressWarnings("ReferenceEquality") // an unchanged update is sent again as the same object
    private void learn(Update update) {
      Map<String, Claim> said = claims.computeIfAbsent(sender(), unused -> new LinkedHashMap<>());
      Set<String> changed = new HashSet<>();
      Heard heard = latest.get(sender());
      if (heard == null || heard.update != update) {
        heard = new Heard(update);
        latest.put(sender(), heard);
        store(heard, said, changed);
      }
      heard.at = now();
      if (!changed.isEmpty() || said.size() > update.distances().size()) {
        expireAndChoose(said, changed);
      }
      start(new Silence(sender()), timeout);
    }

    private void store(Heard heard, Map<String, Claim> said, Set<String> changed) {
      heard
          .update
          .distances()
          .forEach(
              (destination, distance) -> {
                Claim before = said.put(destination, new Claim(distance, heard));
                if (before == null || before.distance() != distance) {
                  changed.add(destination);
                }
              });
    }

    private void expireAndChoose(Map<String, Claim> said, Set<String> changed) {
      List<String> affected = new ArrayList<>();
      for (Iterator<Map.Entry<String, Claim>> each = said.entrySet().iterator(); each.hasNext(); ) {
        Map.Entry<String, Claim> claim = each.next();
        boolean isOld = now() - claim.getValue().heard().at >= timeout.nanos();
        if (isOld || changed.contains(claim.getKey())) {
          affected.add(claim.getKey());
        }
        if (isOld) {
          each.remove();
        }
      }
      affected.forEach(this::choose);
    }

    private void forget(Silence silence) {
      latest.remove(silence.neighbour());
      requireNonNull(claims.remove(silence.neighbour())).keySet().forEach(this::choose);
    }

    private void choose(String destination) {
      if (destination.equals(name())) {
        return;
      }
      Route old = routes.getOrDefault(destination, new Route(infinity, null));
      Route best = new Route(infinity, null);
      for (Map.Entry<Neighbour, Map<String, Claim>> said : claims.entrySet()) {
        Claim claim = said.getValue().get(destination);
        double distance =
            claim == null ? infinity : claim.distance() + metric.costTo(said.getKey());
        if (distance < best.distance()
            || (distance == best.distance()
                && distance < infinity
                && said.getKey().equals(old.via()))) {
          best = new Route(distance, said.getKey());
        }
      }
      if (!best.equals(old)) {
        routes.put(destination, best);
        advertised.clear();
        route(destination, best.via());
        if (!isRunning(Alarm.TRIGGERED)) {
          start(Alarm.TRIGGERED, triggerDelay);
        }
      }
    }
  }
}
