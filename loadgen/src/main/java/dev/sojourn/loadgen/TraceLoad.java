package dev.sojourn.loadgen;

import dev.sojourn.engine.Nanos;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.PacketTraceReader;
import dev.sojourn.settings.Checked;
import dev.sojourn.settings.Decimals;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Replays a file of {@code seconds bytes} rows once, streaming it. The first row is at the flow's
 * start.
 */
@Kind(name = "trace", summary = "Replays a file of 'seconds bytes' rows once.")
public record TraceLoad(@Setting("The trace, which may be gzipped.") Path file)
    implements Load, Checked {
  /** Reads the whole file, so that a bad row is found before the run and not hours into it. */
  @Override
  public void check(Findings findings) {
    Findings atFile = findings.at("file");
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      atFile.error(
          file + ": every replication reads the trace anew, so it must be an ordinary file");
      return;
    }
    try (PacketTraceReader trace = new PacketTraceReader(file)) {
      long records = 0;
      long bytes = 0;
      while (trace.next()) {
        records++;
        bytes += trace.bytes();
      }
      if (records == 0) {
        atFile.error(file + ": it has no records; a trace has rows of 'seconds bytes'");
        return;
      }
      trace
          .assumptions()
          .forEach(what -> atFile.warning("assumed", file.getFileName() + ": " + what));
      findings.note(describe(records, bytes, Nanos.toSeconds(trace.nanos())));
    } catch (FormatException unreadable) {
      atFile.error(String.valueOf(unreadable.getMessage()));
    }
  }

  private String describe(long records, long bytes, double seconds) {
    String rate =
        seconds > 0 ? ", or " + Decimals.format(8e-6 * (double) bytes / seconds, 3) + " Mbps" : "";
    return file.getFileName()
        + " holds "
        + records
        + " records: "
        + bytes
        + " B over "
        + Decimals.format(seconds, 6)
        + " s"
        + rate;
  }

  @Override
  public void start(LoadContext context) {
    PacketTraceReader trace = new PacketTraceReader(file);
    context.onEnd(trace::close);
    if (!trace.next()) {
      throw new FormatException(file, 0, "it was emptied after it was checked");
    }
    // Reading ahead of sending, since the last message of a count closes the file.
    context.repeat(
        0,
        () -> {
          long time = trace.nanos();
          int bytes = trace.bytes();
          boolean hasMore = trace.next();
          context.send(bytes);
          if (!hasMore) {
            context.finish();
          }
          return trace.nanos() - time;
        });
  }
}
