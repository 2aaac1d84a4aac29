package dev.sojourn.netmodel.queue;

import static java.util.Objects.requireNonNull;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import java.util.Collection;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Serves the lowest priority number first, without pre-emption. When full, it drops the newest of
 * the least urgent.
 */
@Kind(
    name = "priority",
    summary = "Serves flows strictly by priority, 0 first; when full, drops the least urgent.")
public record StrictPriority(@Setting(value = "How much may wait in all.", inline = true) Room room)
    implements QueueDiscipline {
  @Override
  public boolean usesPriority() {
    return true;
  }

  @Override
  public boolean forgetsWhenEmpty() {
    return true;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public PacketQueue open(QueueContext context) {
    TreeMap<Integer, Fifo> bands = new TreeMap<>();
    Occupancy all = new Occupancy(room, context);
    return new PacketQueue() {
      @Override
      public void offer(QueuedPacket packet) {
        bands.computeIfAbsent(packet.priority(), unused -> new Fifo()).add(packet);
        all.add(packet);
        while (all.isOverfull()) {
          all.drop(requireNonNull(firstInUse(bands.descendingMap().values())).removeLast());
        }
      }

      @Override
      public @Nullable QueuedPacket poll() {
        Fifo band = firstInUse(bands.values());
        return band == null ? null : all.remove(band.removeFirst());
      }
    };
  }

  private static @Nullable Fifo firstInUse(Collection<Fifo> bands) {
    for (Fifo band : bands) {
      if (!band.isEmpty()) {
        return band;
      }
    }
    return null;
  }
}
