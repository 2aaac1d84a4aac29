package dev.sojourn.experiment.results;

import dev.sojourn.experiment.document.ByteBuilder;
import dev.sojourn.stats.Estimate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Caches the text of each estimate in a row. A large network has millions of estimates, and most
 * equal the one in the row above.
 */
final class CellTexts {
  interface Format {
    void write(ByteBuilder cell, Metric metric, @Nullable Estimate estimate);
  }

  private static final int USUAL_BYTES = 128;

  private final Format format;
  private ByteBuilder[] texts = {};
  private @Nullable Estimates above;

  CellTexts(Format format) {
    this.format = format;
  }

  /** Returns its own array, which holds until the next call. */
  @SuppressWarnings("ReferenceEquality") // only to save work
  ByteBuilder[] of(Estimates row) {
    if (row == above) {
      return texts;
    }
    List<Metric> metrics = row.metrics();
    Estimates alike = above != null && above.metrics() == metrics ? above : null;
    if (alike == null) {
      texts = new ByteBuilder[metrics.size()];
      Arrays.setAll(texts, unused -> new ByteBuilder(USUAL_BYTES));
    }
    for (int i = 0; i < texts.length; i++) {
      if (alike == null || !row.agreesAt(i, alike)) {
        format.write(texts[i].clear(), metrics.get(i), row.at(i));
      }
    }
    above = row;
    return texts;
  }
}
