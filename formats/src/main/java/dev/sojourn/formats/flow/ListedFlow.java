package dev.sojourn.formats.flow;

/**
 * One finite flow of a file.
 *
 * @param nanos when it starts, from any origin; of no meaning if it waits for a trigger
 * @param from a node or an address, or empty if the file does not say
 * @param fromPort -1 if it has none
 * @param replyBytes what came back on the same connection
 */
public record ListedFlow(
    long nanos,
    String from,
    int fromPort,
    String to,
    int toPort,
    long bytes,
    long replyBytes,
    Triggers triggers) {

  /**
   * The ids of the trigger that starts a flow, and of the two that its end activates; 0 is none.
   */
  public record Triggers(long start, long sent, long received) {
    public static final Triggers NONE = new Triggers(0, 0, 0);
  }

  ListedFlow(long nanos, String from, String to, long bytes) {
    this(nanos, from, -1, to, -1, bytes, 0, Triggers.NONE);
  }

  public boolean waits() {
    return triggers.start != 0;
  }

  public long allBytes() {
    return bytes + replyBytes;
  }
}
