package dev.sojourn.experiment.results;

import dev.sojourn.experiment.scenario.ScenarioException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A folder that takes results.json and results.csv. A file there is always whole: the old or the
 * new.
 */
public final class ResultFolder {
  private static final String JSON = "results.json";
  private static final String CSV = "results.csv";

  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path folder;

  private ResultFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * Creates the folder and makes sure that it can be written, which is best known before a long
   * run.
   */
  public static ResultFolder prepare(Path folder) throws IOException {
    ResultFolder prepared =
        new ResultFolder(Files.isDirectory(folder) ? folder : Files.createDirectories(folder));
    for (String name : List.of(JSON, CSV)) {
      if (Files.isDirectory(folder.resolve(name))) {
        throw new FileSystemException(folder.resolve(name).toString(), null, name + " is a folder");
      }
    }
    Files.delete(Files.createFile(prepared.draftOf(JSON)));
    return prepared;
  }

  /**
   * Reads the results in a folder, or in a results.json by any name.
   *
   * @throws ScenarioException if there are none, or they are damaged
   */
  public static Results read(Path folderOrFile) {
    return ResultsReader.read(
        Files.isDirectory(folderOrFile) ? folderOrFile.resolve(JSON) : folderOrFile);
  }

  /** Writes both files aside, and replaces earlier ones only once both are safely on disk. */
  public void write(Results results) throws IOException {
    Path json = draftOf(JSON);
    Path csv = draftOf(CSV);
    try {
      store(json, out -> ResultsJson.write(results, out));
      store(csv, out -> ResultsCsv.write(results, out));
      Files.move(csv, folder.resolve(CSV), StandardCopyOption.ATOMIC_MOVE);
      Files.move(json, folder.resolve(JSON), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(json);
      Files.deleteIfExists(csv);
    }
  }

  /** Not a temporary file of the JDK's, whose private permissions would outlast the rename. */
  private Path draftOf(String name) {
    return folder.resolve(
        "." + name + "." + Long.toHexString(new SplittableRandom().nextLong()) + ".part");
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
