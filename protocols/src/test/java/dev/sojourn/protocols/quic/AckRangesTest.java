package dev.sojourn.protocols.quic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AckRangesTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 8, 60})
  void agreesWithABitForEachPacket(int spread) {
    SplittableRandom random = new SplittableRandom(spread);
    AckRanges ranges = new AckRanges();
    BitSet arrived = new BitSet();
    for (int step = 0; step < 3000; step++) {
      int number = step / 2 + random.nextInt(spread);
      ranges.forgetThrough(step / 2 - 2);
      assertThat(ranges.add(number)).isEqualTo(!arrived.get(number));
      arrived.set(number);
      int top = arrived.length();
      for (Packets.Range range :
          Stream.concat(
                  Stream.of(new Packets.Range(ranges.smallest, ranges.largest)),
                  ranges.older.stream())
              .toList()) {
        assertThat(range.largest()).isEqualTo(arrived.previousSetBit(top));
        top = arrived.previousClearBit((int) range.largest());
        assertThat(range.smallest()).isEqualTo(top + 1);
      }
      assertThat(arrived.previousSetBit(top)).isLessThan(step / 2);
    }
  }

  @Test
  void aPacketBelowWhatItReportsIsStillTakenOnce() {
    AckRanges ranges = new AckRanges();
    ranges.add(1);
    ranges.add(3);
    ranges.forgetThrough(1);
    assertThat(List.of(ranges.add(0), ranges.add(0), ranges.add(1), ranges.add(2)))
        .containsExactly(true, false, false, true);
  }
}
