package dev.sojourn.formats.table;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.Dimension;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.settings.text.Suggestions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which of a table's columns holds what: by the setting, else the header, else the usual order. */
public final class Columns {
  private static final String SKIP = "skip";

  private final Table table;
  private final Input input;
  private final List<Heading> headings = new ArrayList<>();
  private final Map<Role, Integer> chosen = new HashMap<>();
  private final Map<Role, String> usualUnits = new HashMap<>();
  private final boolean isStatedInOrder;

  public Columns(Table table) {
    this.table = table;
    this.input = table.input();
    List<String> stated = input.tableHints().columns();
    isStatedInOrder = !stated.isEmpty() && stated.stream().noneMatch(entry -> entry.contains("="));
    (isStatedInOrder ? stated : table.header()).forEach(name -> headings.add(new Heading(name)));
    if (isStatedInOrder) {
      checkInOrder(stated);
    } else {
      stated.forEach(this::chooseByName);
    }
  }

  private void checkInOrder(List<String> stated) {
    int width = Math.max(table.width(), table.header().size());
    if (stated.size() > width) {
      throw input.problem(0, "'columns' lists " + stated.size() + " columns, but it has " + width);
    }
    for (String entry : stated) {
      if (!entry.equals(SKIP) && !new Heading(entry).namesAnything()) {
        throw unknownRole(entry);
      }
    }
  }

  private void chooseByName(String entry) {
    String[] sides = entry.split("=", 2);
    Role role =
        Arrays.stream(Role.values())
            .filter(each -> sides.length == 2 && each.key().equals(sides[0].strip()))
            .findFirst()
            .orElseThrow(() -> unknownRole(sides[0]));
    String name = sides[1].strip();
    List<String> header = table.header();
    int index =
        IntStream.range(0, header.size())
            .filter(i -> header.get(i).equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    input.problem(
                        0, "it has no column '" + name + "'; " + Suggestions.remedy(name, header)));
    chosen.put(role, index);
  }

  private FormatException unknownRole(String entry) {
    List<String> roles =
        Stream.concat(Stream.of(SKIP), Arrays.stream(Role.values()).map(Role::key)).toList();
    return input.problem(
        0,
        "'"
            + entry
            + "' in 'columns' says nothing that a column can hold; "
            + Suggestions.didYouMean(entry, roles)
                .orElse("choose from " + String.join(", ", roles)));
  }

  /** Returns whether a heading is a word, and not just a unit, for this role. */
  public boolean name(Role role) {
    return chosen.containsKey(role) || headings.stream().anyMatch(heading -> heading.names(role));
  }

  public boolean has(Role role) {
    return !candidates(role).isEmpty();
  }

  /**
   * Makes sure that some roles have columns. Those that the header leaves open are taken from a
   * layout such as {@code skip time:ms size:B}, if the table fits it.
   */
  public Columns require(String layout, Role... needed) {
    List<String> usual = List.of(layout.split(" ", -1));
    Map<Role, Integer> places = new HashMap<>();
    for (int i = 0; i < usual.size(); i++) {
      String[] parts = usual.get(i).split(":", -1);
      if (!parts[0].equals(SKIP)) {
        Role role = Role.valueOf(parts[0].toUpperCase(Locale.ROOT));
        places.put(role, i);
        usualUnits.put(role, parts[parts.length - 1]);
      }
    }
    if (Arrays.stream(needed).allMatch(this::has)) {
      return this;
    }
    boolean agrees =
        Arrays.stream(needed)
            .allMatch(
                role ->
                    places.containsKey(role)
                        && (!has(role) || candidates(role).contains(places.get(role))));
    if (isStatedInOrder || usual.size() != table.width() || !agrees) {
      throw missing(needed);
    }
    places.forEach(chosen::putIfAbsent);
    if (!input.isFormatStated() && usual.size() > 1) {
      String order =
          usual.stream().map(each -> each.split(":", -1)[0]).collect(Collectors.joining(", "));
      input.guess("its columns for [" + order + "]", "columns");
    }
    return this;
  }

  private FormatException missing(Role... needed) {
    String lacking =
        Arrays.stream(needed)
            .filter(role -> !has(role))
            .map(Role::key)
            .collect(Collectors.joining(" and "));
    String example = Arrays.stream(needed).map(Role::key).collect(Collectors.joining(", "));
    return input.problem(
        0,
        "nothing says which of its "
            + table.width()
            + " columns "
            + (table.header().isEmpty() ? "" : "(" + String.join(", ", table.header()) + ") ")
            + "holds the "
            + lacking
            + "; give 'columns' (--columns), as in [skip, "
            + example
            + "]");
  }

  /** Returns the position of a role's column, if it has one. */
  public OptionalInt find(Role role) {
    List<Integer> found = candidates(role);
    if (found.size() > 1) {
      List<String> names = found.stream().map(i -> headings.get(i).toString()).toList();
      throw input.problem(
          0,
          "the columns "
              + names
              + " may each hold the "
              + role.key()
              + "; choose with 'columns' (--columns), as in ["
              + role.key()
              + "="
              + names.get(0)
              + "]");
    }
    return found.isEmpty() ? OptionalInt.empty() : OptionalInt.of(found.get(0));
  }

  /**
   * A heading that says just the role, or it and a unit, wins over one that says more, and that
   * over a bare unit.
   */
  public List<Integer> candidates(Role role) {
    Integer index = chosen.get(role);
    if (index != null) {
      return List.of(index);
    }
    boolean goesByUnit =
        role != Role.GAP
            && role != Role.SERVICE
            && role != Role.ROUND_TRIP
            && (role != Role.DELAY || headings.size() == 1);
    return Stream.<Predicate<Heading>>of(
            heading ->
                heading.namesJust(role) || (heading.names(role) && heading.unit(role).isPresent()),
            heading -> heading.names(role),
            heading -> goesByUnit && heading.isUnitOf(role))
        .map(
            test ->
                IntStream.range(0, headings.size())
                    .filter(i -> !chosen.containsValue(i) && test.test(headings.get(i)))
                    .boxed()
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns the unit that the heading of a role's column states, or nothing. */
  public String unitWord(Role role) {
    Heading heading = new Heading(heading(find(role).orElseThrow()));
    requireKnownUnit(role, heading);
    return heading.unitWord(role).orElse("");
  }

  private String heading(int column) {
    return column < headings.size() ? headings.get(column).toString() : "";
  }

  /** Returns a reader of the amounts in a required role's column. */
  public Amounts amounts(Role role) {
    int column = find(role).orElseThrow();
    return new Amounts(table, column, role, () -> unitOf(role, new Heading(heading(column))));
  }

  private BigDecimal unitOf(Role role, Heading heading) {
    Dimension dimension = requireNonNull(role.dimension);
    Optional<BigDecimal> known = input.statedUnit(dimension).or(() -> heading.unit(role));
    if (known.isPresent()) {
      return known.get();
    }
    requireKnownUnit(role, heading);
    String usual =
        usualUnits.getOrDefault(
            role,
            usualUnits.getOrDefault(role == Role.GAP ? Role.TIME : role, dimension.exampleUnit()));
    return isWiresharkExport()
        ? dimension.factor(usual).orElseThrow()
        : input.unit(dimension, usual);
  }

  private void requireKnownUnit(Role role, Heading heading) {
    Dimension dimension = role.dimension;
    if (heading.hasUnknownUnit(role)
        && (dimension == null ? role == Role.DISTANCE : input.statedUnit(dimension).isEmpty())) {
      throw input.problem(
          0,
          "the unit in the heading '"
              + heading
              + "' is unknown; "
              + (dimension == null
                  ? "give lengths in km"
                  : "give 'units' (--units), as in {"
                      + dimension.key()
                      + ": "
                      + dimension.exampleUnit()
                      + "}"));
    }
  }

  /** Its units are always seconds and bytes. */
  private boolean isWiresharkExport() {
    return table.header().stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList()
        .containsAll(List.of("no.", "protocol"));
  }
}
