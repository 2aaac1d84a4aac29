package dev.sojourn.experiment.binding;

import dev.sojourn.experiment.document.Node;
import dev.sojourn.experiment.source.SourceCompiler;
import dev.sojourn.settings.Family;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.text.Suggestions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out which kind of a family a map means, from its {@code type} or its {@code source}. */
final class KindChoice {
  static final String TYPE = "type";
  static final String SOURCE = "source";

  private KindChoice() {}

  /** A kind that has a {@code type} may have a setting of its own called {@code source}. */
  static boolean isFromSource(Node.Pairs map) {
    return map.get(SOURCE) != null && map.get(TYPE) == null;
  }

  /**
   * Returns the kind that {@code type} names. A misspelt name is reported, but the likely kind is
   * still returned, so that its settings get checked too.
   */
  static @Nullable Class<?> byType(
      Node.Pairs map, Family family, Map<String, Class<?>> members, Findings findings) {
    Node node = map.get(TYPE);
    if (node == null && family.defaultKind().isEmpty()) {
      node = Suggestions.closest(TYPE, map.pairs().keySet()).map(map::get).orElse(null);
    }
    if (node instanceof Node.Scalar || (node == null && !family.defaultKind().isEmpty())) {
      String name = node instanceof Node.Scalar scalar ? scalar.text() : family.defaultKind();
      if (name.endsWith(".java")) {
        findings.error("for a Java file write {source: " + name + "}");
      } else if (!members.containsKey(name)) {
        findings.unknown(family.name(), name, members.keySet());
      }
      return members.get(
          members.containsKey(name)
              ? name
              : Suggestions.closest(name, members.keySet()).orElse(name));
    }
    if (findings.isReadable()) {
      String choices = Suggestions.choices(members.keySet());
      findings.error(
          node instanceof Node.Broken broken
              ? broken.problem()
              : (node == null ? "is missing; " : "expected a name; ") + choices);
    }
    return null;
  }

  static @Nullable Class<?> bySource(Path file, Class<?> family, Kinds kinds, Findings findings) {
    SourceCompiler.Compiled compiled = kinds.compile(file);
    compiled.errors().forEach(findings::error);
    List<Class<?>> members = Kinds.membersAmong(compiled.classes(), family);
    if (members.size() == 1 && (members.get(0).isRecord() || hasPlainConstructor(members.get(0)))) {
      return members.get(0);
    }
    if (members.size() == 1) {
      findings.error(
          file
              + ": make "
              + members.get(0).getSimpleName()
              + " a record, whose components are its settings");
    } else if (compiled.errors().isEmpty()) {
      findings.error(
          file
              + " must hold one record that implements "
              + family.getName()
              + ", but has "
              + members.size());
    }
    return null;
  }

  private static boolean hasPlainConstructor(Class<?> type) {
    return Arrays.stream(type.getDeclaredConstructors())
        .anyMatch(constructor -> constructor.getParameterCount() == 0);
  }
}
