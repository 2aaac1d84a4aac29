package dev.sojourn.netmodel.layout;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.endpoint.RadioAccess;
import dev.sojourn.netmodel.radio.HearingTable;
import dev.sojourn.netmodel.radio.Mobility;
import dev.sojourn.netmodel.radio.PowerDraw;
import dev.sojourn.settings.Findings;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Finds the media that need transceivers, and checks their stations' positions and rates. */
final class RadioResolver {
  private final Wiring wiring;
  private final Topology topology;
  private final Findings findings;

  RadioResolver(Wiring wiring, Topology topology, Findings findings) {
    this.wiring = wiring;
    this.topology = topology;
    this.findings = findings;
  }

  Map<Integer, Mobility> mobility() {
    Map<Integer, Mobility> byNode = new TreeMap<>();
    for (Site site : wiring.sites()) {
      if (site.mobility != null) {
        byNode.put(site.index, site.mobility);
      }
    }
    return Collections.unmodifiableMap(byNode);
  }

  Map<Integer, RadioLayout> radios(List<Direction> directions, Map<Integer, Mobility> mobility) {
    Map<Integer, RadioLayout> byNode = new TreeMap<>();
    for (int i = 0; i < topology.media().size(); i++) {
      Topology.Medium medium = topology.media().get(i);
      Findings at = findings.at("media").at(i);
      if (medium.radio() == null && !(medium.access() instanceof RadioAccess)) {
        if (medium.energy() != null) {
          at.at("energy")
              .error("only a medium with a radio, or with wifi, counts energy; remove this");
        }
        continue;
      }
      Site hub = requireNonNull(wiring.find(medium.name()));
      List<Integer> stations = hub.cables.stream().map(cable -> 2 * cable.index).toList();
      RadioLayout radio =
          new RadioLayout(
              medium.radio(),
              Objects.requireNonNullElse(medium.energy(), PowerDraw.DEFAULT),
              stations);
      byNode.put(hub.index, radio);
      if (radio.usesPositions()) {

        // A mobility with a mistake in it has been reported already.
        if (findings.at("nodes").isSound() && findings.at("defaults").isSound()) {
          requirePositions(hub, mobility, at.at("stations"));
        }
      } else if (medium.radio() instanceof HearingTable table) {
        List<String> names = hub.cables.stream().map(cable -> cable.from.name).toList();
        table.hear().stream()
            .flatMap(List::stream)
            .distinct()
            .filter(name -> !names.contains(name))
            .forEach(name -> at.at("radio").at("hear").unknown("station", name, names));
      }
      if (medium.access() instanceof RadioAccess access) {
        checkRates(
            access,
            stations.stream().map(directions::get).toList(),
            directions,
            at.at("bandwidth"));
      }
    }
    if (!mobility.isEmpty() && byNode.values().stream().noneMatch(RadioLayout::usesPositions)) {
      findings
          .at("nodes")
          .warning(
              "unused",
              "no medium has a radio that goes by distance, so positions and movement have no"
                  + " effect");
    }
    return Collections.unmodifiableMap(byNode);
  }

  private static void requirePositions(Site hub, Map<Integer, Mobility> mobility, Findings at) {
    List<String> unplaced =
        hub.cables.stream()
            .filter(cable -> !mobility.containsKey(cable.from.index))
            .map(cable -> cable.from.name)
            .toList();
    if (!unplaced.isEmpty()) {
      at.error(
          "the station '"
              + unplaced.get(0)
              + "'"
              + (unplaced.size() > 1 ? " and " + (unplaced.size() - 1) + " more have" : " has")
              + " no position, which the radio needs; add {name: "
              + unplaced.get(0)
              + ", position: [0m, 0m]} to the topology's nodes, or give it or the defaults a"
              + " mobility");
    }
  }

  /** The way back from the medium always has the medium's own rate. */
  private static void checkRates(
      RadioAccess access, List<Direction> stations, List<Direction> all, Findings at) {
    Set<Double> seen = new HashSet<>();
    for (Direction station : stations) {
      boolean isOwn = station.bitsPerSecond() != all.get(station.index() ^ 1).bitsPerSecond();
      if (seen.add(station.bitsPerSecond())) {
        access
            .whyUnsupported(station.bandwidth().mean())
            .ifPresent(
                complaint -> at.error((isOwn ? "on " + station.name() + ", " : "") + complaint));
      }
    }
  }
}
