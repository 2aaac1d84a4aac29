package dev.sojourn.protocols.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RangesTest {
  @Property(seed = "3", tries = 200)
  void agreesWithABitForEachByte(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Ranges ranges = new Ranges();
    BitSet bytes = new BitSet();
    for (int floor = 0; floor < 600; floor += random.nextInt(8)) {
      ranges.forgetUpTo(floor);
      if (!bytes.get(floor)) {
        bytes.clear(0, floor);
      }
      int start = floor + 1 + random.nextInt(150);
      int end = start + 1 + random.nextInt(1 << random.nextInt(6));
      List<Long> told = new ArrayList<>();
      ranges.add(start, end, part -> LongStream.range(part.start(), part.end()).forEach(told::add));
      assertThat(told)
          .isEqualTo(
              LongStream.range(start, end).filter(at -> !bytes.get((int) at)).boxed().toList());
      bytes.set(start, end);

      int probe = floor + random.nextInt(200);
      Segments.Range around = ranges.around(probe);
      assertThat(around != null).isEqualTo(bytes.get(probe));
      if (around != null) {
        assertThat(around.end()).isEqualTo(bytes.nextClearBit(probe));
        assertThat(Math.max(floor, around.start()))
            .isEqualTo(Math.max(floor, bytes.previousClearBit(probe) + 1));
      }
    }
  }
}
