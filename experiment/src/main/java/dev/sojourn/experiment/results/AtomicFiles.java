package dev.sojourn.experiment.results;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.Maps;
import dev.sojourn.experiment.store.OutputFiles;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Replaces a folder's files atomically, so that each is always complete: either the old or the new.
 */
final class AtomicFiles {
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  /**
   * Deletes the temporary files of a run that was killed while writing, and checks that a new one
   * can be made.
   */
  static void clearAndTry(Path folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (name.startsWith(".") && name.matches("\\.[0-9a-f]{13,16}\\.part")) {
          Files.delete(file);
        }
      }
    }
    Files.delete(Files.createFile(OutputFiles.draftIn(folder)));
  }

  /**
   * Writes the files in parallel, so that formatting one overlaps with syncing another. It renames
   * none until all are safely on disk.
   */
  static void replace(Path folder, Map<Path, Content> files) throws IOException {
    Map<Path, Path> drafts = Maps.toMap(files.keySet(), unused -> OutputFiles.draftIn(folder));
    try {
      // Failures are collected rather than thrown, so that no thread is still writing afterwards.
      List<Exception> failures =
          List.copyOf(files.entrySet()).parallelStream()
              .flatMap(
                  file ->
                      tryToStore(requireNonNull(drafts.get(file.getKey())), file.getValue())
                          .stream())
              .toList();
      if (!failures.isEmpty()) {
        Throwables.throwIfInstanceOf(failures.get(0), IOException.class);
        Throwables.throwIfUnchecked(failures.get(0));
      }
      for (Path file : files.keySet()) {
        Path parent = file.getParent();
        if (parent != null && !Files.isDirectory(parent)) {
          Files.createDirectory(parent);
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getValue(), draft.getKey(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path draft : drafts.values()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  private static Optional<Exception> tryToStore(Path file, Content content) {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      content.writeTo(out);
      out.flush();
      channel.force(false);
      return Optional.empty();
    } catch (IOException | RuntimeException failure) {
      return Optional.of(failure);
    }
  }
}
