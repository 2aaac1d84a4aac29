package dev.sojourn.experiment.source;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * The classes of one compiled file. They come before any of the same name elsewhere, and their
 * assertions are on.
 */
public final class SourceLoader extends ClassLoader {
  private final Path file;
  private final Map<String, ByteArrayOutputStream> bytecode;

  SourceLoader(Path file, Map<String, ByteArrayOutputStream> bytecode, ClassLoader parent) {
    super(parent);
    this.file = file;
    this.bytecode = bytecode;
    setDefaultAssertionStatus(true);
  }

  /** Returns the file that a class was compiled from, if a scenario named one. */
  public static Optional<Path> sourceOf(Class<?> type) {
    return type.getClassLoader() instanceof SourceLoader loader
        ? Optional.of(loader.file)
        : Optional.empty();
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    ByteArrayOutputStream own = bytecode.get(name);
    if (own == null) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : defineClass(name, own.toByteArray(), 0, own.size());
  }
}
