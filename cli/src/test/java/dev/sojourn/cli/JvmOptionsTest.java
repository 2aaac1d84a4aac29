package dev.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class JvmOptionsTest {
  /** The JVM says nothing of a method that has been renamed, and only runs slower. */
  @Test
  void everyMethodThatTheCompilerIsToldOfExists() throws IOException, ClassNotFoundException {
    String options = Files.readString(Path.of("src/main/launcher/lib/jvm.options"));
    List<MatchResult> named =
        Pattern.compile("inline,([\\w.$]+)::(\\w+)").matcher(options).results().toList();

    assertThat(named).isNotEmpty();
    for (MatchResult each : named) {
      assertThat(Class.forName(each.group(1)).getDeclaredMethods())
          .as(each.group())
          .extracting(Method::getName)
          .contains(each.group(2));
    }
  }
}
