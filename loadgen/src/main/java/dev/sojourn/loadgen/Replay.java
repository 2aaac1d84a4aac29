package dev.sojourn.loadgen;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.packet.PacketReader;
import dev.sojourn.formats.packet.Recorded;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One playing of a trace, with only its next record in memory. */
final class Replay implements LongSupplier {
  private final TraceLoad load;
  private final TraceSurvey survey;
  private final LoadContext context;
  private PacketReader reader;
  private @Nullable Recorded next;

  /** Where the current turn begins in the trace's own time, counted through all turns. */
  private long turnBegins;

  private long nextDue;
  private double carriedBytes = 0.5;

  Replay(TraceLoad load, TraceSurvey survey, LoadContext context) {
    this.load = load;
    this.survey = survey;
    this.context = context;
    this.reader = survey.open();
    long shift = load.playback().shift().nanos();
    // A turn early, since its last record may fall on the very start of the next.
    turnBegins = load.loop() ? Math.max(0, shift / survey.period() - 1) * survey.period() : 0;
  }

  void start() {
    context.onEnd(() -> reader.close());
    do {
      advance();
    } while (next != null && nextDue < 0);
    if (next == null) {
      throw changed();
    }
    context.repeat(nextDue, this);
  }

  private void advance() {
    Recorded record = reader.next();
    if (record == null && load.loop()) {
      reader.close();
      reader = survey.open();
      turnBegins = Math.addExact(turnBegins, survey.period());
      record = reader.next();
    }
    next = record;
    if (record != null) {
      nextDue = load.playback().whenPlayed(turnBegins + record.nanos() - survey.origin());
    }
  }

  /** Reads ahead of sending, since the last message of a count closes the file. */
  @Override
  public long getAsLong() {
    Recorded record = requireNonNull(next);
    long due = nextDue;
    advance();
    if (nextDue < due) {
      throw changed();
    }
    double exact = record.bytes() * load.playback().scale() + carriedBytes;
    long left = (long) exact;
    carriedBytes = exact - (double) left;
    int strand = survey.strandOf(record);
    int framing = (int) (survey.framingOf(record) * load.playback().scale());
    do {
      int bytes = (int) Math.min(left, survey.mtu());
      context.sendFramed(strand, bytes, framing);
      left -= bytes;
      // The record's headers are in its first piece. Later ones count as frames only if they are
      // too big not to be.
      framing = Math.min(left, survey.mtu()) > RecordSizes.IP_MTU ? framing : 0;
    } while (left > 0);
    if (next == null) {
      context.finish();
    }
    return nextDue - due;
  }

  private FormatException changed() {
    return new FormatException(load.file(), 0, "it was changed after it was checked");
  }
}
