package dev.sojourn.cli;

import dev.sojourn.experiment.Sojourn;
import picocli.CommandLine;

/** The version that the build wrote. */
final class Version implements CommandLine.IVersionProvider {
  @Override
  public String[] getVersion() {
    return new String[] {"sojourn " + Sojourn.version()};
  }
}
