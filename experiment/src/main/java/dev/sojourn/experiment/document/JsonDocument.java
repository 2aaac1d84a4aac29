package dev.sojourn.experiment.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.formats.JsonSyntaxErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds nodes from JSON, allowing the comments and trailing commas that people add by hand. */
final class JsonDocument {
  private final String source;
  private final Collection<Problem> problems;
  private Location latest;

  JsonDocument(String source, Collection<Problem> problems) {
    this.source = source;
    this.problems = problems;
    latest = new Location(source, 1);
  }

  static JsonFactory lenientFactory() {
    return JsonFactory.builder()
        .enable(
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            JsonReadFeature.ALLOW_YAML_COMMENTS,
            JsonReadFeature.ALLOW_TRAILING_COMMA)
        .build();
  }

  Node read(String text) {
    try (JsonParser json = lenientFactory().createParser(text)) {
      if (json.nextToken() == null) {
        return new Node.Empty(false, new Location(source, 1));
      }
      Node root = value(json, 0);
      if (json.nextToken() != null) {
        throw place(json).refusal("the JSON goes on after its end; check the brackets");
      }
      return root;
    } catch (JsonProcessingException malformed) {
      throw new Location(source, JsonSyntaxErrors.line(malformed))
          .refusal(JsonSyntaxErrors.cause(malformed));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private Node value(JsonParser json, int depth) throws IOException {
    Location place = place(json);
    Documents.requireShallow(depth, place);
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Node.Pair> pairs = new LinkedHashMap<>(4);
      while (json.nextToken() != JsonToken.END_OBJECT) {
        String key = json.currentName();
        Location keyPlace = place(json);
        json.nextToken();
        Documents.put(pairs, key, new Node.Pair(keyPlace, value(json, depth + 1)), problems);
      }
      return new Node.Pairs(pairs, place);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json, depth + 1));
      }
      return new Node.Items(items, place);
    }
    return token == JsonToken.VALUE_NULL
        ? new Node.Empty(true, place)
        : new Node.Scalar(json.getText(), token == JsonToken.VALUE_STRING, place);
  }

  private Location place(JsonParser json) {
    int line = json.currentTokenLocation().getLineNr();
    latest = line == latest.line() ? latest : new Location(source, line);
    return latest;
  }
}
