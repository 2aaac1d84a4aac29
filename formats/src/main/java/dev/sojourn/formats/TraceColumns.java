package dev.sojourn.formats;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a packet trace keeps its times and sizes.
 *
 * @param nanoDigits the power of ten that turns a time into nanoseconds
 * @param bytesPerUnit what a size is multiplied by
 * @param strangeWords those in the two names that mean nothing here, and so might be units
 */
record TraceColumns(
    int count,
    int time,
    int size,
    int nanoDigits,
    BigDecimal bytesPerUnit,
    List<String> strangeWords) {
  static final TraceColumns SECONDS_BYTES = new TraceColumns(2, 0, 1, 9, BigDecimal.ONE, List.of());

  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern BEFORE_BRACKET = Pattern.compile(" +(?=[(\\[])");
  private static final Set<String> TIME_WORDS = Set.of("time", "timestamp", "t", "ts", "arrival");
  private static final Set<String> SIZE_WORDS = Set.of("size", "length", "len");
  private static final Set<String> GAP_WORDS =
      Set.of("delta", "diff", "previous", "gap", "interarrival", "inter", "interval", "iat");
  private static final Set<String> FILLER_WORDS =
      Set.of("", "in", "packet", "pkt", "frame", "message", "epoch", "unix", "relative", "stamp");
  private static final Map<String, Integer> TIME_UNITS = timeUnits();
  private static final Map<String, String> SIZE_UNITS =
      Map.of(
          "bytes", "1", "byte", "1", "octets", "1", "bits", "0.125", "bit", "0.125", "kbytes",
          "1000", "kib", "1024");

  private static Map<String, Integer> timeUnits() {
    Map<String, Integer> units = new HashMap<>();
    List.of("s", "sec", "secs", "seconds").forEach(unit -> units.put(unit, 9));
    List.of("ms", "msec", "msecs", "millisec", "millis", "milliseconds")
        .forEach(unit -> units.put(unit, 6));
    List.of("us", "µs", "μs", "usec", "usecs", "microsec", "micros", "microseconds")
        .forEach(unit -> units.put(unit, 3));
    List.of("ns", "nsec", "nsecs", "nanosec", "nanos", "nanoseconds")
        .forEach(unit -> units.put(unit, 0));
    return Map.copyOf(units);
  }

  /**
   * Reads a header, if the line names exactly one time and one size among {@code count} columns.
   */
  static Optional<TraceColumns> fromHeader(String line, int count) {
    List<List<String>> names =
        Fields.split(BEFORE_BRACKET.matcher(line).replaceAll("")).stream()
            .map(TraceColumns::words)
            .toList();
    int time = only(names, word -> TIME_WORDS.contains(word) || TIME_UNITS.containsKey(word));
    int size = only(names, word -> SIZE_WORDS.contains(word) || SIZE_UNITS.containsKey(word));
    if (names.size() != count || time < 0 || size < 0 || time == size) {
      return Optional.empty();
    }
    List<String> strange =
        Stream.concat(names.get(time).stream(), names.get(size).stream())
            .filter(
                word ->
                    Stream.of(
                            TIME_WORDS,
                            SIZE_WORDS,
                            FILLER_WORDS,
                            TIME_UNITS.keySet(),
                            SIZE_UNITS.keySet())
                        .noneMatch(known -> known.contains(word)))
            .toList();
    return Optional.of(
        new TraceColumns(
            count,
            time,
            size,
            unit(names.get(time), TIME_UNITS, 9),
            new BigDecimal(unit(names.get(size), SIZE_UNITS, "1")),
            strange));
  }

  /** Returns whether a header says that its times are gaps, which would be misread as instants. */
  static boolean namesGaps(String line) {
    return !Collections.disjoint(words(line), GAP_WORDS);
  }

  /** Returns whether a line speaks of a unit other than seconds and bytes. */
  static boolean namesOtherUnit(String line) {
    return words(line).stream()
        .anyMatch(
            word ->
                TIME_UNITS.getOrDefault(word, 9) != 9
                    || !SIZE_UNITS.getOrDefault(word, "1").equals("1"));
  }

  private static List<String> words(String name) {
    return BETWEEN_WORDS.splitAsStream(name).map(word -> word.toLowerCase(Locale.ROOT)).toList();
  }

  private static int only(List<List<String>> names, Predicate<String> isKeyWord) {
    int[] found =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).stream().anyMatch(isKeyWord))
            .toArray();
    return found.length == 1 ? found[0] : -1;
  }

  private static <T> T unit(List<String> words, Map<String, T> units, T usual) {
    return words.stream().filter(units::containsKey).findFirst().map(units::get).orElse(usual);
  }
}
