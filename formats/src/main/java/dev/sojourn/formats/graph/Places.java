package dev.sojourn.formats.graph;

import dev.sojourn.formats.Input;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether nodes' coordinates are latitude and longitude, or only positions in a drawing.
 */
public final class Places {
  /** The attribute, "x,y", of formats that use the same field for degrees and for pixels. */
  static final String MAYBE_DEGREES = "\0place";

  /** A place on Earth. */
  public record Degrees(double latitude, double longitude) {
    boolean isOnEarth() {
      return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360;
    }
  }

  private final Input input;
  private final Map<String, Degrees> byId = new HashMap<>();
  private boolean isInDoubt;
  private int drawn;

  private Places(Input input) {
    this.input = input;
  }

  /** Returns places by node id. With {@code areDegrees}, every kind of coordinate is trusted. */
  static Map<String, Degrees> of(GraphFile graph, boolean areDegrees, Input input) {
    Places places = new Places(input);
    graph.vertices().forEach(vertex -> places.add(vertex, areDegrees));
    return places.judge(areDegrees);
  }

  private void add(GraphFile.Vertex vertex, boolean areDegrees) {
    Map<String, String> attributes = vertex.attributes();
    String latitude = first(attributes, "latitude", "lat");
    String longitude = first(attributes, "longitude", "lon", "lng", "long");
    if (latitude == null || longitude == null) {
      String pair = first(attributes, MAYBE_DEGREES, "pos");
      List<String> parts =
          pair != null
              ? List.of(pair.replace("!", "").split(",", -1))
              : Stream.of("x", "y").map(attributes::get).filter(Objects::nonNull).toList();
      if (parts.size() < 2) {
        return;
      } else if (!areDegrees && !attributes.containsKey(MAYBE_DEGREES)) {
        drawn++;
        return;
      }
      isInDoubt = true;
      longitude = parts.get(0);
      latitude = parts.get(1);
    }
    byId.put(
        vertex.id(),
        new Degrees(number(latitude, "latitude", vertex), number(longitude, "longitude", vertex)));
  }

  private Map<String, Degrees> judge(boolean areDegrees) {
    long offEarth = byId.values().stream().filter(place -> !place.isOnEarth()).count();
    boolean areAllWhole =
        byId.values().stream()
            .allMatch(place -> place.latitude() % 1 == 0 && place.longitude() % 1 == 0);
    if (areDegrees && offEarth > 0) {
      byId.values().removeIf(place -> !place.isOnEarth());
      input.assume(
          offEarth + " nodes have coordinates that cannot be degrees, and were given none");
    } else if (!areDegrees
        && (offEarth > 0 || (isInDoubt && areAllWhole) || (byId.isEmpty() && drawn > 0))) {
      byId.clear();
      input.assume(
          "took its coordinates for those of a drawing, which give no delays; 'coordinates:"
              + " degrees' trusts them");
    } else if (!areDegrees && isInDoubt) {
      input.assume(
          "took its coordinates for longitude and latitude; 'coordinates: ignore' leaves them out");
    }
    return byId;
  }

  private double number(String text, String key, GraphFile.Vertex vertex) {
    BigDecimal number = Decimals.parse(text);
    if (number == null) {
      throw input.problem(vertex.line(), "the " + key + " '" + text + "' is not a number");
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
