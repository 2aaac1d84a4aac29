package dev.sojourn.netmodel.endpoint;

import dev.sojourn.settings.Time;
import org.jspecify.annotations.Nullable;

/**
 * A random hold of each packet that a flow's sender sends, drawn evenly from 0 to a longest time.
 * Packets keep their order. The hold is spent just before the flow's bottleneck, since a busy link
 * before that would space them evenly again.
 *
 * @param most null for the time that the bottleneck takes to send the flow's largest packet
 */
public record SendJitter(@Nullable Time most) {
  /** Packets leave at once. */
  public static final SendJitter NONE = new SendJitter(Time.ZERO);

  /** Up to one packet time at the bottleneck, which is enough to break phase effects. */
  public static final SendJitter AUTO = new SendJitter(null);

  /**
   * Reads a time, or {@code auto}.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static SendJitter parse(String text) {
    if (text.equals(AUTO.toString())) {
      return AUTO;
    } else if (!text.isEmpty() && Character.isLetter(text.charAt(0))) {
      throw new IllegalArgumentException("'" + text + "' is neither a time, such as 1ms, nor auto");
    }
    return new SendJitter(Time.parse(text));
  }

  /** Returns whether packets may be held at all. */
  public boolean isOn() {
    return most == null || most.nanos() > 0;
  }

  @Override
  public String toString() {
    return most == null ? "auto" : most.toString();
  }
}
