package dev.sojourn.experiment.scenario;

/**
 * One mistake in a scenario.
 *
 * @param place {@code file:line}, or the option that gave the value; empty for a scenario made in
 *     Java
 * @param setting a path such as {@code flows[0].to}; empty if the mistake is in no one setting
 * @param message the cause and the remedy
 */
public record Problem(String place, String setting, String message) {
  @Override
  public String toString() {
    return (place.isEmpty() ? "" : place + ": ")
        + (setting.isEmpty() ? "" : setting + ": ")
        + message;
  }
}
