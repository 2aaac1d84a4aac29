package dev.sojourn.formats.graph;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonSyntaxErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the node-link JSON of NetworkX, TopoHub and D3. */
final class NodeLinkReader {
  private final Input input;
  private final GraphBuilder graph;

  private NodeLinkReader(Input input, GraphBuilder graph) {
    this.input = input;
    this.graph = graph;
  }

  static void read(Input input, GraphBuilder graph) {
    NodeLinkReader reader = new NodeLinkReader(input, graph);
    reader.readGraph(reader.parse());
  }

  private void readGraph(Item root) {
    List<Item> nodes = list(root, "nodes");
    List<String> ids = new ArrayList<>();
    for (Item node : nodes) {
      ids.add(
          node.text() != null
              ? node.flat()
              : node.first("id").map(Item::flat).orElse(String.valueOf(ids.size())));
      node.copyInto(graph.declare(ids.get(ids.size() - 1), node.line()), true);
    }
    Map<String, String> byName = new HashMap<>();
    IntStream.range(0, nodes.size())
        .forEach(
            i ->
                nodes
                    .get(i)
                    .first("name")
                    .ifPresent(
                        name ->
                            byName.merge(name.flat(), ids.get(i), (one, other) -> name.flat())));
    List<Item> edges = list(root, "edges", "links");
    // Older NetworkX and D3 give the ends as positions in the list of nodes.
    Map<String, String> byPosition = new HashMap<>();
    IntStream.range(0, ids.size()).forEach(i -> byPosition.put(String.valueOf(i), ids.get(i)));
    List<String> ends =
        edges.stream().flatMap(edge -> Stream.of(end(edge, 0), end(edge, 1))).toList();
    boolean isByPosition =
        !ends.stream().allMatch(graph::has) && byPosition.keySet().containsAll(ends);
    if (isByPosition) {
      input.assume(
          "took the edges' ends for positions in the list of nodes, since they are not ids");
    }
    UnaryOperator<String> idOf =
        end ->
            isByPosition || !graph.has(end)
                ? (isByPosition ? byPosition : byName).getOrDefault(end, end)
                : end;
    boolean isDirected = root.isTrue("directed");
    for (Item edge : edges) {
      edge.copyInto(
          graph.link(idOf.apply(end(edge, 0)), idOf.apply(end(edge, 1)), isDirected, edge.line()),
          false);
    }
    root.all("graph").flatMap(inner -> inner.all("demands")).forEach(this::readDemands);
  }

  /** TopoHub keeps them as a map from source to a map from target to value. */
  private void readDemands(Item demands) {
    for (Item source : demands.children()) {
      if (!source.key().isEmpty()) {
        source
            .children()
            .forEach(
                target -> graph.demand(source.key(), target.key(), target.flat(), target.line()));
      }
    }
  }

  private List<Item> list(Item root, String... names) {
    return root.first(names)
        .filter(
            list ->
                list.text() == null
                    && list.children().stream().allMatch(item -> item.key().isEmpty()))
        .orElseThrow(
            () ->
                input.problem(
                    0,
                    "this JSON is no node-link graph, which has a list '"
                        + String.join("' or '", names)
                        + "'"))
        .children();
  }

  private String end(Item edge, int which) {
    Item end =
        (which == 0 ? edge.first("source", "from") : edge.first("target", "to"))
            .orElseThrow(() -> input.problem(edge.line(), "this edge needs a source and a target"));
    return end.first("id").orElse(end).flat();
  }

  private Item parse() {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_YAML_COMMENTS,
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    try (JsonParser json = factory.createParser(input.text())) {
      json.nextToken();
      Item root = item("", json, 0);
      if (json.nextToken() != null) {
        throw input.problem(
            json.currentTokenLocation().getLineNr(), "the JSON goes on after its end");
      }
      return root;
    } catch (JsonProcessingException malformed) {
      throw input.problem(JsonSyntaxErrors.line(malformed), JsonSyntaxErrors.cause(malformed));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private Item item(String key, JsonParser json, int depth) throws IOException {
    int line = json.currentTokenLocation().getLineNr();
    JsonToken token = json.currentToken();
    if (token == null || !token.isStructStart()) {
      boolean isAbsent = token == null || token == JsonToken.VALUE_NULL || json.isNaN();
      return new Item(key, isAbsent ? "" : json.getText(), List.of(), line);
    }
    if (depth > GraphBuilder.DEEPEST_NESTING) {
      throw input.problem(
          line, "values nest deeper than the limit of " + GraphBuilder.DEEPEST_NESTING);
    }
    List<Item> children = new ArrayList<>();
    while (!json.nextValue().isStructEnd()) {
      children.add(
          item(token == JsonToken.START_OBJECT ? json.currentName() : "", json, depth + 1));
    }
    return new Item(key, null, children, line);
  }
}
