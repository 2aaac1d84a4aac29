package dev.sojourn.experiment.resume;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.file.ScenarioFile;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.store.Packer;
import dev.sojourn.experiment.store.Unpacker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/**
 * All that a run depends on, to tell whether it has changed and to repeat it elsewhere.
 *
 * @param files the scenario first, by their absolute paths
 */
public record RunInputs(String version, ScenarioSource source, List<InputFile> files) {
  private static final long MOST_BYTES_CARRIED = 8 << 20;

  /** Marks a digest of what a scenario says. Runs stored by 1.0 have one of its bytes instead. */
  private static final String OF_SCENARIO = "says-";

  /** One file, with its content unless that is large. */
  public record InputFile(Path path, String digest, Optional<ByteBuffer> content) {
    boolean isInPlace() {
      try {
        return digest.equals(
            digest.startsWith(OF_SCENARIO)
                ? OF_SCENARIO + new ScenarioFile(path).digest()
                : digestOf(path));
      } catch (IOException | ScenarioException gone) {
        return false;
      }
    }
  }

  /**
   * Reads the files, and those in any folders among them. The first has the scenario's digest, if
   * that is not empty.
   */
  public static RunInputs of(
      String version,
      ScenarioSource source,
      Collection<Path> inputs,
      String ofScenario,
      boolean isToTravel)
      throws IOException {
    List<InputFile> files = new ArrayList<>();
    long room = isToTravel ? MOST_BYTES_CARRIED : -1;
    for (Path input : inputs) {
      for (Path file : filesAt(input)) {
        boolean isCarried = Files.size(file) <= room;
        room -= isCarried ? Files.size(file) : 0;
        files.add(
            new InputFile(
                file.toAbsolutePath().normalize(),
                files.isEmpty() && !ofScenario.isEmpty()
                    ? OF_SCENARIO + ofScenario
                    : digestOf(file),
                isCarried
                    ? Optional.of(ByteBuffer.wrap(Files.readAllBytes(file)))
                    : Optional.empty()));
      }
    }
    return new RunInputs(
        version, source.withPaths(path -> path.toAbsolutePath().normalize()), files);
  }

  private static List<Path> filesAt(Path input) throws IOException {
    if (!Files.isDirectory(input)) {
      return Files.isRegularFile(input) && Files.isReadable(input) ? List.of(input) : List.of();
    }
    try (Stream<Path> all = Files.walk(input)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /**
   * Uses two checksums that processors compute in hardware. They detect accidental changes, not
   * deliberate ones.
   */
  private static String digestOf(Path file) throws IOException {
    List<Checksum> sums = List.of(new CRC32(), new CRC32C());
    byte[] block = new byte[1 << 16];
    long length = 0;
    try (InputStream in = Files.newInputStream(file)) {
      for (int count; (count = in.read(block)) > 0; length += count) {
        for (Checksum sum : sums) {
          sum.update(block, 0, count);
        }
      }
    }
    return HexFormat.of()
            .toHexDigits(sums.get(0).getValue() << Integer.SIZE | sums.get(1).getValue())
        + "-"
        + length;
  }

  /** Says how this differs from another, wherever their files lie. */
  public Optional<String> differenceFrom(RunInputs other) {
    if (!version.equals(other.version)) {
      return Optional.of(
          "the version of Sojourn differs (" + other.version + " and " + version + ")");
    } else if (!Objects.equals(source.seed(), other.source.seed())) {
      return Optional.of(
          "--seed differs (" + other.source.seedText() + " and " + source.seedText() + ")");
    } else if (!source.settings().equals(other.source.settings())) {
      return Optional.of(
          "--set differs (" + other.source.settings() + " and " + source.settings() + ")");
    }
    if (files.size() != other.files.size()) {
      return Optional.of(
          "the input files are not the same ones ("
              + other.files.size()
              + " and "
              + files.size()
              + " files)");
    }
    return IntStream.range(0, files.size())
        .filter(i -> !files.get(i).digest().equals(other.files.get(i).digest()))
        .filter(
            i ->
                i > 0
                    || !new InputFile(
                            files.get(0).path(), other.files.get(0).digest(), Optional.empty())
                        .isInPlace()
                    || other.files.get(0).digest().startsWith(OF_SCENARIO))
        .mapToObj(i -> "the content of " + files.get(i).path().getFileName() + " differs")
        .findFirst();
  }

  /**
   * Reads the study as it was then: where its files lie, or else from copies in an empty folder.
   */
  public Study readAgain(Path scratch) throws IOException {
    if (files.stream().allMatch(InputFile::isInPlace)) {
      ScenarioSource.Reading now = source.read(UnaryOperator.identity());
      // A pattern may match files that have been added since, which would renumber the points.
      if (!now.study().sweepsFiles()
          || of(version, source, now.inputs(), now.digest(), false)
              .differenceFrom(this)
              .isEmpty()) {
        return now.study();
      }
    }
    return source.read(unpack(scratch, InputFile::path)).study();
  }

  /**
   * Copies the files into a folder under their original absolute paths, and returns the function
   * from an original path to its copy.
   *
   * @param large finds those whose content is not carried
   */
  public UnaryOperator<Path> unpack(Path folder, Function<InputFile, Path> large)
      throws IOException {
    UnaryOperator<Path> relocate =
        path -> {
          Path whole = path.toAbsolutePath().normalize();
          return whole.startsWith(folder)
              ? whole
              : folder.resolve(requireNonNull(whole.getRoot()).relativize(whole));
        };
    for (InputFile file : files) {
      Path copy = relocate.apply(file.path());
      Files.createDirectories(requireNonNull(copy.getParent()));
      Files.deleteIfExists(copy);
      if (file.content().isPresent()) {
        Files.write(copy, Packer.bytesOf(file.content().get()));
      } else {
        Path original = large.apply(file);
        if (!new InputFile(original, file.digest(), Optional.empty()).isInPlace()) {
          throw new FileSystemException(
              file.path().toString(), null, file.path() + " is missing or has changed");
        }
        linkOrCopy(original, copy);
      }
    }
    return relocate;
  }

  private static void linkOrCopy(Path original, Path copy) throws IOException {
    try {
      Files.createSymbolicLink(copy, original.toAbsolutePath());
    } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
      Files.copy(original, copy);
    }
  }

  public void writeTo(Packer out) {
    out.text(version).text(source.file().toString());
    out.each(
        source.settings().entrySet(), entry -> out.text(entry.getKey()).text(entry.getValue()));
    out.each(Optional.ofNullable(source.seed()).stream().toList(), out::whole);
    out.each(source.classPath(), path -> out.text(path.toString()));
    out.each(
        files,
        file ->
            out.text(file.path().toString())
                .text(file.digest())
                .each(
                    file.content().stream().toList(),
                    content -> out.bytes(Packer.bytesOf(content))));
  }

  public static RunInputs readFrom(Unpacker in) {
    return new RunInputs(
        in.text(),
        new ScenarioSource(
            Path.of(in.text()),
            in.map(in::text, in::text),
            in.list(in::whole).stream().findFirst().orElse(null),
            in.list(() -> Path.of(in.text()))),
        in.list(
            () ->
                new InputFile(
                    Path.of(in.text()),
                    in.text(),
                    in.list(() -> ByteBuffer.wrap(in.bytes())).stream().findFirst())));
  }
}
