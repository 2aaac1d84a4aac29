package dev.sojourn.experiment.text;

import dev.sojourn.settings.Kind;

/** The names under which scenarios know kinds. */
public final class KindNames {
  private KindNames() {}

  /**
   * Returns the name under which scenarios know a value's kind, or else its class's simple name.
   */
  public static String of(Object value) {
    return ofClass(value.getClass());
  }

  /** Does the same for a class. */
  public static String ofClass(Class<?> type) {
    Kind kind = type.getAnnotation(Kind.class);
    if (kind != null) {
      return kind.name();
    }
    // A lambda's class has a new name in every run.
    return type.isHidden() || type.isAnonymousClass() ? "custom" : type.getSimpleName();
  }
}
