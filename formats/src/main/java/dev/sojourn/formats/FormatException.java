package dev.sojourn.formats;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file cannot be read. The message names the file, the line if one is known, and the cause. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String place;
  private final int line;
  private final String problem;

  /** Takes a line from 1, or 0 for the file as a whole. */
  public FormatException(Path file, int line, String problem) {
    super(file + (line > 0 ? ":" + line : "") + ": " + problem);
    this.place = file + (line > 0 ? ":" + line : "");
    this.line = line;
    this.problem = problem;
  }

  public static FormatException of(Path file, IOException failure) {
    String problem;
    if (failure instanceof NoSuchFileException) {
      problem = "there is no such file";
    } else if (failure instanceof AccessDeniedException) {
      problem = "permission to read it is denied";
    } else if (Files.isDirectory(file)) {
      problem = "this is a folder, not a file";
    } else if (failure instanceof EOFException) {
      problem = "it ends too early, so it was probably cut short";
    } else {
      problem = "it cannot be read: " + failure.getMessage();
    }
    FormatException placed = new FormatException(file, 0, problem);
    placed.initCause(failure);
    return placed;
  }

  /** Returns the file, and the line if one is known. */
  public String place() {
    return place;
  }

  public int line() {
    return line;
  }

  /** Returns the message without the file and line. */
  public String problem() {
    return problem;
  }
}
