package dev.sojourn.settings;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Settings that play a recording from a file. A run can last as long as one does, with {@code
 * duration: {length_of: FILE}}.
 */
public interface Recorded {
  /** Returns the file that is played. */
  Path file();

  /**
   * Returns how long it takes to play once, after any shift and stretch, unless it is not played by
   * time. It is only called on valid settings.
   */
  Optional<Time> length();

  /** Returns where the file's content is kept. */
  Memo memo();
}
