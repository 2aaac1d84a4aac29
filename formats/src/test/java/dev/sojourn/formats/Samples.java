package dev.sojourn.formats;

import dev.sojourn.settings.FileHints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a test's text to a file. */
public final class Samples {
  private Samples() {}

  public static Input input(Path folder, String text, String... columns) {
    try {
      return new Input(
          Files.writeString(folder.resolve("f"), text), FileHints.NONE.withColumns(columns));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
