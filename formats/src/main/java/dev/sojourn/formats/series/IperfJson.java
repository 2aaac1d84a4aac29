package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the JSON of iperf3: an object for each test, or with --json-stream for each event. */
final class IperfJson {
  private final Input input;
  private final List<IperfRun> runs = new ArrayList<>();

  /** The present test's directions, by whether they are sent. */
  private final Map<Boolean, IperfRun> test = new LinkedHashMap<>();

  private boolean isUdp;
  private String error = "";

  private IperfJson(Input input) {
    this.input = input;
  }

  static List<IperfRun> read(Input input) {
    IperfJson reader = new IperfJson(input);
    JsonValue.read(input, "intervals", each -> reader.add(each, false), reader::addObject);
    reader.endTest();
    if (!reader.error.isEmpty() && reader.runs.isEmpty()) {
      throw input.problem(0, "its test failed: " + reader.error);
    } else if (!reader.error.isEmpty()) {
      input.assume("a test ended with an error: " + reader.error);
    }
    return reader.runs;
  }

  private void addObject(JsonValue object) {
    JsonValue data = object.get("data");
    switch (object.get("event").text()) {
      case "start" -> endTest();
      case "interval" -> add(data, false);
      case "error" -> error = data.text();
      case "server_output_json" -> addRemote(data);
      case "server_output_text" -> addRemoteText(data);
      case "" -> {
        error = object.has("error") ? object.get("error").text() : error;
        addRemote(object.get("server_output_json"));
        addRemoteText(object.get("server_output_text"));
        endTest();
      }
      default -> {}
    }
  }

  private void addRemote(JsonValue server) {
    server.get("intervals").elements().forEach(each -> add(each, true));
  }

  private void addRemoteText(JsonValue text) {
    for (IperfRun remote : IperfText.read(input, text.text(), text.line())) {
      IperfRun run = test.get(!remote.isSent);
      if (run != null) {
        run.remote = remote;
      }
    }
  }

  private void endTest() {
    test.values().forEach(run -> run.isUdp = isUdp);
    runs.addAll(test.values());
    test.clear();
    isUdp = false;
  }

  private void add(JsonValue interval, boolean isRemote) {
    List<JsonValue> streams = interval.get("streams").elements();
    if (streams.isEmpty() && !interval.has("sum")) {
      throw interval.problem("this interval has no 'streams' and no 'sum'");
    }
    streams.forEach(stream -> add(stream.get("socket").text(), stream, isRemote));
    // With --bidir, older versions sum both directions together.
    if (streams.stream().map(IperfJson::isSent).distinct().count() < 2 && interval.has("sum")) {
      JsonValue sum = interval.get("sum");
      add(IperfRun.SUM, sum, isSent(streams.isEmpty() ? sum : streams.get(0)), isRemote);
    }
  }

  /** Before version 3.7 nothing says, but only a receiver has jitter. */
  private static boolean isSent(JsonValue report) {
    return report.has("sender") ? report.get("sender").isTrue() : !report.has("jitter_ms");
  }

  private void add(String id, JsonValue report, boolean isRemote) {
    add(id, report, isSent(report), isRemote);
  }

  private void add(String id, JsonValue report, boolean isSent, boolean isRemote) {
    if (report.get("omitted").isTrue()) {
      input.assume(IperfText.OMITTED);
      return;
    }
    isUdp |= report.has("packets");
    IperfRun run = test.computeIfAbsent(isSent != isRemote, IperfRun::new);
    double end = report.get("end").amount();
    double start = report.get("start").amount();
    boolean countsLosses = report.has("lost_packets") && !isSent;
    List<IperfInterval> stream = (isRemote ? run.remote() : run).stream(id);
    stream.add(
        new IperfInterval(
            // After -O, some versions give the first interval its end for a start.
            stream.isEmpty() && end - start < 0.01 ? 0 : Math.min(start, end),
            end,
            report.get("bits_per_second").amount(),
            countsLosses ? (long) report.get("lost_packets").number() : 0,
            countsLosses ? (long) report.get("packets").number() : -1,
            report.has("rtt") ? report.get("rtt").number() / 1e6 : Double.NaN));
  }
}
