package dev.sojourn.experiment.scenario;

import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is recorded of each point's first replication, beside the metrics. It never changes those.
 */
public record RecordSettings(
    @Setting(
            value = "How many points of a sweep, from the first.",
            byDefault = "12",
            min = 0,
            max = 1000)
        int points,
    @Setting(value = "Figures over time.", byDefault = "{}") Series series,
    @Setting(value = "What the sequence charts show.", byDefault = "{}") Messages messages,
    @Setting(value = "Files for Wireshark.", orOne = true) List<Capture> captures,
    @Setting(value = "CSV files of every replication.", inline = true) Tables tables,
    @Setting("The nodes' routing tables; none if not given.") @Nullable Routes routes) {
  /** What a scenario gets if it says nothing. */
  public static final RecordSettings DEFAULT =
      new RecordSettings(
          12,
          new Series(null, List.of(), List.of()),
          new Messages(null, List.of(), Time.ZERO, null),
          List.of());

  /** Records nothing. */
  public static final RecordSettings NOTHING =
      new RecordSettings(0, DEFAULT.series, DEFAULT.messages, List.of());

  /** Copies its lists, so that it cannot change. */
  public RecordSettings {
    captures = List.copyOf(captures);
  }

  /** Makes settings with no tables. */
  public RecordSettings(int points, Series series, Messages messages, List<Capture> captures) {
    this(points, series, messages, captures, Tables.NONE, null);
  }

  /** Returns these settings with these tables. */
  public RecordSettings withTables(Tables value) {
    return new RecordSettings(points, series, messages, captures, value, routes);
  }

  /** Returns these settings with these captures, in place of any it had. */
  public RecordSettings withCaptures(List<Capture> value) {
    return new RecordSettings(points, series, messages, value, tables, routes);
  }

  /** Returns these settings with these routing tables. */
  public RecordSettings withRoutes(Routes value) {
    return new RecordSettings(points, series, messages, captures, tables, value);
  }

  /** Each node's next hop and cost for each destination, in the report and in CSV. */
  public record Routes(
      @Setting(value = "When; at the end of the run if not given.", orOne = true) List<Time> at,
      @Setting(value = "Whose tables, by name or pattern; all if not given.", orOne = true)
          List<String> nodes,
      @Setting(value = "Which destinations, by name or pattern; all if not given.", orOne = true)
          List<String> destinations,
      @Setting(value = "Whether each change of a route is kept too.", byDefault = "true")
          boolean changes,
      @Setting(value = "From when changes are kept.", byDefault = "0s") Time changesFrom,
      @Setting(
              value = "The most rows in CSV for one time, and the most changes.",
              byDefault = "1000000",
              min = 1,
              max = 20_000_000)
          int limit) {
    /** Copies its lists, so that it cannot change. */
    public Routes {
      at = List.copyOf(at);
      nodes = List.copyOf(nodes);
      destinations = List.copyOf(destinations);
    }

    /** Returns every node's table at these times, and every change. */
    public static Routes of(Time... times) {
      return new Routes(List.of(times), List.of(), List.of(), true, Time.ZERO, 1_000_000);
    }
  }

  /** Figures over time, each a mean over the time since the sample before. */
  public record Series(
      @Setting(
              value = "How many over the run; up to 500 if not given, and 0 for none.",
              min = 0,
              max = 10_000)
          @Nullable Integer samples,
      @Setting("Which flows; the first 16 if not given.") List<String> flows,
      @Setting("Links to keep beside the busiest, as a->b or a<->b.") List<String> links) {
    /** Copies its lists, so that it cannot change. */
    public Series {
      flows = List.copyOf(flows);
      links = List.copyOf(links);
    }
  }

  /** The packets and steps of flows and node protocols. */
  public record Messages(
      @Setting(
              value = "How many packets of each; up to 2000 if not given, and 0 for none.",
              min = 0,
              max = 100_000)
          @Nullable Integer limit,
      @Setting(
              "Which flows or node protocols; the first 8 flows, and the protocols of a small"
                  + " network, if not given.")
          List<String> of,
      @Setting(value = "From when.", byDefault = "0s") Time from,
      @Setting("Until when.") @Nullable Time until) {
    /** Copies its lists, so that it cannot change. */
    public Messages {
      of = List.copyOf(of);
    }
  }

  /**
   * Tables in CSV, with a row for each message, hop or the like, of every point and replication.
   */
  public record Tables(
      @Setting(
              value =
                  "Any of messages, packets, flows, series and operations, or a load's own such as"
                      + " exchanges and chunks.",
              key = "tables",
              orOne = true)
          List<String> names,
      @Setting(value = "Whether the tables are gzipped.", byDefault = "false") boolean gzip,
      @Setting(
              value = "The most text in one table, before any gzip.",
              byDefault = "1GB",
              min = 1000)
          Size tableLimit) {
    /** Asks for none. */
    public static final Tables NONE = of();

    /** Copies its list, so that it cannot change. */
    public Tables {
      names = List.copyOf(names);
    }

    /** Returns these tables, with the usual limit and no gzip. */
    public static Tables of(String... names) {
      return new Tables(List.of(names), false, Size.bytes(1e9));
    }
  }

  /** A pcapng file. Give one of its three places. */
  public record Capture(
      @Setting("A flow, as its sender sees it.") @Nullable String flow,
      @Setting("Instead: all that starts or ends at a node.") @Nullable String node,
      @Setting("Instead: all that reaches the far end of a->b, or either end of a<->b.")
          @Nullable String link,
      @Setting(value = "The most packets.", byDefault = "100000", min = 1, max = 5_000_000)
          int limit,
      @Setting(value = "From when.", byDefault = "0s") Time from,
      @Setting("Until when.") @Nullable Time until,
      @Setting(value = "Whether replayed packets keep their captured bytes.", byDefault = "none")
          Payload payload) {
    /** What a capture holds of a replayed packet. */
    public enum Payload {
      /** Made-up headers alone, as for any packet. */
      NONE,
      /** The bytes that it had in its capture. */
      ORIGINAL
    }

    /** Makes one of made-up headers alone. */
    public Capture(
        @Nullable String flow,
        @Nullable String node,
        @Nullable String link,
        int limit,
        Time from,
        @Nullable Time until) {
      this(flow, node, link, limit, from, until, Payload.NONE);
    }

    /** Returns the usual capture of a flow. */
    public static Capture ofFlow(String name) {
      return new Capture(name, null, null, 100_000, Time.ZERO, null);
    }
  }
}
