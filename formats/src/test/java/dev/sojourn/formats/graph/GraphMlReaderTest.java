package dev.sojourn.formats.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.settings.FileHints;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphMlReaderTest {
  @TempDir Path folder;
  private Input input;

  private GraphFile read(String text, Charset charset) throws IOException {
    input =
        new Input(Files.writeString(folder.resolve("g.graphml"), text, charset), FileHints.NONE);
    return GraphFile.read(input);
  }

  @Test
  void keepsParallelEdgesDefaultsAndLines() throws IOException {
    GraphFile graph =
        read(
            """

            <?xml version="1.0"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">
              <key id="d0" for="node" attr.name="Label"/>
              <key id="d1" for="edge" attr.name="delay"><default>2ms</default></key>
              <graph edgedefault="undirected">
                <edge source="a" target="b"/>
                <node id="a"><data key="d0"> A &amp; <![CDATA[<B>]]> </data></node>
                <node id="b"><data key="g"><y:Shape><y:NodeLabel>Bee</y:NodeLabel></y:Shape></data>
                  <graph><node id="c"/></graph></node>
                <edge source="a" target="b" directed="true"><data key="d1">5ms</data></edge>
              </graph>
            </graphml>
            """,
            UTF_8);

    assertThat(graph.vertices())
        .containsExactly(
            new GraphFile.Vertex("a", Map.of("label", "A & <B>"), 8),
            new GraphFile.Vertex("b", Map.of("label", "Bee"), 9),
            new GraphFile.Vertex("c", Map.of(), 10));
    assertThat(graph.arcs())
        .containsExactly(
            new GraphFile.Arc("a", "b", false, Map.of("delay", "2ms"), 7),
            new GraphFile.Arc("a", "b", true, Map.of("delay", "5ms"), 11));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,UTF-8,0",
    "ISO-8859-1,ISO-8859-1,0",
    "UTF-16,UTF-8,0",
    "UTF-8,UTF-16,0",
    "windows-1252,UTF-8,1"
  })
  void readsNamesInAnyEncoding(String actual, String declared, int assumptions) throws IOException {
    GraphFile graph =
        read(
            "<?xml version='1.0' encoding='"
                + declared
                + "'?><graphml><graph><node id='Zürich'/></graph></graphml>",
            Charset.forName(actual));
    assertThat(graph.vertices().get(0).id()).isEqualTo("Zürich");
    assertThat(input.assumptions()).hasSize(assumptions);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<edge source='a' target='z'/>|'z', which is no node's id",
        "<node id='a'/>|already used on line 1",
        "<node/>|needs the attribute 'id'",
        "<hyperedge/>|hyperedge",
        "<node id='b'>|malformed",
        "</graph><graph>|second graph"
      })
  void aMistakeIsPlaced(String element, String cause) {
    assertThatThrownBy(
            () -> read("<graphml><graph><node id='a'/>\n" + element + "</graph></graphml>", UTF_8))
        .hasMessageContainingAll("g.graphml:2", cause);
  }

  @Test
  void externalEntitiesAreNotLoaded() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String text =
        "<!DOCTYPE graphml [<!ENTITY e SYSTEM '"
            + other.toUri()
            + "'>]>"
            + "<graphml><graph><node id='a'><data key='label'>&e;</data></node></graph></graphml>";
    assertThatThrownBy(() -> read(text, UTF_8))
        .isInstanceOf(FormatException.class)
        .hasMessageNotContaining("private");
  }

  @Test
  void endlessNestingIsRefused() {
    assertThatThrownBy(() -> read("<graphml>" + "<a>".repeat(100_000), UTF_8))
        .hasMessageContaining("nest deeper");
  }
}
