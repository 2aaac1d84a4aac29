package dev.sojourn.experiment.binding;

import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.source.JarLoader;
import dev.sojourn.experiment.source.SourceCompiler;
import dev.sojourn.experiment.source.UnrepeatableCalls;
import dev.sojourn.experiment.text.KindNames;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.KindProvider;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The kinds that scenarios can name: those of every provider, and those in users' source files. */
public final class Kinds {
  private static final Location JARS = new Location("--classpath", 0);

  private final List<Class<? extends Record>> all = new ArrayList<>();
  private final Map<Class<?>, Map<String, Class<?>>> byFamily = new LinkedHashMap<>();
  private final Map<Class<?>, List<String>> unrepeatableCalls = new LinkedHashMap<>();
  private final SourceCompiler compiler;

  /**
   * Takes jars, or folders of classes, beyond the class path.
   *
   * @throws ScenarioException if one is missing, or its providers are broken
   */
  public Kinds(List<Path> jars) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    // Never closed, since a kind may load a class at any time.
    loader =
        jars.isEmpty()
            ? loader
            : new JarLoader(jars.stream().map(Kinds::urlOf).toArray(URL[]::new), loader);
    try {
      ServiceLoader.load(KindProvider.class, loader)
          .forEach(provider -> all.addAll(provider.kinds()));
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw JARS.refusal("a KindProvider cannot be loaded: " + broken.getMessage());
    }
    compiler = new SourceCompiler(jars, loader);
  }

  private static URL urlOf(Path jar) {
    if (!Files.exists(jar)) {
      throw JARS.refusal("there is no such file: " + jar);
    }
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** Returns a family's kinds by name, in alphabetical order. */
  public Map<String, Class<?>> of(Class<?> family) {
    return byFamily.computeIfAbsent(family, this::find);
  }

  /** Returns every Java file that has been compiled, with those that the named ones needed. */
  public List<Path> sourceFiles() {
    return compiler.sourceFiles();
  }

  /** Warns of each call in a user's kind that the seed does not decide. */
  void warnIfUnrepeatable(Class<?> kind, Findings findings) {
    for (String call : unrepeatableCalls.computeIfAbsent(kind, UnrepeatableCalls::in)) {
      findings.warning("not-repeatable", call);
    }
  }

  public SourceCompiler.Compiled compile(Path file) {
    return compiler.compile(file);
  }

  /**
   * Returns a file's classes that could be chosen from a family: the top-level ones, if there are
   * any.
   */
  public static List<Class<?>> membersAmong(List<Class<?>> classes, Class<?> family) {
    List<Class<?>> members =
        classes.stream()
            .filter(
                type ->
                    family.isAssignableFrom(type)
                        && !Modifier.isAbstract(type.getModifiers())
                        && !type.isAnonymousClass())
            .toList();
    List<Class<?>> outermost =
        members.stream().filter(type -> type.getEnclosingClass() == null).toList();
    return outermost.isEmpty() ? members : outermost;
  }

  private Map<String, Class<?>> find(Class<?> family) {
    Map<String, Class<?>> members = new TreeMap<>();
    for (Class<?> record : all) {
      if (family.isAssignableFrom(record)) {
        Class<?> rival = members.put(KindNames.ofClass(record), record);
        if (rival != null && rival != record) {
          throw JARS.refusal(
              rival.getName()
                  + " and "
                  + record.getName()
                  + " are both called '"
                  + KindNames.ofClass(record)
                  + "'; rename one");
        }
      }
    }
    return members;
  }
}
