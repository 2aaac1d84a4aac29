package dev.sojourn.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads arguments of the form NAME=VALUE. */
final class NamedValues {
  private NamedValues() {}

  static Map<String, String> of(List<String> arguments, String taker) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      if (equals < 1) {
        throw new UsageException(taker + " takes NAME=VALUE, but got '" + argument + "'");
      }
      String name = argument.substring(0, equals).strip();
      if (values.put(name, argument.substring(equals + 1)) != null) {
        throw new UsageException(
            "'" + name + "' is set twice; to try several values, sweep it in the scenario");
      }
    }
    return values;
  }
}
