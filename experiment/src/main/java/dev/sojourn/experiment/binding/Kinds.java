package dev.sojourn.experiment.binding;

import static java.util.Objects.requireNonNull;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.KindProvider;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The kinds that scenarios can name, from every provider on the class or module path. */
public final class Kinds {
  private final List<Class<? extends Record>> all = new ArrayList<>();
  private final Map<Class<?>, Map<String, Class<?>>> byFamily = new HashMap<>();

  public Kinds() {
    ServiceLoader.load(KindProvider.class).forEach(provider -> all.addAll(provider.kinds()));
  }

  /**
   * Returns the name under which scenarios know a value's kind, or else its class's simple name.
   */
  public static String nameOf(Object value) {
    Kind kind = value.getClass().getAnnotation(Kind.class);
    if (kind != null) {
      return kind.name();
    }
    // A lambda's class has a new name in every run.
    return value.getClass().isHidden() || value.getClass().isAnonymousClass()
        ? "custom"
        : value.getClass().getSimpleName();
  }

  /** Returns a family's kinds by name, in alphabetical order. */
  public Map<String, Class<?>> of(Class<?> family) {
    return byFamily.computeIfAbsent(family, this::find);
  }

  private Map<String, Class<?>> find(Class<?> family) {
    Map<String, Class<?>> members = new TreeMap<>();
    for (Class<?> record : all) {
      if (family.isAssignableFrom(record)) {
        String name =
            requireNonNull(record.getAnnotation(Kind.class), () -> record + " lacks @Kind").name();
        Class<?> rival = members.put(name, record);
        if (rival != null && rival != record) {
          throw new IllegalStateException(
              rival.getName() + " and " + record.getName() + " are both called '" + name + "'");
        }
      }
    }
    return members;
  }
}
