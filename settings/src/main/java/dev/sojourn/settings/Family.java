package dev.sojourn.settings;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks an interface whose {@link Kind}s a scenario chooses among by {@code type}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Family {
  /** What messages call a member, such as "load". */
  String name();

  /** The kind meant when a map gives no {@code type}; if empty, {@code type} is required. */
  String defaultKind() default "";

  /**
   * The kind, with one setting, that a plain value stands for. If empty, a plain value is the name
   * of a kind.
   */
  String plainKind() default "";
}
