package dev.sojourn.experiment.evaluate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;

/**
 * Writes the folder of cases. A file that the user has changed stays as it is, and the case is then
 * written under another name, since results under a case's title must be of that case.
 */
final class CaseFiles {
  static final String FOLDER = "cases";

  private static final String HEAD =
      "# Written by sojourn evaluate, which keeps this file if you change it. Checksum ";

  private final ResultFolder out;
  private final Collection<Warning> warnings;

  CaseFiles(ResultFolder out, Collection<Warning> warnings) throws IOException {
    this.out = out;
    this.warnings = warnings;
    Path folder = out.path().resolve(FOLDER);
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder)) {
      throw new Location(folder.toString(), 0)
          .refusal("this is in the way of the folder of cases; move it, or choose another folder");
    }
  }

  /** Returns the file's name, relative to the evaluation's folder. */
  String writeScenario(String name, String text) throws IOException {
    return write(name, ".yaml", signed(text));
  }

  /** Returns the file's absolute path. */
  Path writeData(String name, String text) throws IOException {
    return out.path().toRealPath().resolve(write(name, ".csv", text));
  }

  private String write(String name, String suffix, String text) throws IOException {
    String usual = FOLDER + "/" + name + suffix;
    String chosen = usual;
    for (int copy = 2; !isReplaceable(out.path().resolve(chosen), text); copy++) {
      chosen = FOLDER + "/" + name + "." + copy + suffix;
    }
    if (!chosen.equals(usual)) {
      warnings.add(
          new Warning(
              "changed-case",
              usual
                  + " has been changed, so it is kept and not used; the evaluation uses "
                  + chosen
                  + " instead"));
    }
    Path file = out.path().resolve(chosen);
    if (!Files.exists(file) || !textOf(file).equals(text)) {
      out.writeText(chosen, text);
    }
    return chosen;
  }

  private static boolean isReplaceable(Path file, String text) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    }
    String old = textOf(file);
    return old.equals(text) || old.equals(signed(old.substring(old.indexOf('\n') + 1)));
  }

  private static String textOf(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  private static String signed(String text) {
    return HEAD + checksumOf(text) + "\n" + text;
  }

  static String checksumOf(String text) {
    return Hashing.crc32().hashString(text, UTF_8).toString();
  }
}
