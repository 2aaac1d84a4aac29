package dev.sojourn.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;

/** Says in words why a file or folder could not be written. */
final class FileErrorText {
  private FileErrorText() {}

  static String causeOf(IOException failure) {
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    } else if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    } else if (failure instanceof FileSystemException named) {
      return named.getReason() != null ? named.getReason() : "it cannot be created";
    }
    return String.valueOf(failure.getMessage());
  }
}
