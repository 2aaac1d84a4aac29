package dev.sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @Test
  void anOptionThatTheJvmIgnoredIsNamed() {
    assertThat(
            JvmOptions.warningsAbout(
                Map.of("SOJOURN_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC -XX:+UseG2GC -XX:NewSize=8m")))
        .containsExactly("this Java has no option -XX:+UseG2GC, which is in SOJOURN_JAVA_OPTS");
  }

  /** The launcher starts a stand-in for Java, which prints its arguments. */
  @DisabledOnOs(OS.WINDOWS)
  @ParameterizedTest
  @CsvSource({
    "SOJOURN_JAVA_OPTS, -Xmx1g, true",
    "SOJOURN_JAVA_OPTS, -XX:+UseGCOverheadLimit -XX:+PrintGC, true",
    "SOJOURN_JAVA_OPTS, -Xmx1g -XX:+UseG1GC, false",
    "SOJOURN_JAVA_OPTS, @mine.options, false",
    "JAVA_TOOL_OPTIONS, -XX:+UseZGC, false",
    "JDK_JAVA_OPTIONS, -XX:+UseSerialGC, false"
  })
  void theDefaultCollectorGivesWayToTheUsersOwn(
      String variable, String options, boolean isDefault, @TempDir Path home) throws IOException {
    Path java = Files.createDirectory(home.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho \"$@\"\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    ProcessBuilder launcher = new ProcessBuilder("sh", "src/main/launcher/bin/sojourn", "list");
    launcher.environment().keySet().removeIf(name -> name.contains("JAVA"));
    launcher
        .environment()
        .putAll(
            Map.of(
                variable, options, "JAVA_HOME", home.toString(), "SOJOURN_CACHE", home.toString()));

    String arguments = new String(launcher.start().getInputStream().readAllBytes(), UTF_8);
    assertThat(arguments).endsWith("Main list\n");
    assertThat(arguments.contains("-XX:+UseParallelGC")).isEqualTo(isDefault);
  }
}
