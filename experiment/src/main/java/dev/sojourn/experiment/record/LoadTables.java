package dev.sojourn.experiment.record;

import dev.sojourn.experiment.document.PlainJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The first rows of the loads' own tables, for the report. */
final class LoadTables {
  private static final int MOST_TABLES = 8;
  private static final int MOST_ROWS = 1000;

  private static final class Table {
    final List<List<Object>> rows = new ArrayList<>();
    long count;
  }

  private record Key(String flow, String name, List<String> columns) {}

  private final Map<Key, Table> tables = new LinkedHashMap<>();
  private boolean hasLeftOut;

  Consumer<Supplier<List<Object>>> open(String flow, String name, List<String> columns) {
    Key key = new Key(flow, name, columns);
    if (tables.size() == MOST_TABLES && !tables.containsKey(key)) {
      hasLeftOut = true;
      return unused -> {};
    }
    Table table = tables.computeIfAbsent(key, unused -> new Table());
    return row -> {
      if (table.count++ < MOST_ROWS) {
        table.rows.add(row.get());
      }
    };
  }

  void addTo(Map<String, Object> data, List<String> thinned) {
    List<Map<String, Object>> all = new ArrayList<>();
    tables.forEach(
        (key, table) ->
            all.add(
                PlainJson.map(
                    "flow",
                    key.flow(),
                    "name",
                    key.name(),
                    "columns",
                    key.columns(),
                    "count",
                    table.count,
                    "rows",
                    table.rows)));
    if (!all.isEmpty()) {
      data.put("tables", all);
    }
    if (hasLeftOut) {
      thinned.add(
          "Loads' tables are kept for " + MOST_TABLES + " flows; record.tables writes them all.");
    }
  }
}
