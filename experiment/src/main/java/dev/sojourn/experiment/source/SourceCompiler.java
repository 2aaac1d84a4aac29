package dev.sojourn.experiment.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles a user's Java file in memory, together with any files beside it that it needs. */
public final class SourceCompiler {
  /**
   * What came of one file.
   *
   * @param classes those declared in the file itself, outermost first
   * @param errors each as {@code file:line: cause}; if there are any, there are no classes
   */
  public record Compiled(List<Class<?>> classes, List<String> errors) {}

  private static final int MOST_ERRORS = 20;
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");

  private final List<Path> jars;
  private final ClassLoader parent;

  /**
   * Files share a loader unless their names clash, so that one can refer to the very classes of
   * another.
   */
  private final Set<SourceLoader> loaders = new LinkedHashSet<>();

  private final Map<Path, Compiled> byFile = new HashMap<>();

  /** Takes the user's jars, and a loader that has them. */
  public SourceCompiler(List<Path> jars, ClassLoader parent) {
    this.jars = jars;
    this.parent = parent;
  }

  private List<Path> classPath() {
    List<Path> classPath = new ArrayList<>();
    // Inside another program, such as Spark, Sojourn has a loader of its own.
    if (SourceCompiler.class.getClassLoader() instanceof java.net.URLClassLoader own) {
      Stream.of(own.getURLs())
          .filter(url -> url.getProtocol().equals("file"))
          .forEach(url -> classPath.add(Path.of(URI.create(url.toString()))));
    } else {
      for (String property : List.of("java.class.path", "jdk.module.path")) {
        Stream.of(System.getProperty(property, "").split(File.pathSeparator, -1))
            .filter(entry -> !entry.isEmpty())
            .map(Path::of)
            .forEach(entry -> addWithItsJars(entry, classPath));
      }
    }
    classPath.addAll(jars);
    return classPath;
  }

  /** A module path may name a folder of jars. */
  private static void addWithItsJars(Path entry, List<Path> classPath) {
    classPath.add(entry);
    File[] jars = entry.toFile().listFiles((folder, name) -> name.endsWith(".jar"));
    Stream.of(jars == null ? new File[0] : jars).sorted().map(File::toPath).forEach(classPath::add);
  }

  public List<Path> sourceFiles() {
    return loaders.stream().flatMap(loader -> loader.files().stream().sorted()).distinct().toList();
  }

  public Compiled compile(Path file) {
    return byFile.computeIfAbsent(file.toAbsolutePath().normalize(), unused -> compileAnew(file));
  }

  private Compiled compileAnew(Path file) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      return failure(file + ": this Java has no compiler; run Sojourn on a JDK");
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager disk =
        javac.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      SourceFile source = new SourceFile(file, TextFile.read(file).content());
      disk.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath());
      disk.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of(rootOf(source)));
      InMemoryFileManager memory = new InMemoryFileManager(disk, source);
      List<String> options =
          List.of("-g", "-proc:none", "-nowarn", "-Xmaxerrs", Integer.toString(MOST_ERRORS));
      if (!javac
          .getTask(Writer.nullWriter(), memory, diagnostics, options, null, List.of(source))
          .call()) {
        return new Compiled(
            List.of(),
            diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .map(each -> describe(each, source))
                .toList());
      }
      return load(memory);
    } catch (FormatException unreadable) {
      return failure(String.valueOf(unreadable.getMessage()));
    } catch (IOException | ClassNotFoundException | LinkageError | SecurityException failed) {
      return failure(file + ": it cannot be loaded: " + failed);
    }
  }

  /**
   * Returns the file's folder, or if that is named after its package, the folder where packages
   * start.
   */
  private static Path rootOf(SourceFile source) {
    Path folder = requireNonNull(source.file.toAbsolutePath().normalize().getParent());
    Matcher declared = PACKAGE.matcher(source.content);
    if (!declared.find() || !folder.endsWith(declared.group(1).replace('.', '/'))) {
      return folder;
    }
    return folder.resolve(declared.group(1).replaceAll("\\w+\\.?", "../")).normalize();
  }

  private Compiled load(InMemoryFileManager memory) throws ClassNotFoundException {
    SourceLoader loader =
        loaders.stream()
            .filter(each -> each.canTake(memory.origins))
            .findFirst()
            .orElseGet(() -> new SourceLoader(parent));
    loaders.add(loader);
    loader.take(memory.origins, memory.bytecode);
    List<Class<?>> classes = new ArrayList<>();
    for (String name : memory.ownClasses) {
      classes.add(loader.loadClass(name));
    }
    return new Compiled(classes, List.of());
  }

  private static Compiled failure(String message) {
    return new Compiled(List.of(), List.of(message));
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error, SourceFile source) {
    JavaFileObject where = error.getSource();
    String file = where == null ? source.getName() : where.getName();
    String cause =
        error
            .getMessage(Locale.ROOT)
            .lines()
            .map(line -> line.strip().replaceAll(" +", " "))
            .collect(Collectors.joining("; "));
    return file + (error.getLineNumber() > 0 ? ":" + error.getLineNumber() : "") + ": " + cause;
  }

  private static final class SourceFile extends SimpleJavaFileObject {
    private final Path file;
    private final String content;

    SourceFile(Path file, String content) {
      super(file.toAbsolutePath().toUri(), JavaFileObject.Kind.SOURCE);
      this.file = file;
      this.content = content;
    }

    @Override
    public String getName() {
      return file.toString();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return content;
    }

    /** A copy saved under a new name should still run. */
    @Override
    public boolean isNameCompatible(String simpleName, JavaFileObject.Kind wanted) {
      return !simpleName.endsWith("-info");
    }
  }

  private static final class InMemoryFileManager
      extends ForwardingJavaFileManager<StandardJavaFileManager> {
    final Map<String, ByteArrayOutputStream> bytecode = new HashMap<>();
    final Map<String, Path> origins = new HashMap<>();
    final Set<String> ownClasses = new TreeSet<>();
    private final SourceFile source;

    InMemoryFileManager(StandardJavaFileManager disk, SourceFile source) {
      super(disk);
      this.source = source;
    }

    /** Files beside the source are of its package, whatever their folder is called. */
    @Override
    public Iterable<JavaFileObject> list(
        JavaFileManager.Location location,
        String packageName,
        Set<JavaFileObject.Kind> kinds,
        boolean recurse)
        throws IOException {
      Iterable<JavaFileObject> usual = super.list(location, packageName, kinds, recurse);
      Matcher declared = PACKAGE.matcher(source.content);
      boolean isOwn =
          location == StandardLocation.SOURCE_PATH
              && declared.find()
              && declared.group(1).equals(packageName);
      return isOwn && !usual.iterator().hasNext() ? super.list(location, "", kinds, false) : usual;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        JavaFileManager.Location location,
        String name,
        JavaFileObject.Kind kind,
        FileObject sibling) {
      origins.put(name, Path.of(sibling.toUri()).normalize());
      if (source.equals(sibling)) {
        ownClasses.add(name);
      }
      return new SimpleJavaFileObject(URI.create("memory:///" + bytecode.size()), kind) {
        @Override
        public OutputStream openOutputStream() {
          return bytecode.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
        }
      };
    }
  }
}
