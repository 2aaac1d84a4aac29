package dev.sojourn.experiment.run;

import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.store.Packer;
import dev.sojourn.experiment.store.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * One replication to run.
 *
 * @param point its place in the sweep, from 0
 * @param index chooses its random numbers
 * @param share is there if it is to be recorded
 */
record Task(
    int point, int index, Horizon horizon, boolean isPilot, Recorder.@Nullable Share share) {
  /** Returns its key in the store, which includes everything that decides its outcome. */
  String key() {
    return "replication "
        + (index + 1)
        + " of point "
        + (point + 1)
        + " from "
        + horizon.warmup()
        + " to "
        + horizon.duration()
        + " ns";
  }

  byte[] toBytes() {
    Packer out =
        new Packer()
            .whole(point)
            .whole(index)
            .whole(horizon.warmup())
            .whole(horizon.duration())
            .flag(isPilot)
            .flag(share != null);
    return (share == null ? out : out.whole(share.point()).whole(share.points())).toBytes();
  }

  static Task of(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    return new Task(
        in.count(),
        in.count(),
        new Horizon(in.whole(), in.whole()),
        in.flag(),
        in.flag() ? new Recorder.Share(in.count(), in.count()) : null);
  }
}
