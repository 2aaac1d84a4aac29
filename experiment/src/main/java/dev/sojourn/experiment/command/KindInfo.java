package dev.sojourn.experiment.command;

import java.util.List;

/**
 * What a scenario can say of one kind.
 *
 * @param family such as "protocol" or "queue"
 */
public record KindInfo(String family, String name, String summary, List<SettingInfo> settings) {
  /**
   * One setting.
   *
   * @param type what its value is, in words
   * @param byDefault as a scenario would write it, or empty
   */
  public record SettingInfo(
      String key, String type, boolean isRequired, String byDefault, String meaning) {}

  public KindInfo {
    settings = List.copyOf(settings);
  }
}
