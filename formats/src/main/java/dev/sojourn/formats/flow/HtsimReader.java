package dev.sojourn.formats.flow;

import dev.sojourn.formats.Dimension;
import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.formats.RowCount;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Reads a connection matrix of htsim, with rows such as {@code 0->3 id 1 start 0 size 9000}. */
final class HtsimReader {
  private static final Pattern ENDS = Pattern.compile("(\\d{1,9})->(\\d{1,9})");
  private static final Set<String> COUNTS = Set.of("Nodes", "Connections", "Triggers", "Failures");
  private static final Set<String> FLAGS = Set.of("addon", "oneshot", "multishot", "barrier");
  private static final Set<String> KEYS =
      Set.of(
          "id",
          "start",
          "size",
          "trigger",
          "send_done_trigger",
          "recv_done_trigger",
          "prio",
          "count",
          "msg");
  private static final BigDecimal PICOSECOND = new BigDecimal("1e-12");

  private final Input input;
  private final Lines lines;
  private final FlowList list;
  private final Optional<BigDecimal> unit;
  private final Map<String, Long> counts = new HashMap<>();
  private final Map<Long, Integer> linesOfTriggers = new LinkedHashMap<>();
  private final RowCount failures = new RowCount();
  private final RowCount priorities = new RowCount();
  private final RowCount endless = new RowCount();

  private HtsimReader(Input input, Lines lines, FlowList list) {
    this.input = input;
    this.lines = lines;
    this.list = list;
    unit = input.statedUnit(Dimension.TIME);
  }

  static void read(Input input, FlowList list) {
    try (Lines lines = new Lines(input)) {
      HtsimReader reader = new HtsimReader(input, lines, list);
      for (List<String> row; (row = Fields.next(lines)) != null; ) {
        reader.add(row);
      }
      reader.finish();
    }
  }

  private void add(List<String> row) {
    Matcher ends = ENDS.matcher(row.get(0));
    if (ends.matches()) {
      addFlow(node(ends.group(1)), node(ends.group(2)), settings(row));
    } else if (COUNTS.contains(row.get(0)) && row.size() == 2) {
      counts.put(row.get(0), Fields.count(row.get(1), "count", input, lines.number()));
    } else if (row.get(0).equals("trigger")) {
      Map<String, String> settings = settings(row);
      long count = settings.containsKey("barrier") ? number(settings, "count") : 1;
      if (count == 0 || number(settings, "id") == 0) {
        throw lines.problem("a trigger needs an id, and a barrier a count, both above 0");
      }
      list.addTrigger(
          number(settings, "id"), new FlowList.Trigger(count, settings.containsKey("multishot")));
    } else if (row.get(0).equals("failure")) {
      failures.add(lines.number());
    } else {
      throw lines.problem("expected a connection, such as '0->3 start 0 size 9000', or a trigger");
    }
  }

  private String node(String number) {
    long node = Long.parseLong(number);
    if (node >= counts.getOrDefault("Nodes", Long.MAX_VALUE)) {
      throw lines.problem(
          "there is no node " + node + " among " + counts.get("Nodes") + ", counted from 0");
    }
    return Long.toString(node);
  }

  private Map<String, String> settings(List<String> row) {
    Map<String, String> settings = new HashMap<>();
    for (Iterator<String> words = row.listIterator(1); words.hasNext(); ) {
      String key = words.next();
      if (!FLAGS.contains(key) && !(KEYS.contains(key) && words.hasNext())) {
        throw lines.problem(
            "'" + key + (KEYS.contains(key) ? "' has no value" : "' is not a word of htsim's"));
      }
      settings.put(key, FLAGS.contains(key) ? "" : words.next());
    }
    return settings;
  }

  private long number(Map<String, String> settings, String key) {
    return Fields.count(settings.getOrDefault(key, "0"), key, input, lines.number());
  }

  private void addFlow(String from, String to, Map<String, String> settings) {
    int line = lines.number();
    ListedFlow.Triggers triggers =
        new ListedFlow.Triggers(
            number(settings, "trigger"),
            number(settings, "send_done_trigger"),
            number(settings, "recv_done_trigger"));
    if (settings.containsKey("start") == (triggers.start() != 0) || !settings.containsKey("size")) {
      throw lines.problem("a connection needs a size, and either a start or a trigger");
    }
    LongStream.of(triggers.start(), triggers.sent(), triggers.received())
        .filter(id -> id != 0)
        .forEach(id -> linesOfTriggers.putIfAbsent(id, line));
    BigDecimal start = Fields.amount(settings.getOrDefault("start", "0"), "start", input, line);
    if (start.signum() > 0 && unit.isEmpty() && !input.isFormatStated()) {
      input.guess(
          "its starts to be in picoseconds, though some versions of htsim read us", "units");
    }
    if (triggers.sent() != 0) {
      input.assume("a send_done_trigger acts when its flow has arrived, not a one-way delay later");
    }
    if (settings.containsKey("prio")) {
      priorities.add(line);
    }
    long bytes = number(settings, "size");
    if (bytes == 0) {
      endless.add(line);
    }
    long nanos = Fields.nanos(start.multiply(unit.orElse(PICOSECOND)), input, line);
    list.add(new ListedFlow(nanos, from, -1, to, -1, bytes, 0, triggers), line);
  }

  private void finish() {
    long promised = counts.getOrDefault("Connections", (long) list.flows().size());
    if (promised != list.flows().size()) {
      throw input.problem(
          0, "it promises " + promised + " connections, but " + list.flows().size() + " follow");
    }
    linesOfTriggers.forEach(
        (id, line) -> {
          if (!list.triggers().containsKey(id)) {
            throw input.problem(line, "no line declares the trigger " + id);
          }
        });
    failures.say(input, "a failure", "not imported; add it under 'faults'");
    priorities.say(input, "a priority", "not imported");
    endless.say(input, "size 0, which htsim sends without end", "counted as 0 B");
  }
}
