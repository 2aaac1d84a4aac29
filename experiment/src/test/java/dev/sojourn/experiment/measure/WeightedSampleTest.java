package dev.sojourn.experiment.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.stats.Histogram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WeightedSampleTest {
  /** Samples this small are not thinned, and times this short are not rounded. */
  @Test
  void aPoolRanksTimesAsSortingThemAllDoes() {
    SplittableRandom random = new SplittableRandom(1);
    WeightedSample.Pool pool = new WeightedSample.Pool();
    List<Long> all = new ArrayList<>();
    for (int replication = 0; replication < 300; replication++) {
      Histogram times = new Histogram();
      for (int left = random.nextInt(20); left > 0; left--) {
        long time = random.nextLong(120);
        times.add(time);
        all.add(time);
      }
      pool.add(WeightedSample.of(times));
    }
    all.sort(Comparator.reverseOrder());

    WeightedSample merged = pool.merged();
    assertThat(merged.count()).isEqualTo(all.size());
    for (int rank = 0; rank < all.size(); rank++) {
      assertThat(merged.atRank(rank)).isEqualTo(all.get(rank));
    }
  }
}
