package dev.sojourn.experiment.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.netmodel.layout.Hashes;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A folder that takes a run's files. A file there is always whole: the old or the new. */
public final class ResultFolder {
  /** The name of the report's page. */
  public static final String REPORT = "report.html";

  /** The name of the folder inside that takes captures. */
  public static final String CAPTURES = "captures";

  private static final String JSON = "results.json";
  private static final String CSV = "results.csv";
  private static final String RECORDING = "recording.json";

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
    for (String name : List.of(JSON, CSV, RECORDING, REPORT)) {
      if (Files.isDirectory(folder.resolve(name))) {
        throw new FileSystemException(folder.resolve(name).toString(), null, name + " is a folder");
      }
    }
    Files.delete(Files.createFile(prepared.draft()));
    return prepared;
  }

  /**
   * Reads the results in a folder, or in a results.json by any name, without their recording.
   *
   * @throws ScenarioException if there are none, or they are damaged
   */
  public static Results read(Path folderOrFile) {
    return ResultsReader.read(
        Files.isDirectory(folderOrFile) ? folderOrFile.resolve(JSON) : folderOrFile);
  }

  /**
   * Reads the results in a folder, with their recording if it is there, whole and of the same run.
   *
   * @throws ScenarioException if there are none, or they are damaged
   */
  public static Results readWithRecording(Path folder) {
    Results results = read(folder.resolve(JSON));
    Path file = folder.resolve(RECORDING);
    Map<String, Object> data;
    try {
      data = Files.exists(file) ? ResultsReader.plainMap(file) : Map.of();
    } catch (ScenarioException damaged) {
      return results;
    }
    return identityOf(results).equals(data.get("of"))
        ? results.withRecording(new Recording(data, Map.of()))
        : results;
  }

  private static String identityOf(Results results) {
    String all =
        results.points().stream()
            .map(point -> point.fingerprint() + point.run())
            .collect(Collectors.joining());
    return HexFormat.of().toHexDigits(Hashes.of(all));
  }

  /** Writes every file aside, and replaces earlier ones only once all are safely on disk. */
  public void write(Results results) throws IOException {
    Map<Path, Content> files = new LinkedHashMap<>();
    Recording recording = results.recording();
    for (String name : recording.captureNames()) {
      files.put(
          Files.createDirectories(folder.resolve(CAPTURES)).resolve(name),
          out -> writeAll(recording.capture(name), out));
    }
    Map<String, Object> data = new LinkedHashMap<>(recording.data());
    data.put("of", identityOf(results));
    files.put(folder.resolve(RECORDING), out -> PlainJson.write(out, data));
    files.put(folder.resolve(CSV), out -> ResultsCsv.write(results, out));
    files.put(folder.resolve(JSON), out -> ResultsJson.write(results, out));
    replace(files);
  }

  /** Writes another file, such as the report's page. */
  public void writeText(String name, String text) throws IOException {
    replace(Map.of(folder.resolve(name), out -> out.write(text.getBytes(UTF_8))));
  }

  private static void writeAll(ByteBuffer bytes, OutputStream out) throws IOException {
    while (bytes.hasRemaining()) {
      Channels.newChannel(out).write(bytes);
    }
  }

  private void replace(Map<Path, Content> files) throws IOException {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        Path draft = draft();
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

  /** Not a temporary file of the JDK's, whose private permissions would outlast the rename. */
  private Path draft() {
    return folder.resolve("." + Long.toHexString(new SplittableRandom().nextLong()) + ".part");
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
