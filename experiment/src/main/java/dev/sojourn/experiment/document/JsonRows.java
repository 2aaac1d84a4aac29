package dev.sojourn.experiment.document;

/** Builds a JSON array of arrays of whole numbers and texts. Each row begins with a number. */
public final class JsonRows {
  private final ByteBuilder json = new ByteBuilder(256).add('[');
  private int count;

  public JsonRows begin(long first) {
    (count++ > 0 ? json.add(']').add(',') : json).add('[').addWhole(first);
    return this;
  }

  public JsonRows add(long value) {
    json.add(',').addWhole(value);
    return this;
  }

  public JsonRows add(String text) {
    JsonText.append(json.add(','), text);
    return this;
  }

  /** Returns how many rows it has. */
  public int size() {
    return count;
  }

  /** Ends the array. Nothing can be added afterwards. */
  public RawJson finish() {
    return new RawJson((count > 0 ? json.add(']') : json).add(']').toBytes());
  }
}
