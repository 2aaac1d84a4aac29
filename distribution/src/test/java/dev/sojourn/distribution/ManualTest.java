package dev.sojourn.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Blocks marked {@code sh} are run, and those marked {@code java} must quote code that is compiled.
 * What cannot run in a test, such as Maven or Slurm, is marked {@code bash}.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  /** The labs' commands take long, and have a test of their own. */
  static List<Path> pagesWithCommands() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path page : Manual.filesEnding(".md")) {
      if (!page.startsWith(Manual.ROOT.resolve("examples/labs"))
          && !Manual.blocks(page, "sh").isEmpty()) {
        pages.add(page);
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void itsCommandsSucceed(Path page, @TempDir Path folder) throws IOException {
    Files.createSymbolicLink(folder.resolve("sojourn"), Unpacked.HOME.resolve("bin/sojourn"));
    Files.createSymbolicLink(folder.resolve("examples"), Unpacked.HOME.resolve("examples"));
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("target")).resolve("launcher"), Unpacked.HOME);
    String script = String.join("", Manual.blocks(page, "sh")).replaceAll("(?m)^mvn .*$", "");

    Unpacked.Outcome outcome = Unpacked.shell(folder, "", script);

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.out()).isNotBlank();
  }

  @Test
  void itsJavaIsQuotedFromCodeThatIsCompiled() throws IOException {
    StringBuilder code = new StringBuilder();
    for (String suffix : List.of(".java", ".java.txt")) {
      for (Path file : Manual.filesEnding(suffix)) {
        code.append(squeezed(Files.readString(file)));
      }
    }
    List<String> blocks = new ArrayList<>();
    for (Path page : Manual.filesEnding(".md")) {
      blocks.addAll(Manual.blocks(page, "java"));
    }

    assertThat(blocks).hasSizeGreaterThan(5);
    assertThat(blocks.stream().filter(block -> code.indexOf(squeezed(block)) < 0)).isEmpty();
  }

  private static String squeezed(String code) {
    return code.replaceAll("//.*|\\s", "");
  }

  @Test
  void itsLinksLeadSomewhere() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : Manual.filesEnding(".md")) {
      for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchorsOf(target).contains(link.group(2)))) {
          broken.add(page.getFileName() + ": " + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
