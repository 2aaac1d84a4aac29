package dev.sojourn.experiment.source;

import dev.sojourn.experiment.watchdog.Checkpoints;
import dev.sojourn.experiment.watchdog.UserFrames;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The classes of compiled files. They come before any of the same name elsewhere, and their
 * assertions are on. They are rewritten so that they can be stopped.
 */
public final class SourceLoader extends ClassLoader implements UserLoader {
  private final Map<String, Path> origins = new ConcurrentHashMap<>();
  private final Map<String, ByteArrayOutputStream> bytecode = new HashMap<>();

  SourceLoader(ClassLoader parent) {
    super(UserFrames.SOURCE_LOADER, parent);
    Checkpoints.prepareFor(this);
    setDefaultAssertionStatus(true);
  }

  /** Takes each class's source file, by its name. */
  boolean canTake(Map<String, Path> files) {
    return files.entrySet().stream()
        .allMatch(
            each -> each.getValue().equals(origins.getOrDefault(each.getKey(), each.getValue())));
  }

  synchronized void take(Map<String, Path> files, Map<String, ByteArrayOutputStream> classes) {
    origins.putAll(files);
    classes.forEach(bytecode::putIfAbsent);
  }

  Collection<Path> files() {
    return origins.values();
  }

  /** Returns the file that a class was compiled from, if a scenario named one. */
  public static Optional<Path> sourceOf(Class<?> type) {
    return type.getClassLoader() instanceof SourceLoader loader
        ? Optional.ofNullable(loader.origins.get(type.getName()))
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
    if (loaded != null) {
      return loaded;
    }
    byte[] rewritten = ClassRewriter.rewrite(own.toByteArray());
    return defineClass(name, rewritten, 0, rewritten.length);
  }

  @Override
  public synchronized Optional<byte[]> bytecodeBeside(Class<?> other, String name) {
    return Optional.ofNullable(bytecode.get(name)).map(ByteArrayOutputStream::toByteArray);
  }
}
