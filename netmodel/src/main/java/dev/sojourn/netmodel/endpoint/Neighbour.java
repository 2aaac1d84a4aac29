package dev.sojourn.netmodel.endpoint;

import dev.sojourn.settings.Time;

/**
 * The node at the other end of a link.
 *
 * @param port the link's place, from 0, among this node's; parallel links lead to the same name
 * @param delay the link's propagation time, going there
 * @param weight the link's weight, going there
 */
public record Neighbour(String name, int port, Time delay, double weight) {
  @Override
  public String toString() {
    return name;
  }
}
