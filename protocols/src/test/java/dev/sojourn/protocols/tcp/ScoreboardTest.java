package dev.sojourn.protocols.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ScoreboardTest {
  /** The reference counts the SACKed segments above each one afresh, after every ACK. */
  @Property(seed = "3", tries = 200)
  void sackedAndLostSegmentsAndThePipeAgreeWithARecount(
      @ForAll long seed, @ForAll boolean areSizesEqual) {
    SplittableRandom random = new SplittableRandom(seed);
    Scoreboard scoreboard = new Scoreboard(new RateSampler(100, false), false);
    List<SentSegment> sent = new ArrayList<>();
    BitSet sacked = new BitSet();
    long sndNxt = 0;
    int oldest = 0;
    for (int step = 0; step < 100; step++) {
      for (int left = 2 + random.nextInt(4); left > 0; left--) {
        int length = areSizesEqual ? 100 : 1 + random.nextInt(100);
        sent.add(new SentSegment(sndNxt, length, List.of()));
        scoreboard.add(sent.get(sent.size() - 1));
        sndNxt += length;
      }
      oldest += random.nextInt(random.nextInt(8) == 0 ? sent.size() - oldest : 2);
      scoreboard.acknowledge(sent.get(oldest).start);
      // Blocks overlap earlier ones in every way, and some start below the cumulative ACK.
      int from = random.nextInt(sent.size());
      int to = Math.min(sent.size(), from + 1 + random.nextInt(6));
      scoreboard.sack(List.of(new Segments.Range(sent.get(from).start, sent.get(to - 1).end())));
      sacked.set(from, to);

      long pipe = 0;
      for (int i = oldest; i < sent.size(); i++) {
        boolean isLost = sacked.get(i + 1, sent.size()).cardinality() >= 3;
        assertThat(sent.get(i).isSacked()).isEqualTo(sacked.get(i));
        if (!sacked.get(i)) {
          assertThat(sent.get(i).isLost).isEqualTo(isLost);
          pipe += isLost ? 0 : sent.get(i).length;
        }
      }
      assertThat(scoreboard.pipe()).isEqualTo(pipe);
    }
  }
}
