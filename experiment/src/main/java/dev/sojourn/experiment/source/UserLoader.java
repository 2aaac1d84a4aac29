package dev.sojourn.experiment.source;

import java.util.Optional;

/** A class loader of code that a scenario brings. */
interface UserLoader {
  /** Returns a class as it was compiled, if it is of the same source files or jar as another. */
  Optional<byte[]> bytecodeBeside(Class<?> other, String name);
}
