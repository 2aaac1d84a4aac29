package dev.sojourn.netmodel.layout;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.GraphFile;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Decimals;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Time;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives meaning to the attributes of a file's nodes and edges. */
final class FileAttributes {
  private final Path file;
  private final Topology.FileUnits units;
  private final Findings atTopology;
  private final Set<String> unitsUsed = new HashSet<>();
  private int positionsOffEarth;

  FileAttributes(Path file, Topology.FileUnits units, Findings atTopology) {
    this.file = file;
    this.units = units;
    this.atTopology = atTopology;
  }

  static String label(GraphFile.Vertex vertex) {
    String label = first(vertex.attributes(), "label", "name");
    return label != null ? label : vertex.id();
  }

  @Nullable Position position(GraphFile.Vertex vertex) {
    String latitude = first(vertex.attributes(), "latitude", "lat");
    String longitude = first(vertex.attributes(), "longitude", "lon", "lng", "long");
    if (latitude == null || longitude == null) {
      return null;
    }
    Position position =
        new Position(
            number(latitude, "latitude", vertex.line()),
            number(longitude, "longitude", vertex.line()));
    if (Math.abs(position.latitude()) > 90 || Math.abs(position.longitude()) > 360) {
      positionsOffEarth++;
      return null;
    }
    return position;
  }

  LinkSettings settings(GraphFile.Arc arc) {
    String delay = first(arc.attributes(), "delay", "latency");
    String weight = first(arc.attributes(), "weight", "cost");
    return new LinkSettings(
        bandwidth(arc),
        delay == null ? null : quantity(delay, "delay", units.delay(), Time::parse, arc.line()),
        null,
        weight == null ? null : number(weight, "weight", arc.line()));
  }

  void reportLeftovers() {
    if (positionsOffEarth > 0) {
      atTopology
          .at("file")
          .warning(
              "assumed",
              "nodes whose coordinates cannot be degrees were given none: " + positionsOffEarth);
    }
    reportIfUnused("bandwidth", units.bandwidth());
    reportIfUnused("delay", units.delay());
  }

  private void reportIfUnused(String key, @Nullable String unit) {
    if (unit != null && !unitsUsed.contains(key)) {
      atTopology
          .at("units")
          .at(key)
          .warning(
              "unused",
              "topology.units."
                  + key
                  + " has no effect, since no edge has a "
                  + key
                  + " without a unit");
    }
  }

  private @Nullable BitRate bandwidth(GraphFile.Arc arc) {
    String zooSpeed = arc.attributes().get("linkspeedraw");
    if (zooSpeed != null && number(zooSpeed, "LinkSpeedRaw", arc.line()) != 0) {
      return quantity(zooSpeed + "bps", "LinkSpeedRaw", null, BitRate::parse, arc.line());
    }
    String text = first(arc.attributes(), "bandwidth", "capacity", "bw");
    return text == null
        ? null
        : quantity(text, "bandwidth", units.bandwidth(), BitRate::parse, arc.line());
  }

  private <Q> Q quantity(
      String text, String key, @Nullable String unit, Function<String, Q> parse, int line) {
    boolean isBare = Decimals.parse(text) != null;
    if (isBare && unit == null) {
      throw new FormatException(
          file,
          line,
          "the "
              + key
              + " "
              + text
              + " has no unit; give one under topology, as in units: {bandwidth: Mbps, delay: ms}");
    }
    try {
      if (isBare) {
        unitsUsed.add(key);
      }
      return parse.apply(isBare ? text + unit : text);
    } catch (IllegalArgumentException wrong) {
      throw new FormatException(file, line, key + ": " + wrong.getMessage());
    }
  }

  private double number(String text, String key, int line) {
    BigDecimal number = Decimals.parse(text);
    if (number == null) {
      throw new FormatException(file, line, "the " + key + " '" + text + "' is not a number");
    }
    return number.doubleValue();
  }

  private static @Nullable String first(Map<String, String> attributes, String... names) {
    return Arrays.stream(names)
        .map(attributes::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
