package dev.sojourn.loadgen;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.packet.OriginalsKeeper;
import dev.sojourn.formats.packet.PacketReader;
import dev.sojourn.formats.packet.PacketRecord;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One playing of a trace, with only its next record in memory. */
final class PacketReplay implements LongSupplier {
  private final TraceLoad load;
  private final TraceSummary summary;
  private final LoadContext context;

  /** Null unless a capture keeps the packets' bytes. */
  private final @Nullable Consumer<PacketRecord> originals;

  private PacketReader reader;
  private @Nullable PacketRecord next;

  /** Where the current turn begins in the trace's own time, counted through all turns. */
  private long turnBegins;

  private long nextDue;
  private double carriedBytes = 0.5;

  PacketReplay(TraceLoad load, TraceSummary summary, LoadContext context) {
    this.load = load;
    this.summary = summary;
    this.context = context;
    originals = context instanceof OriginalsKeeper keeper ? keeper.originals().orElse(null) : null;
    this.reader = summary.open(originals != null);
    long shift = load.playback().shift().nanos();
    // A turn early, since its last record may fall on the very start of the next.
    turnBegins = load.loop() ? Math.max(0, shift / summary.period() - 1) * summary.period() : 0;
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
    PacketRecord record = reader.next();
    if (record == null && load.loop()) {
      reader.close();
      reader = summary.open(originals != null);
      turnBegins = Math.addExact(turnBegins, summary.period());
      record = reader.next();
    }
    next = record;
    if (record != null) {
      nextDue = load.playback().whenPlayed(turnBegins + record.nanos() - summary.origin());
    }
  }

  /** Reads ahead of sending, since the last message of a count closes the file. */
  @Override
  public long getAsLong() {
    PacketRecord record = requireNonNull(next);
    long due = nextDue;
    advance();
    if (nextDue < due) {
      throw changed();
    }
    double exact = record.bytes() * load.playback().scale() + carriedBytes;
    long left = (long) exact;
    carriedBytes = exact - (double) left;
    if (originals != null) {
      originals.accept(record);
    }
    int strand = summary.strandOf(record);
    int framing = (int) (summary.framingOf(record) * load.playback().scale());
    do {
      int bytes = (int) Math.min(left, summary.mtu());
      context.sendFramed(strand, bytes, framing);
      left -= bytes;
      // The record's headers are in its first piece. Later ones count as frames only if they are
      // too big not to be.
      framing = Math.min(left, summary.mtu()) > RecordSizes.IP_MTU ? framing : 0;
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
