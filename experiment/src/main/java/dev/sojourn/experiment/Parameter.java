package dev.sojourn.experiment;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/** A name, and the values that a sweep gives it in turn. */
public final class Parameter<T> {
  private final String name;
  private final List<T> values;

  private Parameter(String name, List<T> values) {
    this.name = name;
    this.values = values;
  }

  /** Takes at least one value. */
  public static <T> Parameter<T> of(String name, List<? extends T> values) {
    checkArgument(!values.isEmpty(), "the parameter '%s' has no values", name);
    return new Parameter<>(name, List.copyOf(values));
  }

  /** Returns its name in results. */
  public String name() {
    return name;
  }

  /** Returns its values, in the order of the sweep. */
  public List<T> values() {
    return values;
  }
}
