package dev.sojourn.cli;

import org.jspecify.annotations.Nullable;

/** Arguments that were understood, but that make no sense. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageException(String message) {
    super(message);
  }

  UsageException(@Nullable String message, Throwable cause) {
    super(message, cause);
  }
}
