package dev.sojourn.netmodel.endpoint;

import dev.sojourn.settings.Family;

/** The settings of a protocol by which stations take turns on a shared medium. */
@Family(name = "access method")
public interface AccessProtocol {
  /** Makes one station's instance. */
  StationAgent station();
}
