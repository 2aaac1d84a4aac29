package dev.sojourn.experiment.binding;

import static dev.sojourn.experiment.document.PlainJson.map;

import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.settings.Family;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.stats.random.Whole;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a JSON Schema (draft 7) of scenarios from the records of settings. Units and ranges are
 * left to validation.
 */
public final class SchemaBuilder {
  private static final String PARAMETER = "parameter";

  /**
   * One way to fill a map. A map with a {@code source} is open, since that file's settings are
   * unknown.
   */
  private record Form(
      Map<String, Object> properties,
      List<String> required,
      boolean isOpen,
      Optional<String> shorthand) {
    Form and(Form other) {
      Map<String, Object> both = new LinkedHashMap<>(properties);
      both.putAll(other.properties);
      return new Form(
          both,
          Stream.concat(required.stream(), other.required.stream()).toList(),
          isOpen || other.isOpen,
          shorthand.or(other::shorthand));
    }
  }

  private final Kinds kinds;
  private final Map<String, Object> definitions = new TreeMap<>();

  private SchemaBuilder(Kinds kinds) {
    this.kinds = kinds;
  }

  public static Map<String, Object> build(Kinds kinds) {
    SchemaBuilder builder = new SchemaBuilder(kinds);
    builder.definitions.put(
        PARAMETER, map("type", "string", "pattern", "^\\$[^$]|^[-(\\d.msq].*[-+*/)]"));
    Map<String, Object> fileKeys =
        map("version", Map.of("const", 1), "parameters", Map.of("type", List.of("object", "null")));
    fileKeys.put(
        "sweep", map("type", List.of("object", "null"), "additionalProperties", sweptValues()));
    Map<String, Object> schema =
        map("$schema", "http://json-schema.org/draft-07/schema#", "title", "Sojourn scenario");
    schema.putAll(
        object(
            new Form(fileKeys, List.of(), false, Optional.empty())
                .and(builder.forms(ResolvedType.of(Scenario.class)).get(0))));
    schema.put("definitions", builder.definitions);
    return schema;
  }

  private static Map<String, Object> sweptValues() {
    Map<String, Object> text = Map.of("type", "string");
    Map<String, Object> amount = Map.of("type", List.of("string", "number"));
    Map<String, Object> files =
        map(
            "description",
            "Files by name or pattern, such as traces/*.down.",
            "anyOf",
            List.of(text, map("type", "array", "minItems", 1, "items", text)));
    Map<String, Object> range =
        map(
            "from",
            amount,
            "to",
            amount,
            "steps",
            map(
                "description",
                "How many values, both ends included.",
                "type",
                "integer",
                "minimum",
                2),
            "scale",
            Map.of("enum", List.of("linear", "log")),
            "with",
            text);
    Map<String, Object> following =
        map("with", text, "values", map("type", "array", "minItems", 1));
    return Map.of(
        "anyOf",
        List.of(
            map("type", "array", "minItems", 1),
            object(new Form(Map.of("files", files), List.of("files"), false, Optional.empty())),
            object(new Form(following, List.of("with", "values"), false, Optional.empty())),
            object(new Form(range, List.of("from", "to", "steps"), false, Optional.empty()))));
  }

  private Map<String, Object> schemaOf(ResolvedType resolved, SettingField field) {
    Class<?> type = resolved.raw();
    if (resolved.family() != null || resolved.isStructure()) {
      return reference(define(resolved));
    }
    Map<String, Object> own;
    if (type == List.class) {
      own =
          map(
              "type",
              List.of("array", "null"),
              "items",
              schemaOf(resolved.arguments().get(0), field));
    } else if (type.isEnum()) {
      own = Map.of("enum", Scalars.namesOf(type));
    } else if (type == String.class || type == Probability.class || type == Whole.class) {
      own =
          Map.of(
              "type",
              type == String.class
                  ? List.of("string", "number", "boolean")
                  : List.of("string", "number"));
    } else {
      own = Map.of("type", Scalars.jsonTypeOf(type));
    }
    List<Object> choices = new ArrayList<>(List.of(own, reference(PARAMETER)));
    if (field.mayBeOne() && type == List.class) {
      choices.add(schemaOf(resolved.arguments().get(0), field));
    }
    if (field.mayBeUnlimited()) {
      choices.add(Map.of("const", Scalars.UNLIMITED));
    }
    return Map.of("anyOf", choices);
  }

  private String define(ResolvedType resolved) {
    String name =
        (resolved.raw().getEnclosingClass() != null
                ? resolved.raw().getEnclosingClass().getSimpleName()
                : "")
            + resolved.raw().getSimpleName()
            + resolved.arguments().stream()
                .map(argument -> "Of" + argument.raw().getSimpleName())
                .collect(Collectors.joining());
    // Register the name before filling it in, since protocols can contain protocols.
    if (definitions.putIfAbsent(name, Map.of()) == null) {
      List<Object> choices = new ArrayList<>(List.of(reference(PARAMETER)));
      List<Form> forms = forms(resolved);
      List<String> shorthands =
          forms.stream()
              .filter(form -> List.of(KindChoice.TYPE).containsAll(form.required()))
              .flatMap(form -> form.shorthand().stream())
              .toList();
      Family family = resolved.family();
      if (family != null && !family.plainKind().isEmpty()) {
        choices.add(Map.of("type", "string"));
      } else if (!shorthands.isEmpty()) {
        choices.add(Map.of("enum", shorthands));
      }
      forms.forEach(form -> choices.add(object(form)));
      definitions.put(name, Map.of("anyOf", choices));
    }
    return name;
  }

  private List<Form> forms(ResolvedType resolved) {
    Family family = resolved.family();
    if (family != null) {
      return formsOfFamily(resolved, family);
    }
    List<Form> forms = List.of(new Form(Map.of(), List.of(), false, Optional.empty()));
    for (SettingField field : resolved.fields()) {
      ResolvedType inner = resolved.resolve(field.type());
      List<Form> parts =
          field.isInline() ? forms(inner) : List.of(formOf(resolved.raw(), field, inner));
      forms = forms.stream().flatMap(form -> parts.stream().map(form::and)).toList();
    }
    return forms;
  }

  private List<Form> formsOfFamily(ResolvedType resolved, Family family) {
    List<Form> forms = new ArrayList<>();
    kinds
        .of(resolved.raw())
        .forEach(
            (name, record) -> {
              Kind kind = record.getAnnotation(Kind.class);
              Map<String, Object> type =
                  Map.of(
                      KindChoice.TYPE,
                      map(
                          "enum",
                          List.of(name),
                          "description",
                          kind == null ? name : kind.summary()));
              Form head =
                  new Form(
                      type,
                      name.equals(family.defaultKind()) ? List.of() : List.of(KindChoice.TYPE),
                      false,
                      Optional.of(name));
              forms(resolved.kind(record)).forEach(form -> forms.add(head.and(form)));
            });
    forms.add(
        new Form(
            Map.of(KindChoice.TYPE, reference(PARAMETER)),
            List.of(KindChoice.TYPE),
            true,
            Optional.empty()));
    Map<String, Object> source =
        map("type", "string", "description", "A Java file, which is compiled and run.");
    forms.add(
        new Form(
            Map.of(KindChoice.SOURCE, source), List.of(KindChoice.SOURCE), true, Optional.empty()));
    return forms;
  }

  private Form formOf(Class<?> owner, SettingField field, ResolvedType resolved) {
    Map<String, Object> schema = schemaOf(resolved, field);
    if (owner == RunSettings.class && field.key().equals("duration")) {
      schema =
          Map.of("anyOf", List.of(schema, reference(define(ResolvedType.of(FileDuration.class)))));
    }
    String description =
        field.meaning()
            + (field.byDefault().isEmpty() ? "" : " (default " + field.byDefault() + ")");
    Map<String, Object> property = map("description", description, "allOf", List.of(schema));
    return new Form(
        Map.of(field.key(), property),
        field.isRequired() ? List.of(field.key()) : List.of(),
        false,
        Optional.empty());
  }

  private static Map<String, Object> object(Form form) {
    Map<String, Object> schema = map("type", "object", "properties", form.properties());
    schema.put("required", form.required());
    schema.put("additionalProperties", form.isOpen());
    return schema;
  }

  private static Map<String, Object> reference(String name) {
    return Map.of("$ref", "#/definitions/" + name);
  }
}
