package dev.sojourn.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads Sojourn from the jars inside this one, in a class loader that cannot see Spark. So neither
 * meets the other's versions of Jackson, Commons or anything else.
 */
final class IsolatedLoader {
  private static final String BRIDGE = "dev.sojourn.cli.ClusterBridge";
  private static final String LIBRARIES = "sojourn-lib/";

  private static @Nullable Path home;
  private static @Nullable ClassLoader loader;

  private IsolatedLoader() {}

  /** Calls a static method of the bridge. */
  static Object call(String name, Object... arguments) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try {
      Method method =
          Arrays.stream(loader().loadClass(BRIDGE).getMethods())
              .filter(each -> each.getName().equals(name))
              .findFirst()
              .orElseThrow();
      thread.setContextClassLoader(loader());
      return method.invoke(null, arguments);
    } catch (InvocationTargetException thrown) {
      // As text, since the driver could not load the exception's class.
      throw new IllegalStateException(String.valueOf(thrown.getCause()));
    } catch (ReflectiveOperationException broken) {
      throw new IllegalStateException("this jar is incomplete; build it with mvn package", broken);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** Returns a new folder that goes when the process ends. */
  static synchronized Path scratch() throws IOException {
    if (home == null) {
      Path made = Files.createTempDirectory("sojourn");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(made)));
      home = made;
    }
    return Files.createTempDirectory(home, "");
  }

  private static void delete(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException | UncheckedIOException leftToTheSystem) {
      // It is under the temporary folder, and the process is ending.
    }
  }

  private static synchronized ClassLoader loader() throws IOException {
    if (loader == null) {
      Path folder = scratch();
      List<URL> jars = new ArrayList<>();
      try (ZipInputStream outer =
          new ZipInputStream(
              IsolatedLoader.class
                  .getProtectionDomain()
                  .getCodeSource()
                  .getLocation()
                  .openStream())) {
        for (ZipEntry entry; (entry = outer.getNextEntry()) != null; ) {
          if (entry.getName().startsWith(LIBRARIES) && !entry.isDirectory()) {
            Path jar = folder.resolve(jars.size() + ".jar");
            Files.copy(outer, jar);
            jars.add(jar.toUri().toURL());
          }
        }
      }
      loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }
    return loader;
  }
}
