package dev.sojourn.formats.table;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.settings.text.Suggestions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which of a table's columns holds what: by the setting, else the header, else the usual order. */
public final class Columns {
  private static final String SKIP = "skip";
  private static final String NO_HEADER =
      "no header was found, so list the columns in order, as in [skip, time, bandwidth]";
  private static final Heading NO_HEADING = new Heading("");

  private final Table table;
  private final Input input;
  private final List<Heading> headings = new ArrayList<>();
  private final Map<Role, Integer> chosen = new HashMap<>();
  private final Map<Role, String> usualUnits = new HashMap<>();
  private final Map<List<Object>, Match> matches = new HashMap<>();
  private final Set<Role> statedRoles = EnumSet.noneOf(Role.class);
  private final boolean isStatedInOrder;
  private final LogColumns log;
  private final boolean isLog;

  /** Takes a table of measurements. */
  public Columns(Table table) {
    this(table, true);
  }

  /** Takes a table whose rows are links or demands. */
  public static Columns ofGraph(Table table) {
    return new Columns(table, false);
  }

  private Columns(Table table, boolean isLog) {
    this.isLog = isLog;
    this.log = new LogColumns(table);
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
                        0,
                        "it has no column '"
                            + name
                            + "'; "
                            + (header.isEmpty() ? NO_HEADER : Suggestions.remedy(name, header))));
    chosen.put(role, index);
    statedRoles.add(role);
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
    return bestMatch(role).compareTo(Match.NAMED) >= 0;
  }

  public boolean has(Role role) {
    return !candidates(role).isEmpty();
  }

  /** Returns whether the setting {@code columns} gives this role a column. */
  boolean states(Role role) {
    return isStatedInOrder ? has(role) : statedRoles.contains(role);
  }

  /** Returns whether the setting names the column that makes a table one of this format. */
  boolean imply(Format format) {
    return switch (format) {
      case PACKETS -> states(Role.SIZE) && !states(Role.PROBABILITY);
      case THROUGHPUT -> states(Role.BANDWIDTH);
      case CDF -> states(Role.PROBABILITY);
      case DELAYS -> states(Role.DELAY) || states(Role.ROUND_TRIP);
      case LOSS -> states(Role.LOST) || states(Role.RECEIVED);
      default -> false;
    };
  }

  /** Returns the one of two roles that some column suits better, or else the first. */
  public Role likelier(Role first, Role second) {
    return bestMatch(second).compareTo(bestMatch(first)) > 0 ? second : first;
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
                        && (has(role)
                            ? candidates(role).contains(places.get(role))
                            : !isTaken(places.get(role), role)));
    if (isStatedInOrder || usual.size() != table.width() || !agrees) {
      throw missing(needed);
    }
    places.forEach(chosen::putIfAbsent);
    if ((!input.isFormatStated() || !table.header().isEmpty()) && usual.size() > 1) {
      String order =
          usual.stream().map(each -> each.split(":", -1)[0]).collect(Collectors.joining(", "));
      input.guess("its columns " + listedHeader() + "for [" + order + "]", "columns");
    }
    return this;
  }

  /** A stated format overrules a heading, but not a column that the user chose. */
  private boolean isTaken(int column, Role role) {
    return chosen.containsValue(column)
        || (isLog && !input.isFormatStated() && log.contradicts(role, column));
  }

  String listedHeader() {
    return table.header().isEmpty() ? "" : "(" + String.join(", ", table.header()) + ") ";
  }

  private FormatException missing(Role... needed) {
    String lacking =
        Arrays.stream(needed)
            .filter(role -> !has(role))
            .map(Role::key)
            .collect(Collectors.joining(" and "));
    String example =
        table.header().isEmpty()
            ? "skip, " + Arrays.stream(needed).map(Role::key).collect(Collectors.joining(", "))
            : lacking.replace(" and ", "=HEADING, ") + "=HEADING";
    int width = Math.max(table.width(), table.header().size());
    return input.problem(
        0,
        (width == 1
                ? "nothing says that its one column "
                : "nothing says which of its " + width + " columns ")
            + listedHeader()
            + "holds the "
            + lacking
            + "; give 'columns' (--columns), as in ["
            + example
            + "]"
            + (isLog && lacking.contains(Role.BANDWIDTH.key()) ? log.remarkOnSpeed() : ""));
  }

  /** Returns the position of a role's column, if it has one. */
  public OptionalInt find(Role role) {
    List<Integer> found = candidates(role);
    if (found.size() > 1) {
      List<String> names = found.stream().map(table::label).toList();
      throw input.problem(
          0,
          "the columns "
              + names
              + " may each hold the "
              + role.key()
              + "; choose with 'columns' (--columns), as in ["
              + (headings.isEmpty() ? "skip, " + role.key() : role.key() + "=" + names.get(0))
              + "]");
    }
    return findAll(role).stream().mapToInt(Integer::intValue).findFirst();
  }

  /** Returns all columns that suit a role best, and says which they are unless the user did. */
  public List<Integer> findAll(Role role) {
    List<Integer> found = candidates(role);
    if (!isStatedInOrder && !chosen.containsKey(role)) {
      found.forEach(column -> input.guess(reading(role, column), "columns"));
    }
    return found;
  }

  private String reading(Role role, int column) {
    String passedOver =
        bestColumns(role).stream()
            .filter(other -> !candidates(role).contains(other))
            .map(other -> " (not " + table.quoted(other) + ")")
            .collect(Collectors.joining());
    String unit =
        role.dimension == null || input.isUnitStated(role.dimension)
            ? ""
            : heading(column)
                .unitWord(role)
                .map(word -> " in " + requireNonNull(role.dimension).spelt(word))
                .orElse("");
    return "column " + table.quoted(column) + passedOver + " for the " + role.noun() + unit;
  }

  private List<Integer> candidates(Role role) {
    List<Integer> best = bestColumns(role);
    return role == Role.BANDWIDTH && isLog && !isStatedInOrder
        ? log.preferringDownlink(best)
        : best;
  }

  private List<Integer> bestColumns(Role role) {
    Match best = bestMatch(role);
    return allColumns().filter(i -> best != Match.NONE && match(role, i) == best).boxed().toList();
  }

  private Match bestMatch(Role role) {
    return allColumns()
        .mapToObj(i -> match(role, i))
        .max(Comparator.naturalOrder())
        .orElse(Match.NONE);
  }

  private IntStream allColumns() {
    return IntStream.range(0, Math.max(table.width(), table.header().size()));
  }

  private Match match(Role role, int column) {
    if (chosen.containsKey(role) || chosen.containsValue(column)) {
      return Objects.equals(chosen.get(role), column) ? Match.STATED : Match.NONE;
    }
    return matches.computeIfAbsent(
        List.of(role, column),
        unused -> {
          Match plain = plainMatch(role, heading(column));
          return isLog && !isStatedInOrder ? log.match(role, column, plain) : plain;
        });
  }

  private Match plainMatch(Role role, Heading heading) {
    if (heading.names(role)) {
      return heading.namesJust(role) || heading.unit(role).isPresent() ? Match.EXACT : Match.NAMED;
    }
    boolean goesByUnit =
        role != Role.GAP
            && role != Role.SERVICE
            && role != Role.ROUND_TRIP
            && (role != Role.DELAY || headings.size() == 1);
    return goesByUnit && heading.isUnitOf(role) ? Match.HINTED : Match.NONE;
  }

  private Heading heading(int column) {
    return column < headings.size() ? headings.get(column) : NO_HEADING;
  }

  /**
   * Where the setting lists the columns with no unit, the file's own heading may still have one.
   */
  private Heading headingWithUnit(Role role, int column) {
    Heading own = column < table.header().size() ? new Heading(table.label(column)) : NO_HEADING;
    return heading(column).unit(role).isEmpty() && own.unit(role).isPresent()
        ? own
        : heading(column);
  }

  /** Returns the unit that the heading of a role's column states, or nothing. */
  public String unitWord(Role role) {
    int column = find(role).orElseThrow();
    Heading heading = headingWithUnit(role, column);
    new ColumnUnits(table, role, column, heading).requireKnown();
    return heading
        .unitSayingDoubts(role, input)
        .flatMap(unused -> heading.unitWord(role))
        .orElse("");
  }

  /** Returns a reader of the amounts in a required role's column. */
  public AmountColumn amounts(Role role) {
    int column = find(role).orElseThrow();
    String usual =
        usualUnits.getOrDefault(
            role,
            usualUnits.getOrDefault(
                role == Role.GAP ? Role.TIME : role, requireNonNull(role.dimension).exampleUnit()));
    ColumnUnits units = new ColumnUnits(table, role, column, headingWithUnit(role, column));
    Optional<KnownLog> tool = role == Role.BANDWIDTH ? log.toolOfUnit(column) : Optional.empty();
    if (role == Role.BANDWIDTH && log.isDishThroughput(column)) {
      input.assume(
          "a Starlink dish's "
              + table.quoted(column)
              + " is the traffic that it carried, which is the"
              + " link's bandwidth only while the link was kept full");
    }
    Supplier<BigDecimal> findUnit = () -> units.factor(usual, tool);
    return role == Role.TIME
        ? new DateColumns(table).times(column, units, findUnit)
        : new AmountColumn(table, column, role, findUnit, units.clockForm().orElse(null), null);
  }

  /** Returns whether the current row says that all its pings were lost, so that it has no delay. */
  public BooleanSupplier allPingsLost() {
    return log.allPingsLost();
  }
}
