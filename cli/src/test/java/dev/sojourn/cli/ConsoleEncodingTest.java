package dev.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleEncodingTest {
  @ParameterizedTest
  @CsvSource({
    "Java 17 on a console, sun.stdout.encoding=cp437 native.encoding=Cp1252, IBM437",
    "Java 17 after chcp 65001, sun.stdout.encoding=cp65001 native.encoding=Cp1252, UTF-8",
    "Java 17 into a file, sun.stderr.encoding=cp437 native.encoding=Cp1252, UTF-8",
    "Java 21 on a console, stdout.encoding=cp850 native.encoding=Cp1252, IBM850",
    "Java 21 into a file, stdout.encoding=Cp1252 native.encoding=Cp1252, UTF-8",
    "a code page that Java lacks, sun.stdout.encoding=cp99999, US-ASCII"
  })
  void aConsoleGetsItsCodePageAndAFileUtf8(String where, String properties, String expected)
      throws IOException {
    Properties system = new Properties();
    system.load(new StringReader(properties.replace(' ', '\n')));
    assertThat(ConsoleEncoding.of("stdout", system).name()).as(where).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, 3 ± 1 µs × Köln → 東…",
    "IBM437, 3 ± 1 µs x Köln -> ?...",
    "IBM866, 3 +/- 1 us x Koln -> ?..."
  })
  void whatACodePageLacksIsSpelledOut(String name, String expected) throws IOException {
    Charset charset = Charset.forName(name);
    ByteArrayOutputStream console = new ByteArrayOutputStream();
    try (Writer writer = ConsoleEncoding.writer(console, charset)) {
      writer.write("3 ± 1 µs × Köln → 東…");
    }
    assertThat(console.toString(charset)).isEqualTo(expected);
  }
}
