package dev.sojourn.formats;

import java.util.List;
import java.util.Map;

/**
 * A topology as its file states it, with no meaning given to the attributes yet. Attribute names
 * are in lower case. Every edge's ends are ids of nodes.
 *
 * @param assumptions what the reader had to assume
 */
public record GraphFile(List<Vertex> vertices, List<Arc> arcs, List<String> assumptions) {
  /** A node, and the line that declares it. */
  public record Vertex(String id, Map<String, String> attributes, int line) {}

  /** An edge, and the line that declares it. */
  public record Arc(
      String source, String target, boolean isDirected, Map<String, String> attributes, int line) {}
}
