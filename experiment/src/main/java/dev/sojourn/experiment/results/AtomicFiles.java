package dev.sojourn.experiment.results;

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
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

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
    Files.delete(Files.createFile(draftIn(folder)));
  }

  /** Renames none until all are safely on disk. */
  static void replace(Path folder, Map<Path, Content> files) throws IOException {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        Path draft = draftIn(folder);
        drafts.put(draft, file.getKey());
        store(draft, file.getValue());
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path draft : drafts.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /**
   * Avoids the JDK's temporary files, whose owner-only permissions would remain after the rename.
   */
  private static Path draftIn(Path folder) {
    return folder.resolve(
        "." + HexFormat.of().toHexDigits(new SplittableRandom().nextLong()) + ".part");
  }

  private static void store(Path file, Content content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      content.writeTo(out);
      out.flush();
      channel.force(false);
    }
  }
}
