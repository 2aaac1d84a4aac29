package dev.sojourn.netmodel.generator;

import dev.sojourn.netmodel.LinkSettings;

/** A generated duplex link. Two are equal only if they are the same one. */
public final class Edge {
  private final LinkSettings settings;

  /** Creates a link with the topology's defaults. */
  public Edge() {
    this(LinkSettings.UNSET);
  }

  /** Makes a link with settings of its own; what they leave unset comes from the defaults. */
  public Edge(LinkSettings settings) {
    this.settings = settings;
  }

  /** Returns what it has of its own. */
  public LinkSettings settings() {
    return settings;
  }
}
