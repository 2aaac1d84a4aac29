package dev.sojourn.experiment.search;

import dev.sojourn.experiment.scenario.CheckSettings.Property;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks the messages that one connection's receiver delivers. */
final class DeliveryChecker {
  private static final int DEEPEST_NESTING = 8;

  private final boolean mayLeaveGaps;
  private final int streams;
  private final BitSet delivered = new BitSet();
  private final List<Frame> whole = new ArrayList<>();
  private final List<Frame> corrupted = new ArrayList<>();

  private record Sending(long time, Frame frame) {}

  private final List<Sending> sentSinceDelivery = new ArrayList<>();

  DeliveryChecker(boolean mayLeaveGaps, int streams) {
    this.streams = Math.max(1, streams);
    this.mayLeaveGaps = mayLeaveGaps;
  }

  long firstMissing() {
    return delivered.nextClearBit(0);
  }

  void sent(Frame frame, long time) {
    sentSinceDelivery.add(new Sending(time, frame));
  }

  /**
   * Returns whether a frame with a message in it was sent after a time. Once everything is
   * delivered, such a frame is a retransmission, whatever its sender calls it.
   */
  boolean hasSentMessageSince(long time) {
    sentSinceDelivery.removeIf(sending -> sending.time() <= time);
    return sentSinceDelivery.stream()
        .anyMatch(sending -> carries(sending.frame(), Message.class::isInstance, DEEPEST_NESTING));
  }

  void arrived(Frame frame, boolean isCorrupted) {
    (isCorrupted ? corrupted : whole).add(frame);
  }

  void delivered(Message message, BiConsumer<Property, String> breach) {
    int number = Math.toIntExact(message.number());
    int last = number;
    for (int later = number; later < delivered.length(); later += streams) {
      last = delivered.get(later) ? later : last;
    }
    int first = delivered.nextClearBit(0);
    int missing = first + Math.floorMod(number - first, streams);
    while (missing < number && delivered.get(missing)) {
      missing += streams;
    }
    if (delivered.get(number)) {
      breach.accept(Property.AT_MOST_ONCE, "a second time");
    } else if (last > number) {
      breach.accept(Property.IN_ORDER, "after #" + last);
    } else if (missing < number && !mayLeaveGaps) {
      breach.accept(Property.IN_ORDER, "though #" + missing + " has not been delivered");
    }
    if (carries(corrupted, message::equals, DEEPEST_NESTING)
        && !carries(whole, message::equals, DEEPEST_NESTING)) {
      breach.accept(Property.INTACT, "out of a corrupted frame");
    }
    delivered.set(number);
    sentSinceDelivery.clear();
  }

  /** Frames are the user's own records, so only reflection can say what is in them. */
  private static boolean carries(
      @Nullable Object holder, Predicate<@Nullable Object> isWanted, int depth) {
    if (isWanted.test(holder) || depth == 0) {
      return isWanted.test(holder);
    } else if (holder instanceof Collection<?> items) {
      return items.stream().anyMatch(item -> carries(item, isWanted, depth - 1));
    }
    return (holder instanceof Record || holder instanceof Frame)
        && Arrays.stream(holder.getClass().getDeclaredFields())
            .filter(
                field ->
                    !field.getType().isPrimitive()
                        && !Modifier.isStatic(field.getModifiers())
                        && field.trySetAccessible())
            .anyMatch(field -> carries(valueOf(field, holder), isWanted, depth - 1));
  }

  private static @Nullable Object valueOf(Field field, Object holder) {
    try {
      return field.get(holder);
    } catch (IllegalAccessException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
