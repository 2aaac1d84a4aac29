package dev.sojourn.experiment.results;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.stats.Estimate;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** Writes results.json. */
final class ResultsJson {
  private static final int FORMAT_VERSION = 1;

  private final JsonGenerator json;

  private ResultsJson(JsonGenerator json) {
    this.json = json;
  }

  static void write(Results results, OutputStream out) throws IOException {
    try (JsonGenerator json = PlainJson.FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(new ShallowIndenter());
      new ResultsJson(json).results(results);
      json.writeRaw('\n');
    }
  }

  private void results(Results results) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", FORMAT_VERSION);
    field("scenario", results.scenario());
    json.writeArrayFieldStart("points");
    for (PointResult point : results.points()) {
      point(point);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void point(PointResult point) throws IOException {
    json.writeStartObject();
    field("parameters", point.parameters());
    json.writeNumberField("seed", point.seed());
    json.writeNumberField("replications", point.replications());
    json.writeNumberField("duration_s", point.run().duration().value());
    json.writeNumberField("warmup_s", point.run().warmup().value());
    json.writeNumberField("confidence", point.run().confidence().value());
    json.writeStringField("fingerprint", point.fingerprint());
    json.writeArrayFieldStart("warnings");
    for (Warning warning : point.warnings()) {
      json.writeStartObject();
      json.writeStringField("code", warning.code());
      json.writeStringField("message", warning.message());
      json.writeEndObject();
    }
    json.writeEndArray();
    field("notes", point.notes());
    estimates("total", point.total());
    group("flows", point.flows());
    group("links", point.links());
    group("protocols", point.protocols());
    group("media", point.media());
    json.writeEndObject();
  }

  private void group(String key, Map<String, Estimates> members) throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, Estimates> member : members.entrySet()) {
      estimates(member.getKey(), member.getValue());
    }
    json.writeEndObject();
  }

  private void estimates(String name, Estimates estimates) throws IOException {
    json.writeObjectFieldStart(name);
    for (Metric metric : estimates.metrics()) {
      Estimate estimate = estimates.find(metric).orElse(null);
      if (estimate == null) {
        json.writeNullField(metric.key());
      } else {
        json.writeObjectFieldStart(metric.key());
        number("mean", estimate.mean());
        number("low", estimate.low());
        number("high", estimate.high());
        json.writeNumberField("n", estimate.n());
        json.writeEndObject();
      }
    }
    json.writeEndObject();
  }

  private void number(String key, double value) throws IOException {
    json.writeFieldName(key);
    if (Double.isFinite(value)) {
      json.writeNumber(Numbers.text(value));
    } else {
      json.writeNull();
    }
  }

  private void field(String key, Object value) throws IOException {
    json.writeFieldName(key);
    PlainJson.write(json, value);
  }
}
