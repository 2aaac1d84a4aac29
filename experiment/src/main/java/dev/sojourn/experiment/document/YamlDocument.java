package dev.sojourn.experiment.document;

import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.settings.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from YAML's events, with anchors and merge keys. No tag ever names a class. */
final class YamlDocument {
  private static final long MOST_VALUES_FROM_ALIASES = 5_000_000;
  private static final String TEXT_TAG = "tag:yaml.org,2002:str";

  private record Anchored(Node node, long values) {}

  private final IntFunction<Location> placeOfLine;
  private final Collection<Problem> problems;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private Iterator<Event> events = Collections.emptyIterator();
  private long valuesWritten;
  private long valuesFromAliases;

  YamlDocument(IntFunction<Location> placeOfLine, Collection<Problem> problems) {
    this.placeOfLine = placeOfLine;
    this.problems = problems;
  }

  Node read(String text) {
    try {
      events =
          new Parse(LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build())
              .parseString(text)
              .iterator();
      return onlyDocument();
    } catch (MarkedYamlEngineException malformed) {
      int line = malformed.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
      throw placeOfLine.apply(line).refusal("the YAML is malformed: " + explain(malformed));
    } catch (ReaderException unprintable) {
      int line =
          (int)
              text.substring(0, Math.max(0, text.indexOf(unprintable.getCodePoint())))
                  .chars()
                  .filter(c -> c == '\n')
                  .count();
      throw placeOfLine
          .apply(line + 1)
          .refusal(
              String.format(
                  Locale.ROOT,
                  "YAML does not allow the character U+%04X; remove it",
                  unprintable.getCodePoint()));
    } catch (YamlEngineException unreadable) {
      throw placeOfLine.apply(0).refusal("the YAML is malformed: " + unreadable.getMessage());
    }
  }

  private static String explain(MarkedYamlEngineException malformed) {
    String problem = String.valueOf(malformed.getProblem());
    if (problem.contains("(TAB)")) {
      return "it has a tab where YAML allows only spaces";
    }
    String context =
        malformed
            .getContextMark()
            .map(
                mark ->
                    ", " + malformed.getContext() + " that starts on line " + (mark.getLine() + 1))
            .orElse("");
    return problem + context + "; check the indentation, brackets and quotes";
  }

  private Node onlyDocument() {
    Node root = new Node.Empty(false, placeOfLine.apply(1));
    while (events.hasNext()) {
      if (events.next().getEventId() == Event.ID.DocumentStart) {
        Node document = value(events.next(), 0);
        if (root instanceof Node.Empty) {
          root = document;
        } else if (!(document instanceof Node.Empty)) {
          throw document
              .place()
              .refusal("a second YAML document starts here; a file holds one scenario");
        }
      }
    }
    return root;
  }

  private Node value(Event event, int depth) {
    Location place =
        placeOfLine.apply(event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0));
    Documents.requireShallow(depth, place);
    if (event instanceof AliasEvent alias) {
      return aliased(alias.getAlias().getValue(), place);
    }
    long before = valuesWritten++ + valuesFromAliases;
    Node node;
    if (event instanceof ScalarEvent scalar) {
      boolean isText = !scalar.isPlain() || scalar.getTag().isPresent();
      refuseTag(scalar.getTag().filter(tag -> !tag.equals(TEXT_TAG)), place);
      node =
          scalar.getValue().isEmpty() && !isText
              ? new Node.Empty(false, place)
              : new Node.Scalar(scalar.getValue(), isText, place);
    } else {
      refuseTag(((CollectionStartEvent) event).getTag(), place);
      node =
          event.getEventId() == Event.ID.MappingStart ? pairs(place, depth) : items(place, depth);
    }
    Anchored anchored = new Anchored(node, valuesWritten + valuesFromAliases - before);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    return node;
  }

  private void refuseTag(Optional<String> tag, Location place) {
    tag.ifPresent(
        name ->
            problems.add(
                place.problem(
                    "the YAML tag '"
                        + name
                        + "' means nothing here; remove it, or quote the text")));
  }

  private Node aliased(String name, Location place) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      return new Node.Broken(
          "no anchor &"
              + name
              + " comes before this; "
              + Suggestions.remedy(name, new TreeSet<>(anchors.keySet())),
          place);
    }
    valuesFromAliases += anchored.values();
    if (valuesFromAliases > MOST_VALUES_FROM_ALIASES) {
      throw place.refusal(
          "aliases stand for more than the limit of " + MOST_VALUES_FROM_ALIASES + " values");
    }
    return anchored.node();
  }

  private Node items(Location place, int depth) {
    List<Node> items = new ArrayList<>();
    for (Event event = events.next();
        event.getEventId() != Event.ID.SequenceEnd;
        event = events.next()) {
      items.add(value(event, depth + 1));
    }
    return new Node.Items(items, place);
  }

  private Node pairs(Location place, int depth) {
    Map<String, Node.Pair> pairs = new LinkedHashMap<>();
    for (Event event = events.next();
        event.getEventId() != Event.ID.MappingEnd;
        event = events.next()) {
      Node key = value(event, depth + 1);
      Node value = value(events.next(), depth + 1);
      if (key instanceof Node.Scalar name) {
        Documents.put(pairs, name.text(), new Node.Pair(key.place(), value), problems);
      } else {
        problems.add(
            key.place().problem("a key must be a plain word; check the colons and brackets"));
      }
    }
    Node.Pair merged = pairs.remove("<<");
    if (merged != null) {
      merge(merged, pairs);
    }
    return new Node.Pairs(pairs, place);
  }

  private void merge(Node.Pair merged, Map<String, Node.Pair> into) {
    for (Node source :
        merged.value() instanceof Node.Items list ? list.items() : List.of(merged.value())) {
      if (source instanceof Node.Pairs map) {
        map.pairs().forEach(into::putIfAbsent);
      } else {
        problems.add(
            merged
                .keyPlace()
                .problem(
                    source instanceof Node.Broken broken
                        ? broken.problem()
                        : "'<<' merges maps, and this is none"));
      }
    }
  }
}
