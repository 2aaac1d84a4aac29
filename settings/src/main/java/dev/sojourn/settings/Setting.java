package dev.sojourn.settings;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.jspecify.annotations.Nullable;

/**
 * Describes a component of a record of settings. Its key in a scenario is its name in snake case.
 * It is required unless it has a default, is a list or is {@link Nullable}.
 *
 * <p>Its type may be text, a boolean, a number, an enum, a path, a class with a static {@code
 * parse(String)}, a {@link Family}, another such record, or a list of these.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** What the setting means, in one sentence. */
  String value();

  /** Its key, where its name will not do, as for a Java keyword. */
  String key() default "";

  /** The default as a scenario would write it. For a record, {@code {}} means all its defaults. */
  String byDefault() default "";

  /** The least number allowed. */
  double min() default Double.NEGATIVE_INFINITY;

  /** The greatest number allowed. */
  double max() default Double.POSITIVE_INFINITY;

  /** Whether a number, a quantity or a distribution's mean must be above zero. */
  boolean positive() default false;

  /** Whether a {@code long} may be written {@code unlimited}, which is {@link Long#MAX_VALUE}. */
  boolean unlimited() default false;

  /** Whether a list may be written as its one item alone. */
  boolean orOne() default false;

  /**
   * Whether this component's own settings are written beside its siblings, with no key of its own.
   */
  boolean inline() default false;
}
