package dev.sojourn.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.command.Catalog;
import dev.sojourn.experiment.command.KindInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Generates docs/reference.md from the settings records, and fails while the page differs. */
class ReferenceTest {
  private static final String HEAD =
      """
      # Scenario reference

      Every key, generated from the records that scenarios are bound to. `sojourn list NAME` prints the same.
      [Scenarios](scenarios.md) explains units, and the keys `version`, `parameters` and `sweep`. A kind is chosen by
      `type: NAME`, or by its name alone if it needs no settings.
      """;

  static List<KindInfo> everything() {
    Catalog catalog = Catalog.of(List.of());
    return Stream.concat(catalog.sections().stream(), catalog.kinds().stream()).toList();
  }

  @Test
  void thePageIsUpToDate() throws IOException {
    Map<String, StringBuilder> families = new LinkedHashMap<>();
    everything()
        .forEach(
            kind ->
                describe(
                    kind, families.computeIfAbsent(kind.family(), unused -> new StringBuilder())));
    StringBuilder page = new StringBuilder(HEAD);
    page.append(
        families.keySet().stream()
            .map(family -> "[" + family + "](#" + family.replace(' ', '-') + ")")
            .collect(Collectors.joining(" · ", "\n", "\n")));
    families.forEach(
        (family, text) ->
            page.append("\n## ")
                .append(Character.toUpperCase(family.charAt(0)))
                .append(family.substring(1))
                .append('\n')
                .append(text));
    Path fresh = Files.writeString(Path.of("target/reference.md"), page);

    assertThat(Manual.ROOT.resolve("docs/reference.md"))
        .withFailMessage(
            "docs/reference.md is out of date; copy %s over it", fresh.toAbsolutePath())
        .hasSameBinaryContentAs(fresh);
  }

  private static void describe(KindInfo kind, StringBuilder text) {
    text.append("\n### `").append(kind.name()).append("`\n");
    if (!kind.summary().isEmpty()) {
      text.append('\n').append(escaped(kind.summary())).append('\n');
    }
    if (!kind.settings().isEmpty()) {
      text.append("\n| key | takes | default | meaning |\n| --- | --- | --- | --- |\n");
    }
    for (KindInfo.SettingInfo setting : kind.settings()) {
      String byDefault = setting.byDefault().isEmpty() ? "" : "`" + setting.byDefault() + "`";
      text.append(
          Stream.of(
                  "`" + setting.key() + "`",
                  escaped(setting.type()),
                  setting.isRequired() ? "required" : byDefault,
                  escaped(setting.meaning()))
              .collect(Collectors.joining(" | ", "| ", " |\n")));
    }
  }

  private static String escaped(String text) {
    return text.replaceAll("[|<*]", "\\\\$0");
  }
}
