package dev.sojourn.report.text;

import dev.sojourn.experiment.results.LogEntry;
import dev.sojourn.settings.Time;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** Writes the event log, and chooses from it. */
public final class LogText {
  private LogText() {}

  /**
   * Returns a line such as {@code 0.021000000 a data Ack 0 WAITING → READY cancel TIMEOUT}, in
   * columns.
   */
  public static String line(LogEntry entry) {
    String states =
        entry.fromState().equals(entry.toState())
            ? entry.fromState()
            : entry.fromState() + " → " + entry.toState();
    String line =
        String.format(
            Locale.ROOT,
            "%13s  %-6s %-8s %-36s %-18s %s",
            BigDecimal.valueOf(entry.time().nanos(), 9).toPlainString(),
            entry.node(),
            entry.subject(),
            entry.input(),
            states,
            String.join("; ", entry.outputs()));
    return TerminalText.of(line.stripTrailing());
  }

  /** Returns the line that names the columns. */
  public static String heading() {
    return String.format(
        Locale.ROOT,
        "%13s  %-6s %-8s %-36s %-18s %s",
        "time (s)",
        "node",
        "of",
        "input",
        "state",
        "outputs");
  }

  /**
   * Reads terms such as {@code node=a}, {@code of=data}, {@code from=1s}, {@code until=2s} and
   * {@code text=TIMEOUT}. An entry passes if, for each key, it fits one of that key's terms.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static Predicate<LogEntry> filter(List<String> terms) {
    Map<String, Predicate<LogEntry>> byKey = new HashMap<>();
    for (String term : terms) {
      int equals = term.indexOf('=');
      String key = term.substring(0, Math.max(0, equals));
      byKey.merge(key, test(key, term.substring(equals + 1), term), Predicate::or);
    }
    return byKey.values().stream().reduce(entry -> true, Predicate::and);
  }

  private static Predicate<LogEntry> test(String key, String value, String term) {
    long time = key.equals("from") || key.equals("until") ? Time.parse(value).nanos() : 0;
    return switch (key) {
      case "node" -> entry -> entry.node().equals(value);
      case "of" -> entry -> entry.subject().equals(value);
      case "from" -> entry -> entry.time().nanos() >= time;
      case "until" -> entry -> entry.time().nanos() < time;
      case "text" -> entry -> line(entry).contains(value);
      default ->
          throw new IllegalArgumentException(
              "'"
                  + term
                  + "' is no filter; write node=NAME, of=FLOW, from=TIME, until=TIME or"
                  + " text=WORDS");
    };
  }
}
