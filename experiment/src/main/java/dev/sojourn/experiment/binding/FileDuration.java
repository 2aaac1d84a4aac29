package dev.sojourn.experiment.binding;

import com.google.common.math.LongMath;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Recorded;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's duration, given as the length of a recording that the scenario plays. */
public record FileDuration(
    @Setting("The file of a recording that a link, fault or load plays.") Path lengthOf,
    @Setting(value = "How much longer the run goes on.", byDefault = "0s") Time plus,
    @Setting(value = "The longest that the run may be.", positive = true) @Nullable Time atMost) {

  /** A recording, and when in the run it begins to play. */
  public record Playing(Recorded recording, long startNanos) {}

  /** Returns every use of a file as a recording. */
  public static List<Playing> usesOf(Path file, Scenario scenario) {
    List<Playing> uses = new ArrayList<>();
    collect(scenario, file.toAbsolutePath().normalize(), null, uses);
    return uses;
  }

  private static void collect(
      @Nullable Object value, Path file, @Nullable Flow flow, List<Playing> uses) {
    if (value instanceof Recorded recording
        && recording.file().toAbsolutePath().normalize().equals(file)) {
      uses.add(new Playing(recording, flow == null ? 0 : startOf(flow)));
    } else if (value instanceof List<?> items) {
      items.forEach(item -> collect(item, file, flow, uses));
    } else if (value != null
        && SettingField.isOpenRecord(value)
        && !Scalars.hasParser(value.getClass())) {
      for (SettingField field : SettingField.allOf(value.getClass())) {
        collect(field.valueIn(value), file, value instanceof Flow own ? own : flow, uses);
      }
    }
  }

  /** A start with a mistake in it has no mean, and is reported when the scenario is planned. */
  private static long startOf(Flow flow) {
    return new SettingsChecker().check(flow.start(), new Findings())
        ? Math.round(1e9 * flow.start().expectation())
        : 0;
  }

  /**
   * Returns the duration for a scenario that was bound without mistakes. There is none if this has
   * a mistake, which is reported here, or if the recording has, which planning reports.
   */
  public Optional<Time> in(Scenario scenario, Findings findings) {
    List<Playing> uses = usesOf(lengthOf, scenario);
    long end = -1;
    for (Playing use : uses) {
      if (!new SettingsChecker().check(use.recording(), new Findings())) {
        return Optional.empty();
      }
      Optional<Time> length = use.recording().length();
      if (length.isPresent()) {
        end = Math.max(end, LongMath.saturatedAdd(use.startNanos(), length.get().nanos()));
      }
    }
    long nanos = LongMath.saturatedAdd(end, plus.nanos());
    if (uses.isEmpty()) {
      findings.error(
          "no link, fault or load plays "
              + lengthOf.getFileName()
              + " as a recording, so it has no length; name one that is played, or give a time");
    } else if (end < 0) {
      findings.error(
          "each entry of "
              + lengthOf.getFileName()
              + " decides one packet, so it has no length; give it an 'interval', or give a time");
    } else if (nanos == 0) {
      findings.error(lengthOf.getFileName() + " lasts no time");
    } else {
      return Optional.of(new Time(atMost == null ? nanos : Math.min(nanos, atMost.nanos())));
    }
    return Optional.empty();
  }
}
