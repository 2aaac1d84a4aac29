package dev.sojourn.experiment.results;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What was recorded of a run beside its metrics: the network, series, messages and captures. */
public final class Recording {
  /** What results have if nothing was recorded, or the file is gone. */
  public static final Recording NONE = new Recording(Map.of(), Map.of());

  private final Map<String, Object> data;
  private final Map<String, ByteBuffer> captures;

  /**
   * Takes what recording.json holds, as maps, lists and plain values; and captures by file name.
   */
  public Recording(Map<String, Object> data, Map<String, ByteBuffer> captures) {
    this.data = Collections.unmodifiableMap(new LinkedHashMap<>(data));
    this.captures = new LinkedHashMap<>(captures);
  }

  /** Returns what recording.json holds. Its layout serves the report, and may change. */
  public Map<String, Object> data() {
    return data;
  }

  /** Returns the names of the captures, which are only at hand straight after the run. */
  public List<String> captureNames() {
    return List.copyOf(captures.keySet());
  }

  /** Returns a capture as a pcapng file, or throws {@link NoSuchElementException}. */
  public ByteBuffer capture(String name) {
    return Optional.ofNullable(captures.get(name)).orElseThrow().asReadOnlyBuffer();
  }

  /** Returns this recording with a title for its report, and what made it. */
  public Recording withTitle(String title, String version, String command) {
    Map<String, Object> described = new LinkedHashMap<>(data);
    described.put("title", title);
    described.put("sojourn", version);
    described.put("command", command);
    return new Recording(described, captures);
  }

  /** Returns this recording with some lines to put at the top of its report. */
  public Recording withStory(List<String> story) {
    Map<String, Object> told = new LinkedHashMap<>(data);
    told.put("story", story);
    return new Recording(told, captures);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Recording that
        && data.equals(that.data)
        && captures.equals(that.captures);
  }

  @Override
  public int hashCode() {
    return data.hashCode();
  }
}
