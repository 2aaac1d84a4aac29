package dev.sojourn.settings;

/** Settings with more to check, or to tell, than each {@link Setting} declares alone. */
public interface Validated {
  /**
   * Reports mistakes, doubts and facts worth printing. It is called before a run, and only once
   * every single setting is valid. Equal settings must report the same.
   */
  void validate(Findings findings);
}
