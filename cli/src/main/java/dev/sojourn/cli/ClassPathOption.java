package dev.sojourn.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Where users' own kinds are. */
final class ClassPathOption {
  @Option(
      names = "--classpath",
      paramLabel = "JARS",
      description =
          "Jars, or folders of classes, with more kinds; apart by '${sys:path.separator}'.")
  List<String> entries = new ArrayList<>();

  List<Path> paths() {
    return entries.stream()
        .flatMap(entry -> Stream.of(entry.split(File.pathSeparator, -1)))
        .filter(entry -> !entry.isEmpty())
        .map(Path::of)
        .toList();
  }
}
