package dev.sojourn.formats;

import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** What was read from a file, with what was assumed and the hints that were of no use. */
public record Loaded<T>(Path file, T content, List<String> assumptions, List<String> unusedHints) {
  /** Reads a file, or throws {@link FormatException}. */
  public static <T> Loaded<T> from(Path file, FileHints hints, Function<Input, T> reader) {
    Input input = new Input(file, hints);
    T content = reader.apply(input);
    return new Loaded<>(file, content, input.assumptions(), input.unusedHints());
  }

  /** Loads a file and reports on it. The findings point at the settings that hold its key. */
  public static <T> Optional<T> checked(Supplier<Loaded<T>> load, Findings findings) {
    Findings atFile = findings.at("file");
    try {
      Loaded<T> loaded = load.get();
      String name = loaded.file.getFileName() + ": ";
      loaded.assumptions.forEach(what -> atFile.warning("assumed", name + what));
      loaded.unusedHints.forEach(
          key -> atFile.warning("unused", name + "'" + key + "' has no effect on this file"));
      return Optional.of(loaded.content);
    } catch (FormatException unreadable) {
      atFile.error(String.valueOf(unreadable.getMessage()));
      return Optional.empty();
    }
  }
}
