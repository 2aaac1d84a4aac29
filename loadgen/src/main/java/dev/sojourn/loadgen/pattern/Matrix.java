package dev.sojourn.loadgen.pattern;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.flow.FlowList;
import dev.sojourn.formats.graph.GraphFile;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A flow for each demand. The load's rate is that of a demand of 1, which gives the file its unit.
 */
@Kind(name = "matrix", summary = "A flow for each demand, at the load's rate times the demand.")
public record Matrix(
    @Setting("SNDlib, node-link JSON or a table of demands; the topology's file if not given.")
        @Nullable Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints)
    implements TrafficPattern {
  @Override
  public List<Pair> pairs(List<String> allNodes, Findings findings) {
    Path source = file;
    if (source == null) {
      findings.at("file").error("is missing, and the topology has no file to take demands from");
      return List.of();
    }
    return Loaded.checked(
            () -> Loaded.from(source, hints, input -> read(input, allNodes)), findings)
        .orElse(List.of());
  }

  private static List<Pair> read(Input input, List<String> allNodes) {
    Format format = Recogniser.formatOf(input, Content.DEMANDS);
    return format.holds(Content.FLOWS)
        ? ofFlows(FlowList.read(input, format), Set.copyOf(allNodes), input)
        : ofDemands(GraphFile.read(input, format), input);
  }

  /**
   * Gives each pair its bytes as a share of the mean, so that equal pairs keep the load as it is.
   */
  private static List<Pair> ofFlows(FlowList list, Set<String> nodes, Input input) {
    String first = list.flows().get(0).from();
    String prefix =
        Stream.of("", "h", "n").filter(each -> nodes.contains(each + first)).findFirst().orElse("");
    Map<List<String>, Long> bytes = new LinkedHashMap<>();
    list.flows()
        .forEach(
            flow ->
                bytes.merge(
                    List.of(prefix + flow.from(), prefix + flow.to()), flow.bytes(), Long::sum));
    double mean = (double) list.bytes() / bytes.size();
    if (bytes.size() > MOST_PAIRS) {
      throw input.problem(0, "it has more than the limit of " + MOST_PAIRS + " demands");
    } else if (mean > 0 && list.flows().stream().anyMatch(flow -> flow.bytes() == 0)) {
      throw input.problem(0, "only some of its flows have a size, so they cannot be weighed");
    }
    input.assume(
        "its times were not used, and a pair's demand is its bytes over the mean pair's; the load"
            + " 'flow-list' plays each flow");
    return bytes.entrySet().stream()
        .map(
            pair ->
                new Pair(
                    pair.getKey().get(0),
                    pair.getKey().get(1),
                    mean == 0 ? 1 : (double) pair.getValue() / mean))
        .toList();
  }

  private static List<Pair> ofDemands(GraphFile graph, Input input) {
    Map<String, String> names = graph.namesById();
    Map<List<String>, Double> totals = new LinkedHashMap<>();
    List<GraphFile.Demand> real =
        graph.demands().stream().filter(demand -> demand.value() > 0).toList();
    for (GraphFile.Demand demand : real) {
      if (!demand.source().equals(demand.target())) {
        totals.merge(
            List.of(
                requireNonNull(names.get(demand.source())),
                requireNonNull(names.get(demand.target()))),
            demand.value(),
            Double::sum);
      }
    }
    if (totals.isEmpty() || totals.size() > MOST_PAIRS) {
      throw input.problem(
          0,
          totals.isEmpty()
              ? "it has no demands"
              : "it has more than the limit of " + MOST_PAIRS + " demands");
    }
    if (totals.size() < real.size()) {
      input.assume(
          "its "
              + real.size()
              + " demands make "
              + totals.size()
              + " flows, since those of one pair add up and a node's own are left out");
    }
    return totals.entrySet().stream()
        .map(total -> new Pair(total.getKey().get(0), total.getKey().get(1), total.getValue()))
        .toList();
  }
}
