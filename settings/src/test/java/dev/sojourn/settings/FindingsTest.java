package dev.sojourn.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.settings.text.Suggestions;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingsTest {
  @Test
  void anErrorTaintsWhatHoldsItAndWhatItHoldsButNotItsSiblings() {
    Findings root = new Findings();
    Findings flow = root.at("flows").at(0);
    flow.at("load").error("wrong");

    assertThat(root.all().get(0).pathText()).isEqualTo("flows[0].load");
    assertThat(flow.isSound()).isFalse();
    assertThat(flow.isReadable()).isTrue();
    assertThat(flow.at("load").at("rate").isReadable()).isFalse();
    assertThat(flow.at("to").isSound()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "bandwith,bandwidth",
    "dealy,delay",
    "DropTail,drop-tail",
    "proc,processing",
    "zebra,"
  })
  void suggestsOnlyWhatIsClose(String word, String expected) {
    List<String> known = List.of("bandwidth", "delay", "drop-tail", "processing");
    assertThat(Suggestions.closest(word, known)).isEqualTo(Optional.ofNullable(expected));
  }
}
