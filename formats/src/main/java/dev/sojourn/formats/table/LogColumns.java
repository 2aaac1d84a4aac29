package dev.sojourn.formats.table;

import dev.sojourn.formats.Dimension;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the columns of a measurement log hold. Its words differ from a topology's: {@code download}
 * is a rate, {@code ping} a round trip, and {@code speed} most likely that of a vehicle.
 */
final class LogColumns {
  private static final Set<String> DOWNLINK = words("download downlink downstream down dl");
  private static final Set<String> UPLINK = words("upload uplink upstream up ul");
  private static final Set<String> RATES = words("goodput tput thput thpt datarate");
  private static final Set<String> AVERAGES = words("avg average mean median");
  private static final Set<String> LOSSES = words("drop dropped loss lost pingloss");
  private static final Set<String> SPREADS =
      words("min max low high jitter std stdev stddev mdev var variance variation");
  private static final Set<String> NO_LINK_RATE =
      words(
          "error bler ber retransmission retry success sample sampling frame code coding heart"
              + " refresh hz khz mhz channel latency ping count");
  private static final Set<String> LINKS = words("link net network internet connection wifi");
  private static final Set<String> MOTION =
      words("kmh kph kmph km km/h km/s mph mps m/s knots kn gps moving vehicle ground car wind ue");
  private static final Set<String> PINGS = words("ping pingavg avgping pingtime avgrtt srtt");
  private static final Set<String> WITH_PING = words("latency delay pop icmp idle");
  private static final Set<String> TIMES = words("datetimestamp timestamps unixtime elapsed utc");
  private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3}){0,3}([.,]\\d+)?");
  private static final Pattern WITH_RATE_UNIT = Pattern.compile("(?i).*\\d ?[kmg]?(bps|b\\w*/s)");

  private final Table table;
  private final List<Heading> header;
  private final Optional<KnownLog> tool;
  private final DateColumns dates;
  private final boolean listsIntervals;

  LogColumns(Table table) {
    this.table = table;
    header = table.header().stream().map(Heading::new).toList();
    tool = KnownLog.of(header);
    dates = new DateColumns(table);
    listsIntervals = listsIntervals();
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" ", -1));
  }

  /** Returns whether a heading is one that only logs have. */
  static boolean knows(Heading heading) {
    return isRate(heading) || heading.hasAny(PINGS) || heading.hasAny(TIMES);
  }

  /** Revises how well a column suits a role, given how well it would in any table. */
  Match match(Role role, int column, Match plain) {
    Heading heading = heading(column);
    if (tool.filter(log -> log.roles.get(heading.phrase()) == role).isPresent()) {
      return Match.EXACT;
    }
    return switch (role) {
      case TIME -> asTime(column, plain);
      case BANDWIDTH -> asRate(column, plain);
      case DELAY -> isRoundTrip(heading) || heading.hasAny(SPREADS) ? Match.NONE : plain;
      case ROUND_TRIP -> asRoundTrip(heading, plain);
      default -> plain;
    };
  }

  private Heading heading(int column) {
    return column < header.size() ? header.get(column) : new Heading("");
  }

  private Match asTime(int column, Match plain) {
    Heading heading = heading(column);
    if (dates.holdsDatesAlone(column) && dates.anyColumnHoldsClocks()) {
      return Match.NONE;
    } else if (heading.namesJust(Role.TIME)) {
      return Match.EXACT;
    } else if (listsIntervals) {
      return heading.phrase().equals("start")
          ? Match.HINTED
          : plain == Match.HINTED ? Match.NONE : plain;
    } else if (table.mostCells(column, cell -> cell.length() > 7 && DateTimes.isOne(cell))
        && !heading.names(Role.SERVICE)
        && !heading.names(Role.GAP)) {
      return plain == Match.NONE && namesTimeElsewhere() ? Match.HINTED : Match.EXACT;
    } else if (plain != Match.NONE) {
      return heading.hasAny(PINGS) ? Match.NONE : plain;
    }
    boolean isEpoch =
        !header.isEmpty()
            && !heading.namesAnything()
            && table.mostCells(column, cell -> EPOCH.matcher(cell).matches())
            && table.rises(column);
    return heading.hasAny(TIMES)
            || isEpoch
            || (heading.clockForm().isPresent() && heading.phrase().isEmpty())
        ? Match.HINTED
        : Match.NONE;
  }

  /** Beside a {@code start} that rises, {@code seconds} that do not are each row's length. */
  private boolean listsIntervals() {
    return IntStream.range(0, header.size())
            .anyMatch(i -> header.get(i).phrase().equals("start") && table.rises(i))
        && IntStream.range(0, header.size())
            .anyMatch(i -> header.get(i).isUnitOf(Role.TIME) && !table.rises(i));
  }

  private boolean namesTimeElsewhere() {
    return IntStream.range(0, header.size())
        .anyMatch(i -> header.get(i).namesJust(Role.TIME) && !dates.holdsDatesAlone(i));
  }

  private Match asRate(int column, Match plain) {
    Heading heading = heading(column);
    if (heading.hasAny(LOSSES) || (heading.hasAny(NO_LINK_RATE) && !statesRateUnit(heading))) {
      return Match.NONE;
    } else if (tool.isPresent()) {
      // G-NetTrack's BANDWIDTH, for one, is the width of the radio channel.
      return toolOfRate(column).isPresent() ? Match.EXACT : Match.NONE;
    } else if (isRate(heading)) {
      return Match.EXACT;
    } else if (!isBareSpeed(heading)
        || table.mostCells(column, cell -> WITH_RATE_UNIT.matcher(cell).matches())) {
      return plain;
    }
    // With nothing else in the file, the speed can only be what it was recorded for.
    return header.size() <= 2 && !heading.hasAny(MOTION) ? Match.HINTED : Match.NONE;
  }

  private static boolean isRate(Heading heading) {
    return statesRateUnit(heading)
        || ((heading.hasAny(DOWNLINK) || heading.hasAny(UPLINK) || heading.hasAny(RATES))
            && (heading.names(Role.BANDWIDTH)
                || heading.saysOnly(Role.BANDWIDTH, List.of(DOWNLINK, UPLINK, RATES, AVERAGES))));
  }

  /** {@code bits} and {@code kbit} are also units of size. */
  private static boolean statesRateUnit(Heading heading) {
    return heading
        .unitWord(Role.BANDWIDTH)
        .filter(unit -> Dimension.SIZE.factor(unit).isEmpty())
        .isPresent();
  }

  private static boolean isBareSpeed(Heading heading) {
    return heading.hasAny(Set.of("speed"))
        && heading.unit(Role.BANDWIDTH).isEmpty()
        && !heading.hasAny(LINKS);
  }

  /** Returns words to end a refusal with, if a speed was passed over. */
  String remarkOnSpeed() {
    return header.stream()
        .filter(LogColumns::isBareSpeed)
        .findFirst()
        .map(speed -> ". '" + speed + "' was taken for a vehicle's speed, not a link's")
        .orElse("");
  }

  private boolean isRoundTrip(Heading heading) {
    return heading.hasAny(PINGS)
        || tool.filter(log -> log.roles.containsValue(Role.ROUND_TRIP)).isPresent();
  }

  private static Match asRoundTrip(Heading heading, Match plain) {
    if (heading.hasAny(SPREADS) || heading.hasAny(LOSSES)) {
      return Match.NONE;
    } else if (!heading.hasAny(PINGS)) {
      return plain;
    } else if (heading.saysOnly(Role.ROUND_TRIP, List.of(PINGS, WITH_PING, AVERAGES))
        && !heading.hasAny(Set.of("id"))) {
      return Match.EXACT;
    }
    return heading.names(Role.DELAY) || heading.unit(Role.DELAY).isPresent() ? Match.NAMED : plain;
  }

  /** Leaves out rates of the uplink where one of the downlink is among them. */
  List<Integer> preferringDownlink(List<Integer> rates) {
    return rates.stream().anyMatch(i -> heading(i).hasAny(DOWNLINK))
        ? rates.stream()
            .filter(i -> heading(i).hasAny(DOWNLINK) || !heading(i).hasAny(UPLINK))
            .toList()
        : rates;
  }

  /** Returns whether a column's heading says that it holds something else than a role. */
  boolean contradicts(Role role, int column) {
    Heading heading = heading(column);
    List<Role> measured = List.of(Role.TIME, Role.BANDWIDTH, Role.DELAY, Role.ROUND_TRIP);
    return measured.contains(role)
        && (heading.hasAny(MOTION)
            || heading.hasAny(LOSSES)
            || heading.names(Role.SIZE)
            || isRate(heading)
            || heading.hasAny(PINGS)
            || measured.stream().skip(1).anyMatch(heading::names));
  }

  /** Returns the tool that wrote a column of rates, if it is known. */
  Optional<KnownLog> toolOfRate(int column) {
    return tool.filter(log -> log.rates.contains(heading(column).phrase()));
  }

  /** Returns that tool, if its unit holds. The Speedtest app's kbit/s are whole numbers. */
  Optional<KnownLog> toolOfUnit(int column) {
    return toolOfRate(column)
        .filter(log -> log != KnownLog.SPEEDTEST_APP || !table.showsFraction(column));
  }

  /** Returns whether a column is the throughput of a Starlink dish, which is its traffic. */
  boolean isDishThroughput(int column) {
    return heading(column).phrase().matches(".*(down|up)link throughput bps");
  }

  /** Returns a test of whether the current row lost all its pings. */
  BooleanSupplier allPingsLost() {
    Optional<Integer> column = pingLoss();
    if (column.isEmpty()) {
      return () -> false;
    }
    boolean isFraction = heading(column.get()).phrase().endsWith("drop rate");
    BigDecimal all = BigDecimal.valueOf(isFraction ? 1 : 100);
    return () -> {
      BigDecimal lost = Decimals.parse(table.cell(column.get()).replace(',', '.'));
      return lost != null && lost.compareTo(all) == 0;
    };
  }

  private Optional<Integer> pingLoss() {
    return IntStream.range(0, header.size())
        .filter(
            i ->
                header.get(i).phrase().equals("pingloss")
                    || (header.get(i).hasAny(PINGS) && header.get(i).hasAny(LOSSES)))
        .boxed()
        .findFirst();
  }
}
