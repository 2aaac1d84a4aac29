package dev.sojourn.experiment.results;

import dev.sojourn.experiment.document.ByteBuilder;
import dev.sojourn.stats.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of each estimate of a row. A large network has millions, and most repeat the one above
 * them, whose text is then kept.
 */
final class CellTexts {
  interface Format {
    void write(ByteBuilder cell, Metric metric, @Nullable Estimate estimate);
  }

  private final Format format;
  private final ByteBuilder cell = new ByteBuilder(256);
  private byte[][] texts = {};
  private @Nullable Estimates above;

  CellTexts(Format format) {
    this.format = format;
  }

  /** Returns its own array, which holds until the next call. */
  @SuppressWarnings("ReferenceEquality") // only to save work
  byte[][] of(Estimates row) {
    if (row == above) {
      return texts;
    }
    List<Metric> metrics = row.metrics();
    Estimates alike = above != null && above.metrics() == metrics ? above : null;
    texts = alike != null ? texts : new byte[metrics.size()][];
    for (int i = 0; i < texts.length; i++) {
      if (alike == null || !row.agreesAt(i, alike)) {
        format.write(cell.clear(), metrics.get(i), row.at(i));
        texts[i] = cell.toBytes();
      }
    }
    above = row;
    return texts;
  }
}
