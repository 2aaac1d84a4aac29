package dev.sojourn.netmodel.link;

import dev.sojourn.engine.Nanos;
import dev.sojourn.formats.Input;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Playback;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import java.util.function.DoubleSupplier;

/** What recorded bandwidths and delays share. */
final class LinkRecordings {
  private LinkRecordings() {}

  static void requireShiftWithin(long length, boolean loop, Playback playback, Input input) {
    if (!loop && playback.shift().nanos() >= length) {
      throw input.problem(
          0, "the shift of " + playback.shift() + " is past its end at " + new Time(length));
    }
  }

  static void checkRandomShift(
      boolean isAsked, boolean loop, Playback playback, Findings findings) {
    if (isAsked && !loop) {
      findings
          .at("random_shift")
          .error("a recording that begins anywhere must repeat; remove 'loop: false'");
    } else if (isAsked && playback.shift().nanos() > 0) {
      findings.at("random_shift").error("give either this or 'shift'");
    }
  }

  /** Returns a time within one turn, as it is played. */
  static long drawShift(long length, Playback playback, DoubleSupplier share) {
    return playback.whenPlayed((long) (share.getAsDouble() * (double) length));
  }

  /** Returns how long one turn plays. One that repeats comes round to where its shift began it. */
  static Time playedLength(long nanos, boolean loop, Playback playback) {
    return new Time(playback.whenPlayed(nanos + (loop ? playback.shift().nanos() : 0)));
  }

  static String describeLength(long nanos, boolean loop, Playback playback) {
    return (loop ? "and repeats every " : "and ends after ")
        + Decimals.format(
            Nanos.toSeconds(nanos - (loop ? 0 : playback.shift().nanos())) * playback.stretch(), 7)
        + " s";
  }
}
