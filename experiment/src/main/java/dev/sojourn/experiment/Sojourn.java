package dev.sojourn.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Facts about this build. */
public final class Sojourn {
  private Sojourn() {}

  /** Returns its version, such as {@code 1.0.0}. */
  public static String version() {
    try (InputStream in =
        requireNonNull(
            Sojourn.class.getModule().getResourceAsStream("dev/sojourn/experiment/version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
