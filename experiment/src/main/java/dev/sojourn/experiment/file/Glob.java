package dev.sojourn.experiment.file;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.store.RecordFile;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * Finds files by a pattern, one folder at a time as a shell does. Wildcards pass over hidden names
 * and folders of results.
 */
final class Glob {
  private static final String ANY_FOLDERS = "**";

  /** A folder, and how many parts of the pattern were left on reaching it. */
  private record Visit(Path folder, int partsLeft) {}

  private final SortedMap<String, Path> found = new TreeMap<>();
  private final Set<Visit> visited = new HashSet<>();

  private Glob() {}

  /**
   * Returns the matching files in order of their names, which begin as the pattern does.
   *
   * @param relocate says where an absolute path is now
   * @throws IllegalArgumentException with the cause
   */
  static SortedMap<String, Path> find(String pattern, Path folder, UnaryOperator<Path> relocate) {
    String slashed = pattern.replace(File.separatorChar, '/');
    Path root = Path.of(slashed.replaceAll("[*?]", "_")).getRoot();
    String start = root == null ? "" : slashed.substring(0, root.toString().length());
    List<String> parts = new ArrayList<>();
    for (String part : slashed.substring(start.length()).split("/", -1)) {
      if (part.startsWith(ANY_FOLDERS) && !part.equals(ANY_FOLDERS)) {
        parts.addAll(List.of(ANY_FOLDERS, part.replaceFirst("\\*+", "*")));
      } else if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    Glob glob = new Glob();
    try {
      glob.search(root == null ? folder : relocate.apply(root), start, parts);
    } catch (PatternSyntaxException wrong) {
      throw new IllegalArgumentException(
          "'" + pattern + "' is neither a file nor a pattern: " + wrong.getDescription(), wrong);
    } catch (IOException | UncheckedIOException unreadable) {
      throw new IllegalArgumentException(
          "a folder that '" + pattern + "' reaches cannot be read: " + unreadable.getMessage(),
          unreadable);
    }
    return glob.found;
  }

  private void search(Path folder, String prefix, List<String> parts) throws IOException {
    // Links can lead to a folder twice, or in a circle.
    if (!Files.isDirectory(folder) || !visited.add(new Visit(folder.toRealPath(), parts.size()))) {
      return;
    }
    // A folder stands for the files in it.
    String part = parts.isEmpty() ? "*" : parts.get(0);
    List<String> rest = parts.subList(Math.min(1, parts.size()), parts.size());
    if (part.equals(ANY_FOLDERS)) {
      search(folder, prefix, rest);
      for (Path inner : matching(folder, "*")) {
        search(inner, prefix + inner.getFileName() + "/", parts);
      }
      return;
    }
    boolean isLiteral = isThere(folder, part);
    for (Path entry : isLiteral ? List.of(folder.resolve(part)) : matching(folder, part)) {
      String name = prefix + (isLiteral ? part : String.valueOf(entry.getFileName()));
      if (rest.isEmpty() && !Files.isDirectory(entry)) {
        found.put(name, entry);
      } else if (!rest.isEmpty() || isLiteral) {
        search(entry, name + "/", rest);
      }
    }
  }

  /** A name such as {@code run[1].log} is taken as it stands if there is such a file. */
  private static boolean isThere(Path folder, String name) {
    return !name.contains("*")
        && !(name.contains("?") && File.separatorChar != '/')
        && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS);
  }

  private static List<Path> matching(Path folder, String part) throws IOException {
    PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + part);
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> matcher.matches(requireNonNull(entry.getFileName())))
          .filter(
              entry -> part.startsWith(".") || !String.valueOf(entry.getFileName()).startsWith("."))
          .filter(entry -> !Files.exists(entry.resolve(RecordFile.FILE)))
          .sorted()
          .toList();
    }
  }
}
